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

// awaitConsumed returns once payout's consumer has acknowledged the whole stream. JetStream gives no
// notice of that, so it polls.
func (s *testServer) awaitConsumed() {
	s.Helper()
	deadline := time.After(waitLimit)
	tick := time.Tick(10 * time.Millisecond)
	for !s.streamIsConsumed() {
		select {
		case <-tick:
		case <-deadline:
			s.Fatal("payout has not consumed the stream")
		}
	}
}

func (s *testServer) streamIsConsumed() bool {
	consumer, err := s.js.Consumer(s.ctx, events.Stream, "payout")
	if err != nil {
		return false // payout may not have made its consumer yet
	}
	info := consumer.CachedInfo()
	return info.Delivered.Stream > 0 && info.NumPending == 0 && info.NumAckPending == 0
}

// republishShuffled publishes every event of the stream again, in a random order.
func (s *testServer) republishShuffled(random *rand.Rand) {
	stream := must(s.js.Stream(s.ctx, events.Stream))
	last := stream.CachedInfo().State.LastSeq
	for _, index := range random.Perm(int(last)) {
		stored := must(stream.GetMsg(s.ctx, uint64(index+1)))
		stored.Header.Del(nats.MsgIdHdr) // or JetStream would drop the repeat itself
		repeat := &nats.Msg{Subject: stored.Subject, Header: stored.Header, Data: stored.Data}
		ack := must(s.js.PublishMsg(s.ctx, repeat))
		if ack.Duplicate {
			s.Fatal("the repeat was not stored")
		}
	}
}

func TestRepeatedAndShuffledEventsMakeNoRevision(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "uec-2016")
	sub := s.subscribe("motor", "2023")
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 4 {
		s.restate(strconv.Itoa(181_000_000 + round*1_000_000))
		sub.next("kpi")

		s.republishShuffled(random)
		s.awaitConsumed()
		must(s.Payout.Settle(s.ctx, &payoutv1.SettleRequest{}))
		got := s.latest().GetRevision()
		if got != int32(round+2) {
			t.Fatalf("revision %d after %d publications", got, round+2)
		}
	}
}

func TestAWipedStreamLosesNoRevision(t *testing.T) {
	t.Parallel()
	s := newTestServer(t, "uec-2016")
	subjects := events.TypeSubjects("payout", &payoutv1.StatementCalculated{})
	calculated := must(s.js.Conn().SubscribeSync(subjects))
	check(t, s.js.DeleteStream(s.ctx, events.Stream))

	s.restate(profit200Million)
	for revision := int32(0); revision < 2; {
		message := must(calculated.NextMsg(waitLimit))
		event := must(events.Decode(message.Header, message.Data))
		revision = event.Payload.(*payoutv1.StatementCalculated).GetRevision()
	}
	s.expectSum(s.latest(), "board", "belova", belovaAt200)
	s.awaitConsumed()
}

func TestAServerWorksUntilItsNATSComesUp(t *testing.T) {
	t.Parallel()
	s := &testServer{TB: t, ctx: t.Context(), config: configFor(t)}

	// Start NATS only to get an address, and stop it again.
	dir := t.TempDir()
	external := must(bus.Embed(dir, freePort, s.config.Log))
	s.config.NATS.URL = external.URL()
	check(t, external.Close())

	s.node = startNode(t, s.config)
	s.Clients = s.node.Clients
	s.load(sample("uec-2016"))
	s.expectSum(s.latest(), "board", "belova", belovaAt180)

	address := strings.TrimPrefix(s.config.NATS.URL, "nats://")
	external = must(bus.Embed(dir, address, s.config.Log))
	t.Cleanup(func() { check(t, errors.Join(s.node.Close(), external.Close())) })
	s.js = connect(t, external.URL())
	s.awaitConsumed()
	sub := s.subscribe("motor", "2023")
	sub.revision = 0 // the first revision's event was held back, not lost
	sub.await()
}
