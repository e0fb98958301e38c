CREATE TABLE incomes (
    "company" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "amount" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "person", "date")
) WITHOUT ROWID;

CREATE TABLE milestones (
    "company" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "period", "name")
) WITHOUT ROWID;

-- Rows never change. body is an Entry as JSON, so that an auditor can read it and hash it with
-- ordinary tools. person and period repeat its fields, for lists.
CREATE TABLE entries (
    company TEXT NOT NULL,
    sequence BIGINT NOT NULL,
    person TEXT NOT NULL,
    period TEXT NOT NULL,
    body TEXT NOT NULL,
    hash TEXT NOT NULL,
    PRIMARY KEY (company, sequence)
);

-- What a statement's last calculation says is still to come. body is a journal.Outlook as JSON.
CREATE TABLE outlooks (
    company TEXT NOT NULL,
    period TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (company, period)
);

-- Tables that users have stored. body is a TaxTable.
CREATE TABLE tax_tables (
    id TEXT NOT NULL PRIMARY KEY,
    body BLOB NOT NULL
);
