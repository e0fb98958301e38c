package deploy

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/tantieme/tantieme/internal/rig"
)

var enabled = flag.Bool("deploy", false, "run the tests that need helm, compose-spec, openssl and PostgreSQL")

// belovasRow has an amount that the sample's README works out.
const belovasRow = "motor,2023,belova,board,,496314.00"

// site stands in for a container engine.
type site struct {
	*testing.T
	binary string
	// dir is a copy of deploy/.
	dir string
	// addresses has the local address of each HOST:PORT.
	addresses map[string]string
}

// container is what an engine would be asked to run from the image.
type container struct {
	host string
	args []string
	env  map[string]string
	// mounts has the local path of each path inside.
	mounts map[string]string
}

func newSite(t *testing.T) *site {
	s := &site{T: t, binary: rig.Build(t), dir: t.TempDir(), addresses: map[string]string{}}
	rig.Check(t, os.CopyFS(s.dir, os.DirFS(filepath.Join(rig.Root(), "deploy"))))
	rig.Check(t, os.RemoveAll(s.secret(""))) // a developer may have made their own
	return s
}

// address returns the loopback address that stands for a HOST:PORT, and picks one the first time.
func (s *site) address(hostPort string) string {
	if s.addresses[hostPort] == "" {
		s.addresses[hostPort] = rig.Address(s)
	}
	return s.addresses[hostPort]
}

// secret returns the path of a file in the secrets folder.
func (s *site) secret(name string) string { return filepath.Join(s.dir, "secrets", name) }

func (s *site) readSecret(name string) string { return string(rig.Must(os.ReadFile(s.secret(name)))) }

// makeSecrets follows docs/deploy.md, and returns the administrator's key.
func (s *site) makeSecrets() string {
	rig.Run(s, s.dir, nil, "./make-secrets")
	key := rig.Run(s, s.dir, nil, s.binary,
		"key", "create", "admin", "--access", s.secret("access/access.yaml"), "--grant", "admin@*", "--grant", "market")
	return strings.TrimSpace(key)
}

// startPostgres makes a database and its owner, who is no superuser, and serves them as postgres:5432.
func (s *site) startPostgres(user, database string) {
	server := rig.StartPostgres(s)
	conn := rig.Must(pgx.Connect(s.Context(), server.URL))
	rig.Must(conn.Exec(s.Context(), "CREATE USER "+user))
	rig.Must(conn.Exec(s.Context(), "CREATE DATABASE "+database+" OWNER "+user))
	s.addresses["postgres:5432"] = fmt.Sprint(conn.Config().Host, ":", conn.Config().Port)
	rig.Check(s, conn.Close(s.Context()))
}

// replacer replaces each key of a map with its value. A path is tried before the folder that it is in.
func replacer(with map[string]string) *strings.Replacer {
	var pairs []string
	for _, old := range slices.Backward(slices.Sorted(maps.Keys(with))) {
		pairs = append(pairs, old, with[old])
	}
	return strings.NewReplacer(pairs...)
}

// prepare returns a process that stands for a container. The container's settings override the image's defaults.
func (s *site) prepare(c container) *rig.Process {
	image := readImage(s.T)
	mounts := map[string]string{image.volume: s.TempDir()}
	maps.Copy(mounts, c.mounts)
	maps.Copy(image.env, c.env)
	if c.args == nil {
		c.args = image.command
	}
	p := rig.NewProcess(s, c.host, append([]string{s.binary}, c.args...)...)
	for name, value := range image.env {
		if strings.HasSuffix(name, "_LISTEN") {
			value = s.address(c.host + value)
		}
		local := replacer(s.addresses).Replace(replacer(mounts).Replace(value))
		if strings.HasPrefix(value, "/") && local == value {
			s.Fatalf("%s: nothing is mounted at %s", c.host, value)
		}
		if strings.HasSuffix(name, "_FILE") { // it holds a URL
			url := replacer(s.addresses).Replace(string(rig.Must(os.ReadFile(local))))
			s.requireLoopback(url)
			local = filepath.Join(s.TempDir(), "url")
			rig.Check(s, os.WriteFile(local, []byte(url), 0o600))
		}
		if name == "TANTIEME_PEER" {
			s.requireLoopback(local)
		}
		p.Env = append(p.Env, name+"="+local)
	}
	return p
}

// requireLoopback fails the test unless every address in a comma-separated list has been replaced with a local one.
func (s *site) requireLoopback(list string) {
	for item := range strings.SplitSeq(list, ",") {
		if !strings.Contains(item, "127.0.0.1:") {
			s.Fatalf("%s names a host or a port that nothing serves", item)
		}
	}
}

// probe waits for an HTTP page of a container to say that all is well.
func (s *site) probe(hostPort, path string) {
	s.Helper()
	rig.Await(s, hostPort+path, func(ctx context.Context) error {
		request := rig.Must(http.NewRequestWithContext(ctx, http.MethodGet, "http://"+s.address(hostPort)+path, nil))
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			return err
		}
		rig.Check(s, response.Body.Close())
		if response.StatusCode != http.StatusOK {
			return fmt.Errorf("it says %s", response.Status)
		}
		return nil
	})
}

// importAndRead imports a sample and reads its statement, with a client's variables.
func (s *site) importAndRead(env ...string) {
	s.Helper()
	rig.Run(s, s.dir, env, s.binary, "import", filepath.Join(rig.Root(), "examples", "uec-2016"))
	printed := rig.Run(s, s.dir, env, s.binary, "statement", "--company", "motor", "--period", "2023", "--format", "csv")
	if !strings.Contains(printed, belovasRow) {
		s.Errorf("got\n%s\nwithout %s", printed, belovasRow)
	}
}

// clientEnv returns the variables for calling four services whose hosts have a prefix.
func (s *site) clientEnv(prefix, key string) []string {
	var peers []string
	for _, name := range []string{"attendance", "kpi", "marketdata"} {
		peers = append(peers, name+"="+s.address(prefix+name+":7400"))
	}
	return []string{
		"TANTIEME_SERVER=" + s.address(prefix+"payout:7400"),
		"TANTIEME_PEER=" + strings.Join(peers, ","),
		"TANTIEME_TLS_CA=" + s.secret("ca.crt"),
		"TANTIEME_TOKEN=" + key,
	}
}

func decode[T any](t *testing.T, text string) (value T) {
	rig.Check(t, json.Unmarshal([]byte(text), &value))
	return value
}
