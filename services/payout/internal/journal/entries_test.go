package journal_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
)

// failingEntries stands in for the table of entries. SQLite fails on reaching its third row, because the
// smallest integer has no absolute value.
const failingEntries = `
	CREATE TABLE numbers (sequence INTEGER PRIMARY KEY, number INTEGER);
	INSERT INTO numbers VALUES (1, 0), (2, 0), (3, -9223372036854775807 - 1);
	CREATE VIEW entries AS
		SELECT 'acme' AS company, sequence, 'ann' AS person, '2024' AS period, '{}' AS body, abs(number) AS hash
		FROM numbers;`

func TestAListThatFailsHalfwayIsNotAShortPage(t *testing.T) {
	migrations := fstest.MapFS{"migrations/0001_entries.sql": {Data: []byte(failingEntries)}}
	db, err := store.Open(t.Context(), "payout", migrations, store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := db.Close(); err != nil {
			t.Error(err)
		}
	})

	entries, err := journal.List(t.Context(), db.Querier, "acme", "", "", 0, 2)
	if err != nil || len(entries) != 2 {
		t.Fatalf("before the failing row: got %d entries and %v, want 2", len(entries), err)
	}
	entries, err = journal.List(t.Context(), db.Querier, "acme", "", "", 0, 10)
	if err == nil || !strings.Contains(err.Error(), "overflow") {
		t.Errorf("got %d entries and %v, want the database's error", len(entries), err)
	}
}
