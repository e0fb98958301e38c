-- Years that users have stored. body is a marketdata.v1.Calendar.
CREATE TABLE calendars (
    "id" TEXT NOT NULL,
    "year" BIGINT NOT NULL,
    "body" BLOB NOT NULL,
    PRIMARY KEY ("id", "year")
) WITHOUT ROWID;
