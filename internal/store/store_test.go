package store_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/fault/faulttest"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

var noon = time.Date(2024, time.March, 1, 12, 0, 0, 0, time.UTC)

// TestSuite is what every back end must do, memory included.
func TestSuite(t *testing.T) {
	for name, test := range map[string]func(*testing.T, *store.DB){
		"commits a change with its event":  commitsWithEvent,
		"keeps nothing of a failed write":  keepsNothingOfFailure,
		"answers a retry without writing":  answersRetry,
		"reads the log in order":           readsLog,
		"sorts text by bytes":              sortsByBytes,
		"survives a caller that gives up":  survivesCancellation,
		"runs one writer after another":    func(t *testing.T, db *store.DB) { takeTurns(t, db, db) },
		"moves the relay mark only onward": marksRelayed,
	} {
		t.Run(name, func(t *testing.T) { test(t, open(t, storetest.Location(t))) })
		t.Run(name+" in memory", func(t *testing.T) { test(t, open(t, store.Location{})) })
	}
}

// schema returns a first migration that makes the table of notes, and then the later ones.
func schema(later ...string) fstest.MapFS {
	files := fstest.MapFS{}
	for i, script := range append([]string{`CREATE TABLE notes (id TEXT PRIMARY KEY) WITHOUT ROWID;`}, later...) {
		files[fmt.Sprintf("migrations/%04d_step.sql", i+1)] = &fstest.MapFile{Data: []byte(script)}
	}
	return files
}

