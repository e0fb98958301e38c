package ledger

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// PolicyVersion names one text of a policy.
type PolicyVersion struct{ ID, Version string }

// PolicyOf returns the policy that a statement was calculated by.
func PolicyOf(s *payoutv1.Statement) PolicyVersion {
	return PolicyVersion{s.GetPolicy(), s.GetPolicyVersion()}
}

// Plan is an up-to-date revision, with what the ledger needs in order to post it.
type Plan struct {
	Statement *payoutv1.Statement
	Revision  int32
	// Payment has the lines' terms. A line above zero that has none waits for a fact.
	Payment *engine.Payment
	// Resolutions are the company's records, without etags.
	Resolutions []*payoutv1.Resolution
	// Request is set while an approver is deciding this very revision.
	Request *Request
	// Future says that the period has not begun, so pay that needs no resolution has not arisen.
	Future bool

	// Accepted is the policy that the period's awards were posted under; zero if it has none.
	Accepted PolicyVersion
	// SwitchedByEditor says that no approver has accepted the company's move to this policy.
	SwitchedByEditor bool
	// Seen has the policy that governed the period when each of its resolutions was recorded.
	Seen map[engine.ResolutionKey]PolicyVersion
	// Under has what the same facts give under those other policies, if they can be calculated.
	Under map[PolicyVersion]*engine.Result

	// WithoutNew is the statement without the resolutions that are yet to be posted, if it is to be compared.
	WithoutNew *payoutv1.Statement
	// RestsOn is what it read of other periods. Others has their statements if the period has a resolution,
	// and those of its neighbours under another accepted policy.
	RestsOn []engine.Elsewhen
	Others  map[string]*payoutv1.Statement
	// Deductions are the awards of other periods that it takes off its own.
	Deductions []engine.Deduction
	// SameDays has the policy's other periods that share days with this one.
	SameDays []Neighbour
	// Overlaps has the periods of other policies that already pay for some of its days.
	Overlaps []string
}

// Neighbour is a period of the same policy that shares days with another, as a quarter does with its year.
type Neighbour struct {
	Period   string
	Accepted PolicyVersion
}

// Request is an approver's decision on the revision that they have seen.
type Request struct {
	// Components are decided by it. They are posted even if their resolution reads as before.
	Components []string
	// AsItStands says that it names no decision of its own, and AcceptChanges overrides the guards.
	AsItStands, AcceptChanges bool
	// Date is the day of the decision.
	Date civil.Date
}

func (p Plan) period() string { return p.Statement.GetPeriod() }

func (p Plan) requested(component string) bool {
	return p.Request != nil && slices.Contains(p.Request.Components, component)
}

func (p Plan) standing(component string) *payoutv1.Resolution {
	return Standing(p.Resolutions, p.period(), component)
}

func (p Plan) onRecord(resolution *payoutv1.Resolution) bool {
	return slices.ContainsFunc(p.Resolutions, func(r *payoutv1.Resolution) bool { return sameResolution(r, resolution) })
}

// seenBy returns the policy under which a resolution was recorded.
func (p Plan) seenBy(r *payoutv1.Resolution) PolicyVersion {
	return cmp.Or(p.Seen[engine.KeyOf(r)], PolicyOf(p.Statement))
}

// covers reports whether a resolution saw a component as the policy now has it.
func (p Plan) covers(r *payoutv1.Resolution, component string) bool {
	seen := p.seenBy(r)
	return seen == PolicyOf(p.Statement) || p.Under[seen] != nil && sameComponent(p.Under[seen].Statement, p.Statement, component)
}

// policyMatters reports whether the accepted policy would give other amounts or terms on the same facts.
func (p Plan) policyMatters() bool {
	if p.Accepted == (PolicyVersion{}) || p.Accepted == PolicyOf(p.Statement) {
		return false
	}
	accepted := p.Under[p.Accepted]
	if accepted == nil || len(accepted.Statement.GetComponents()) != len(p.Statement.GetComponents()) {
		return true
	}
	for _, c := range p.Statement.GetComponents() {
		if !sameComponent(accepted.Statement, p.Statement, c.GetComponent()) {
			return true
		}
	}
	return slices.ContainsFunc(p.Statement.GetLines(), func(ln *payoutv1.Line) bool {
		return !proto.Equal(accepted.Payment.Terms[ln.GetId()], p.Payment.Terms[ln.GetId()])
	})
}

// componentOf returns nil for a component that the statement lacks.
func componentOf(s *payoutv1.Statement, name string) *payoutv1.ComponentTotal {
	i := slices.IndexFunc(s.GetComponents(), func(c *payoutv1.ComponentTotal) bool { return c.GetComponent() == name })
	if i < 0 {
		return nil
	}
	return s.GetComponents()[i]
}

