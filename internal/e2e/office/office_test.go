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

// office is one company: the clients of the product that keeps its ledger, and the model of it.
type office struct {
	rpc.Clients
	t      *testing.T
	ctx    context.Context
	random *rand.Rand

	today    civil.Date
	people   []*person
	years    []*year
	lastID   int      // the number in the last id that newID made
	log      []string // what has been done, for the report of a failure
	payments []*payment
	// leftOut has the kinds of step that are never taken, by their index in choices. Only narrow sets it.
	leftOut map[int]bool
}

type person struct {
	id, name  string
	convicted bool
}

type year struct {
	id         string
	regulation *regulation
	share      int64 // one share of the annual fee
	meetings   []*attendancev1.Meeting
	claims     []*payoutv1.Expense
	// pay and expenses have an account for each person, in the order of office.people.
	pay, expenses []account
	// frozen means that a component of the year has been waived or held. From then on, steps may
	// change names and ids in the year, but not the pay that anyone has earned.
	frozen bool
}

// payment is a payment that has not been reversed, with the amount that it settled in each account.
type payment struct {
	number int64
	parts  map[*account]int64
	years  []*year
}

func TestOffice(t *testing.T) {
	for i := range uint64(max(*steps/stepsPerOffice, 1)) {
		t.Run(fmt.Sprint("seed ", *seed+i), func(t *testing.T) {
			t.Parallel()
			o := &office{
				Clients: serve(t),
				t:       t,
				ctx:     t.Context(),
				random:  rand.New(rand.NewPCG(*seed+i, 0)),
			}
			defer o.reportFailure()
			o.setUp()
			if (*seed+i)%2 == 0 {
				o.narrow()
			}
			for range stepsPerOffice {
				o.today = o.today.AddDays(1)
				o.step()
				o.compare()
			}
			o.finish()
		})
	}
}

// serve starts the product, from this source or from the -binary flag, and returns its clients.
func serve(t *testing.T) rpc.Clients {
	if *binary != "" {
		address := rig.Address(t)
		command := []string{*binary, "serve", "--data", t.TempDir(), "--listen", address, "--nats-listen", "127.0.0.1:0"}
		server := rig.NewProcess(t, "tantieme", command...).Start()
		conn := rig.Dial(t, address)
		server.AwaitServing(conn)
		return rpc.NewClients(conn)
	}
	n := rig.Must(node.InMemory(t.Context(), slog.New(slog.NewTextHandler(t.Output(), nil))))
	t.Cleanup(func() { rig.Check(t, n.Close()) })
	return n.Clients
}

// note adds a line to the office's log.
func (o *office) note(format string, args ...any) {
	o.log = append(o.log, fmt.Sprintf("%s  %s", o.today, fmt.Sprintf(format, args...)))
}

// reportFailure prints the log and the ledger if the test has failed.
func (o *office) reportFailure() {
	if !o.t.Failed() {
		return
	}
	o.t.Log("\n" + strings.Join(o.log, "\n"))
	listed, _ := o.Ledger.ListEntries(o.ctx, &payoutv1.ListEntriesRequest{Company: company, PageSize: 5000})
	var lines []string
	for _, e := range listed.GetEntries() {
		lines = append(lines, fmt.Sprintln(
			e.GetSequence(), e.GetDate(), e.GetKind(), e.GetPeriod(), e.GetLine(), e.GetAmount(), e.GetReference(),
		))
	}
	o.t.Log("\n" + strings.Join(lines, ""))
}

// check fails the test if a call has failed, and discards the call's response.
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

// accountOf returns the model's account for a person, period and component of the ledger, and the account's year.
func (o *office) accountOf(personID, period, component string) (*account, *year) {
	i := o.personIndex(personID)
	for _, y := range o.years {
		if i < 0 || y.id != period {
			continue
		}
		if strings.HasPrefix(component, expensesPrefix) {
			return &y.expenses[i], y
		}
		return &y.pay[i], y
	}
	o.t.Fatalf("the ledger has %s of %s for %s, whom the model does not know for that period", component, period, personID)
	return nil, nil
}

