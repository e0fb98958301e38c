package faults

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

type listChanges func(context.Context, *commonv1.ListChangesRequest, ...grpc.CallOption) (*commonv1.ListChangesResponse, error)

func logsOf(c rpc.Clients) map[service.Name]listChanges {
	return map[service.Name]listChanges{
		service.Attendance: c.Attendance.ListChanges, service.KPI: c.KPI.ListChanges,
		service.MarketData: c.MarketData.ListChanges, service.Payout: c.Payout.ListChanges,
	}
}

// ends returns the last sequence of each change log.
func (s *system) ends() map[service.Name]int64 {
	ends := map[service.Name]int64{}
	for name, list := range logsOf(s.Clients) {
		rig.Await(s.t, "the change log of "+string(name), func(ctx context.Context) error {
			page, err := list(ctx, &commonv1.ListChangesRequest{PageSize: 1})
			ends[name] = page.GetLastSequence()
			return err
		})
	}
	return ends
}

// onStream repeats a request until it succeeds. One made during an election gets no answer.
func (s *system) onStream(what string, request func(context.Context, jetstream.Stream) error) {
	s.t.Helper()
	rig.Await(s.t, what, func(ctx context.Context) error {
		brief, cancel := context.WithTimeout(ctx, time.Second)
		defer cancel()
		stream, err := s.js.Stream(brief, events.Stream)
		if err != nil {
			return err
		}
		return request(ctx, stream)
	})
}

// killNode first waits until all three nodes have the stream, as a cluster outlives the loss of only one.
func (s *system) killNode(random *rand.Rand, nodes []*rig.Process, leader bool) {
	victim := nodes[random.IntN(len(nodes))]
	s.onStream("three copies of the stream", func(_ context.Context, stream jetstream.Stream) error {
		cluster := stream.CachedInfo().Cluster
		if cluster.Leader == "" || len(cluster.Replicas) != 2 || !cluster.Replicas[0].Current || !cluster.Replicas[1].Current {
			return errors.New("a copy is behind")
		}
		if leader {
			victim = nodes[slices.IndexFunc(nodes, func(p *rig.Process) bool { return p.Name == cluster.Leader })]
		}
		return nil
	})
	victim.Kill()
	outage(random)
	victim.Start()
}

// wipe deletes the stream with its consumer.
func (s *system) wipe(*rand.Rand) {
	s.onStream("the stream's deletion", func(ctx context.Context, _ jetstream.Stream) error { return s.js.DeleteStream(ctx, events.Stream) })
	s.wiped = s.ends()
}

// replay publishes up to 50 stored events again, shuffled.
func (s *system) replay(random *rand.Rand) {
	shuffle := rand.New(rand.NewPCG(random.Uint64(), 0)) // how much it draws depends on timing
	s.onStream("the repeats", func(ctx context.Context, stream jetstream.Stream) error {
		places := shuffle.Perm(int(stream.CachedInfo().State.LastSeq))
		if len(places) == 0 {
			return errors.New("the stream is empty")
		}
		for _, place := range places[:min(len(places), 50)] {
			stored, err := stream.GetMsg(ctx, uint64(place+1))
			if err != nil {
				return err
			}
			stored.Header.Del(nats.MsgIdHdr) // or JetStream would drop the repeat itself
			if _, err := s.js.PublishMsg(ctx, &nats.Msg{Subject: stored.Subject, Header: stored.Header, Data: stored.Data}); err != nil {
				return err
			}
		}
		return nil
	})
}

// checkStream waits until the stream has the event of every change since it was last wiped, and
// payout has consumed them all.
func (s *system) checkStream() {
	type change struct {
		service  service.Name
		sequence int64
	}
	missing := map[change]bool{}
	for name, end := range s.ends() {
		for sequence := s.wiped[name] + 1; sequence <= end; sequence++ {
			missing[change{name, sequence}] = true
		}
	}
	var read uint64
	s.onStream("every change's event", func(ctx context.Context, stream jetstream.Stream) error {
		for ; read < stream.CachedInfo().State.LastSeq; read++ {
			stored, err := stream.GetMsg(ctx, read+1)
			if err != nil {
				return err
			}
			event := rig.Must(events.Decode(stored.Header, stored.Data))
			delete(missing, change{service.Name(event.Service), event.Sequence})
		}
		if len(missing) > 0 {
			return fmt.Errorf("the stream lacks %v", missing)
		}
		consumer, err := stream.Consumer(ctx, string(service.Payout))
		if err != nil {
			return err
		}
		if info := consumer.CachedInfo(); info.NumPending > 0 || info.NumAckPending > 0 {
			return fmt.Errorf("payout has %d events to fetch and %d to acknowledge", info.NumPending, info.NumAckPending)
		}
		return nil
	})
}
