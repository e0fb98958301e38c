package node

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"google.golang.org/grpc/health"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"

	"github.com/tantieme/tantieme/internal/bus"
	"github.com/tantieme/tantieme/internal/signal"
)

const (
	checkTimeout = 2 * time.Second
	// A node that is not ready checks more often, so as to be back in service sooner.
	intervalWhenReady   = 2 * time.Second
	intervalWhenUnready = 250 * time.Millisecond
)

// part is something that a node needs in order to be ready.
type part string

const (
	partStart    part = "start"
	partDatabase part = "database"
	partNATS     part = "nats"
	partStop     part = "stop"
)

// readiness is the one answer that /readyz, gRPC health and the metrics give. It does not depend on the
// node's peers, or one service's outage would take the others out of service too.
type readiness struct {
	log    *slog.Logger
	health *health.Server

	mu       sync.Mutex
	services []string // the names that gRPC health answers for; "" is the whole server
	waiting  map[part]bool
}

func newReadiness(log *slog.Logger) *readiness {
	return &readiness{
		log:      log,
		health:   health.NewServer(),
		services: []string{""},
		waiting:  map[part]bool{partStart: true},
	}
}

// waitsFor lists what keeps the node from being ready.
func (r *readiness) waitsFor() []part {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Sorted(maps.Keys(r.waiting))
}

// record takes the outcome of a check, and logs it if it differs from the last.
func (r *readiness) record(p part, err error) {
	changed := r.set(p, err != nil)
	switch {
	case changed && err != nil:
		r.log.Warn("not ready", "part", string(p), "error", err)
	case changed:
		r.log.Info("ready again", "part", string(p))
	}
}

// set says whether the node is waiting for a part, adds names for gRPC health to answer for, and updates
// the answer for all of them.
func (r *readiness) set(p part, waiting bool, services ...string) (changed bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.services = append(r.services, services...)
	changed = r.waiting[p] != waiting
	if waiting {
		r.waiting[p] = true
	} else {
		delete(r.waiting, p)
	}
	status := healthv1.HealthCheckResponse_SERVING
	if len(r.waiting) > 0 {
		status = healthv1.HealthCheckResponse_NOT_SERVING
	}
	for _, name := range r.services {
		r.health.SetServingStatus(name, status)
	}
	return changed
}

// checkReadiness asks NATS and the databases, side by side, whether they answer.
func (n *Node) checkReadiness(ctx context.Context, events *bus.Bus) {
	limited, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()

	var databaseErr, natsErr error
	var natsCheck sync.WaitGroup
	natsCheck.Go(func() { natsErr = events.Check(limited) })
	for _, s := range n.services {
		_, err := s.DB.LastSequence(limited)
		databaseErr = errors.Join(databaseErr, err)
	}
	natsCheck.Wait()

	if ctx.Err() != nil {
		return // the checks were cut short, so their errors mean nothing
	}
	n.ready.record(partDatabase, databaseErr)
	n.ready.record(partNATS, natsErr)
}

func (n *Node) pollReadiness(ctx context.Context, events *bus.Bus) {
	for {
		pause := intervalWhenReady
		if len(n.ready.waitsFor()) > 0 {
			pause = intervalWhenUnready
		}
		if signal.Wait(ctx, nil, pause) != nil {
			return
		}
		n.checkReadiness(ctx, events)
	}
}
