package store_test

import (
	"errors"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
)

func TestUpgradeKeepsDataAndDowngradeIsRefused(t *testing.T) {
	at := storetest.Location(t)
	old := open(t, at)
	addNotes(t, old, "a")
	must(t, old.Close())

	upgraded := open(t, at, `ALTER TABLE notes ADD COLUMN body BLOB;`)
	expectNotes(t, upgraded.Querier, "a")
	_, err := store.Column[[]byte](t.Context(), upgraded.Querier, `SELECT body FROM notes`)
	must(t, err)
	if upgraded.LogID != old.LogID || open(t, storetest.Location(t)).LogID == old.LogID {
		t.Error("the log's id must stay with its database")
	}

	_, err = store.Open(t.Context(), "notes", schema(), store.Options{Location: at})
	if err == nil || !strings.Contains(err.Error(), "a newer release") {
		t.Errorf("got %v; want a refusal", err)
	}
}

func TestFailedMigrationChangesNothing(t *testing.T) {
	at := storetest.Location(t)
	addNotes(t, open(t, at), "a")
	broken := schema(`DELETE FROM notes; DROP TABLE nothing_here;`)
	if _, err := store.Open(t.Context(), "notes", broken, store.Options{Location: at}); err == nil {
		t.Fatal("a broken migration passed")
	}
	expectNotes(t, open(t, at).Querier, "a")
}

func TestReplicasTakeTurns(t *testing.T) {
	at := storetest.Location(t)
	takeTurns(t, open(t, at), open(t, at))
}

func TestReplicasMigrateTogether(t *testing.T) {
	at := storetest.Location(t)
	if at.PostgresURL == "" {
		t.Skip("replicas need PostgreSQL; set " + storetest.PostgresVariable)
	}
	var starting sync.WaitGroup
	errs := make([]error, 4)
	for i := range errs {
		starting.Go(func() {
			db, err := store.Open(t.Context(), "notes", schema(), store.Options{Location: at})
			if err == nil {
				err = db.Close()
			}
			errs[i] = err
		})
	}
	starting.Wait()
	must(t, errors.Join(errs...))
}

func TestViewSeesOneInstant(t *testing.T) {
	db := open(t, storetest.Location(t))
	addNotes(t, db, "a")
	must(t, db.View(t.Context(), func(q store.Querier) error {
		expectNotes(t, q, "a")
		addNotes(t, db, "b")
		expectNotes(t, q, "a")
		return nil
	}))
	expectNotes(t, db.Querier, "a", "b")
}

func TestServicesShareALocation(t *testing.T) {
	at := storetest.Location(t)
	addNotes(t, open(t, at), "a")
	other, err := store.Open(t.Context(), "other", schema(), store.Options{Location: at})
	must(t, err)
	defer func() { must(t, other.Close()) }()
	expectNotes(t, other.Querier)
}

func TestFolderWithAnAwkwardName(t *testing.T) {
	at := store.Location{Dir: filepath.Join(t.TempDir(), "совет 100% #1")}
	addNotes(t, open(t, at), "a")
	expectNotes(t, open(t, at).Querier, "a")
}
