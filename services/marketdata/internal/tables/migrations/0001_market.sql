CREATE TABLE quotes (
    "ticker" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "venue" TEXT NOT NULL,
    "close" TEXT NOT NULL,
    "vwap" TEXT NOT NULL,
    "volume" TEXT NOT NULL,
    "turnover" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("ticker", "date", "venue")
) WITHOUT ROWID;

CREATE TABLE shares (
    "ticker" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "count" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("ticker", "from")
) WITHOUT ROWID;

CREATE TABLE indices (
    "venue" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "turnover" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("venue", "date")
) WITHOUT ROWID;

CREATE TABLE rates (
    "name" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "etag" TEXT NOT NULL,
    PRIMARY KEY ("name", "from")
) WITHOUT ROWID;

-- Every publication is kept, so that a revision number is never used twice. Of one ticker, method
-- and window at most one has standing = 1. body is a marketdata.v1.Average.
CREATE TABLE averages (
    "ticker" TEXT NOT NULL,
    "method" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "revision" BIGINT NOT NULL,
    "standing" BIGINT NOT NULL,
    "body" BLOB NOT NULL,
    PRIMARY KEY ("ticker", "method", "from", "to", "revision")
);
