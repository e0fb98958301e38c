package ledger

import (
	"maps"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// period is what the entries say of one period as a whole.
type period struct {
	lines []*line
	// approvals holds each component's approvals, oldest first.
	approvals map[string][]*payoutv1.Entry
	// lastPosted has, for each component, the last entry that posted a revision.
	lastPosted  map[string]*payoutv1.Entry
	acceptances []*payoutv1.Entry
	// firstEntry is the sequence of its first entry, and revision the newest revision posted.
	firstEntry int64
	revision   int32
	// policyChange is the last entry that followed from a change of policy.
	policyChange int64
	// actedOn says that somebody has approved, paid, waived or held something in it.
	actedOn bool
	// superseded says that awards were taken back because another period pays for their days.
	superseded bool
	// deductions are those of the revision last posted for each person.
	deductions []*payoutv1.Deduction
	// linked has the periods that pay for the same days.
	linked map[string]bool
}

func (l *Ledger) period(id string) *period {
	if l.periods[id] == nil {
		l.periods[id] = &period{approvals: map[string][]*payoutv1.Entry{}, lastPosted: map[string]*payoutv1.Entry{}, linked: map[string]bool{}}
	}
	return l.periods[id]
}

// notePeriod folds in what an entry says of its period.
func (l *Ledger) notePeriod(e *payoutv1.Entry) {
	p := l.period(e.GetPeriod())
	if p.firstEntry == 0 {
		p.firstEntry = e.GetSequence()
	}
	p.revision = max(p.revision, e.GetRevision())
	if e.GetRevision() > 0 && e.GetComponent() != "" {
		p.lastPosted[e.GetComponent()] = e
	}
	if e.GetPolicyChanged() {
		p.policyChange = e.GetSequence()
	}
	switch e.GetKind() {
	case approval, payment, waiver, hold:
		p.actedOn = true
	}
	if e.GetKind() == approval && e.GetRevision() > 0 || len(e.GetDeductions()) > 0 {
		replaced := func(d *payoutv1.Deduction) bool {
			return e.GetPerson() == "" || l.CurrentID(d.GetPerson()) == e.GetPerson()
		}
		p.deductions = append(slices.DeleteFunc(p.deductions, replaced), e.GetDeductions()...)
	}
	for _, d := range e.GetDeductions() {
		l.link(e.GetPeriod(), d.GetPeriod())
	}
	for _, other := range e.GetOverlaps() {
		l.link(e.GetPeriod(), other)
		p.superseded = p.superseded || e.GetRevision() == 0
	}
}

func (l *Ledger) link(a, b string) {
	l.period(a).linked[b] = true
	l.period(b).linked[a] = true
}

// lastApproval returns nil for a component that never had one.
func (p *period) lastApproval(component string) *payoutv1.Entry {
	history := p.approvals[component]
	if len(history) == 0 {
		return nil
	}
	return history[len(history)-1]
}

// hasPayment also counts money that was set off against the period.
func (p *period) hasPayment() bool {
	return slices.ContainsFunc(p.lines, func(ln *line) bool { return len(ln.payments) > 0 || !ln.settled().IsZero() })
}

// awardedComponents lists the components that have an award above zero.
func (p *period) awardedComponents() []string {
	components := map[string]bool{}
	for _, ln := range p.lines {
		if ln.granted.Sign() > 0 {
			components[ln.component] = true
		}
	}
	return slices.Sorted(maps.Keys(components))
}

// Approved reports whether a resolution on a component stands in the ledger.
func (l *Ledger) Approved(period, component string) bool {
	return l.PostedResolution(period, component) != nil
}

// PostedResolution returns the resolution on a component that stands in the ledger, or nil.
func (l *Ledger) PostedResolution(period, component string) *payoutv1.Resolution {
	return l.resolutionOf(l.period(period).lastApproval(component))
}

func (l *Ledger) awarded(scope Scope) (sum exact.Number) {
	for _, ln := range l.linesIn(scope) {
		sum = sum.Add(ln.granted)
	}
	return sum
}

// PeriodState is where a period stands in the ledger.
type PeriodState struct {
	ID string
	// Revision is the newest revision posted.
	Revision   int32
	FirstEntry int64
	// ActedOn is false while it has only awards that needed no resolution.
	ActedOn bool
	// Superseded says that its awards were taken back, because another period pays for its days.
	Superseded bool
}

// Periods lists the periods that have an award above zero, a payment or an approval.
func (l *Ledger) Periods() (states []PeriodState) {
	for _, id := range slices.Sorted(maps.Keys(l.periods)) {
		p := l.periods[id]
		approved := slices.ContainsFunc(slices.Collect(maps.Keys(p.approvals)), func(component string) bool { return l.Approved(id, component) })
		settled := slices.ContainsFunc(p.lines, func(ln *line) bool { return !ln.settled().IsZero() })
		if p.revision > 0 && (approved || settled || len(p.awardedComponents()) > 0) {
			states = append(states, PeriodState{id, p.revision, p.firstEntry, p.actedOn, p.superseded})
		}
	}
	return states
}

// HasAwards reports whether a period has an award above zero.
func (l *Ledger) HasAwards(period string) bool { return len(l.period(period).awardedComponents()) > 0 }

// ActedOn reports whether somebody has approved, paid, waived or held something in a period.
func (l *Ledger) ActedOn(period string) bool { return l.period(period).actedOn }

// WaitsForApprover reports whether a period has a payment or an approval, so that a change of policy
// would not reach its amounts by itself.
func (l *Ledger) WaitsForApprover(period string) bool {
	p := l.period(period)
	return p.hasPayment() || slices.ContainsFunc(p.awardedComponents(), func(component string) bool { return l.Approved(period, component) })
}
