package payout_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// clerk does random things to one sample company.
type clerk struct {
	*world
	*rand.Rand
	company, period, meeting string
	year                     int32
	people                   []string
	day                      civil.Date
	step                     int
	// bank is what each person holds, by the answers to the calls alone.
	bank map[string]exact.Number
}

func TestRandomOperationsWithRetriesKeepTheBalance(t *testing.T) {
	seen := map[string]bool{}
	for seed, c := range []clerk{
		{company: motor, period: "2023", year: 2023, meeting: "b-2", people: []string{"antonov", "belova"}},
		{company: motor, period: "2023", year: 2023, meeting: "b-2", people: []string{"belova"}},
		{company: chp, period: "2016", year: 2016, meeting: "b-6", people: []string{"titova", "uvarov"}},
		{company: chp, period: "2016", year: 2016, meeting: "b-3", people: []string{"uvarov"}},
	} {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			c.world, c.Rand, c.bank = newWorld(t), rand.New(rand.NewPCG(uint64(seed), 3)), map[string]exact.Number{}
			c.day = civil.On(int(c.year)+1, 10, 1)
			c.load(map[string]string{motor: uec, chp: murmansk}[c.company])
			for _, person := range c.people {
				c.status(c.company, person, "sued", "2010-01-01", "")
			}
			c.approve(c.company, c.period, c.day.String(), "")
			post(&c, c.Ledger.RecordPayment, fmt.Sprintf(`company:%q date:%q person:%q`, c.company, c.day, c.people[0]))
			for range 50 {
				c.day = c.day.AddDays(c.IntN(4))
				c.act()
				c.check()
			}
			equal(t, "verify", c.discrepancies(c.company), "")
			for _, e := range c.entries(c.company) {
				seen[wire.Word(e.GetKind())] = true
			}
		})
	}
	for _, kind := range []string{"award", "correction", "waiver", "hold", "release", "consent", "payment", "tax", "recovery", "reversal"} {
		if !seen[kind] {
			t.Errorf("no run made an entry of the kind %s", kind)
		}
	}
}

func (c *clerk) act() {
	person := c.people[c.IntN(len(c.people))]
	on := fmt.Sprintf(`company:%q date:%q `, c.company, c.day)
	his, amount := on+fmt.Sprintf(`person:%q `, person), fmt.Sprintf(`amount:"%d.%02d" `, 1+c.IntN(1<<(8+c.IntN(11))), c.IntN(100))
	if c.IntN(4) == 0 {
		amount = ""
	}
	switch c.IntN(17) {
	case 0, 1:
		c.restate(c.company, c.year, "net_profit", fmt.Sprint(c.IntN(250_000_000)))
		fallthrough
	case 2:
		post(c, c.Ledger.ApproveStatement, on+fmt.Sprintf(`period:%q revision:%d`, c.period, c.calculate(c.company, c.period).GetRevision()))
	case 3:
		c.mark(c.company, c.meeting, person, []attendancev1.Mode{absent, attendancev1.Mode_MODE_BALLOT}[c.IntN(2)])
	case 4, 5:
		post(c, c.Ledger.RecordPayment, his+amount)
	case 6:
		post(c, c.Ledger.PayRegister, on)
	case 7:
		post(c, c.Ledger.WaivePay, his+amount+fmt.Sprintf(`period:%q`, c.period))
		if c.IntN(2) == 0 {
			post(c, c.Ledger.RecordNotice, his)
			post(c, c.Ledger.RecordConsent, his)
		}
	case 8:
		for _, w := range rt.Call(c.t, c.Payout.ListWaivers, fmt.Sprintf(`company:%q person:%q`, c.company, person)).GetWaivers() {
			rt.Call(c.t, c.Payout.DeleteWaiver, fmt.Sprintf(`company:%q person:%q period:%q date:%q`, c.company, person, c.period, w.GetDate()))
		}
	case 9:
		post(c, c.Ledger.HoldPay, his)
	case 10:
		post(c, c.Ledger.ReleasePay, his)
	case 11:
		post(c, c.Ledger.RecordNotice, his)
		post(c, c.Ledger.RecordConsent, his)
	case 12, 13:
		post(c, c.Ledger.RecordRecovery, his+amount)
	case 14, 15:
		numbers := []int64{1}
		for _, e := range c.entries(c.company) {
			if e.GetPayment() != 0 && e.GetPerson() == person {
				numbers = append(numbers, e.GetPayment())
			}
		}
		post(c, c.Ledger.ReversePayment, on+fmt.Sprint("payment:", numbers[max(len(numbers)-1-c.IntN(3), 0)]))
	default:
		c.status(c.company, person, "convicted", c.day.String(), "")
		c.check()
		rt.Call(c.t, c.Attendance.DeleteStatus, fmt.Sprintf(`company:%q person:%q status:"convicted" from:%q`, c.company, person, c.day))
	}
}