// sameComponent reports whether two statements of a period have a component for the same days and amounts.
func sameComponent(a, b *payoutv1.Statement, name string) bool {
	x, y := componentOf(a, name), componentOf(b, name)
	sameDays := a.GetFrom() == b.GetFrom() && a.GetTo() == b.GetTo()
	if x == nil || y == nil || !sameDays || a.GetCurrency() != b.GetCurrency() || x.GetNeedsResolution() != y.GetNeedsResolution() {
		return false
	}
	return slices.EqualFunc(linesOf(a, name), linesOf(b, name), func(x, y *payoutv1.Line) bool {
		return x.GetId() == y.GetId() && x.GetAmount() == y.GetAmount()
	})
}

func linesOf(s *payoutv1.Statement, component string) []*payoutv1.Line {
	return slices.DeleteFunc(slices.Clone(s.GetLines()), func(ln *payoutv1.Line) bool { return ln.GetComponent() != component })
}

// Standing returns the resolution that covers a component which needs one: its own latest, or else
// the period's latest general one. It is nil if there is none.
func Standing(resolutions []*payoutv1.Resolution, period, component string) *payoutv1.Resolution {
	latest := map[string]*payoutv1.Resolution{}
	for _, r := range resolutions {
		if r.GetPeriod() == period && r.GetDate() > latest[r.GetComponent()].GetDate() {
			latest[r.GetComponent()] = r
		}
	}
	return cmp.Or(latest[component], latest[""])
}

func sameResolution(a, b *payoutv1.Resolution) bool {
	return a == b || a != nil && b != nil && proto.Equal(a, b)
}

// Limits reports whether a resolution refuses or cuts what it decides on.
func Limits(r *payoutv1.Resolution) bool {
	return r.GetDecision() == payoutv1.Decision_DECISION_REFUSE || r.GetAmount() != ""
}

// target is what a line's award should come to.
type target struct {
	key    lineKey
	amount exact.Number
	// line is its id in the statement, which may still have the person's former id; "" if it is gone.
	line string
}

// targets lists a component's determined lines, and at zero the ledger's lines that the statement no
// longer has. A nil statement has none.
func (l *Ledger) targets(s *payoutv1.Statement, key componentKey) (targets []target) {
	place := map[lineKey]int{}
	pending := map[lineKey]bool{}
	recipientsKnown := true
	for _, ln := range linesOf(s, key.component) {
		at := lineKey{account{purse{ln.GetPerson(), s.GetCurrency()}, key}, ln.GetId()}.withPerson(l.CurrentID(ln.GetPerson()))
		amount, err := exact.ParseFraction(ln.GetAmount())
		i, repeated := place[at]
		switch {
		case ln.GetPerson() == "":
			recipientsKnown = false
		case err != nil:
			pending[at] = true
		case repeated:
			targets[i].amount = targets[i].amount.Add(amount)
		default:
			place[at] = len(targets)
			targets = append(targets, target{at, amount, ln.GetId()})
		}
	}
	for _, ln := range l.linesIn(Scope{Period: key.period, Component: key.component}) {
		if _, listed := place[ln.lineKey]; recipientsKnown && !listed && !pending[ln.lineKey] {
			targets = append(targets, target{key: ln.lineKey})
		}
	}
	return targets
}

// difference returns what posting a target would add to its line.
func (l *Ledger) difference(t target) exact.Number {
	if ln := l.byKey[t.key]; ln != nil {
		return t.amount.Sub(ln.granted)
	}
	return t.amount
}

// differs reports whether a statement's determined lines of a component are not those in the ledger.
func (l *Ledger) differs(s *payoutv1.Statement, component string) bool {
	targets := l.targets(s, componentKey{s.GetPeriod(), component})
	return slices.ContainsFunc(targets, func(t target) bool { return !l.difference(t).IsZero() })
}

// Gone lists the components that have an award or an approval in the ledger, and that a statement lacks.
func (l *Ledger) Gone(s *payoutv1.Statement) (components []string) {
	p := l.period(s.GetPeriod())
	components = p.awardedComponents()
	for component := range p.approvals {
		if l.Approved(s.GetPeriod(), component) {
			components = append(components, component)
		}
	}
	slices.Sort(components)
	return slices.DeleteFunc(slices.Compact(components), func(name string) bool { return componentOf(s, name) != nil })
}

// Unapproved lists the approved components that a statement has changed since, or no longer has.
func (l *Ledger) Unapproved(s *payoutv1.Statement) (components []string) {
	for _, c := range s.GetComponents() {
		name := c.GetComponent()
		if c.GetNeedsResolution() && l.Approved(s.GetPeriod(), name) && (c.GetTotal() == "" || l.differs(s, name)) {
			components = append(components, name)
		}
	}
	for _, name := range l.Gone(s) {
		if l.Approved(s.GetPeriod(), name) && l.differs(s, name) {
			components = append(components, name)
		}
	}
	return components
}
