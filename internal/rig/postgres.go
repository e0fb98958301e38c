package rig

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Postgres is a PostgreSQL server of the test's own, which it may crash.
type Postgres struct {
	// URL names its one database.
	URL string

	t       testing.TB
	dir     string
	running bool
}

// StartPostgres makes and starts a server with scripts/postgres, so PostgreSQL must be installed.
func StartPostgres(t testing.TB) *Postgres {
	t.Helper()
	// Not t.TempDir: under root the server runs as another user, who cannot enter it.
	dir := Must(os.MkdirTemp("", "tantieme-postgres-")) //nolint:usetesting
	address := Address(t)
	_, port, _ := net.SplitHostPort(address)
	p := &Postgres{URL: "postgres://postgres@" + address + "/postgres?sslmode=disable", t: t, dir: dir}
	t.Cleanup(func() {
		if p.running {
			p.Crash()
		}
		Check(t, os.RemoveAll(dir))
	})
	p.script("init", port)
	p.Start()
	return p
}

// Start returns once the server has recovered and accepts connections.
func (p *Postgres) Start() {
	p.script("start")
	p.running = true
}

// Stop ends the sessions and shuts down in good order.
func (p *Postgres) Stop() {
	p.running = false
	p.script("stop")
}

// Crash ends the server with no checkpoint, so that its next start replays the log.
func (p *Postgres) Crash() {
	p.running = false
	p.script("crash")
}

func (p *Postgres) script(verb string, args ...string) {
	p.t.Helper()
	script := filepath.Join(Root(), "scripts", "postgres")
	command := exec.Command(script, append([]string{verb, p.dir}, args...)...)
	output, err := command.CombinedOutput()
	if err != nil {
		p.t.Fatalf("postgres %s: %v\n%s", verb, err, output)
	}
}