type posted interface {
	proto.Message
	GetEntries() []*payoutv1.Entry
}

// post makes a call twice. Whether it is taken or refused, the second time changes nothing.
func post[In proto.Message, Out posted](c *clerk, method rt.Method[In, Out], text string) {
	c.t.Helper()
	c.step++
	request := rt.Parse[In](c.t, fmt.Sprintf(`%s request_id:"%d"`, text, c.step))
	c.settle() // posts what earlier changes of facts call for
	before := must(c.payout.DB.LastSequence(c.ctx))
	first, err := method(c.ctx, request)
	after := must(c.payout.DB.LastSequence(c.ctx))
	again, againErr := method(c.ctx, request)
	if code := fault.Status(err).Code(); code != codes.OK && code != codes.FailedPrecondition && code != codes.NotFound {
		c.t.Fatalf("%v: %v", request, err)
	}
	if !proto.Equal(first, again) || fault.ReasonOf(err) != fault.ReasonOf(againErr) ||
		must(c.payout.DB.LastSequence(c.ctx)) != after || (err != nil) != (after == before) {
		c.t.Fatalf("%v gave %v, %v and then %v, %v", request, first, err, again, againErr)
	}
	for _, e := range first.GetEntries() {
		if e.GetPayment() != 0 && e.GetKind() != payoutv1.EntryKind_ENTRY_KIND_TAX {
			c.bank[e.GetPerson()] = c.bank[e.GetPerson()].Add(exact.MustParse(e.GetAmount()))
		}
	}
}

// sumOfKind says, as the API's comments do, which sum an entry goes to.
var sumOfKind = map[string]string{
	"award": "awarded", "correction": "awarded", "cancellation": "awarded", "waiver": "waived", "hold": "held", "release": "held",
	"payment": "paid", "recovery": "paid", "reversal": "paid", "set_off": "paid", "tax": "withheld",
}

// check holds the balances against the entries, the bank and the register.
func (c *clerk) check() {
	c.t.Helper()
	n, balances := exact.MustParse, c.balances(c.company)
	sums := map[[2]string]exact.Number{}
	add := func(person, sum string, amount exact.Number) {
		sums[[2]string{person, sum}] = sums[[2]string{person, sum}].Add(amount)
	}
	for _, e := range c.entries(c.company) {
		add(e.GetPerson(), sumOfKind[wire.Word(e.GetKind())], n(e.GetAmount()))
	}
	for _, row := range c.register(c.company, c.day.String()).GetRows() {
		add(row.GetPerson(), "payable", n(row.GetNet()).Add(n(row.GetTax())))
		if n(row.GetNet()).Sign() < 0 || n(row.GetTax()).Sign() < 0 {
			c.t.Fatalf("the register has %v", row)
		}
	}
	for _, b := range balances.GetPeople() {
		sum := func(name string) string { return sums[[2]string{b.GetPerson(), name}].Fixed(2) }
		parts := exact.Sum(n(b.GetPaid()), n(b.GetWithheld()), n(b.GetWaived()), n(b.GetHeld()), n(b.GetOutstanding()))
		got := [...]string{b.GetAwarded(), b.GetPaid(), b.GetWithheld(), b.GetWaived(), b.GetHeld(), parts.Fixed(2), b.GetPaid(), n(b.GetOutstanding()).Add(n(b.GetRecoverable())).Fixed(2)}
		want := [...]string{sum("awarded"), sum("paid"), sum("withheld"), sum("waived"), sum("held"), sum("awarded"), c.bank[b.GetPerson()].Fixed(2), sum("payable")}
		if got != want || n(b.GetWaived()).Sign() < 0 || n(b.GetHeld()).Sign() < 0 {
			c.t.Fatalf("%s on %s: got %v, want %v", b.GetPerson(), c.day, got, want)
		}
	}
}
