package access_test

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/cli"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/node"
	_ "github.com/tantieme/tantieme/internal/rig/english" // whatever the machine's locale
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
)

const (
	freePort = "127.0.0.1:0"
	sample   = "../../examples/uec-2016"
)

// site is a server that follows an access file.
type site struct {
	*testing.T
	file    string
	address string
	root    user
}

// user is the holder of a key or a token.
type user struct {
	rpc.Clients
	conn  *grpc.ClientConn
	token string
}

func configFor(t *testing.T, accessFile string) node.Config {
	location := storetest.Location(t)
	location.Dir = t.TempDir()
	return node.Config{
		Store:      store.Options{Location: location},
		Listen:     freePort,
		NATSListen: freePort,
		AccessFile: accessFile,
		Log:        slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelError})),
	}
}

func start(t *testing.T, config node.Config) *node.Node {
	n := must(node.Start(t.Context(), config))
	t.Cleanup(func() { check(t, n.Close()) })
	return n
}

func newSite(t *testing.T, accessFile string) *site {
	t.Parallel()
	s := &site{T: t, file: filepath.Join(t.TempDir(), "access.yaml")}
	check(t, os.WriteFile(s.file, []byte(accessFile), 0o600))
	token := must(access.CreateKey(s.file, "root", "", []access.Grant{"admin@*"}))
	s.address = start(t, configFor(t, s.file)).Address
	s.root = s.bearer(token)
	return s
}

// newHolding has the sample company motor, and head, a copy of it whose people have other ids.
func newHolding(t *testing.T) *site {
	s := newSite(t, "")
	s.mustRun(s.root, "import", sample)
	s.mustRun(s.root, "import", s.dossier("motor,", "head,", "antonov", "h-antonov", "belova", "h-belova"))
	return s
}

// dossier copies the sample with some words replaced.
func (s *site) dossier(oldnew ...string) string {
	dir := s.TempDir()
	for _, path := range must(filepath.Glob(sample + "/*.csv")) {
		content := strings.NewReplacer(oldnew...).Replace(string(must(os.ReadFile(path))))
		check(s.T, os.WriteFile(filepath.Join(dir, filepath.Base(path)), []byte(content), 0o600))
	}
	return dir
}

// key adds an API key to the access file, and returns its holder.
func (s *site) key(name string, grants ...access.Grant) user {
	return s.bearer(must(access.CreateKey(s.file, name, "", grants)))
}

func (s *site) bearer(token string) user {
	u := dial(s.T, s.address, rpc.Bearer(token))
	u.token = token
	return u
}

func dial(t *testing.T, address string, options ...grpc.DialOption) user {
	conn := must(rpc.Dial(address, options...))
	t.Cleanup(func() { check(t, conn.Close()) })
	return user{Clients: rpc.NewClients(conn), conn: conn}
}

// mustRun runs a command as a user, and requires it to succeed.
func (s *site) mustRun(u user, args ...string) string {
	s.Helper()
	status, output := run(s.T, append(args, "--server", s.address, "--token", u.token)...)
	if status != 0 {
		s.Fatalf("%v: exit status %d\n%s", args, status, output)
	}
	return output
}

func run(t *testing.T, args ...string) (status int, output string) {
	var out strings.Builder
	status = cli.Run(t.Context(), args, &out, &out)
	return status, out.String()
}

// errorOf returns a call's error, and drops its response.
func errorOf[R any](_ R, err error) error { return err }

func expect(t *testing.T, what string, want codes.Code, err error) {
	t.Helper()
	if got := fault.Status(err).Code(); got != want {
		t.Errorf("%s: got %s (%v), want %s", what, got, err, want)
	}
}

func (s *site) refused(what string, err error) {
	s.Helper()
	expect(s.T, what, codes.PermissionDenied, err)
}

func (s *site) allowed(what string, err error) {
	s.Helper()
	expect(s.T, what, codes.OK, err)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
