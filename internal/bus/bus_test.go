package bus

import (
	"errors"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/events"
)

func TestALongLogArrivesInOrder(t *testing.T) {
	r := newRig(t)
	r.emit(relayBatch + 3)
	seen := r.follow(acceptAll)
	for want := int64(1); want <= relayBatch+3; want++ {
		if got := r.next(seen); got != want {
			t.Fatalf("got event %d, want %d", got, want)
		}
	}
}

func TestACrashBeforeMarkingStoresNothingTwice(t *testing.T) {
	r := newRig(t)
	r.check(r.bus.EnsureStream(t.Context()))
	r.emit(3)
	r.check(r.bus.Flush(t.Context(), r.db))
	r.check(r.db.Write(t.Context(), func(tx *store.Tx) error {
		return tx.Exec(t.Context(), `UPDATE log_head SET relayed = 0`)
	}))
	r.check(r.bus.Flush(t.Context(), r.db))

	stream, err := r.bus.js.Stream(t.Context(), events.Stream)
	r.check(err)
	relayed, err := r.db.Relayed(t.Context())
	r.check(err)
	if stored := stream.CachedInfo().State.Msgs; stored != 3 || relayed != 3 {
		t.Errorf("the stream has %d events and the log is marked at %d; want 3 and 3", stored, relayed)
	}
}

func TestNothingIsMarkedWithoutAnAcknowledgement(t *testing.T) {
	r := newRig(t)
	r.emit(1)
	if err := r.bus.Flush(t.Context(), r.db); err == nil {
		t.Error("an event was accepted with no stream to hold it")
	}
	if relayed, err := r.db.Relayed(t.Context()); relayed != 0 || err != nil {
		t.Errorf("relayed = %d, %v", relayed, err)
	}
}

func TestChangesWaitWhileNATSIsDown(t *testing.T) {
	r := newRig(t)
	seen := r.follow(acceptAll)
	r.emit(1)
	r.waitFor(seen, 1)
	address := r.address()
	r.check(r.server.Close())
	r.emit(2)
	r.startServer(address)
	r.waitFor(seen, 2)
	r.waitFor(seen, 3)
}

func TestAWipedStreamIsMadeAgain(t *testing.T) {
	r := newRig(t)
	seen := r.follow(acceptAll)
	r.emit(1)
	r.waitFor(seen, 1)
	r.check(r.bus.js.DeleteStream(t.Context(), events.Stream))
	r.emit(1)
	r.waitFor(seen, 2)
}

func TestNATSMayComeBackEmpty(t *testing.T) {
	r := newRig(t)
	seen := r.follow(acceptAll)
	r.emit(1)
	r.waitFor(seen, 1)
	address := r.address()
	r.check(r.server.Close())
	r.dir += "/empty"
	r.startServer(address)
	r.emit(1)
	r.waitFor(seen, 2)
}

func TestARefusedEventComesAgainAndBlocksNoOther(t *testing.T) {
	r := newRig(t)
	r.check(r.bus.EnsureStream(t.Context()))
	_, err := r.bus.js.Publish(t.Context(), "tantieme.kpi.v1.noise.x", []byte("not an event"))
	r.check(err)
	r.emit(2)
	secondCame := false
	seen := r.follow(func(sequence int64) error {
		if sequence == 2 {
			secondCame = true
		}
		if !secondCame {
			return errors.New("not now")
		}
		return nil
	})
	first := r.next(seen)
	second := r.next(seen)
	if first != 2 || second != 1 {
		t.Errorf("got events %d and %d, want 2 and 1", first, second)
	}
}

func TestAFolderAndAPortServeOneServer(t *testing.T) {
	r := newRig(t)
	_, err := Embed(r.dir, "127.0.0.1:0", r.log)
	if err == nil || !strings.Contains(err.Error(), "in use by another process") {
		t.Errorf("a second server on the folder: %v", err)
	}
	if _, err := Embed(t.TempDir(), r.address(), r.log); !errors.Is(err, ErrAddressTaken) {
		t.Errorf("a second server on the port: %v", err)
	}
}

func TestOnlyLoopbackIsAccepted(t *testing.T) {
	for address, want := range map[string]bool{
		"127.0.0.1:0":       true,
		"localhost:4222":    true,
		"[::1]:4222":        true,
		":4222":             false,
		"0.0.0.0:4222":      false,
		"[::]:4222":         false,
		"nats.invalid:4222": false,
		"127.0.0.1":         false,
		"127.0.0.1:x":       false,
	} {
		if _, _, err := listenAddress(address); (err == nil) != want {
			t.Errorf("%s: %v", address, err)
		}
	}
}
