package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/service"
)

// settingsOf reads serve's command line and the variables, and starts nothing.
func settingsOf(line string) (*serveOptions, error) {
	var s serveOptions
	command := &cobra.Command{}
	addSettings(command, s.defineFlags)
	if err := command.ParseFlags(strings.Fields(line)); err != nil {
		return nil, err
	}
	if err := readVariables(command, nil); err != nil {
		return nil, err
	}
	return &s, s.configure(command.Flags().Args())
}

func TestServeRefusesSettingsThatDoNotFit(t *testing.T) {
	for line, want := range map[string]string{
		"--listen 127.0.0.1:7400":                            "",
		"--listen :7400":                                     "--insecure",
		"--listen 0.0.0.0:7400":                              "--insecure",
		"--listen :7400 --insecure":                          "",
		"--listen :7400 --insecure --nats-listen :4222":      "only a loopback",
		"--nats 127.0.0.1:1 --nats-listen 127.0.0.1:2":       "not both",
		"--nats 127.0.0.1:1 --nats-replicas 3":               "",
		"--nats 127.0.0.1:1 --nats-replicas 6":               "from 1 to 5",
		"--nats-replicas 3":                                  "add --nats",
		"--nats 127.0.0.1:1 --nats-cert c":                   "go together",
		"payout --peer kpi=127.0.0.1:1":                      "attendance, marketdata",
		"payout --peer kpis=127.0.0.1:1":                     "SERVICE is one of",
		"--listen :7400 --access a":                          "--insecure",
		"--listen :7400 --tls-cert c --tls-key k":            "--insecure",
		"--listen :7400 --tls-cert c --tls-key k --access a": "",
		"--tls-cert c":                                       "go together",
		"--tls-ca c":                                         "needs them",
		"kpi --access a":                                     "mutual TLS",
		"--stop-timeout 0s":                                  "more than zero",
	} {
		_, err := settingsOf(line)
		switch {
		case want == "" && err != nil:
			t.Errorf("%s: got %v, want no error", line, err)
		case want != "" && (err == nil || !strings.Contains(err.Error(), want)):
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

func TestVariablesFillInWhatFlagsLeaveOut(t *testing.T) {
	secret := filepath.Join(t.TempDir(), "url")
	if err := os.WriteFile(secret, []byte("postgres://from-file\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TANTIEME_LISTEN", "127.0.0.1:1")
	t.Setenv("TANTIEME_DATA", "")
	t.Setenv("TANTIEME_POSTGRES_FILE", secret)
	t.Setenv("TANTIEME_PEER", "kpi=127.0.0.1:2, kpi=127.0.0.1:3")
	s, err := settingsOf("kpi")
	if err != nil {
		t.Fatal(err)
	}
	c := s.config
	if c.Listen != "127.0.0.1:1" ||
		c.Store.Location.Dir != "data" ||
		c.Store.Location.PostgresURL != "postgres://from-file" ||
		c.Peers[service.KPI] != "127.0.0.1:2,127.0.0.1:3" {
		t.Errorf("from variables: %+v", c)
	}

	s, err = settingsOf("--listen 127.0.0.1:9 --postgres postgres://from-flag")
	if err != nil {
		t.Fatal(err)
	}
	c = s.config
	if c.Listen != "127.0.0.1:9" || c.Store.Location.PostgresURL != "postgres://from-flag" {
		t.Errorf("flags must win: %+v", c)
	}

	t.Setenv("TANTIEME_POSTGRES", "postgres://also")
	t.Setenv("TANTIEME_NATS_REPLICAS", "three")
	_, err = settingsOf("")
	for _, want := range []string{"TANTIEME_POSTGRES or TANTIEME_POSTGRES_FILE", "TANTIEME_NATS_REPLICAS: "} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
