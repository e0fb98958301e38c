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

// randomScenario names the part of a sample dossier that a random run works on.
type randomScenario struct {
	policy, company, period string
	year                    int32  // whose profit is restated
	meeting                 string // whose attendance is changed
	people                  []string
}

// randomRun makes random calls to the ledger, each twice, and checks the balances after each step.
type randomRun struct {
	*testEnv
	randomScenario
	random   *rand.Rand
	day      civil.Date
	requests int // the number made so far, for their ids
	// received is the net amount that each person has been paid, going only by the answers to the calls.
	received map[string]exact.Number
}

func TestRandomOperationsWithRetriesKeepTheBalance(t *testing.T) {
	seen := map[string]bool{}
	for seed, scenario := range []randomScenario{
		{policy: uec, company: motor, period: "2023", year: 2023, meeting: "b-2", people: []string{"antonov", "belova"}},
		{policy: uec, company: motor, period: "2023", year: 2023, meeting: "b-2", people: []string{"belova"}},
		{policy: murmansk, company: chp, period: "2016", year: 2016, meeting: "b-6", people: []string{"titova", "uvarov"}},
		{policy: murmansk, company: chp, period: "2016", year: 2016, meeting: "b-3", people: []string{"uvarov"}},
	} {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			r := &randomRun{
				testEnv:        newEnv(t),
				randomScenario: scenario,
				random:         rand.New(rand.NewPCG(uint64(seed), 3)),
				day:            civil.On(int(scenario.year)+1, 10, 1),
				received:       map[string]exact.Number{},
			}
			r.setUp()
			for range 50 {
				r.day = r.day.AddDays(r.random.IntN(4))
				r.step()
				r.checkBalances()
			}
			equal(t, "verify", r.discrepancies(r.company), "")
			for _, e := range r.entries(r.company) {
				seen[wire.Word(e.GetKind())] = true
			}
		})
	}
	for _, kind := range []string{
		"award", "correction", "waiver", "hold", "release", "consent", "payment", "tax", "recovery", "reversal",
	} {
		if !seen[kind] {
			t.Errorf("no run made an entry of the kind %s", kind)
		}
	}
}

// setUp approves the sample's statement and pays the first person. Everyone is being sued, so their pay may be held.
func (r *randomRun) setUp() {
	r.loadSample(r.policy)
	for _, person := range r.people {
		r.putStatus(r.company, person, "sued", "2010-01-01", "")
	}
	r.approve(r.company, r.period, r.day.String(), "")
	callTwice(r, r.Ledger.RecordPayment, fmt.Sprintf(`company:%q date:%q person:%q`, r.company, r.day, r.people[0]))
}

// step does one random thing.
func (r *randomRun) step() {
	person := r.people[r.random.IntN(len(r.people))]
	amount := r.randomAmount()
	forCompany := fmt.Sprintf(`company:%q date:%q `, r.company, r.day)
	forPerson := forCompany + fmt.Sprintf(`person:%q `, person)

	switch r.random.IntN(17) {
	case 0, 1:
		r.restate(r.company, r.year, "net_profit", fmt.Sprint(r.random.IntN(250_000_000)))
		fallthrough
	case 2:
		callTwice(r, r.Ledger.ApproveStatement, r.approvalRequest(r.company, r.period, r.day.String()))
	case 3:
		modes := []attendancev1.Mode{absent, attendancev1.Mode_MODE_BALLOT}
		r.putAttendance(r.company, r.meeting, person, modes[r.random.IntN(2)])
	case 4, 5:
		callTwice(r, r.Ledger.RecordPayment, forPerson+amount)
	case 6:
		callTwice(r, r.Ledger.PayRegister, forCompany)
	case 7:
		callTwice(r, r.Ledger.WaivePay, forPerson+amount+fmt.Sprintf(`period:%q`, r.period))
		if r.random.IntN(2) == 0 {
			callTwice(r, r.Ledger.RecordNotice, forPerson)
			callTwice(r, r.Ledger.RecordConsent, forPerson)
		}
	case 8:
		r.deleteWaivers(person)
	case 9:
		callTwice(r, r.Ledger.HoldPay, forPerson)
	case 10:
		callTwice(r, r.Ledger.ReleasePay, forPerson)
	case 11:
		callTwice(r, r.Ledger.RecordNotice, forPerson)
		callTwice(r, r.Ledger.RecordConsent, forPerson)
	case 12, 13:
		callTwice(r, r.Ledger.RecordRecovery, forPerson+amount)
	case 14, 15:
		callTwice(r, r.Ledger.ReversePayment, forCompany+fmt.Sprint("payment:", r.recentPayment(person)))
	default:
		// A conviction is recorded by mistake, and removed.
		r.putStatus(r.company, person, "convicted", r.day.String(), "")
		r.checkBalances()
		conviction := fmt.Sprintf(`company:%q person:%q status:"convicted" from:%q`, r.company, person, r.day)
		rt.Call(r.t, r.Attendance.DeleteStatus, conviction)
	}
}

// randomAmount returns a request's amount field. One time in four it returns none, which means the whole amount.
func (r *randomRun) randomAmount() string {
	limit := 1 << (8 + r.random.IntN(11))
	roubles := 1 + r.random.IntN(limit)
	kopecks := r.random.IntN(100)
	if r.random.IntN(4) == 0 {
		return ""
	}
	return fmt.Sprintf(`amount:"%d.%02d" `, roubles, kopecks)
}

// recentPayment returns the payment number in one of the last three entries of a person's payments.
// If there are too few, it may return 1, which is no payment.
func (r *randomRun) recentPayment(person string) int64 {
	numbers := []int64{1}
	for _, e := range r.entries(r.company) {
		if e.GetPayment() != 0 && e.GetPerson() == person {
			numbers = append(numbers, e.GetPayment())
		}
	}
	back := r.random.IntN(3)
	return numbers[max(len(numbers)-1-back, 0)]
}

