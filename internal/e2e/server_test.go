package e2e

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// testServer is a running server, seen as an outside client sees it.
type testServer struct {
	testing.TB
	rpc.Clients
	ctx    context.Context
	config node.Config
	node   *node.Node
	conn   *grpc.ClientConn
	js     jetstream.JetStream
}

func configFor(t testing.TB) node.Config {
	return node.Config{
		Store:      store.Options{Location: store.Location{Dir: t.TempDir()}},
		Listen:     freePort,
		NATSListen: freePort,
		Log:        slog.New(slog.NewTextHandler(t.Output(), nil)),
	}
}

// newTestServer starts all four services and imports the named samples.
func newTestServer(t testing.TB, samples ...string) *testServer {
	s := &testServer{TB: t, ctx: t.Context(), config: configFor(t)}
	s.start()
	for _, name := range samples {
		s.load(sample(name))
	}
	return s
}

func (s *testServer) start() {
	s.node = startNode(s, s.config)
	s.conn = dial(s, s.node)
	s.Clients = rpc.NewClients(s.conn)
	s.js = connect(s, s.node.NATSURL)
}

func startNode(t testing.TB, config node.Config) *node.Node {
	n, err := node.Start(t.Context(), config)
	check(t, err)
	t.Cleanup(func() { check(t, n.Close()) })
	return n
}

func dial(t testing.TB, n *node.Node) *grpc.ClientConn {
	conn, err := rpc.Dial(n.Address)
	check(t, err)
	t.Cleanup(func() { check(t, conn.Close()) })
	return conn
}

func connect(t testing.TB, url string) jetstream.JetStream {
	conn, err := nats.Connect(url, nats.NoReconnect())
	check(t, err)
	t.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	check(t, err)
	return js
}

func (s *testServer) load(dossier string) { run(s, "import", dossier, "--server", s.node.Address) }

// loadAs imports the uec-2016 sample as the records of another company.
func (s *testServer) loadAs(company string) {
	dir := s.TempDir()
	check(s, os.CopyFS(dir, os.DirFS(sample("uec-2016"))))
	companies := "id,name,policy\n" + company + ",Copy,uec-2016\n"
	check(s, os.WriteFile(filepath.Join(dir, "companies.csv"), []byte(companies), 0o600))
	s.load(dir)
}

// restate publishes motor's 2023 with another net profit.
func (s *testServer) restate(profit string) {
	must(s.KPI.PublishFinancials(s.ctx, &kpiv1.PublishFinancialsRequest{
		Company: "motor",
		Year:    2023,
		Figures: []*kpiv1.Figure{{Metric: "net_profit", Period: "2023", Actual: profit}},
	}))
}

// latest returns motor's statement of 2023.
func (s *testServer) latest() *payoutv1.Statement {
	return must(s.Payout.GetStatement(s.ctx, &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"}))
}

// expectSum checks the sum of a person's lines under a component. If person is empty, it sums everybody's.
func (s *testServer) expectSum(statement *payoutv1.Statement, component, person, want string) {
	s.Helper()
	var sum exact.Number
	for _, line := range statement.GetLines() {
		if line.GetComponent() == component && (person == "" || line.GetPerson() == person) {
			sum = sum.Add(must(exact.Parse(line.GetAmount())))
		}
	}
	got := sum.Fixed(2)
	if got != want {
		s.Errorf("%s %s, revision %d: %s of %q is %s, want %s",
			statement.GetCompany(), statement.GetPeriod(), statement.GetRevision(), component, person, got, want)
	}
}
