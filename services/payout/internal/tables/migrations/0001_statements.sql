CREATE TABLE companies (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "policy" TEXT NOT NULL,
    "parent" TEXT NOT NULL,
    "ticker" TEXT NOT NULL,
    "listed_on" TEXT NOT NULL,
    "etag" TEXT NOT NULL
) WITHOUT ROWID;
CREATE INDEX companies_by_parent ON companies ("parent");

CREATE TABLE parameters (
    "company" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "name", "from")
) WITHOUT ROWID;

CREATE TABLE resolutions (
    "company" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "component" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "decision" TEXT NOT NULL,
    "amount" TEXT NOT NULL,
    "due" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "period", "component", "date")
) WITHOUT ROWID;

CREATE TABLE expenses (
    "company" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "submitted" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "amount" TEXT NOT NULL,
    "days" TEXT NOT NULL,
    "limit" TEXT NOT NULL,
    "documented" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "id")
) WITHOUT ROWID;

CREATE TABLE waivers (
    "company" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    "component" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "amount" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "period", "person", "component", "date")
) WITHOUT ROWID;

-- Every version that was uploaded or that a revision has used, so that it replays after an upgrade.
CREATE TABLE policy_sources (
    policy TEXT NOT NULL,
    version TEXT NOT NULL,
    source BLOB NOT NULL,
    PRIMARY KEY (policy, version)
);

-- Uploads, numbered for each policy. Rows never change. effective_from is empty for always.
CREATE TABLE policy_versions (
    policy TEXT NOT NULL,
    number BIGINT NOT NULL,
    version TEXT NOT NULL,
    effective_from TEXT NOT NULL,
    created_by TEXT NOT NULL,
    create_time BIGINT NOT NULL,
    PRIMARY KEY (policy, number)
) WITHOUT ROWID;

-- Rows never change. summary is the Statement without its lines; the other three are compressed.
CREATE TABLE revisions (
    company TEXT NOT NULL,
    period TEXT NOT NULL,
    revision BIGINT NOT NULL,
    summary BLOB NOT NULL,
    lines BLOB NOT NULL,
    explanation BLOB NOT NULL,
    facts BLOB NOT NULL,
    PRIMARY KEY (company, period, revision)
);

-- Where each statement stands; queue.Head describes the columns.
CREATE TABLE statements (
    company TEXT NOT NULL,
    period TEXT NOT NULL,
    revision BIGINT NOT NULL,
    policy TEXT NOT NULL,
    policy_version TEXT NOT NULL,
    generation BIGINT NOT NULL,
    since BIGINT NOT NULL,
    stale_at BIGINT NOT NULL,
    due_at BIGINT NOT NULL,
    failures BIGINT NOT NULL,
    failure TEXT NOT NULL,
    causes BLOB NOT NULL,
    strikes BIGINT NOT NULL,
    PRIMARY KEY (company, period)
) WITHOUT ROWID;
CREATE INDEX statements_due ON statements (due_at) WHERE due_at > 0;
CREATE INDEX statements_struck ON statements (due_at) WHERE due_at > 0 AND strikes > 0;

-- The topics that each statement's last calculation read or found missing.
CREATE TABLE dependencies (
    company TEXT NOT NULL,
    period TEXT NOT NULL,
    topic TEXT NOT NULL,
    PRIMARY KEY (company, period, topic)
) WITHOUT ROWID;
CREATE INDEX dependencies_by_topic ON dependencies (topic);

-- One row. It ticks whenever changes are noted, which orders them against calculations.
CREATE TABLE clock (tick BIGINT NOT NULL);
INSERT INTO clock VALUES (1);

-- The last change of each topic. causes is a Statement with only that field.
CREATE TABLE topics (
    topic TEXT NOT NULL PRIMARY KEY,
    tick BIGINT NOT NULL,
    causes BLOB NOT NULL
) WITHOUT ROWID;

-- How far each other service's change log has been read. stamp is the time of that change.
CREATE TABLE cursors (
    service TEXT NOT NULL PRIMARY KEY,
    log_id TEXT NOT NULL,
    sequence BIGINT NOT NULL,
    stamp BIGINT NOT NULL
) WITHOUT ROWID;

-- What has been published, for companies that are registered afterwards.
CREATE TABLE published_years (
    company TEXT NOT NULL,
    year BIGINT NOT NULL,
    PRIMARY KEY (company, year)
) WITHOUT ROWID;

CREATE TABLE published_averages (
    ticker TEXT NOT NULL,
    first_day TEXT NOT NULL,
    last_day TEXT NOT NULL,
    PRIMARY KEY (ticker, first_day, last_day)
) WITHOUT ROWID;
