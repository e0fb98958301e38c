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

// container returns what Compose would run for one service of the file.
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
		c.mounts[volume.Target] = volume.Source
		if volume.Type == "volume" {
			c.mounts[volume.Target] = s.TempDir()
		}
	}
	return c
}

func TestTheComposeFileServesAStatement(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-deploy")
	}
	s := newSite(t)
	key := s.makeSecrets()
	file := decode[composeFile](t, rig.Run(t, s.dir, nil, "compose-spec", "-format", "json", "compose.yaml"))
	postgresEnv := file.Services["postgres"].Environment
	s.startPostgres(postgresEnv["POSTGRES_USER"], postgresEnv["POSTGRES_DB"])
	host, port, _ := net.SplitHostPort(s.address("nats:4222"))
	client := s.clientEnv("", key)

	var services []*rig.Process
	for name, service := range file.Services {
		if service.Image == "tantieme" {
			services = append(services, s.prepare(s.container(file, name)).Start())
		}
		if name != "postgres" {
			certificate := rig.Must(tls.LoadX509KeyPair(s.secret(name+".crt"), s.secret(name+".key")))
			rig.Check(t, certificate.Leaf.VerifyHostname(name))
		}
	}
	// NATS starts last. Compose starts the containers in any order, so the services must be able to wait for it.
	broker := s.container(file, "nats")
	localAddress := map[string]string{"0.0.0.0": host, "4222": port}
	args := []string{rig.BuildNATS(t)}
	for _, arg := range broker.args {
		args = append(args, cmp.Or(localAddress[arg], broker.mounts[arg], arg))
	}
	rig.NewProcess(t, "nats", args...).Start()
	for _, p := range services {
		s.probe(p.Name+":7401", "/readyz")
	}

	subscriber := nats.UserInfo("subscriber", strings.TrimSpace(s.readSecret("nats-subscriber-password")))
	conn := rig.Connect(t, "tls://"+s.address("nats:4222"), subscriber, nats.RootCAs(s.secret("ca.crt"))).Conn()
	calculated := rig.Must(conn.SubscribeSync(events.Subject("payout", &payoutv1.StatementCalculated{}, "motor")))
	rig.Check(t, conn.Flush())
	s.importAndRead(client...)
	rig.Must(calculated.NextMsg(rig.Patience))
	for _, p := range services {
		p.Stop()
	}
}
