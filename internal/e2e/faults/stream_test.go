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
		service.Attendance: c.Attendance.ListChanges,
		service.KPI:        c.KPI.ListChanges,
		service.MarketData: c.MarketData.ListChanges,
		service.Payout:     c.Payout.ListChanges,
	}
}

// lastSequences returns the last sequence of each change log.
func (s *system) lastSequences() map[service.Name]int64 {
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

// onStream repeats a request to the stream until it succeeds. NATS does not answer while it elects a leader,
// so the stream is looked up with a short timeout.
func (s *system) onStream(what string, request func(context.Context, jetstream.Stream) error) {
	s.t.Helper()
	rig.Await(s.t, what, func(ctx context.Context) error {
		lookupCtx, cancel := context.WithTimeout(ctx, time.Second)
		defer cancel()
		stream, err := s.js.Stream(lookupCtx, events.Stream)
		if err != nil {
			return err
		}
		return request(ctx, stream)
	})
}

// killNode kills and restarts a NATS node: the stream's leader, or any. It first waits until all three nodes
// have the stream, because the cluster survives the loss of only one.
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
	waitOutage(random)
	victim.Start()
}

// wipe deletes the stream with its consumer.
func (s *system) wipe(*rand.Rand) {
	s.onStream("the stream's deletion", func(ctx context.Context, _ jetstream.Stream) error {
		return s.js.DeleteStream(ctx, events.Stream)
	})
	s.wiped = s.lastSequences()
}

// replay publishes up to 50 stored events again, shuffled.
func (s *system) replay(random *rand.Rand) {
	// The number of events depends on timing. A separate generator keeps that from changing the later faults.
	shuffle := rand.New(rand.NewPCG(random.Uint64(), 0))
	s.onStream("the repeats", func(ctx context.Context, stream jetstream.Stream) error {
		indexes := shuffle.Perm(int(stream.CachedInfo().State.LastSeq))
		if len(indexes) == 0 {
			return errors.New("the stream is empty")
		}
		for _, index := range indexes[:min(len(indexes), 50)] {
			stored, err := stream.GetMsg(ctx, uint64(index+1))
			if err != nil {
				return err
			}
			stored.Header.Del(nats.MsgIdHdr) // or JetStream would drop the repeat itself
			message := &nats.Msg{Subject: stored.Subject, Header: stored.Header, Data: stored.Data}
			if _, err := s.js.PublishMsg(ctx, message); err != nil {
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
	for name, end := range s.lastSequences() {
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
