package ledger

import (
	"strconv"
	"testing"

	"github.com/tantieme/tantieme/internal/engine"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// mix is a made-up director's shares for a year, and her cash for a quarter of it.
type mix struct{ shares, cash int }

// postMix posts the two periods of one change, in the order that is asked for.
func postMix(t *testing.T, l *Ledger, revision int32, m mix, sharesFirst bool) {
	t.Helper()
	plan := func(period, component, unit string, amount int) Plan {
		text := strconv.Itoa(amount)
		id := component + "/ann"
		return Plan{
			Revision: revision,
			Statement: &payoutv1.Statement{
				Period:     period,
				To:         "2024-12-31",
				Currency:   "RUB",
				Components: []*payoutv1.ComponentTotal{{Component: component, Unit: unit, Total: text}},
				Lines:      []*payoutv1.Line{{Id: id, Component: component, Person: "ann", Unit: unit, Amount: text}},
			},
			Payment: &engine.Payment{Terms: map[string]*payoutv1.PaymentTerms{id: {PayableFrom: "2025-01-01"}}},
		}
	}
	plans := []Plan{plan("2024-Q1", "fee", "", m.cash), plan("2024", "shares", "share", m.shares)}
	if sharesFirst {
		plans[0], plans[1] = plans[1], plans[0]
	}
	for _, p := range plans {
		if _, err := l.Post(p); err != nil {
			t.Fatal(err)
		}
	}
}

func TestCashIsKeptBackAlikeInAnyOrderOfPosting(t *testing.T) {
	for _, story := range []struct {
		name string
		// The shares are delivered before the last change.
		changes  [3]mix
		keptBack bool
	}{
		{"a move", [3]mix{{100, 100}, {100, 100}, {90, 110}}, true},
		{"a move and back", [3]mix{{100, 100}, {110, 90}, {100, 100}}, true},
		{"all of the shares move", [3]mix{{100, 0}, {100, 0}, {0, 100}}, true},
		{"only the shares fall", [3]mix{{100, 100}, {100, 100}, {90, 100}}, false},
		{"both rise, and the shares fall", [3]mix{{100, 100}, {110, 110}, {100, 110}}, false},
	} {
		for _, linked := range []bool{false, true} {
			for order := range 8 { // a bit for each change
				l := newLedger("a")
				l.Facts = testFacts()
				l.DaysOf = func(string) (civil.Window, bool) { return civil.Always(), true }
				if linked {
					l.linkPeriods("2024", "2024-Q1")
				}
				postMix(t, l, 1, story.changes[0], order&1 != 0)
				postMix(t, l, 2, story.changes[1], order&2 != 0)
				if err := l.Deliver(Action{Date: l.Today}, nil, ""); err != nil {
					t.Fatal(err)
				}
				postMix(t, l, 3, story.changes[2], order&4 != 0)

				_, keptBack := l.suspension(l.period("2024-Q1").lines[0])
				if keptBack != story.keptBack {
					t.Errorf("%s, linked %t, order %03b: kept back is %t", story.name, linked, order, keptBack)
				}
			}
		}
	}
}
