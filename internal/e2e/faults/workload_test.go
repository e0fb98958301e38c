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

	airline   = "airline"
	programme = "lti2016-4" // the period of the airline's long-term incentive
	ticker    = "AVIA"
)

// workload is the clients that use the system, and the answers that they have had.
type workload struct {
	*system
	// reference is a second copy of the product, in memory. It gets each acknowledged write once, and no fault.
	reference rpc.Clients
	clients   []*client

	mu sync.Mutex
	// posted has the ledger entries that calls have returned, by company.
	posted map[string][]*payoutv1.Entry

	// pauseWrites is held for reading by each write of a fact. A payer locks it to approve with the facts unchanged.
	pauseWrites sync.RWMutex

	writes, approvals, payments, retries atomic.Int64
	progress                             signal.Signal // fired after each turn of a client
}

// call is one request, which may be sent to the system or the reference any number of times.
type call func(context.Context, rpc.Clients) (proto.Message, error)

// client sends one request after another.
type client struct {
	name   string
	pause  time.Duration // the longest wait before a turn
	random *rand.Rand
	turn   func(c *client, requestID string)
	turns  atomic.Int64 // the number finished
	// answered has its acknowledged calls with their answers.
	answered []answered
}

type answered struct {
	call   call
	answer proto.Message
}

func newWorkload(t *testing.T, s *system) *workload {
	reference := rig.Must(node.InMemory(t.Context(), nil))
	t.Cleanup(func() { rig.Check(t, reference.Close()) })
	w := &workload{system: s, reference: reference.Clients, posted: map[string][]*payoutv1.Entry{}}
	s.lastSequences() // waits until every service answers
	loadCompanies(t, w.Clients)
	loadCompanies(t, w.reference)

	w.add("exchange", 300*time.Millisecond, w.quoter())
	for number := range companies {
		company := rig.NewCompany(number)
		w.add("secretary-"+company.ID, 700*time.Millisecond, w.secretary(company))
	}
	// A call to the ledger brings a company's statements up to date. So one company has no payer,
	// and its statements are recalculated only in the background.
	for number := range companies - 1 {
		for _, letter := range []string{"a", "b"} {
			w.add("payer-"+letter+"-"+rig.CompanyID(number), 500*time.Millisecond, w.payer(rig.NewCompany(number)))
		}
	}
	return w
}

// loadCompanies stores the holding and the airline, and gives each company a statement.
func loadCompanies(t *testing.T, c rpc.Clients) {
	ctx := t.Context()
	rig.Check(t, rig.LoadHolding(ctx, c, companies))
	sample := rig.Must(dossier.Open(filepath.Join(rig.Root(), "examples", "aeroflot-2019")))
	rig.Must(sample.Load(ctx, c, dossier.Options{}))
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

// add adds a client, with random numbers of its own.
func (w *workload) add(name string, pause time.Duration, turn func(*client, string)) {
	random := rand.New(rand.NewPCG(*seed, uint64(len(w.clients)+1)))
	w.clients = append(w.clients, &client{name: name, pause: pause, turn: turn, random: random})
}

// start starts the clients. Stopping them waits for each one's last call to be answered.
func (w *workload) start() (stop func()) {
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
func (w *workload) awaitProgress() {
	var before []int64
	for _, c := range w.clients {
		before = append(before, c.turns.Load())
	}
	for i, c := range w.clients {
		for next := w.progress.Next(); c.turns.Load() == before[i]; next = w.progress.Next() {
			<-next // every turn ends, because send has a timeout
		}
	}
}

// send repeats a call for as long as a client should: while the answer is UNAVAILABLE.
func (w *workload) send(call call) (proto.Message, error) {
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

// write sends a fact until it is acknowledged, and then sends it to the reference.
func (w *workload) write(c *client, call call) {
	w.pauseWrites.RLock()
	defer w.pauseWrites.RUnlock()
	answer, err := w.send(call)
	if err == nil {
		_, err = call(w.t.Context(), w.reference)
	}
	if err != nil {
		w.t.Errorf("%s: %v", c.name, err)
		return
	}
	c.answered = append(c.answered, answered{call, answer})
	w.writes.Add(1)
}

// repeat sends an old request again, as a client that never got the answer would.
func (w *workload) repeat(c *client) {
	first := c.answered[c.random.IntN(len(c.answered))]
	if answer, err := w.send(first.call); err != nil || !proto.Equal(answer, first.answer) {
		w.t.Errorf("%s: a repeat got %v, %v; the first answer was %v", c.name, answer, err, first.answer)
	}
}
