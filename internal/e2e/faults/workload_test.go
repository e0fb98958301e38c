package faults

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/signal"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The holding is three companies, the first being the others' parent, and the listed airline of a sample.
const (
	companies = 3

	airline, programme, ticker = "airline", "lti2016-4", "AVIA"
)

// work is the clients, and what they have been told.
type work struct {
	*system
	// twin gets each acknowledged write once, and suffers no fault.
	twin    rpc.Clients
	clients []*client

	mu sync.Mutex
	// posted has the ledger entries that calls have returned, by company.
	posted map[string][]*payoutv1.Entry

	// calm is held by a meeting, for which the facts must stand still.
	calm sync.RWMutex

	writes, approvals, payments, retries atomic.Int64
	progress                             signal.Signal
}

// call is one request, which may be sent to the system or its twin any number of times.
type call func(context.Context, rpc.Clients) (proto.Message, error)

// client sends one request after another.
type client struct {
	name   string
	pause  time.Duration
	random *rand.Rand
	turn   func(c *client, id string)
	turns  atomic.Int64
	// answered has its acknowledged calls with their answers.
	answered []answered
}

type answered struct {
	call   call
	answer proto.Message
}

func newWork(t *testing.T, s *system) *work {
	twin := rig.Must(node.InMemory(t.Context(), nil))
	t.Cleanup(func() { rig.Check(t, twin.Close()) })
	w := &work{system: s, twin: twin.Clients, posted: map[string][]*payoutv1.Entry{}}
	s.ends() // every service answers
	for _, c := range []rpc.Clients{w.Clients, w.twin} {
		ctx := t.Context()
		rig.Check(t, rig.LoadHolding(ctx, c, companies))
		rig.Must(rig.Must(dossier.Open(filepath.Join(rig.Root(), "examples", "aeroflot-2019"))).Load(ctx, c, dossier.Options{}))
		rig.Must(c.Payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: airline, Period: programme}))
		for number := range companies {
			company := &payoutv1.Company{Id: rig.CompanyID(number), Name: "АО «Вымысел»", Policy: "uec-2016"}
			if number > 0 {
				company.Parent = rig.CompanyID(0)
			}
			rig.Must(c.Payout.PutCompany(ctx, &payoutv1.PutCompanyRequest{Company: company}))
			rig.Must(c.KPI.PublishFinancials(ctx, rig.Publication(company.GetId(), "")))
		}
	}
	w.add("exchange", 300*time.Millisecond, w.quoter())
	for number := range companies {
		company := rig.NewCompany(number)
		w.add("secretary-"+company.ID, 700*time.Millisecond, w.secretary(company))
	}
	// The ledger catches a company's statements up, so one company has no payer and is left to events.
	for number := range companies - 1 {
		for _, rival := range []string{"a", "b"} {
			w.add("payer-"+rival+"-"+rig.CompanyID(number), 500*time.Millisecond, w.payer(rig.NewCompany(number)))
		}
	}
	return w
}

func (w *work) add(name string, pause time.Duration, turn func(*client, string)) {
	w.clients = append(w.clients, &client{name: name, pause: pause, turn: turn, random: rand.New(rand.NewPCG(*seed, uint64(len(w.clients)+1)))})
}

// start sets the clients going. Stopping them waits for each one's last call to be answered.
func (w *work) start() (stop func()) {
	ctx, cancel := context.WithCancel(w.t.Context())
	var group sync.WaitGroup
	for _, c := range w.clients {
		group.Go(func() {
			for signal.Wait(ctx, nil, time.Duration(c.random.Int64N(int64(c.pause)))) == nil {
				if len(c.answered) > 0 && c.random.IntN(8) == 0 {
					w.repeat(c)
				}
				c.turn(c, fmt.Sprint(c.name, "-", c.turns.Load()))
				c.turns.Add(1)
				w.progress.Fire()
			}
		})
	}
	stop = func() {
		cancel()
		group.Wait()
	}
	w.t.Cleanup(stop)
	return stop
}

// awaitProgress returns once every client has had another turn, which shows that the system is back.
func (w *work) awaitProgress() {
	var before []int64
	for _, c := range w.clients {
		before = append(before, c.turns.Load())
	}
	for i, c := range w.clients {
		for next := w.progress.Next(); c.turns.Load() == before[i]; next = w.progress.Next() {
			<-next // send gives up in the end
		}
	}
}

// send repeats a call for as long as a client should: while the answer is UNAVAILABLE.
func (w *work) send(call call) (proto.Message, error) {
	ctx, cancel := context.WithTimeout(w.t.Context(), rig.Patience)
	defer cancel()
	for {
		answer, err := call(ctx, w.Clients)
		if status.Code(err) != codes.Unavailable || signal.Wait(ctx, nil, 50*time.Millisecond) != nil {
			return answer, err
		}
		w.retries.Add(1)
	}
}

// write sends a fact until it is acknowledged, and then tells the twin.
func (w *work) write(c *client, call call) {
	w.calm.RLock()
	defer w.calm.RUnlock()
	answer, err := w.send(call)
	if err == nil {
		_, err = call(w.t.Context(), w.twin)
	}
	if err != nil {
		w.t.Errorf("%s: %v", c.name, err)
		return
	}
	c.answered = append(c.answered, answered{call, answer})
	w.writes.Add(1)
}

// repeat sends an old request again, as a client that never got the answer would.
func (w *work) repeat(c *client) {
	first := c.answered[c.random.IntN(len(c.answered))]
	if answer, err := w.send(first.call); err != nil || !proto.Equal(answer, first.answer) {
		w.t.Errorf("%s: a repeat got %v, %v; the first answer was %v", c.name, answer, err, first.answer)
	}
}
