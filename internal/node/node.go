// Package node wires services, their databases, gRPC and NATS into one running process.
//
// Start reading at [Start], whose helper start lists the steps in order. Each step registers a function that
// undoes it, and [Node.Close] runs those in reverse, after a failed start too. [InMemory] is the small node
// that the calc command uses.
package node

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"slices"
	"sync"
	"time"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/bus"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
)

// DefaultStopLimit is within the 30 seconds that orchestrators commonly allow.
const DefaultStopLimit = 20 * time.Second

// Config says what a node runs and where.
type Config struct {
	// Services are those to run; all four when empty.
	Services []service.Name
	// Store places their databases. The embedded NATS server keeps its stream in Store.Location.Dir.
	Store store.Options
	// Listen is the gRPC address; port 0 picks a free one.
	Listen string
	// TLS protects that address and the calls to peers; both are in plain text when it is zero.
	TLS access.TLS
	// AccessFile says who may do what. Without one, anyone who can connect may do anything.
	AccessFile string
	// Peers has the addresses of services that run elsewhere. Payout needs the other three.
	// Replicas have commas between them.
	Peers map[service.Name]string
	// NATS names an external NATS. Without a URL, a server is embedded.
	NATS bus.Config
	// NATSListen is the embedded server's address. When empty it is DefaultNATSListen, or a free
	// port if that is taken.
	NATSListen string
	// OpsListen is the HTTP address for probes and metrics; there is none when it is empty.
	OpsListen string
	// Collector is the URL to which traces go; they go nowhere when it is empty.
	Collector string
	// StopLimit bounds Close; DefaultStopLimit when zero.
	StopLimit time.Duration
	// Log discards when nil.
	Log *slog.Logger
}

// Node is a set of running services.
type Node struct {
	// Clients reach the node's services in memory, and its peers over the network.
	Clients rpc.Clients
	// Address is where gRPC listens.
	Address string
	// NATSURL is where the embedded NATS server listens, if there is one.
	NATSURL string
	// OpsAddress is where probes and metrics are served, if they are.
	OpsAddress string

	security  security
	stopLimit time.Duration
	ready     *readiness
	log       *slog.Logger
	telemetry *telemetry.Telemetry
	services  map[service.Name]service.Service
	failed    chan error
	closers   []func() error
	closeOnce sync.Once
}

// InMemory starts all four services on empty databases, for one calculation. It opens no file or
// port, and does nothing in the background: a statement is made when it is asked for. The options
// apply to the calls of Clients, and to those that the services make to one another.
func InMemory(ctx context.Context, log *slog.Logger, options ...grpc.DialOption) (*Node, error) {
	n := newNode(log)
	return n.closeOnError(n.openServices(ctx, Config{}, options...))
}

// Start returns once the node accepts calls, for which it waits for PostgreSQL but not for NATS or
// its peers. The context bounds only the start; Close stops it.
func Start(ctx context.Context, config Config) (*Node, error) {
	n := newNode(config.Log)
	n.stopLimit = cmp.Or(config.StopLimit, n.stopLimit)
	return n.closeOnError(n.start(ctx, config))
}

func newNode(log *slog.Logger) *Node {
	if log == nil {
		log = slog.New(slog.DiscardHandler)
	}
	return &Node{
		log:       log,
		stopLimit: DefaultStopLimit,
		ready:     newReadiness(log),
		services:  map[service.Name]service.Service{},
		failed:    make(chan error, 1),
	}
}

func (n *Node) start(ctx context.Context, config Config) error {
	// The port comes first, so that a second start by mistake touches no data.
	listener, err := n.listen(ctx, config.Listen)
	if err != nil {
		return err
	}
	if err := n.setUpSecurity(config); err != nil {
		return err
	}
	if err := n.setUpTelemetry(ctx, config); err != nil {
		return err
	}
	if err := n.serveOps(ctx, config.OpsListen); err != nil {
		return err
	}
	if err := n.openServices(ctx, config); err != nil {
		return err
	}
	events, err := n.connectBus(ctx, config)
	if err != nil {
		return err
	}
	n.registerGauges(events)
	n.checkReadiness(ctx, events)
	n.runBackground(ctx, events)
	n.servePublic(listener)
	return nil
}

// closeOnError returns the node if it has started, and otherwise undoes what it has done so far.
func (n *Node) closeOnError(err error) (*Node, error) {
	if err != nil {
		return nil, errors.Join(err, n.Close())
	}
	return n, nil
}

// Failed delivers an error that has left the node unable to serve.
func (n *Node) Failed() <-chan error { return n.failed }

// Close stops the parts in the reverse of the order in which they started, and gives up on them at
// the stop limit, which is as safe as a crash. A repeat does nothing.
func (n *Node) Close() (err error) {
	n.closeOnce.Do(func() {
		n.ready.set(partStop, true)
		closed := make(chan error, 1)
		go func() { closed <- n.runClosers() }()
		select {
		case err = <-closed:
		case <-time.After(n.stopLimit):
			err = phrase.FormatError("node.slow_stop", phrase.Args{"Limit": n.stopLimit.String()})
		}
	})
	return err
}

func (n *Node) runClosers() error {
	var errs []error
	for _, closer := range slices.Backward(n.closers) {
		errs = append(errs, closer())
	}
	return errors.Join(errs...)
}

// flushLimit is how long a stopping node tries to send its last events, and then its last spans.
func (n *Node) flushLimit() time.Duration { return n.stopLimit / 10 }

// onClose adds a step to Close. The step that is added last runs first.
func (n *Node) onClose(closer func() error) { n.closers = append(n.closers, closer) }
