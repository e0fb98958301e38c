package ledger

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/tantieme/tantieme/internal/engine"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Workers post the periods of one change in any order. These tests give one story to several ledgers, each
// with an order of its own.

// fees has a made-up director's fee for each year from 2023 on.
type fees []int64

// shuffledLedger posts each change's periods in a random order.
type shuffledLedger struct {
	t        *testing.T
	ledger   *Ledger
	order    *rand.Rand
	revision int32
}

func newShuffledLedger(t *testing.T, seed uint64) *shuffledLedger {
	l := newLedger("a")
	l.Facts = testFacts()
	return &shuffledLedger{t: t, ledger: l, order: rand.New(rand.NewPCG(seed, 2))}
}

func (s *shuffledLedger) post(f fees) {
	s.revision++
	for _, i := range s.order.Perm(len(f)) {
		amount := strconv.FormatInt(f[i], 10)
		_, err := s.ledger.Post(Plan{
			Revision: s.revision,
			Statement: &payoutv1.Statement{
				Period:     strconv.Itoa(2023 + i),
				Currency:   "RUB",
				Components: []*payoutv1.ComponentTotal{{Component: "fee", Total: amount}},
				Lines:      []*payoutv1.Line{{Id: "fee/ann", Component: "fee", Person: "ann", Amount: amount}},
			},
			Payment: &engine.Payment{Terms: map[string]*payoutv1.PaymentTerms{"fee/ann": {}}},
		})
		if err != nil {
			s.t.Fatal(err)
		}
	}
}

// pay pays whatever is outstanding for a year, or for all of them if it is "".
func (s *shuffledLedger) pay(period string) {
	scope := Scope{Person: "ann", Period: period}
	if s.toPayIn(scope).IsZero() {
		return
	}
	if err := s.ledger.Pay(Action{Scope: scope, Date: s.ledger.Today}, nil, ""); err != nil {
		s.t.Fatal(err)
	}
}

func (s *shuffledLedger) toPay() exact.Number { return s.toPayIn(Scope{Person: "ann"}) }

func (s *shuffledLedger) toPayIn(scope Scope) exact.Number {
	var sum exact.Number
	for _, ln := range s.ledger.linesIn(scope) {
		sum = sum.Add(atLeastZero(ln.outstanding()))
	}
	return sum
}

func TestASetOffIsTheSameInAnyOrderOfPosting(t *testing.T) {
	for _, story := range []struct {
		name string
		// Each year's fee is 100 at first. paid is the year that is then paid, or "" for all.
		paid    string
		changes []fees
		toPay   int64
	}{
		{"a second move", "", []fees{{110, 90, 100}, {110, 80, 100}, {120, 80, 100}}, 0},
		{"a move and back", "", []fees{{90, 110, 100}, {100, 100, 100}}, 0},
		{"a move and on", "", []fees{{90, 110, 100}, {90, 100, 110}}, 0},
		{"a rise above the fall, and another fall", "", []fees{{120, 90, 100}, {120, 80, 100}}, 0},
		{"a rise above the fall", "", []fees{{130, 90, 100}}, 20},
		{"a move to an unpaid year that fell before", "2024", []fees{{90, 100, 100}, {100, 90, 100}}, 190},
		{"a rise that was taken back before the fall", "2024", []fees{{110, 100, 100}, {100, 100, 100}, {100, 90, 100}}, 200},
	} {
		t.Run(story.name, func(t *testing.T) {
			for order := range uint64(30) {
				s := newShuffledLedger(t, order)
				s.post(fees{100, 100, 100})
				s.pay(story.paid)
				for _, change := range story.changes {
					s.post(change)
				}
				if got := s.toPay(); got.Cmp(exact.Int(story.toPay)) != 0 {
					t.Fatalf("order %d: %s is to pay, want %d", order, got, story.toPay)
				}
			}
		})
	}
}

// step either pays or changes the fees.
type step struct {
	pays bool
	// period is the one that is paid, or "" for all.
	period string
	// fees are those after the step.
	fees fees
	// onlyMoves says that one fee has risen by as much as another has fallen.
	onlyMoves bool
}

func randomSteps(seed uint64, first fees) []step {
	random := rand.New(rand.NewPCG(seed, 1))
	steps := []step{{fees: first}}
	for range 12 {
		next := step{fees: slices.Clone(steps[len(steps)-1].fees)}
		from, to := random.IntN(len(first)), random.IntN(len(first))
		amount := 10 * (random.Int64N(2) + 1)
		switch random.IntN(5) {
		case 0:
			next.pays = true
			next.period = []string{"", "2023", "2024"}[random.IntN(3)]
		case 1:
			next.fees[from] -= amount
		case 2:
			next.fees[to] += amount
		default:
			next.fees[from] -= amount
			next.fees[to] += amount
			next.onlyMoves = true
		}
		steps = append(steps, next)
	}
	return steps
}

func (s *shuffledLedger) take(next step) {
	if next.pays {
		s.pay(next.period)
		return
	}
	s.post(next.fees)
}

func TestPayThatOnlyMovesIsNeverPaidAgain(t *testing.T) {
	for seed := range uint64(200) {
		s := newShuffledLedger(t, seed)
		for i, next := range randomSteps(seed, fees{300, 300, 300}) {
			before := s.toPay()
			s.take(next)
			if next.onlyMoves && s.toPay().Cmp(before) > 0 {
				t.Fatalf("seed %d, step %d: %s was to pay, and after a move %s is", seed, i, before, s.toPay())
			}
		}
	}
}

// With a third year there could be two rises to choose from, and then the order may decide between them.
func TestTwoYearsHaveTheSameToPayInAnyOrderOfPosting(t *testing.T) {
	for seed := range uint64(200) {
		a, b := newShuffledLedger(t, 2*seed), newShuffledLedger(t, 2*seed+1)
		for i, next := range randomSteps(seed, fees{300, 300}) {
			a.take(next)
			b.take(next)
			if a.toPay().Cmp(b.toPay()) != 0 {
				t.Fatalf("seed %d, step %d: %s is to pay in one order, and %s in another", seed, i, a.toPay(), b.toPay())
			}
		}
	}
}
