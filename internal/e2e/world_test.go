package e2e

import (
	"context"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/cli"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

const (
	root     = "../.."
	freePort = "127.0.0.1:0"
	// patience bounds a wait that is only long when the test is failing.
	patience = time.Minute
)

// world is a running server, seen as an outside client sees it.
type world struct {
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
		Store: store.Options{Location: store.Location{Dir: t.TempDir()}}, Listen: freePort, NATSListen: freePort,
		Log: slog.New(slog.NewTextHandler(t.Output(), nil)),
	}
}

// newWorld starts all four services and imports the named samples.
func newWorld(t testing.TB, samples ...string) *world {
	w := &world{TB: t, ctx: t.Context(), config: configFor(t)}
	w.start()
	for _, name := range samples {
		w.load(sample(name))
	}
	return w
}

func (w *world) start() {
	w.node = startNode(w, w.config)
	w.conn = dial(w, w.node)
	w.Clients = rpc.NewClients(w.conn)
	w.js = connect(w, w.node.NATSURL)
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

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// must unwraps a call that no test expects to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sample(name string) string { return filepath.Join(root, "examples", name) }

// run runs a command that must succeed, and returns its standard output.
func run(t testing.TB, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if status := cli.Run(t.Context(), args, &stdout, &stderr); status != 0 {
		t.Fatalf("%v: exit status %d\n%s", args, status, &stderr)
	}
	return stdout.String()
}

// build compiles a program of the repository to a path.
func build(t testing.TB, program, path string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", "build", "-o", path, ".")
	command.Dir = filepath.Join(root, program)
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("building %s: %v\n%s", program, err, output)
	}
	return path
}

func (w *world) load(dossier string) { run(w, "import", dossier, "--server", w.node.Address) }

// loadAs imports the uec-2016 sample as the records of another company.
func (w *world) loadAs(company string) {
	dir := w.TempDir()
	check(w, os.CopyFS(dir, os.DirFS(sample("uec-2016"))))
	check(w, os.WriteFile(filepath.Join(dir, "companies.csv"), []byte("id,name,policy\n"+company+",Copy,uec-2016\n"), 0o600))
	w.load(dir)
}

// restate publishes motor's 2023 with another net profit.
func (w *world) restate(profit string) {
	must(w.KPI.PublishFinancials(w.ctx, &kpiv1.PublishFinancialsRequest{
		Company: "motor", Year: 2023, Figures: []*kpiv1.Figure{{Metric: "net_profit", Period: "2023", Actual: profit}},
	}))
}
