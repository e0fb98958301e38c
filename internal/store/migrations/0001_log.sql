-- One row. Every write locks it, so sequences are drawn in commit order.
CREATE TABLE log_head (
    id BIGINT PRIMARY KEY,
    log_id TEXT NOT NULL,
    sequence BIGINT NOT NULL,
    relayed BIGINT NOT NULL
);

-- The outbox, kept for good as the record of who changed what. body is a common.v1.Change.
CREATE TABLE changes (
    sequence BIGINT PRIMARY KEY,
    company TEXT NOT NULL,
    type TEXT NOT NULL,
    body BLOB NOT NULL
);
CREATE INDEX changes_by_company ON changes (company, type, sequence);

CREATE TABLE requests (
    id TEXT PRIMARY KEY,
    digest BLOB NOT NULL,
    response BLOB NOT NULL
);
