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
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance"
	"github.com/tantieme/tantieme/services/kpi"
	"github.com/tantieme/tantieme/services/marketdata"
	"github.com/tantieme/tantieme/services/payout"
)

// testEnv runs the four real services, each on its own loopback server. Every test of this package starts
// with newEnv. helpers_test.go has the shorthand for facts and statements, ledger_helpers_test.go for money.
type testEnv struct {
	rpc.Clients
	t        testing.TB
	ctx      context.Context
	location store.Location
	payout   service.Service
	// now is the clock of any service that is started after it is set. Nil means the real clock.
	now func() time.Time

	mu    sync.Mutex
	conns map[service.Name]*grpc.ClientConn
	// hook is called after each of payout's successful calls to the other services.
	// If it returns an error, payout gets that error in place of the answer.
	hook func(method string, request any) error
}

func newEnv(t testing.TB) *testEnv {
	t.Helper()
	// A stream that never delivers fails the test, rather than the whole run.
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	env := &testEnv{t: t, ctx: ctx, location: storetest.Location(t), conns: map[service.Name]*grpc.ClientConn{}}
	env.Clients = rpc.NewClients(router{testEnv: env})
	for _, name := range service.Names() {
		env.start(name, env.location)
	}
	return env
}

// start starts a service, and routes later calls to it instead of to any earlier service of that name.
func (env *testEnv) start(name service.Name, location store.Location) service.Service {
	env.t.Helper()
	open := map[service.Name]func(context.Context, store.Options) (service.Service, error){
		service.Attendance: attendance.Open,
		service.KPI:        kpi.Open,
		service.MarketData: marketdata.Open,
		service.Payout: func(ctx context.Context, options store.Options) (service.Service, error) {
			logger := slog.New(slog.NewTextHandler(env.t.Output(), nil))
			return payout.Open(ctx, options, env.hookedClients(), logger, nil)
		},
	}
	s := must(open[name](env.ctx, store.Options{Location: location, Now: env.now}))
	env.t.Cleanup(func() { _ = s.DB.Close() })
	conn := rpctest.Serve(env.t, s.Register)
	env.mu.Lock()
	defer env.mu.Unlock()
	env.conns[name] = conn
	if name == service.Payout {
		env.payout = s
	}
	return s
}

// hookedClients returns the clients through which payout calls the other services.
func (env *testEnv) hookedClients() rpc.Clients {
	return rpc.NewClients(router{testEnv: env, hooked: true})
}

// runInBackground starts payout's background work, and returns a function that stops it.
func (env *testEnv) runInBackground() (stop func()) {
	ctx, cancel := context.WithCancel(env.ctx)
	var group sync.WaitGroup
	run := env.payout.Run
	group.Go(func() { run(ctx) })
	stop = func() {
		cancel()
		group.Wait()
	}
	env.t.Cleanup(stop)
	return stop
}

func (env *testEnv) setHook(hook func(method string, request any) error) {
	env.mu.Lock()
	defer env.mu.Unlock()
	env.hook = hook
}

// loadSample imports the sample dossier of a policy.
func (env *testEnv) loadSample(policy string) {
	env.t.Helper()
	sample := must(dossier.Open(filepath.Join("..", "..", "examples", policy)))
	must(sample.Load(env.ctx, env.Clients, dossier.Options{}))
}

// router sends each call to the service that it belongs to.
type router struct {
	*testEnv
	hooked bool // whether calls go through testEnv.hook
}

func (r router) conn(method string) (*grpc.ClientConn, func(string, any) error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	name := service.Name(strings.Split(method, ".")[1]) // as in /tantieme.kpi.v1.…
	return r.conns[name], r.hook
}

func (r router) Invoke(ctx context.Context, method string, request, reply any, options ...grpc.CallOption) error {
	conn, hook := r.conn(method)
	err := conn.Invoke(ctx, method, request, reply, options...)
	if err == nil && r.hooked && hook != nil {
		return hook(filepath.Base(method), request)
	}
	return err
}

func (r router) NewStream(
	ctx context.Context, desc *grpc.StreamDesc, method string, options ...grpc.CallOption,
) (grpc.ClientStream, error) {
	conn, _ := r.conn(method)
	return conn.NewStream(ctx, desc, method, options...)
}

// must unwraps a call that no test expects to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// tamper runs SQL on payout's database directly, without the service's knowledge.
func (env *testEnv) tamper(query string, args ...any) {
	env.t.Helper()
	err := env.payout.DB.Write(env.ctx, func(tx *store.Tx) error { return tx.Exec(env.ctx, query, args...) })
	if err != nil {
		env.t.Fatal(err)
	}
}

// onRoster runs a function whenever payout reads a company's roster.
func (env *testEnv) onRoster(do func(company string) error) {
	env.setHook(func(_ string, request any) error {
		if r, ok := request.(*attendancev1.GetRosterRequest); ok {
			return do(r.GetCompany())
		}
		return nil
	})
}
