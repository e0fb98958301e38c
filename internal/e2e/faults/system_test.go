package faults

import (
	"math/rand/v2"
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

// fault breaks something, and returns once it has been put back.
type fault struct {
	name    string
	inflict func(*rand.Rand)
}

type replica struct {
	*rig.Process
	conn *grpc.ClientConn
}

func kill(random *rand.Rand, replicas ...replica) {
	for _, r := range replicas {
		r.Kill()
	}
	outage(random)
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
	all := replica{rig.NewProcess(t, "tantieme", s.binary, "serve", "--listen", s.payout, "--nats-listen", natsAddress), rig.Dial(t, s.payout)}
	start(all)
	s.Clients, s.js = rpc.NewClients(all.conn), rig.Connect(t, "nats://"+natsAddress)
	s.faults = []fault{{"kill the server", func(random *rand.Rand) { kill(random, all) }}}
	return s
}

// cluster is two replicas of each service, on PostgreSQL and three NATS nodes.
func cluster(t *testing.T) *system {
	s := &system{t: t, binary: rig.Build(t)}
	postgres, nats := rig.StartPostgres(t), rig.StartCluster(t)
	addresses, replicas := map[service.Name][]string{}, map[service.Name][]replica{}
	var peers []string
	var all []replica
	for _, name := range service.Names() {
		for i := range 2 {
			address := rig.Address(t)
			r := replica{rig.NewProcess(t, string(name)+"-"+strconv.Itoa(i+1), s.binary, "serve", string(name), "--listen", address), rig.Dial(t, address)}
			addresses[name], replicas[name], all = append(addresses[name], address), append(replicas[name], r), append(all, r)
			peers = append(peers, string(name)+"="+address)
		}
		s.faults = append(s.faults, fault{"kill all of " + string(name), func(random *rand.Rand) { kill(random, replicas[name]...) }})
	}
	for _, r := range all {
		r.Env = []string{"TANTIEME_POSTGRES=" + postgres.URL, "TANTIEME_NATS=" + nats.URL, "TANTIEME_NATS_REPLICAS=3", "TANTIEME_PEER=" + strings.Join(peers, ",")}
	}
	start(all...) // together, on an empty database
	s.Clients = rpc.ClientsBy(func(name service.Name) grpc.ClientConnInterface {
		return rig.Dial(t, strings.Join(addresses[name], ","))
	})
	s.js, s.payout = nats.JetStream, addresses[service.Payout][0]

	restart := func(stop func()) func(*rand.Rand) {
		return func(random *rand.Rand) {
			stop()
			outage(random)
			postgres.Start()
		}
	}
	s.faults = append(s.faults,
		fault{"kill a replica of payout", func(random *rand.Rand) { kill(random, replicas[service.Payout][random.IntN(2)]) }},
		fault{"kill any replica", func(random *rand.Rand) { kill(random, all[random.IntN(len(all))]) }},
		fault{"restart PostgreSQL", restart(postgres.Stop)},
		fault{"crash PostgreSQL", restart(postgres.Crash)},
		fault{"kill a NATS node", func(random *rand.Rand) { s.killNode(random, nats.Nodes, false) }},
		fault{"kill the stream's leader", func(random *rand.Rand) { s.killNode(random, nats.Nodes, true) }},
		fault{"wipe the stream", s.wipe},
		fault{"repeat and reorder events", s.replay},
	)
	return s
}
