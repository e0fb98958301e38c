package ops

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/bus"
	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
)

var sample = filepath.Join(rig.Root(), "examples", "uec-2016")

// TestAProcess runs the package's cases as subtests, so that the binary is built only once.
func TestAProcess(t *testing.T) {
	binary := rig.Build(t)
	for name, test := range map[string]func(*testing.T, string){
		"is ready only with NATS":            readinessFollowsNATS,
		"is ready only with PostgreSQL":      readinessFollowsPostgres,
		"counts what fails":                  failuresAreCounted,
		"traces a publication":               aTraceFollowsAPublication,
		"tells nobody of pay or secrets":     nothingLeaks,
		"stops though a call will never end": stopIsBounded,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, binary)
		})
	}
}

// server is a process of `tantieme serve`.
type server struct {
	*rig.Process
	rpc.Clients
	t                    *testing.T
	binary, address, ops string
	conn                 *grpc.ClientConn
}

// serve starts a server. It does not wait until the server is ready.
func serve(t *testing.T, binary string, args ...string) *server {
	s := &server{t: t, binary: binary, address: rig.Address(t), ops: rig.Address(t)}
	command := append([]string{binary, "serve", "--listen", s.address, "--ops-listen", s.ops}, args...)
	s.Process = rig.NewProcess(t, "tantieme", command...).Start()
	s.conn = rig.Dial(t, s.address)
	s.Clients = rpc.NewClients(s.conn)
	return s
}

// run runs a command against the server, which must succeed.
func (s *server) run(args ...string) {
	s.t.Helper()
	rig.Run(s.t, "", nil, s.binary, append(args, "--server", s.address, "--wait", "1m")...)
}

// get fetches a page from the ops address. The first line of the result is the status code.
func (s *server) get(ctx context.Context, path string) (string, error) {
	request := rig.Must(http.NewRequestWithContext(ctx, http.MethodGet, "http://"+s.ops+path, nil))
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return "", err
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	return fmt.Sprintf("%d\n%s", response.StatusCode, body), err
}

// noisyMetrics matches the lines of /metrics that a failure's message leaves out.
var noisyMetrics = regexp.MustCompile(`(?m)^(#|go_|.*_bucket).*\n`)

// await returns when a page has a line that matches a pattern.
func (s *server) await(path, pattern string) {
	s.t.Helper()
	line := regexp.MustCompile("(?m)^" + pattern + "$")
	rig.Await(s.t, pattern, func(ctx context.Context) error {
		page, err := s.get(ctx, path)
		if err == nil && !line.MatchString(page) {
			return fmt.Errorf("%s is\n%s", path, noisyMetrics.ReplaceAllString(page, ""))
		}
		return err
	})
}

// startNATS starts a NATS server, and returns a function that stops it.
func startNATS(t *testing.T, dir, url string) (stop func()) {
	nats := rig.Must(bus.Embed(dir, strings.TrimPrefix(url, "nats://"), slog.New(slog.DiscardHandler)))
	stop = func() {
		if nats != nil {
			rig.Check(t, nats.Close())
			nats = nil
		}
	}
	t.Cleanup(stop)
	return stop
}