func (o *office) eachAccount(visit func(name string, a *account)) {
	for _, y := range o.years {
		for i, p := range o.people {
			visit(fmt.Sprintf("%s's pay of %s", p.name, y.id), &y.pay[i])
			visit(fmt.Sprintf("%s's expenses of %s", p.name, y.id), &y.expenses[i])
		}
	}
}

// followSetOffs lets paid money move between a person's years, as it does when one year's fall is set off
// against another's rise. The model cannot tell when that happens, so it checks what is allowed: the person's
// total stays, a year gives only what it has overpaid, and none gets more than was approved.
func (o *office) followSetOffs(person int, settled map[*account]int64) {
	var moved int64
	for _, y := range o.years {
		a := &y.pay[person]
		change := settled[a] - a.settled
		if change < 0 && settled[a] < a.due() || change > 0 && settled[a] > a.limit() {
			return
		}
		moved += change
	}
	if moved != 0 {
		return
	}
	for _, y := range o.years {
		y.pay[person].settled = settled[&y.pay[person]]
	}
}

// compare requires that the ledger and the model agree on what has been paid, and that paying the register
// would give nobody more than was approved.
func (o *office) compare() {
	ready := map[*account]int64{}
	register, err := o.Ledger.GetRegister(o.ctx, &payoutv1.GetRegisterRequest{Company: company, Date: o.today.String()})
	rig.Check(o.t, err)
	for _, row := range register.GetRows() {
		a, _ := o.accountOf(row.GetPerson(), row.GetPeriod(), row.GetComponent())
		ready[a] += o.roubles(row.GetGross()) - o.roubles(row.GetWaived())
	}
	settled := map[*account]int64{}
	for _, b := range o.balances().GetComponents() {
		a, _ := o.accountOf(b.GetPerson(), b.GetPeriod(), b.GetComponent())
		settled[a] += o.roubles(b.GetPaid()) + o.roubles(b.GetWithheld())
	}
	for i := range o.people {
		o.followSetOffs(i, settled)
	}
	o.eachAccount(func(name string, a *account) {
		if settled[a] != a.settled {
			o.t.Fatalf("%s: the ledger has %d as paid, and the model %d", name, settled[a], a.settled)
		}
		if ready[a] > 0 && a.settled+ready[a] > a.limit() {
			o.t.Fatalf("%s: %d is paid and %d more is ready, but only %d is approved: %+v",
				name, a.settled, ready[a], a.limit(), *a)
		}
	})
}

func (o *office) balances() *payoutv1.GetBalancesResponse {
	balances, err := o.Ledger.GetBalances(o.ctx, &payoutv1.GetBalancesRequest{Company: company})
	rig.Check(o.t, err)
	return balances
}

// finish approves, pays and recovers everything. The totals and the tax must then equal the model's.
func (o *office) finish() {
	untouched := o.years[0]
	for _, y := range o.years[1:] {
		o.approve(y)
		for i := range o.people {
			o.release(i, y)
		}
	}
	due := map[*account]int64{}
	o.eachAccount(func(_ string, a *account) { due[a] = a.due() })
	for i := range o.people {
		o.recoverOverpayment(i)
	}
	o.payRegister()
	// Reversals may have left too much or too little tax withheld for the year. One more payment puts that right.
	o.approve(untouched)
	for i := range o.people {
		due[&untouched.pay[i]] = untouched.pay[i].due()
	}
	o.payRegister()
	o.compare()
	o.eachAccount(func(name string, a *account) {
		if a.settled != due[a] {
			o.t.Fatalf("%s: %d is paid, and %d is due: %+v", name, a.settled, due[a], *a)
		}
	})
	o.compareTax()
	found, err := o.Ledger.Verify(o.ctx, &payoutv1.VerifyRequest{Company: company})
	rig.Check(o.t, err)
	if len(found.GetDiscrepancies()) > 0 {
		o.t.Fatalf("verify: %v", found.GetDiscrepancies())
	}
}

func (o *office) compareTax() {
	var got, want []string
	for _, y := range o.balances().GetTaxYears() {
		income := o.roubles(y.GetIncome())
		got = append(got, fmt.Sprint(y.GetPerson(), y.GetYear(), income, o.roubles(y.GetDue()), o.roubles(y.GetWithheld())))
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
