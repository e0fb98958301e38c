package speed

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store/storetest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

// publishers is how many calls a year-end pipeline has in flight.
const publishers = 16

// server runs all four services and the embedded NATS server, with a holding loaded.
type server struct {
	*testing.B
	rpc.Clients
	ctx       context.Context
	process   *rig.Process
	conn      *grpc.ClientConn
	natsURL   string
	companies int
}

func newServer(b *testing.B, binary string, companies int) *server {
	address := rig.Address(b)
	natsAddress := rig.Address(b)
	s := &server{
		B:         b,
		ctx:       b.Context(),
		conn:      rig.Dial(b, address),
		natsURL:   "nats://" + natsAddress,
		companies: companies,
	}
	s.Clients = rpc.NewClients(s.conn)
	url := storetest.Location(b).PostgresURL
	s.process = rig.NewProcess(b, "tantieme", binary, "serve", "--listen", address, "--nats-listen", natsAddress)
	if url != "" {
		s.process.Env = []string{"TANTIEME_POSTGRES=" + url}
	}
	s.process.Start().AwaitServing(s.conn)
	rig.Check(b, rig.LoadHolding(s.ctx, s.Clients, companies))
	s.settle()
	// Restart, so that the loading counts neither in the caches nor in the peak memory.
	s.process.Stop()
	s.process.Start().AwaitServing(s.conn)
	return s
}

func (s *server) settle() {
	ctx, cancel := context.WithTimeout(s.ctx, 30*time.Minute)
	defer cancel()
	if failed := rig.Must(s.Payout.Settle(ctx, &payoutv1.SettleRequest{})).GetFailed(); failed > 0 {
		s.Fatalf("%d statements failed", failed)
	}
}

// publishAll publishes every company's year, and returns when each statement's event has come.
func (s *server) publishAll(calculated *nats.Subscription) {
	var next atomic.Int64
	var group sync.WaitGroup
	for range publishers {
		group.Go(func() {
			for {
				number := int(next.Add(1)) - 1
				if number >= s.companies {
					return
				}
				rig.Must(s.KPI.PublishFinancials(s.ctx, rig.Publication(rig.CompanyID(number), "")))
			}
		})
	}
	group.Wait()
	seen := map[string]bool{}
	for len(seen) < s.companies {
		seen[s.nextEvent(calculated).GetCompany()] = true
	}
}

// subscribe subscribes to every company's StatementCalculated events.
func (s *server) subscribe() *nats.Subscription {
	conn := rig.Connect(s, s.natsURL).Conn()
	subscription := rig.Must(conn.SubscribeSync(events.TypeSubjects("payout", &payoutv1.StatementCalculated{})))
	rig.Check(s, conn.Flush())
	return subscription
}

// nextEvent waits for a statement's event. The statement must have no pending line.
func (s *server) nextEvent(calculated *nats.Subscription) *payoutv1.StatementCalculated {
	message := rig.Must(calculated.NextMsg(rig.Patience))
	event := rig.Must(events.Decode(message.Header, message.Data)).Payload.(*payoutv1.StatementCalculated)
	if event.GetState() != payoutv1.StatementState_STATEMENT_STATE_DETERMINED {
		s.Fatalf("not determined: %v", event)
	}
	return event
}

// proc returns the words that follow a label in a file of /proc.
func (s *server) proc(file, label string) []string {
	text, err := os.ReadFile("/proc/" + file)
	if err != nil {
		s.Skip(err)
	}
	_, rest, _ := strings.Cut(string(text), label)
	return strings.Fields(rest)
}

// ticks adds up times that /proc gives in hundredths of a second.
func ticks(words ...string) (sum time.Duration) {
	for _, word := range words {
		sum += time.Duration(rig.Must(strconv.Atoi(word))) * 10 * time.Millisecond
	}
	return sum
}

// cpuTimes returns the processor time used so far by the server and by the whole machine. The second includes
// PostgreSQL and the client, and shows whether anything else was running.
func (s *server) cpuTimes() (own, machine time.Duration) {
	cpu := s.proc("stat", "cpu ")
	process := s.proc(fmt.Sprint(s.process.PID(), "/stat"), ") ")
	own = ticks(process[11:13]...)                          // user and system
	machine = ticks(cpu[0], cpu[1], cpu[2], cpu[5], cpu[6]) // user, nice, system, irq and softirq
	return own, machine
}

// startMeasuring returns a function that reports the processor time used since, the load and the peak memory.
func (s *server) startMeasuring() (report func()) {
	ownBefore, machineBefore := s.cpuTimes()
	return func() {
		own, machine := s.cpuTimes()
		s.ReportMetric((own - ownBefore).Seconds(), "server-cpu-s")
		s.ReportMetric((machine - machineBefore).Seconds(), "machine-cpu-s")
		load := s.proc("loadavg", "")[0]
		s.ReportMetric(rig.Must(strconv.ParseFloat(load, 64)), "load") //nolint:forbidigo // no amount
		peakKB := s.proc(fmt.Sprint(s.process.PID(), "/status"), "VmHWM:")[0]
		s.ReportMetric(rig.Must(strconv.ParseFloat(peakKB, 64))/1000, "peak-MB") //nolint:forbidigo // no amount
	}
}
