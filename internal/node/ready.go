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
	checkLimit = 2 * time.Second
	// A node that is not ready looks more often, so as to be back in service sooner.
	checkReady, checkUnready = 2 * time.Second, 250 * time.Millisecond
)

// part is something that a node needs in order to be ready.
type part string

const (
	partStart    part = "start"
	partDatabase part = "database"
	partNATS     part = "nats"
	partStop     part = "stop"
)

// readiness is the one answer that /readyz, gRPC health and the metrics give. Peers are no part of
// it: one service's outage would take the others out with it.
type readiness struct {
	log    *slog.Logger
	health *health.Server

	mu       sync.Mutex
	services []string
	waiting  map[part]bool
}

func newReadiness(log *slog.Logger) *readiness {
	return &readiness{log: log, health: health.NewServer(), services: []string{""}, waiting: map[part]bool{partStart: true}}
}

// waitsFor lists what keeps the node from being ready.
func (r *readiness) waitsFor() []part {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Sorted(maps.Keys(r.waiting))
}

// note records the outcome of a check, and logs a change.
func (r *readiness) note(p part, err error) {
	switch changed := r.set(p, err != nil); {
	case changed && err != nil:
		r.log.Warn("not ready", "part", string(p), "error", err)
	case changed:
		r.log.Info("ready again", "part", string(p))
	}
}

func (r *readiness) set(p part, waiting bool, services ...string) (changed bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	changed, r.services = r.waiting[p] != waiting, append(r.services, services...)
	if r.waiting[p] = true; !waiting {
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

func (n *Node) check(ctx context.Context, events *bus.Bus) {
	limited, cancel := context.WithTimeout(ctx, checkLimit)
	defer cancel()
	var databases, nats error
	var both sync.WaitGroup
	both.Go(func() { nats = events.Check(limited) })
	for _, s := range n.services {
		_, err := s.DB.LastSequence(limited)
		databases = errors.Join(databases, err)
	}
	if both.Wait(); ctx.Err() == nil {
		n.ready.note(partDatabase, databases)
		n.ready.note(partNATS, nats)
	}
}

func (n *Node) keepChecking(ctx context.Context, events *bus.Bus) {
	for {
		pause := checkReady
		if len(n.ready.waitsFor()) > 0 {
			pause = checkUnready
		}
		if signal.Wait(ctx, nil, pause) != nil {
			return
		}
		n.check(ctx, events)
	}
}
