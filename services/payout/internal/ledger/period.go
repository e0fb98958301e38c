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
	// approvals has each component's approval entries, oldest first. One that has no resolution
	// withdraws the approval before it.
	approvals   map[string][]*payoutv1.Entry
	acceptances []*payoutv1.Entry
	// lastPosted has, for each component, the last entry that names a revision.
	lastPosted map[string]*payoutv1.Entry
	// firstEntry is the sequence of the period's first entry.
	firstEntry int64
	// revision is the newest revision posted.
	revision int32
	// lastPolicyChange is the sequence of the last entry that followed from a change of policy, or 0.
	lastPolicyChange int64
	// actedOn says that somebody has approved, paid, waived or held something in the period.
	actedOn bool
	// superseded says that awards were taken back because another period pays for their days.
	superseded bool
	// deductions are those of the revision last posted for each person.
	deductions []*payoutv1.Deduction
	// linked has the periods that pay for the same days. Overpayments are set off across linked periods.
	linked map[string]bool
}

// period returns a period's state. It is empty, and never nil, for a period that has no entries.
func (l *Ledger) period(id string) *period {
	if l.periods[id] == nil {
		l.periods[id] = &period{
			approvals:  map[string][]*payoutv1.Entry{},
			lastPosted: map[string]*payoutv1.Entry{},
			linked:     map[string]bool{},
		}
	}
	return l.periods[id]
}

// applyToPeriod updates the state of an entry's period.
func (l *Ledger) applyToPeriod(e *payoutv1.Entry) {
	p := l.period(e.GetPeriod())
	if p.firstEntry == 0 {
		p.firstEntry = e.GetSequence()
	}
	p.revision = max(p.revision, e.GetRevision())
	if e.GetRevision() > 0 && e.GetComponent() != "" {
		p.lastPosted[e.GetComponent()] = e
	}
	if e.GetPolicyChanged() {
		p.lastPolicyChange = e.GetSequence()
	}

	switch e.GetKind() {
	case kindApproval:
		p.approvals[e.GetComponent()] = append(p.approvals[e.GetComponent()], e)
		p.actedOn = true
	case kindAcceptance:
		p.acceptances = append(p.acceptances, e)
	case kindPayment, kindDelivery, kindWaiver, kindHold:
		p.actedOn = true
	}

	l.applyDeductions(p, e)
	for _, other := range e.GetOverlaps() {
		l.linkPeriods(e.GetPeriod(), other)
		if e.GetRevision() == 0 {
			p.superseded = true
		}
	}
}

// applyDeductions keeps the deductions that an entry was posted with. An approval's replace everybody's,
// and those of an award or a correction replace its person's.
func (l *Ledger) applyDeductions(p *period, e *payoutv1.Entry) {
	approvesRevision := e.GetKind() == kindApproval && e.GetRevision() > 0
	if !approvesRevision && len(e.GetDeductions()) == 0 {
		return
	}
	p.deductions = slices.DeleteFunc(p.deductions, func(d *payoutv1.Deduction) bool {
		return e.GetPerson() == "" || l.CurrentID(d.GetPerson()) == e.GetPerson()
	})
	for _, d := range e.GetDeductions() {
		p.deductions = append(p.deductions, d)
		l.linkPeriods(e.GetPeriod(), d.GetPeriod())
	}
}

func (l *Ledger) linkPeriods(a, b string) {
	l.period(a).linked[b] = true
	l.period(b).linked[a] = true
}

// lastApproval returns a component's latest approval entry, or nil if it never had one.
func (p *period) lastApproval(component string) *payoutv1.Entry {
	history := p.approvals[component]
	if len(history) == 0 {
		return nil
	}
	return history[len(history)-1]
}

// hasPayment reports whether anything has been paid in the period, or set off against it.
func (p *period) hasPayment() bool {
	return slices.ContainsFunc(p.lines, func(ln *line) bool { return len(ln.payments) > 0 || !ln.settled().IsZero() })
}

// acceptedOtherThan reports whether an approver has accepted another policy for the period than this one.
func (p *period) acceptedOtherThan(policy PolicyVersion) bool {
	return slices.ContainsFunc(p.acceptances, func(e *payoutv1.Entry) bool { return e.GetPolicyVersion() != policy.Version })
}

// awardedComponents lists, sorted, the components that have an award above zero.
func (p *period) awardedComponents() []string {
	components := map[string]bool{}
	for _, ln := range p.lines {
		if ln.awarded.Sign() > 0 {
			components[ln.component] = true
		}
	}
	return slices.Sorted(maps.Keys(components))
}

// PeriodState is where a period stands in the ledger.
type PeriodState struct {
	ID string
	// Revision is the newest revision posted.
	Revision int32
	// FirstEntry is the sequence of the period's first entry.
	FirstEntry int64
	// ActedOn is false while the period has only awards that needed no resolution.
	ActedOn bool
	// Superseded says that its awards were taken back, because another period pays for its days.
	Superseded bool
}

// Periods lists, by id, the periods that have an award above zero, a payment or an approval.
func (l *Ledger) Periods() []PeriodState {
	var states []PeriodState
	for _, id := range slices.Sorted(maps.Keys(l.periods)) {
		p := l.periods[id]
		approved := len(l.approvedComponents(id)) > 0
		settled := slices.ContainsFunc(p.lines, func(ln *line) bool { return !ln.settled().IsZero() })
		if p.revision > 0 && (approved || settled || l.HasAwards(id)) {
			states = append(states, PeriodState{
				ID:         id,
				Revision:   p.revision,
				FirstEntry: p.firstEntry,
				ActedOn:    p.actedOn,
				Superseded: p.superseded,
			})
		}
	}
	return states
}

// HasAwards reports whether a period has an award above zero.
func (l *Ledger) HasAwards(period string) bool { return len(l.period(period).awardedComponents()) > 0 }

// ActedOn reports whether somebody has approved, paid, waived or held something in a period.
func (l *Ledger) ActedOn(period string) bool { return l.period(period).actedOn }

// WaitsForApprover reports whether a period has a payment or an approved award, so that a change of
// policy would not change its amounts until an approver accepts it.
func (l *Ledger) WaitsForApprover(period string) bool {
	p := l.period(period)
	isApproved := func(component string) bool { return l.Approved(period, component) }
	return p.hasPayment() || slices.ContainsFunc(p.awardedComponents(), isApproved)
}

// PostedRevision returns the revision last posted for a component, or 0.
func (l *Ledger) PostedRevision(period, component string) int32 {
	return l.period(period).lastPosted[component].GetRevision()
}

// Awarded returns a component's awards with their corrections, by person.
func (l *Ledger) Awarded(period, component string) map[string]exact.Number {
	byPerson := map[string]exact.Number{}
	for _, ln := range l.linesIn(Scope{Period: period, Component: component}) {
		byPerson[ln.person] = byPerson[ln.person].Add(ln.awarded)
	}
	return byPerson
}

// totalAwarded adds up the awards and corrections of the lines in a scope.
func (l *Ledger) totalAwarded(scope Scope) exact.Number {
	var sum exact.Number
	for _, ln := range l.linesIn(scope) {
		sum = sum.Add(ln.awarded)
	}
	return sum
}