func open(t *testing.T, at store.Location, later ...string) *store.DB {
	t.Helper()
	options := store.Options{Location: at, Now: func() time.Time { return noon }}
	db, err := store.Open(t.Context(), "notes", schema(later...), options)
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	return db
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// writeNote writes a row and its event.
func writeNote(ctx context.Context, tx *store.Tx, id string) error {
	if err := tx.Exec(ctx, `INSERT INTO notes (id) VALUES (?)`, id); err != nil {
		return err
	}
	return tx.Emit(ctx, store.Event{
		Subject: id,
		Company: id,
		Topics:  []wire.Topic{wire.CompanyTopic(id)},
		Payload: &commonv1.RecordsChanged{Subject: id},
	})
}

func addNotes(t *testing.T, db *store.DB, ids ...string) {
	t.Helper()
	for _, id := range ids {
		must(t, db.Write(t.Context(), func(tx *store.Tx) error { return writeNote(t.Context(), tx, id) }))
	}
}

// expectNotes requires these notes, and as many events.
func expectNotes(t *testing.T, q store.Querier, want ...string) {
	t.Helper()
	got, err := store.Column[string](t.Context(), q, `SELECT id FROM notes ORDER BY id`)
	must(t, err)
	changes, err := q.Changes(t.Context(), 0, 1000)
	must(t, err)
	if !slices.Equal(got, want) || len(changes) != len(want) {
		t.Fatalf("got %q and %d events; want %q", got, len(changes), want)
	}
}

func commitsWithEvent(t *testing.T, db *store.DB) {
	ctx := caller.With(t.Context(), "secretary")
	changed := db.Changed.Next()
	must(t, db.Write(ctx, func(tx *store.Tx) error { return writeNote(ctx, tx, "a") }))
	expectNotes(t, db.Querier, "a")
	select {
	case <-changed:
	default:
		t.Error("the commit woke nobody")
	}
	changes, err := db.Changes(ctx, 0, 1)
	must(t, err)
	c := changes[0]
	stamped := c.GetSequence() == 1 && c.GetActor() == "secretary" && c.GetTime().AsTime().Equal(noon)
	if !stamped || !slices.Equal(c.GetTopics(), []string{"company/a"}) {
		t.Errorf("got %v", c)
	}
}

func keepsNothingOfFailure(t *testing.T, db *store.DB) {
	broken := errors.New("broken")
	for cause, want := range map[error]error{broken: broken, store.ErrRollback: nil} {
		err := db.Write(t.Context(), func(tx *store.Tx) error {
			must(t, writeNote(t.Context(), tx, "a"))
			return cause
		})
		if !errors.Is(err, want) {
			t.Errorf("got %v; want %v", err, want)
		}
	}
	expectNotes(t, db.Querier)
	addNotes(t, db, "b")
	if last, err := db.LastSequence(t.Context()); last != 1 || err != nil {
		t.Errorf("the first commit has sequence %d (%v)", last, err)
	}
}

func answersRetry(t *testing.T, db *store.DB) {
	send := func(id, company string, outcome error) (*kpiv1.Financials, error) {
		request := &kpiv1.PublishFinancialsRequest{Company: company, RequestId: id}
		return store.Once(t.Context(), db, request, func(tx *store.Tx) (*kpiv1.Financials, error) {
			response := &kpiv1.Financials{Revision: int32(tx.NextSequence())}
			return response, errors.Join(writeNote(t.Context(), tx, company), outcome)
		})
	}
	if _, err := send("r1", "a", errors.New("broken")); err == nil {
		t.Fatal("the failure was lost")
	}
	for range 2 {
		if answer, err := send("r1", "a", nil); answer.GetRevision() != 1 || err != nil {
			t.Fatalf("got %v, %v; want the first answer", answer, err)
		}
	}
	_, err := send("r1", "b", nil)
	faulttest.Refused(t, err, codes.InvalidArgument, fault.RequestIDReused)
	_, err = send(" r2", "b", nil)
	faulttest.Invalid(t, err, "request_id")
	expectNotes(t, db.Querier, "a")
}

func readsLog(t *testing.T, db *store.DB) {
	addNotes(t, db, "c", "a", "b")
	page, err := db.ListChanges(t.Context(), &commonv1.ListChangesRequest{After: 1, PageSize: 1})
	must(t, err)
	changes := page.GetChanges()
	if len(changes) != 1 || changes[0].GetSubject() != "a" || page.GetLastSequence() != 3 || page.GetLogId() == "" {
		t.Errorf("got %v", page)
	}
	own, err := db.CompanyChanges(t.Context(), "b", &commonv1.RecordsChanged{}, 0, 10)
	must(t, err)
	other, err := db.CompanyChanges(t.Context(), "b", &kpiv1.FinancialsPublished{}, 0, 10)
	must(t, err)
	if len(own) != 1 || own[0].GetSequence() != 3 || len(other) != 0 {
		t.Errorf("got %v and %v", own, other)
	}
	_, err = db.ListChanges(t.Context(), &commonv1.ListChangesRequest{After: -1, PageSize: -1})
	faulttest.Invalid(t, err, "after", "page_size")
}

func sortsByBytes(t *testing.T, db *store.DB) {
	addNotes(t, db, "я", "a", "B", "p-2", "p1", "Я")
	expectNotes(t, db.Querier, "B", "a", "p-2", "p1", "Я", "я")
}

func survivesCancellation(t *testing.T, db *store.DB) {
	addNotes(t, db, "a")
	ctx, cancel := context.WithCancel(t.Context())
	err := db.Write(ctx, func(tx *store.Tx) error {
		must(t, writeNote(ctx, tx, "b"))
		cancel()
		return writeNote(ctx, tx, "c")
	})
	cancel()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v; want the cancellation", err)
	}
	expectNotes(t, db.Querier, "a")
}

// takeTurns names each note by the count before it, so writers that overlapped would collide.
func takeTurns(t *testing.T, writers ...*store.DB) {
	writeNext := func(tx *store.Tx) error {
		var count int
		if err := tx.Row(t.Context(), `SELECT COUNT(*) FROM notes`).Scan(&count); err != nil {
			return err
		}
		return writeNote(t.Context(), tx, fmt.Sprintf("%02d", count))
	}
	var running sync.WaitGroup
	var want []string
	for i := range 20 {
		want = append(want, fmt.Sprintf("%02d", i))
		running.Go(func() {
			if err := writers[i%len(writers)].Write(t.Context(), writeNext); err != nil {
				t.Error(err)
			}
		})
	}
	running.Wait()
	expectNotes(t, writers[0].Querier, want...)
}

func marksRelayed(t *testing.T, db *store.DB) {
	addNotes(t, db, "a", "b")
	must(t, db.MarkRelayed(t.Context(), 2))
	must(t, db.MarkRelayed(t.Context(), 1))
	if got, err := db.Relayed(t.Context()); got != 2 || err != nil {
		t.Errorf("got %d, %v; want 2", got, err)
	}
}
