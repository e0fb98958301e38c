-- failure_text is the failure in every language, as JSON. paused_by is the subject of the open load
-- that the statement waits for.
ALTER TABLE statements ADD COLUMN failure_text TEXT NOT NULL DEFAULT '';
ALTER TABLE statements ADD COLUMN paused_by TEXT NOT NULL DEFAULT '';
CREATE INDEX statements_paused ON statements (paused_by) WHERE paused_by <> '';

-- Every load, open or ended. body is a Load. begin_tick is when it began, or the earliest load that it
-- took over. ended_by and end_time, in Unix nanoseconds, are empty and 0 while it is open.
CREATE TABLE loads (
    id TEXT NOT NULL PRIMARY KEY,
    state TEXT NOT NULL,
    begin_tick BIGINT NOT NULL,
    ended_by TEXT NOT NULL,
    end_time BIGINT NOT NULL,
    body BLOB NOT NULL
);
CREATE INDEX loads_open ON loads (id) WHERE state = 'open';

-- The subjects of the open loads, whose end_tick is the greatest number, and of the last load to have
-- ended on each subject. actor and begin_time repeat the load's, which may be large.
CREATE TABLE load_subjects (
    subject TEXT NOT NULL,
    load_id TEXT NOT NULL,
    actor TEXT NOT NULL,
    begin_time BIGINT NOT NULL,
    end_tick BIGINT NOT NULL,
    PRIMARY KEY (subject, load_id)
) WITHOUT ROWID;
CREATE INDEX load_subjects_by_end ON load_subjects (end_tick);
