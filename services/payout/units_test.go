package payout_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// unitsPolicy is a made-up regulation with two grants for 2023, one vesting by quarters and one at once.
const unitsPolicy = `id: units
currency: USD
periods: {year: {list: {"2023": 2023-01-01..2023-12-31}}}
units: {share: {}}
parameters:
  count: {value: 18}
  bonus: {value: 0}
components:
  rsu:
    unit: share
    resolution: none
    for: {person: members(board)}
    amount: count
    vesting: {on: 'quarters(period).map(q, q.to)'}
  extra:
    unit: share
    resolution: none
    for: {person: members(board)}
    amount: bonus
    vesting: {on: 2023-08-15}
payment:
  hold: {clause: "7", status: sued, cancelled_by: convicted}
`

// unitsEnv is the small company "a" under unitsPolicy, with a clock that the test sets.
type unitsEnv struct {
	*testEnv
	today atomic.Int32
}

func newUnitsEnv(t *testing.T, policy string) *unitsEnv {
	env := &unitsEnv{testEnv: newEnv(t)}
	env.today.Store(int32(civil.On(2023, 1, 10)))
	env.now = func() time.Time { return env.day().Time() }
	env.start(service.Payout, env.location)
	env.addSmallBoard("a")
	env.uploadPolicy(policy, "")
	env.putCompany("a", "units")
	env.settle()
	return env
}

func (env *unitsEnv) day() civil.Date { return civil.Date(env.today.Load()) }

func (env *unitsEnv) begin(day civil.Date) {
	env.today.Store(int32(day))
	env.settle()
}

// leaveOn sets the director's last day in office, or leaves the term open for "".
func (env *unitsEnv) leaveOn(day string) {
	rt.Call(env.t, env.Attendance.PutTerm, fmt.Sprintf(`term {%s body:"board" role:"member" from:"2022-06-01" to:%q}`, soloInA, day))
}

func (env *unitsEnv) holdings(day string) *payoutv1.GetHoldingsResponse {
	return must(env.Ledger.GetHoldings(env.ctx, &payoutv1.GetHoldingsRequest{Company: "a", Date: day}))
}

func TestVestingAndForfeitureAreRecordedWhenTheirDayComes(t *testing.T) {
	env := newUnitsEnv(t, unitsPolicy)
	env.leaveOn("2023-08-31")
	env.begin(civil.On(2023, 3, 30))
	ahead := env.holdings("2023-12-31").GetPeople()[0]
	equal(t, "a look ahead", ahead.GetVested()+" "+ahead.GetForfeited(), "9 9")
	equal(t, "before the first day", summarise(env.entries("a")), "award 18, rescheduling 0")
	equal(t, "the grant's date", env.entries("a")[0].GetDate(), "2023-01-01")

	env.begin(civil.On(2023, 3, 31))
	equal(t, "on it", summarise(env.entries("a")[2:]), "vesting 4")
	env.begin(civil.On(2023, 8, 30))
	equal(t, "on the eve of leaving", summarise(env.entries("a")[3:]), "vesting 5")
	env.begin(civil.On(2023, 8, 31))
	equal(t, "on leaving", summarise(env.entries("a")[4:]), "forfeiture 9")
	env.begin(civil.On(2024, 1, 1))
	equal(t, "after it", len(env.entries("a")), 5)
	equal(t, "balances in money", len(env.balances("a").GetPeople()), 0)
	equal(t, "verify", env.discrepancies("a"), "")
}

func TestAfterAWaiverUnitsWaitForConsentAsMoneyDoes(t *testing.T) {
	env := newUnitsEnv(t, unitsPolicy+`  consent: {clause: "8"}`)
	env.begin(civil.On(2023, 7, 1))
	rt.Call(t, env.Ledger.WaivePay, soloInA+`period:"2023" component:"rsu" amount:"4" date:"2023-07-01"`)
	delivery := soloInA + `date:"2023-07-01"`
	env.wantRefusal("a", "NEEDS_CONSENT", ledgerCall(env.testEnv, env.Ledger.RecordDelivery, delivery))
	rt.Call(t, env.Ledger.RecordConsent, delivery)
	equal(t, "delivered", summarise(rt.Call(t, env.Ledger.RecordDelivery, delivery).GetEntries()), "delivery 9")
}

func TestACountIsOfOneUnit(t *testing.T) {
	policy := strings.Replace(unitsPolicy, "{share: {}}", "{share: {}, option: {round_to: 0.001}}", 1)
	policy = strings.Replace(policy, "extra:\n    unit: share", "extra:\n    unit: option", 1)
	env := newUnitsEnv(t, strings.Replace(policy, "{value: 0}", "{value: 2.5}", 1))
	env.begin(civil.On(2023, 9, 1))

	delivery := soloInA + `date:"2023-09-01" `
	wantError(t, rt.Try(t, env.Ledger.RecordDelivery, delivery+`amount:"1"`), codes.InvalidArgument, "could be of share or of option")
	wantError(t, rt.Try(t, env.Ledger.RecordDelivery, `company:"a" date:"2023-09-01" amount:"1"`), codes.InvalidArgument, "person")
	rt.Call(t, env.Ledger.RecordDelivery, delivery+`component:"extra" amount:"0.125"`)
	equal(t, "the rest", summarise(rt.Call(t, env.Ledger.RecordDelivery, delivery).GetEntries()), "delivery 9, delivery 2.375")
}

