package bus

import (
	"context"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// eventTimeout bounds a wait that is only long when the test is failing.
const eventTimeout = time.Minute

// rig is a change log, a real NATS server and a connection between them.
type rig struct {
	*testing.T
	dir    string
	log    *slog.Logger
	server *Server
	bus    *Bus
	db     *store.DB
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	r := &rig{T: t, dir: t.TempDir(), log: slog.New(slog.NewTextHandler(t.Output(), nil))}
	r.startServer("127.0.0.1:0")
	t.Cleanup(func() { r.check(r.server.Close()) })
	var err error
	migrations := fstest.MapFS{"migrations/0001_none.sql": {Data: []byte("CREATE TABLE unused (id TEXT);")}}
	r.db, err = store.Open(t.Context(), string(service.KPI), migrations, store.Options{})
	r.check(err)
	t.Cleanup(func() { r.check(r.db.Close()) })
	r.bus, err = Connect(Config{URL: r.server.URL()}, r.log)
	r.check(err)
	t.Cleanup(func() { r.check(r.bus.Close()) })
	return r
}

func (r *rig) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *rig) startServer(address string) {
	var err error
	r.server, err = Embed(r.dir, address, r.log)
	r.check(err)
}

func (r *rig) address() string { return strings.TrimPrefix(r.server.URL(), "nats://") }

func (r *rig) emit(count int) {
	r.check(r.db.Write(r.Context(), func(tx *store.Tx) error {
		for range count {
			event := store.Event{Subject: "a.b", Payload: &commonv1.RecordsChanged{Subject: "a.b"}}
			if err := tx.Emit(r.Context(), event); err != nil {
				return err
			}
		}
		return nil
	}))
}

// follow runs the relay and a consumer, and returns the sequences that accept lets through.
func (r *rig) follow(accept func(sequence int64) error) <-chan int64 {
	seen := make(chan int64, 4*relayBatch)
	var jobs sync.WaitGroup
	jobs.Go(func() { r.bus.Relay(r.Context(), r.db) })
	jobs.Go(func() {
		r.bus.Consume(r.Context(), service.Payout, func(_ context.Context, source service.Name, sequence int64) error {
			if source != service.KPI {
				r.Errorf("an event came from %s", source)
			}
			err := accept(sequence)
			if err == nil {
				seen <- sequence
			}
			return err
		})
	})
	r.Cleanup(jobs.Wait)
	return seen
}

func acceptAll(int64) error { return nil }

func (r *rig) next(seen <-chan int64) int64 {
	r.Helper()
	select {
	case sequence := <-seen:
		return sequence
	case <-time.After(eventTimeout):
		r.Fatal("no event came")
		return 0
	}
}

// waitFor waits for a sequence. Repeats of earlier ones are allowed.
func (r *rig) waitFor(seen <-chan int64, want int64) {
	r.Helper()
	for got := r.next(seen); got != want; got = r.next(seen) {
		if got > want {
			r.Fatalf("event %d came before %d", got, want)
		}
	}
}
