package faults

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
)

// system is a running product, and the ways to break it.
type system struct {
	rpc.Clients
	t      *testing.T
	binary string
	// payout is where the command line finds the ledger.
	payout string
	js     jetstream.JetStream
	faults []fault
	// wiped is where each change log ended when the stream was last wiped.
	wiped map[service.Name]int64
}

// fault breaks something, and returns once it is running again.
type fault struct {
	name   string
	inject func(*rand.Rand)
}

// replica is a process of `tantieme serve`, with a connection for checking its health.
type replica struct {
	*rig.Process
	conn *grpc.ClientConn
}

// kill kills replicas, waits a little and starts them again.
func kill(random *rand.Rand, replicas ...replica) {
	for _, r := range replicas {
		r.Kill()
	}
	waitOutage(random)
	start(replicas...)
}

func start(replicas ...replica) {
	for _, r := range replicas {
		r.Start()
	}
	for _, r := range replicas {
		r.AwaitServing(r.conn)
	}
}

// oneProcess is the default: four services, SQLite and the embedded NATS server.
func oneProcess(t *testing.T) *system {
	s := &system{t: t, binary: rig.Build(t), payout: rig.Address(t)}
	natsAddress := rig.Address(t)
	server := replica{
		Process: rig.NewProcess(t, "tantieme", s.binary, "serve", "--listen", s.payout, "--nats-listen", natsAddress),
		conn:    rig.Dial(t, s.payout),
	}
	start(server)
	s.Clients = rpc.NewClients(server.conn)
	s.js = rig.Connect(t, "nats://"+natsAddress)
	s.faults = []fault{{"kill the server", func(random *rand.Rand) { kill(random, server) }}}
	return s
}

// cluster is two replicas of each service, on PostgreSQL and three NATS nodes.
func cluster(t *testing.T) *system {
	s := &system{t: t, binary: rig.Build(t)}
	postgres := rig.StartPostgres(t)
	nats := rig.StartCluster(t)
	addresses := map[service.Name][]string{}
	replicas := map[service.Name][]replica{}
	var peers []string
	var all []replica
	for _, name := range service.Names() {
		for i := range 2 {
			address := rig.Address(t)
			processName := string(name) + "-" + strconv.Itoa(i+1)
			r := replica{
				Process: rig.NewProcess(t, processName, s.binary, "serve", string(name), "--listen", address),
				conn:    rig.Dial(t, address),
			}
			addresses[name] = append(addresses[name], address)
			replicas[name] = append(replicas[name], r)
			all = append(all, r)
			peers = append(peers, string(name)+"="+address)
		}
	}
	for _, r := range all {
		r.Env = []string{
			"TANTIEME_POSTGRES=" + postgres.URL,
			"TANTIEME_NATS=" + nats.URL,
			"TANTIEME_NATS_REPLICAS=3",
			"TANTIEME_PEER=" + strings.Join(peers, ","),
		}
	}
	start(all...) // together, on an empty database
	s.Clients = rpc.ClientsBy(func(name service.Name) grpc.ClientConnInterface {
		return rig.Dial(t, strings.Join(addresses[name], ","))
	})
	s.js = nats.JetStream
	s.payout = addresses[service.Payout][0]
	s.faults = slices.Concat(replicaFaults(replicas, all), postgresFaults(postgres), s.streamFaults(nats))
	return s
}

func replicaFaults(byService map[service.Name][]replica, all []replica) []fault {
	var faults []fault
	for _, name := range service.Names() {
		killAll := func(random *rand.Rand) { kill(random, byService[name]...) }
		faults = append(faults, fault{"kill all of " + string(name), killAll})
	}
	payout := byService[service.Payout]
	return append(faults,
		fault{"kill a replica of payout", func(random *rand.Rand) { kill(random, payout[random.IntN(2)]) }},
		fault{"kill any replica", func(random *rand.Rand) { kill(random, all[random.IntN(len(all))]) }},
	)
}

func postgresFaults(postgres *rig.Postgres) []fault {
	restart := func(stop func()) func(*rand.Rand) {
		return func(random *rand.Rand) {
			stop()
			waitOutage(random)
			postgres.Start()
		}
	}
	return []fault{
		{"restart PostgreSQL", restart(postgres.Stop)},
		{"crash PostgreSQL", restart(postgres.Crash)},
	}
}

func (s *system) streamFaults(nats *rig.Cluster) []fault {
	return []fault{
		{"kill a NATS node", func(random *rand.Rand) { s.killNode(random, nats.Nodes, false) }},
		{"kill the stream's leader", func(random *rand.Rand) { s.killNode(random, nats.Nodes, true) }},
		{"wipe the stream", s.wipe},
		{"repeat and reorder events", s.replay},
	}
}
