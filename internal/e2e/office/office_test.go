package office

import (
	"context"
	"flag"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

var (
	steps  = flag.Int("steps", 800, "how many steps to simulate")
	seed   = flag.Uint64("seed", 1, "seed of the first office; each further one takes the next")
	binary = flag.String("binary", "", "the absolute path of a tantieme program to test in place of this source")
)

// stepsPerOffice keeps each ledger short enough to read when its office fails.
const stepsPerOffice = 40

const company = "birch"

// office is one company, with the model beside the product.
type office struct {
	rpc.Clients
	t      *testing.T
	ctx    context.Context
	random *rand.Rand

	today   civil.Date
	people  []*person
	years   []*year
	serial  int
	story   []string
	payouts []*transfer
	// leftOut has the kinds of step that a narrow office does not take, by their place among the choices.
	leftOut map[int]bool
}

type person struct {
	id, name  string
	convicted bool
}

type year struct {
	id         string
	regulation *regulation
	share      int64
	meetings   []*attendancev1.Meeting
	claims     []*payoutv1.Expense
	// pay and costs are by the person's place in office.people.
	pay, costs []pot
	// fixed says that a part of its pay is waived or held, so that only names may change from now on.
	fixed bool
}

// transfer is a payment that stands, with what it settled in each pot.
type transfer struct {
	number int64
	parts  map[*pot]int64
	years  []*year
}

func TestOffice(t *testing.T) {
	for i := range uint64(max(*steps/stepsPerOffice, 1)) {
		t.Run(fmt.Sprint("seed ", *seed+i), func(t *testing.T) {
			t.Parallel()
			o := &office{Clients: serve(t), t: t, ctx: t.Context(), random: rand.New(rand.NewPCG(*seed+i, 0))}
			defer o.tell()
			o.open()
			if (*seed+i)%2 == 0 {
				o.narrow()
			}
			for range stepsPerOffice {
				o.today = o.today.AddDays(1)
				o.step()
				o.compare()
			}
			o.close()
		})
	}
}

func serve(t *testing.T) rpc.Clients {
	if *binary != "" {
		address := rig.Address(t)
		server := rig.NewProcess(t, "tantieme", *binary, "serve", "--data", t.TempDir(), "--listen", address, "--nats-listen", "127.0.0.1:0").Start()
		conn := rig.Dial(t, address)
		server.AwaitServing(conn)
		return rpc.NewClients(conn)
	}
	n := rig.Must(node.InMemory(t.Context(), slog.New(slog.NewTextHandler(t.Output(), nil))))
	t.Cleanup(func() { rig.Check(t, n.Close()) })
	return n.Clients
}

func (o *office) note(format string, args ...any) {
	o.story = append(o.story, fmt.Sprintf("%s  %s", o.today, fmt.Sprintf(format, args...)))
}

// tell prints what a failed office did, and its ledger.
func (o *office) tell() {
	if !o.t.Failed() {
		return
	}
	o.t.Log("\n" + strings.Join(o.story, "\n"))
	listed, _ := o.Ledger.ListEntries(o.ctx, &payoutv1.ListEntriesRequest{Company: company, PageSize: 5000})
	var lines []string
	for _, e := range listed.GetEntries() {
		lines = append(lines, fmt.Sprintln(e.GetSequence(), e.GetDate(), e.GetKind(), e.GetPeriod(), e.GetLine(), e.GetAmount(), e.GetReference()))
	}
	o.t.Log("\n" + strings.Join(lines, ""))
}

// done fails the office if a call has.
func done[R any](o *office) func(R, error) R {
	return func(response R, err error) R {
		o.t.Helper()
		rig.Check(o.t, err)
		return response
	}
}

func (o *office) check(_ fmt.Stringer, err error) {
	o.t.Helper()
	rig.Check(o.t, err)
}

func (o *office) roubles(amount string) int64 {
	whole, ok := exact.MustParse(amount).Int64()
	if !ok {
		o.t.Fatalf("%s is not whole roubles", amount)
	}
	return whole
}

// potOf returns the pot that the ledger's ids stand for.
func (o *office) potOf(personID, period, component string) (*pot, *year) {
	for _, y := range o.years {
		for i, p := range o.people {
			switch {
			case y.id != period || p.id != personID:
			case strings.HasPrefix(component, costsPrefix):
				return &y.costs[i], y
			default:
				return &y.pay[i], y
			}
		}
	}
	o.t.Fatalf("the ledger has %s of %s for %s, whom the model does not know for that period", component, period, personID)
	return nil, nil
}

func (o *office) pots(visit func(name string, p *pot)) {
	for _, y := range o.years {
		for i, p := range o.people {
			visit(fmt.Sprintf("%s's pay of %s", p.name, y.id), &y.pay[i])
			visit(fmt.Sprintf("%s's costs of %s", p.name, y.id), &y.costs[i])
		}
	}
}

// compare requires that paying the register would take nobody beyond what was approved, and that the
// money which has gone out is where the model has it.
func (o *office) compare() {
	ready := map[*pot]int64{}
	register := done[*payoutv1.Register](o)(o.Ledger.GetRegister(o.ctx, &payoutv1.GetRegisterRequest{Company: company, Date: o.today.String()}))
	for _, row := range register.GetRows() {
		p, _ := o.potOf(row.GetPerson(), row.GetPeriod(), row.GetComponent())
		ready[p] += o.roubles(row.GetGross()) - o.roubles(row.GetWaived())
	}
	settled := map[*pot]int64{}
	for _, b := range o.balances().GetComponents() {
		p, _ := o.potOf(b.GetPerson(), b.GetPeriod(), b.GetComponent())
		settled[p] += o.roubles(b.GetPaid()) + o.roubles(b.GetWithheld())
	}
	o.pots(func(name string, p *pot) {
		if settled[p] != p.settled {
			o.t.Fatalf("%s: the ledger has %d as paid, and the model %d", name, settled[p], p.settled)
		}
		if ready[p] > 0 && p.settled+ready[p] > p.limit() {
			o.t.Fatalf("%s: %d is paid and %d more is ready, but only %d is approved: %+v", name, p.settled, ready[p], p.limit(), *p)
		}
	})
}

func (o *office) balances() *payoutv1.GetBalancesResponse {
	return done[*payoutv1.GetBalancesResponse](o)(o.Ledger.GetBalances(o.ctx, &payoutv1.GetBalancesRequest{Company: company}))
}

// close approves, pays and recovers everything, and requires the totals and the tax of the model.
func (o *office) close() {
	untouched, years := o.years[0], o.years[1:]
	for _, y := range years {
		o.approve(y)
		for i := range o.people {
			o.release(i, y)
		}
	}
	due := map[*pot]int64{}
	o.pots(func(_ string, p *pot) { due[p] = p.due() })
	for i := range o.people {
		o.recover(i)
	}
	o.payRegister()
	// A last payment makes up what reversals have left of the year's tax.
	o.approve(untouched)
	for i := range o.people {
		due[&untouched.pay[i]] = untouched.pay[i].due()
	}
	o.payRegister()
	o.compare()
	o.pots(func(name string, p *pot) {
		if p.settled != due[p] {
			o.t.Fatalf("%s: %d is paid, and %d is due: %+v", name, p.settled, due[p], *p)
		}
	})
	o.compareTax()
	found := done[*payoutv1.VerifyResponse](o)(o.Ledger.Verify(o.ctx, &payoutv1.VerifyRequest{Company: company}))
	if len(found.GetDiscrepancies()) > 0 {
		o.t.Fatalf("verify: %v", found.GetDiscrepancies())
	}
}

func (o *office) compareTax() {
	var got, want []string
	for _, y := range o.balances().GetTaxYears() {
		got = append(got, fmt.Sprint(y.GetPerson(), y.GetYear(), o.roubles(y.GetIncome()), o.roubles(y.GetDue()), o.roubles(y.GetWithheld())))
	}
	for i, p := range o.people {
		var income int64
		for _, y := range o.years {
			income += y.pay[i].settled
		}
		want = append(want, fmt.Sprint(p.id, o.today.Year(), income, incomeTax(income), incomeTax(income)))
	}
	if strings.Join(got, "; ") != strings.Join(want, "; ") {
		o.t.Fatalf("tax years: got %q, want %q", got, want)
	}
}
