-- The indexes by person find the companies that a change to a person affects.

CREATE TABLE people (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "attributes" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("id")
) WITHOUT ROWID;

CREATE TABLE bodies (
    "company" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "seats" TEXT NOT NULL,
    "attributes" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "id")
) WITHOUT ROWID;

CREATE TABLE terms (
    "company" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "body", "person", "role", "from")
) WITHOUT ROWID;
CREATE INDEX terms_by_person ON terms ("person", "company");

CREATE TABLE statuses (
    "company" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "person", "status", "from")
) WITHOUT ROWID;
CREATE INDEX statuses_by_person ON statuses ("person", "company");

CREATE TABLE meetings (
    "company" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "form" TEXT NOT NULL,
    "chair" TEXT NOT NULL,
    "attributes" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "id")
) WITHOUT ROWID;

CREATE TABLE attendance (
    "company" TEXT NOT NULL,
    "meeting" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    "mode" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("company", "meeting", "person")
) WITHOUT ROWID;
CREATE INDEX attendance_by_person ON attendance ("person", "company");
