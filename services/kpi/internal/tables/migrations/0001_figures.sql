-- The drafts.
CREATE TABLE figures (
    "company" TEXT NOT NULL,
    "metric" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "actual" TEXT NOT NULL,
    "plan" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "metric", "period")
) WITHOUT ROWID;

CREATE TABLE perimeter (
    "company" TEXT NOT NULL,
    "managed" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "managed", "from")
) WITHOUT ROWID;

-- A row for each published revision. body is a kpi.v1.Financials without its figures.
CREATE TABLE financials (
    "company" TEXT NOT NULL,
    "year" BIGINT NOT NULL,
    "revision" BIGINT NOT NULL,
    "body" BLOB NOT NULL,
    PRIMARY KEY ("company", "year", "revision")
) WITHOUT ROWID;

-- The figures of each revision, as rows so that one query sums a metric over a holding.
CREATE TABLE published_figures (
    "company" TEXT NOT NULL,
    "year" BIGINT NOT NULL,
    "revision" BIGINT NOT NULL,
    "metric" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "actual" TEXT NOT NULL,
    "plan" TEXT NOT NULL,
    PRIMARY KEY ("company", "year", "revision", "metric", "period")
) WITHOUT ROWID;
