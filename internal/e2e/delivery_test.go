package e2e

import (
	"errors"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/tantieme/tantieme/internal/bus"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

// drain returns once payout's consumer has acknowledged the whole stream. JetStream offers no
// notice of that, so it asks.
func (w *world) drain() {
	w.Helper()
	deadline := time.After(patience)
	for tick := time.Tick(10 * time.Millisecond); ; {
		if consumer, err := w.js.Consumer(w.ctx, events.Stream, "payout"); err == nil {
			if info := consumer.CachedInfo(); info.Delivered.Stream > 0 && info.NumPending == 0 && info.NumAckPending == 0 {
				return
			}
		}
		select {
		case <-tick:
		case <-deadline:
			w.Fatal("payout has not consumed the stream")
		}
	}
}

func TestRepeatedAndShuffledEventsMakeNoRevision(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "uec-2016")
	f := w.follow("motor", "2023")
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 4 {
		w.restate(strconv.Itoa(181_000_000 + round*1_000_000))
		f.next("kpi")

		stream := must(w.js.Stream(w.ctx, events.Stream))
		last := stream.CachedInfo().State.LastSeq
		for _, place := range random.Perm(int(last)) {
			stored := must(stream.GetMsg(w.ctx, uint64(place+1)))
			stored.Header.Del(nats.MsgIdHdr) // or JetStream would drop the repeat itself
			if ack := must(w.js.PublishMsg(w.ctx, &nats.Msg{Subject: stored.Subject, Header: stored.Header, Data: stored.Data})); ack.Duplicate {
				t.Fatal("the repeat was not stored")
			}
		}
		w.drain()
		must(w.Payout.Settle(w.ctx, &payoutv1.SettleRequest{}))
		if got := w.latest().GetRevision(); got != int32(round+2) {
			t.Fatalf("revision %d after %d publications", got, round+2)
		}
	}
}

func TestAWipedStreamLosesNoRevision(t *testing.T) {
	t.Parallel()
	w := newWorld(t, "uec-2016")
	calculated := must(w.js.Conn().SubscribeSync(events.TypeSubjects("payout", &payoutv1.StatementCalculated{})))
	check(t, w.js.DeleteStream(w.ctx, events.Stream))
	w.restate(million200)
	for revision := int32(0); revision < 2; {
		message := must(calculated.NextMsg(patience))
		revision = must(events.Decode(message.Header, message.Data)).Payload.(*payoutv1.StatementCalculated).GetRevision()
	}
	w.expect(w.latest(), "board", "belova", belovaAt200)
	w.drain()
}

func TestAServerWorksUntilItsNATSComesUp(t *testing.T) {
	t.Parallel()
	w := &world{TB: t, ctx: t.Context(), config: configFor(t)}
	dir := t.TempDir()
	external := must(bus.Embed(dir, freePort, w.config.Log))
	w.config.NATS.URL = external.URL()
	check(t, external.Close())

	w.node = startNode(t, w.config)
	w.Clients = w.node.Clients
	w.load(sample("uec-2016"))
	w.expect(w.latest(), "board", "belova", belovaAt180)

	external = must(bus.Embed(dir, strings.TrimPrefix(w.config.NATS.URL, "nats://"), w.config.Log))
	t.Cleanup(func() { check(t, errors.Join(w.node.Close(), external.Close())) })
	w.js = connect(t, external.URL())
	w.drain()
	f := w.follow("motor", "2023")
	f.revision = 0 // the first revision's event was held back, not lost
	f.await()
}