func (r *randomRun) deleteWaivers(person string) {
	forPerson := fmt.Sprintf(`company:%q person:%q`, r.company, person)
	for _, waiver := range rt.Call(r.t, r.Payout.ListWaivers, forPerson).GetWaivers() {
		rt.Call(r.t, r.Payout.DeleteWaiver, forPerson+fmt.Sprintf(` period:%q date:%q`, r.period, waiver.GetDate()))
	}
}

// entriesResponse is the answer to a call that posts entries.
type entriesResponse interface {
	proto.Message
	GetEntries() []*payoutv1.Entry
}

// callTwice makes a call twice with one request id. Whether the call is accepted or refused,
// the retry must get the same answer and change nothing.
func callTwice[In proto.Message, Out entriesResponse](r *randomRun, method rt.Method[In, Out], text string) {
	r.t.Helper()
	r.requests++
	request := rt.Parse[In](r.t, fmt.Sprintf(`%s request_id:"%d"`, text, r.requests))
	r.settle() // posts the entries that earlier changes of facts require

	before := must(r.payout.DB.LastSequence(r.ctx))
	first, err := method(r.ctx, request)
	afterFirst := must(r.payout.DB.LastSequence(r.ctx))
	retry, retryErr := method(r.ctx, request)
	afterRetry := must(r.payout.DB.LastSequence(r.ctx))

	code := fault.Status(err).Code()
	if code != codes.OK && code != codes.FailedPrecondition && code != codes.NotFound {
		r.t.Fatalf("%v: %v", request, err)
	}
	sameAnswer := proto.Equal(first, retry) && fault.ReasonOf(err) == fault.ReasonOf(retryErr)
	accepted := err == nil
	firstWrote := afterFirst != before
	retryWrote := afterRetry != afterFirst
	if !sameAnswer || retryWrote || accepted != firstWrote {
		r.t.Fatalf("%v gave %v, %v and then %v, %v", request, first, err, retry, retryErr)
	}

	for _, e := range first.GetEntries() {
		if e.GetPayment() != 0 && e.GetKind() != payoutv1.EntryKind_ENTRY_KIND_TAX {
			r.received[e.GetPerson()] = r.received[e.GetPerson()].Add(exact.MustParse(e.GetAmount()))
		}
	}
}

// totalOfKind says which total of a balance each kind of entry is added to. It follows the API's comments.
var totalOfKind = map[string]string{
	"award":        "awarded",
	"correction":   "awarded",
	"cancellation": "awarded",
	"waiver":       "waived",
	"hold":         "held",
	"release":      "held",
	"payment":      "paid",
	"recovery":     "paid",
	"reversal":     "paid",
	"set_off":      "paid",
	"tax":          "withheld",
}

type totalKey struct{ person, total string }

// expectedTotals adds up each person's entries by totalOfKind, and their rows of the register as "payable".
func (r *randomRun) expectedTotals() map[totalKey]exact.Number {
	r.t.Helper()
	totals := map[totalKey]exact.Number{}
	for _, e := range r.entries(r.company) {
		key := totalKey{e.GetPerson(), totalOfKind[wire.Word(e.GetKind())]}
		totals[key] = totals[key].Add(exact.MustParse(e.GetAmount()))
	}
	for _, row := range r.register(r.company, r.day.String()).GetRows() {
		net, tax := exact.MustParse(row.GetNet()), exact.MustParse(row.GetTax())
		if net.Sign() < 0 || tax.Sign() < 0 {
			r.t.Fatalf("the register has %v", row)
		}
		key := totalKey{row.GetPerson(), "payable"}
		totals[key] = exact.Sum(totals[key], net, tax)
	}
	return totals
}

// checkBalances compares each person's balance with the entries, the register and what the person has received.
func (r *randomRun) checkBalances() {
	r.t.Helper()
	balances := r.balances(r.company)
	totals := r.expectedTotals()
	for _, b := range balances.GetPeople() {
		person := b.GetPerson()
		expected := func(total string) string { return totals[totalKey{person, total}].Fixed(2) }
		parts := sumAmounts(b.GetPaid(), b.GetWithheld(), b.GetWaived(), b.GetHeld(), b.GetOutstanding())
		payable := sumAmounts(b.GetOutstanding(), b.GetRecoverable())
		for _, c := range []struct{ what, got, want string }{
			{"awarded", b.GetAwarded(), expected("awarded")},
			{"paid", b.GetPaid(), expected("paid")},
			{"withheld", b.GetWithheld(), expected("withheld")},
			{"waived", b.GetWaived(), expected("waived")},
			{"held", b.GetHeld(), expected("held")},
			{"the sum of the award's parts", parts, expected("awarded")},
			{"paid, against what was received", b.GetPaid(), r.received[person].Fixed(2)},
			{"payable, against the register", payable, expected("payable")},
		} {
			if c.got != c.want {
				r.t.Fatalf("%s on %s, %s: got %v, want %v", person, r.day, c.what, c.got, c.want)
			}
		}
		if exact.MustParse(b.GetWaived()).Sign() < 0 || exact.MustParse(b.GetHeld()).Sign() < 0 {
			r.t.Fatalf("%s on %s: a negative amount is waived or held in %v", person, r.day, b)
		}
	}
}

func sumAmounts(amounts ...string) string {
	var sum exact.Number
	for _, amount := range amounts {
		sum = sum.Add(exact.MustParse(amount))
	}
	return sum.Fixed(2)
}
