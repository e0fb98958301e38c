package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// componentOf returns a statement's component, or nil if the statement lacks it.
func componentOf(s *payoutv1.Statement, name string) *payoutv1.ComponentTotal {
	for _, c := range s.GetComponents() {
		if c.GetComponent() == name {
			return c
		}
	}
	return nil
}

// isDetermined reports whether a component exists and has a total. A pending one, which lacks a fact, has none.
func isDetermined(c *payoutv1.ComponentTotal) bool { return c.GetTotal() != "" }

// linesOf returns a statement's lines of one component.
func linesOf(s *payoutv1.Statement, component string) []*payoutv1.Line {
	return lists.Filter(s.GetLines(), func(ln *payoutv1.Line) bool { return ln.GetComponent() == component })
}

// sameComponent reports whether two statements of a period both have a component, for the same days
// and with the same lines and amounts.
func sameComponent(a, b *payoutv1.Statement, name string) bool {
	inA, inB := componentOf(a, name), componentOf(b, name)
	if inA == nil || inB == nil || inA.GetNeedsResolution() != inB.GetNeedsResolution() {
		return false
	}
	if a.GetFrom() != b.GetFrom() || a.GetTo() != b.GetTo() || measure.In(a, inA) != measure.In(b, inB) {
		return false
	}
	return slices.EqualFunc(linesOf(a, name), linesOf(b, name), func(x, y *payoutv1.Line) bool {
		return x.GetId() == y.GetId() && x.GetAmount() == y.GetAmount()
	})
}
