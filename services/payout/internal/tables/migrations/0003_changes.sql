CREATE TABLE adoptions (
    "company" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "policy" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "from")
) WITHOUT ROWID;

-- The policy that governed each resolution's period when the resolution was recorded. with_company is 1
-- if it came with the company itself, so that nobody can have seen a statement without it.
CREATE TABLE resolution_policies (
    company TEXT NOT NULL,
    period TEXT NOT NULL,
    component TEXT NOT NULL,
    day TEXT NOT NULL,
    policy TEXT NOT NULL,
    policy_version TEXT NOT NULL,
    with_company BIGINT NOT NULL,
    PRIMARY KEY (company, period, component, day)
) WITHOUT ROWID;

-- Format 1 has posted what it would of its resolutions, so they cover the policy of today's revision.
INSERT INTO resolution_policies
SELECT r."company", r."period", r."component", r."date", s.policy, s.policy_version, 1
FROM resolutions r JOIN statements s ON s.company = r."company" AND s.period = r."period"
WHERE s.revision > 0;

-- The companies whose policy somebody changed who is no approver. accepted_from is the first day of the
-- earliest period for which an approver has accepted it since, or empty.
CREATE TABLE policy_switches (
    company TEXT NOT NULL PRIMARY KEY,
    previous TEXT NOT NULL,
    policy TEXT NOT NULL,
    accepted_from TEXT NOT NULL
) WITHOUT ROWID;

-- The companies to check for pay that has arisen, and for changes of people's ids. due_at is in Unix
-- milliseconds, and requests counts the changes that asked for the check.
CREATE TABLE company_checks (
    company TEXT NOT NULL PRIMARY KEY,
    due_at BIGINT NOT NULL,
    requests BIGINT NOT NULL
) WITHOUT ROWID;

-- One row: the last day on which every company was put up for that check.
CREATE TABLE checked_day (day TEXT NOT NULL);
INSERT INTO checked_day VALUES ('');

-- The resolutions and waivers whose dates were corrected, so that a file with the wrong date does not
-- enter them a second time. record is the rest of the key.
CREATE TABLE corrected_dates (
    company TEXT NOT NULL,
    record TEXT NOT NULL,
    wrong TEXT NOT NULL,
    day TEXT NOT NULL,
    PRIMARY KEY (company, record, wrong)
) WITHOUT ROWID;