// unitsRun changes the facts and acts on the units at random, and checks what must hold after each step.
type unitsRun struct {
	*unitsEnv
	random *rand.Rand
	// received is what the director has, going only by the answers to the calls.
	received  exact.Number
	transfers []int64
}

func TestRandomChangesNeverGiveAUnitTwice(t *testing.T) {
	seen := map[string]bool{}
	for seed := range 4 {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			r := &unitsRun{unitsEnv: newUnitsEnv(t, unitsPolicy), random: rand.New(rand.NewPCG(uint64(seed), 7))}
			r.putStatus("a", "solo", "sued", "2020-01-01", "")
			for range 45 {
				r.begin(r.day().AddDays(r.random.IntN(20)))
				r.step()
				r.check()
			}
			equal(t, "verify", r.discrepancies("a"), "")
			for _, e := range r.entries("a") {
				seen[wire.Word(e.GetKind())] = true
			}
		})
	}
	for _, kind := range []string{"vesting", "forfeiture", "delivery", "return", "reversal", "waiver", "hold", "set_off"} {
		if !seen[kind] {
			t.Errorf("no run made an entry of the kind %s", kind)
		}
	}
}

func (r *unitsRun) step() {
	today := soloInA + fmt.Sprintf("date:%q ", r.day())
	switch r.random.IntN(12) {
	case 0:
		r.setParameter("count", 1+r.random.IntN(40))
	case 1:
		r.setParameter("bonus", r.random.IntN(10))
	case 2, 3:
		r.leaveOn(civil.On(2023, 3, 1).AddDays(r.random.IntN(400)).String())
	case 4:
		r.allowRefusal(rt.Try(r.t, r.Ledger.WaivePay, today+`period:"2023" component:"rsu" amount:"2"`))
	case 5:
		r.allowRefusal(rt.Try(r.t, r.Ledger.HoldPay, today))
	case 6, 7:
		r.allowRefusal(rt.Try(r.t, r.Ledger.ReleasePay, today))
	case 8:
		r.transferred(r.Ledger.RecordReturn(r.ctx, &payoutv1.RecordReturnRequest{Company: "a", Person: "solo", Date: r.day().String()}))
	case 9:
		if len(r.transfers) > 0 {
			number := r.transfers[r.random.IntN(len(r.transfers))]
			request := &payoutv1.ReversePaymentRequest{Company: "a", Payment: number, Date: r.day().String()}
			r.transferred(r.Ledger.ReversePayment(r.ctx, request))
		}
	default:
		r.deliver()
	}
}

func (r *unitsRun) setParameter(name string, value int) {
	rt.Call(r.t, r.Payout.PutParameter, fmt.Sprintf(`parameter {company:"a" name:%q value:"%d"}`, name, value))
}

// deliver checks that a delivery gives what the holdings promised, and no line more than has vested on it.
func (r *unitsRun) deliver() {
	promised := exact.MustParse(r.holdings(r.day().String()).GetPeople()[0].GetDeliverable())
	before := r.received
	r.transferred(r.Ledger.RecordDelivery(r.ctx, &payoutv1.RecordDeliveryRequest{Company: "a", Date: r.day().String()}))
	equal(r.t, "delivered", r.received.Sub(before).String(), promised.String())
	equal(r.t, "deliverable after a delivery", r.holdings(r.day().String()).GetPeople()[0].GetDeliverable(), "0")
}

func (r *unitsRun) transferred(posting *payoutv1.Posting, err error) {
	r.allowRefusal(err)
	for _, e := range posting.GetEntries() {
		if e.GetPayment() != 0 {
			r.received = r.received.Add(exact.MustParse(e.GetAmount()))
			r.transfers = append(r.transfers, e.GetPayment())
		}
	}
}

func (r *unitsRun) allowRefusal(err error) {
	if err != nil && fault.Status(err).Code() != codes.FailedPrecondition {
		r.t.Fatal(err)
	}
}

func (r *unitsRun) check() {
	holdings := r.holdings(r.day().String())
	entries := r.entries("a")
	recorded := map[string]exact.Number{}
	for _, e := range entries {
		recorded[wire.Word(e.GetKind())] = recorded[wire.Word(e.GetKind())].Add(exact.MustParse(e.GetAmount()))
	}

	total := holdings.GetPeople()[0]
	equal(r.t, "delivered", total.GetDelivered(), r.received.String())
	equal(r.t, "granted", total.GetGranted(), recorded["award"].Add(recorded["correction"]).String())
	equal(r.t, "vested", total.GetVested(), recorded["vesting"].String())
	equal(r.t, "forfeited", total.GetForfeited(), recorded["forfeiture"].String())
	for _, h := range holdings.GetGrants() {
		count := exact.MustParse
		parts := exact.Sum(count(h.GetVested()), count(h.GetUnvested()), count(h.GetForfeited()), count(h.GetWaived()))
		equal(r.t, "the parts of a grant", parts.String(), h.GetGranted())
		undelivered := exact.Max(count(h.GetVested()).Sub(count(h.GetDelivered())), exact.Number{})
		if count(h.GetDeliverable()).Cmp(undelivered) > 0 {
			r.t.Errorf("more is deliverable than has vested: %v", h)
		}
	}

	// Posting the same facts again adds nothing.
	r.putStatus("a", "solo", "ceo", r.day().String(), "")
	r.settle()
	equal(r.t, "entries after posting again", summarise(r.entries("a")[len(entries):]), "")
}
