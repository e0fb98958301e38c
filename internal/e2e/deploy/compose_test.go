package deploy

import (
	"cmp"
	"crypto/tls"
	"net"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/tantieme/tantieme/internal/rig"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

type mount struct{ Type, Source, Target string }

type composeFile struct {
	Secrets  map[string]struct{ File string }
	Services map[string]struct {
		Image            string
		Command          []string
		Environment      map[string]string
		Secrets, Volumes []mount
	}
}

func (s *site) container(file composeFile, name string) container {
	service := file.Services[name]
	c := container{host: name, args: service.Command, env: service.Environment, mounts: map[string]string{}}
	for _, secret := range service.Secrets {
		local := file.Secrets[secret.Source].File
		if rig.Must(os.Stat(local)).Mode()&0o004 == 0 {
			s.Errorf("a container's user could not read %s", local)
		}
		c.mounts[cmp.Or(secret.Target, path.Join("/run/secrets", secret.Source))] = local
	}
	for _, volume := range service.Volumes {
		if c.mounts[volume.Target] = volume.Source; volume.Type == "volume" {
			c.mounts[volume.Target] = s.TempDir()
		}
	}
	return c
}

func TestTheComposeFileRunsTheMainJob(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-deploy")
	}
	s := newSite(t)
	key := s.makeSecrets()
	file := decode[composeFile](t, rig.Run(t, s.dir, nil, "compose-spec", "-format", "json", "compose.yaml"))
	s.postgres(file.Services["postgres"].Environment["POSTGRES_USER"], file.Services["postgres"].Environment["POSTGRES_DB"])
	host, port, _ := net.SplitHostPort(s.address("nats:4222"))
	client := s.client("", key)

	var services []*rig.Process
	for name, service := range file.Services {
		if service.Image == "tantieme" {
			services = append(services, s.prepare(s.container(file, name)).Start())
		}
		if name != "postgres" {
			rig.Check(t, rig.Must(tls.LoadX509KeyPair(s.secret(name+".crt"), s.secret(name+".key"))).Leaf.VerifyHostname(name))
		}
	}
	// NATS comes last, as nothing orders the containers.
	broker, args := s.container(file, "nats"), []string{rig.BuildNATS(t)}
	for _, arg := range broker.args {
		args = append(args, cmp.Or(map[string]string{"0.0.0.0": host, "4222": port}[arg], broker.mounts[arg], arg))
	}
	rig.NewProcess(t, "nats", args...).Start()
	for _, p := range services {
		s.probe(p.Name+":7401", "/readyz")
	}

	password := strings.TrimSpace(string(rig.Must(os.ReadFile(s.secret("nats-subscriber-password")))))
	conn := rig.Connect(t, "tls://"+s.address("nats:4222"), nats.UserInfo("subscriber", password), nats.RootCAs(s.secret("ca.crt"))).Conn()
	calculated := rig.Must(conn.SubscribeSync(events.Subject("payout", &payoutv1.StatementCalculated{}, "motor")))
	rig.Check(t, conn.Flush())
	s.mainJob(client...)
	rig.Must(calculated.NextMsg(rig.Patience))
	for _, p := range services {
		p.Stop()
	}
}
