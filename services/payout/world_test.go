package payout_test

import (
	"context"
	"log/slog"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/rpc/rpctest"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
	"github.com/tantieme/tantieme/services/attendance"
	"github.com/tantieme/tantieme/services/kpi"
	"github.com/tantieme/tantieme/services/marketdata"
	"github.com/tantieme/tantieme/services/payout"
)

// world is the four real services, each on its own loopback server.
type world struct {
	rpc.Clients
	t        testing.TB
	ctx      context.Context
	location store.Location
	payout   service.Service
	// now is the clock of the services started from here on; the real one when nil.
	now func() time.Time

	mu    sync.Mutex
	conns map[service.Name]*grpc.ClientConn
	// tap sees each of payout's calls to the other services, once it has been answered.
	tap func(method string, request any) error
}

func newWorld(t testing.TB) *world {
	t.Helper()
	// A stream that never delivers fails the test, rather than the whole run.
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	w := &world{t: t, ctx: ctx, location: storetest.Location(t), conns: map[service.Name]*grpc.ClientConn{}}
	w.Clients = rpc.NewClients(router{w, false})
	for _, name := range service.Names() {
		w.start(name, w.location)
	}
	return w
}

// start serves a service in place of the one that has that name.
func (w *world) start(name service.Name, location store.Location) service.Service {
	w.t.Helper()
	open := map[service.Name]func(context.Context, store.Options) (service.Service, error){
		service.Attendance: attendance.Open, service.KPI: kpi.Open, service.MarketData: marketdata.Open,
		service.Payout: func(ctx context.Context, options store.Options) (service.Service, error) {
			return payout.Open(ctx, options, rpc.NewClients(router{w, true}), slog.New(slog.NewTextHandler(w.t.Output(), nil)), nil)
		},
	}
	s := must(open[name](w.ctx, store.Options{Location: location, Now: w.now}))
	w.t.Cleanup(func() { _ = s.DB.Close() })
	conn := rpctest.Serve(w.t, s.Register)
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.conns[name] = conn; name == service.Payout {
		w.payout = s
	}
	return s
}

// run starts payout's background work, and returns a function that stops it.
func (w *world) run() (stop func()) {
	ctx, cancel := context.WithCancel(w.ctx)
	var group sync.WaitGroup
	run := w.payout.Run
	group.Go(func() { run(ctx) })
	stop = func() {
		cancel()
		group.Wait()
	}
	w.t.Cleanup(stop)
	return stop
}

func (w *world) setTap(tap func(method string, request any) error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.tap = tap
}

// load imports a sample dossier.
func (w *world) load(policy string) {
	w.t.Helper()
	must(must(dossier.Open(filepath.Join("..", "..", "examples", policy))).Load(w.ctx, w.Clients, dossier.Options{}))
}

// router sends each call to the service that it belongs to.
type router struct {
	*world
	tapped bool
}

func (r router) conn(method string) (*grpc.ClientConn, func(string, any) error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.conns[service.Name(strings.Split(method, ".")[1])], r.tap
}

func (r router) Invoke(ctx context.Context, method string, request, reply any, options ...grpc.CallOption) error {
	conn, tap := r.conn(method)
	err := conn.Invoke(ctx, method, request, reply, options...)
	if err == nil && r.tapped && tap != nil {
		return tap(filepath.Base(method), request)
	}
	return err
}

func (r router) NewStream(ctx context.Context, desc *grpc.StreamDesc, method string, options ...grpc.CallOption) (grpc.ClientStream, error) {
	conn, _ := r.conn(method)
	return conn.NewStream(ctx, desc, method, options...)
}

// must is for calls whose failure would be no part of what a test is about.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
