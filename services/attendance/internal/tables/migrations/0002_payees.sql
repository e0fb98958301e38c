-- The people whom each company's ledger or claims name, as the payout service has reported them.
CREATE TABLE payees (
    "company" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    PRIMARY KEY ("company", "person")
) WITHOUT ROWID;
CREATE INDEX payees_by_person ON payees ("person", "company");

-- The ids that a company's people have given up, each with the id that the person has now.
CREATE TABLE former_ids (
    "company" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    PRIMARY KEY ("company", "id")
) WITHOUT ROWID;

CREATE INDEX people_by_name ON people ("name");
