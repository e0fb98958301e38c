package node

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/bus"
	"github.com/tantieme/tantieme/internal/telemetry"
)

// setUpTelemetry sets up the metrics, and the traces if they have somewhere to go.
func (n *Node) setUpTelemetry(ctx context.Context, config Config) error {
	if config.Collector == "" {
		n.telemetry = telemetry.New(nil)
		return nil
	}
	process := []string{"tantieme"}
	for _, name := range config.Services {
		process = append(process, string(name))
	}
	provider, err := telemetry.Export(ctx, config.Collector, strings.Join(process, "-"), n.log)
	if err != nil {
		return err
	}
	n.telemetry = telemetry.New(provider)
	n.onClose(func() error {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), n.flushLimit())
		defer cancel()
		if err := provider.Shutdown(ctx); err != nil {
			n.log.Warn("the last spans were dropped", "error", err)
		}
		return nil
	})
	return nil
}

// serveOps answers probes and scrapes over HTTP. Its answers name no company and quote no error.
func (n *Node) serveOps(ctx context.Context, address string) error {
	if address == "" {
		return nil
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return err
	}
	n.OpsAddress = listener.Addr().String()

	routes := http.NewServeMux()
	routes.Handle("GET /metrics", n.telemetry.Handler())
	routes.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintln(w, "alive") })
	routes.HandleFunc("GET /readyz", n.handleReady)
	server := &http.Server{
		Handler:      routes,
		ReadTimeout:  10 * time.Second,
		WriteTimeout: 30 * time.Second,
		IdleTimeout:  2 * time.Minute,
		ErrorLog:     slog.NewLogLogger(n.log.Handler(), slog.LevelWarn),
	}
	go func() { _ = server.Serve(listener) }() // it returns when closed
	n.onClose(server.Close)
	return nil
}

func (n *Node) handleReady(w http.ResponseWriter, _ *http.Request) {
	parts := n.ready.waitsFor()
	if len(parts) > 0 {
		http.Error(w, fmt.Sprint("not ready: ", parts), http.StatusServiceUnavailable)
		return
	}
	fmt.Fprintln(w, "ready")
}

// registerGauges adds each service's readiness, and how far its events lag, to the metrics.
func (n *Node) registerGauges(events *bus.Bus) {
	for name, s := range n.services {
		watch := func(metric, help string, read func(context.Context) (int64, error)) {
			n.telemetry.Watch(telemetry.Gauge{Name: metric, Help: help, Service: string(name), Read: read})
		}
		watch("ready", "1 while the database and NATS answer.", func(context.Context) (int64, error) {
			if len(n.ready.waitsFor()) > 0 {
				return 0, nil
			}
			return 1, nil
		})
		watch("outbox_lag", "Changes that NATS has not yet acknowledged.", func(ctx context.Context) (int64, error) {
			relayed, err := s.DB.Relayed(ctx)
			if err != nil {
				return 0, err
			}
			last, err := s.DB.LastSequence(ctx)
			return last - relayed, err
		})
		if s.Notify != nil {
			consumerLag := func(ctx context.Context) (int64, error) { return events.Lag(ctx, name) }
			watch("consumer_lag", "Events that the service has not yet acknowledged.", consumerLag)
		}
	}
}
