package ledger

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// posting is one revision on its way into the ledger.
type posting struct {
	*Ledger
	plan Plan
	*review
	// policy is what its entries name as the period's accepted policy.
	policy PolicyVersion
}

// Post brings a whole period into line with a revision, and returns what has to wait, with the reasons.
// Components that need no resolution follow every revision. The others are posted once for each
// resolution, so facts that change after it wait for the next one.
func (l *Ledger) Post(plan Plan) (waits []phrase.Text, err error) {
	first := l.next()
	l.withdraw(plan)
	if neighbours := l.unacceptedNeighbours(plan); plan.Accepted == (PolicyVersion{}) && len(neighbours) > 0 {
		plan.Accepted = neighbours[0].Accepted
	}
	p := &posting{Ledger: l, plan: plan, policy: PolicyOf(plan.Statement)}
	p.review, err = l.review(plan)
	if err != nil {
		return nil, err
	}
	// A new policy that changes nothing today is still not accepted for what may come tomorrow.
	unaccepted := !p.accepts && l.period(plan.period()).hasPayment()
	if unaccepted && plan.Accepted != (PolicyVersion{}) {
		p.policy = plan.Accepted
	}
	if !p.blocked {
		p.postAmounts()
	}
	loosens := p.followTerms()
	l.reconcilePosting(plan.period(), first)
	if p.blocked && (loosens || p.changesAmounts()) {
		p.wait(plan, p.whyBlocked())
	}
	return p.waits, nil
}

func (p *posting) postAmounts() {
	s := p.plan.Statement
	if p.accepts {
		p.post(acceptance, headingKey(s.GetCurrency(), s.GetPeriod(), ""), p.date(), zero, p.entry(""))
		p.clear(p.doubledLines(s.GetPeriod(), p.plan.Overlaps), p.date(), p.plan.Overlaps)
	}
	for _, name := range p.Gone(s) {
		p.postGone(name)
	}
	for _, c := range s.GetComponents() {
		switch {
		case !c.GetNeedsResolution():
			p.postArisen(c)
		case slices.Contains(p.decided, c):
			p.postDecided(c)
		case p.Approved(s.GetPeriod(), c.GetComponent()):
			p.postDeducted(c)
		case !p.period(s.GetPeriod()).hasPayment():
			p.postProposed(c.GetComponent())
		}
	}
}

// postProposed takes back a component that needed no resolution when it was posted, and now lacks one.
func (p *posting) postProposed(name string) {
	lines := p.linesIn(Scope{Period: p.plan.period(), Component: name})
	p.clear(lines, p.Today, nil)
	if len(lines) > 0 && len(p.period(p.plan.period()).approvals[name]) == 0 {
		p.wait(p.plan, phrase.Format("ledger.needs_resolution", phrase.Args{"Component": name}))
	}
}

// date returns the day of the approver's decision, or else today.
func (p *posting) date() civil.Date {
	if len(p.decided) > 0 {
		return dateOf(p.plan.standing(p.decided[0].GetComponent()).GetDate())
	}
	if p.plan.Request != nil {
		return p.plan.Request.Date
	}
	return p.Today
}

// entry starts an entry that posts the revision.
func (p *posting) entry(clause string) *payoutv1.Entry {
	return &payoutv1.Entry{
		Revision: p.plan.Revision, Clause: clause,
		Policy: p.policy.ID, PolicyVersion: p.policy.Version, PolicyChanged: p.policyChanged,
	}
}

// entryFor starts the entry that brings a line to its target. What a new policy takes from it may turn
// up in another period over the same days.
func (p *posting) entryFor(t target, clause string) *payoutv1.Entry {
	e := p.entry(clause)
	if p.policyChanged && p.difference(t).Sign() < 0 {
		for _, n := range p.plan.SameDays {
			e.Overlaps = append(e.Overlaps, n.Period)
		}
	}
	return e
}

// postGone takes back a component that the statement no longer has.
func (p *posting) postGone(name string) {
	key := componentKey{p.plan.period(), name}
	if p.Approved(key.period, name) {
		e := p.entry("")
		e.Revision = 0
		p.post(approval, headingKey(p.plan.Statement.GetCurrency(), key.period, name), p.date(), zero, e)
	}
	for _, t := range p.targets(nil, key) {
		p.correct(t, p.date(), p.entryFor(t, ""))
	}
}

// stated returns a component's targets, without the lines that another period has awarded.
func (p *posting) stated(c *payoutv1.ComponentTotal) []target {
	targets := p.targets(p.plan.Statement, componentKey{p.plan.period(), c.GetComponent()})
	return slices.DeleteFunc(targets, func(t target) bool {
		other, doubled := p.awardedElsewhere(t.key, p.plan.Overlaps)
		if doubled && t.amount.Sign() > 0 {
			p.leaveOut(phrase.Format("ledger.overlap_left_out", phrase.Args{
				"Period":      t.key.period,
				"OtherPeriod": other,
			}))
		}
		return doubled
	})
}

func (p *posting) leaveOut(why phrase.Text) {
	if !slices.Contains(p.waits, why) {
		p.waits = append(p.waits, why)
	}
}

// postTarget corrects a line to the revision's amount.
func (p *posting) postTarget(t target, date civil.Date, c *payoutv1.ComponentTotal) {
	e := p.entryFor(t, c.GetClause())
	e.Terms = p.plan.Payment.Terms[t.line]
	e.Deductions = p.deductions(c.GetComponent(), t.key.person)
	p.correct(t, date, e)
}

// postArisen posts a component that needs no resolution.
func (p *posting) postArisen(c *payoutv1.ComponentTotal) {
	if p.plan.Future && len(p.period(p.plan.period()).lines) == 0 && p.plan.Request == nil {
		return
	}
	for _, t := range p.stated(c) {
		if p.plan.lacksTerms(t) || p.difference(t).Sign() > 0 && p.deductsTooLittle(c.GetComponent(), t.key.person) {
			continue
		}
		date := p.Today
		if p.byKey[t.key] == nil {
			date = cmp.Or(dateOf(p.plan.Payment.Terms[t.line].GetPayableFrom()), date)
		}
		p.postTarget(t, date, c)
	}
}

// postDecided posts a component's new resolution.
func (p *posting) postDecided(c *payoutv1.ComponentTotal) {
	resolution := p.plan.standing(c.GetComponent())
	date := dateOf(resolution.GetDate())
	targets := p.stated(c)
	e := p.entry(c.GetClause())
	e.Resolution = resolution
	e.Deductions = p.deductions(c.GetComponent(), "")
	p.post(approval, headingKey(p.plan.Statement.GetCurrency(), p.plan.period(), c.GetComponent()), date, totalOf(targets), e)
	for _, t := range targets {
		p.postTarget(t, date, c)
	}
}

func totalOf(targets []target) (total exact.Number) {
	for _, t := range targets {
		total = total.Add(t.amount)
	}
	return total
}

// changesAmounts reports whether accepting the revision would change an award.
func (p *posting) changesAmounts() bool {
	s := p.plan.Statement
	if len(p.doubledLines(s.GetPeriod(), p.plan.Overlaps)) > 0 {
		return true
	}
	names := p.period(s.GetPeriod()).awardedComponents()
	for _, c := range s.GetComponents() {
		if c.GetNeedsResolution() && p.plan.standing(c.GetComponent()) != nil || !c.GetNeedsResolution() && !p.plan.Future {
			names = append(names, c.GetComponent())
		}
	}
	return slices.ContainsFunc(names, func(name string) bool { return p.differs(s, name) })
}

func (p *posting) whyBlocked() phrase.Text {
	if len(p.doubledLines(p.plan.period(), p.plan.Overlaps)) > 0 {
		return phrase.Format("ledger.overlaps", phrase.Args{"Periods": strings.Join(p.plan.Overlaps, ", ")})
	}
	return phrase.Format("ledger.policy_changed", phrase.Args{
		"Policy":  p.plan.Statement.GetPolicy(),
		"Version": p.plan.Statement.GetPolicyVersion(),
	})
}

// clear corrects lines to zero with no revision behind that. Overlaps has the periods that pay for
// their days instead.
func (l *Ledger) clear(lines []*line, date civil.Date, overlaps []string) {
	for _, ln := range lines {
		l.correct(target{key: ln.lineKey}, date, &payoutv1.Entry{Clause: ln.lastAward().GetClause(), Overlaps: overlaps})
	}
}

// correct posts the difference between a line's award and its target.
func (l *Ledger) correct(t target, date civil.Date, e *payoutv1.Entry) {
	difference := l.difference(t)
	switch {
	case difference.IsZero():
	case l.byKey[t.key] == nil && len(l.period(t.key.period).approvals[t.key.component]) < 2:
		l.post(award, t.key, date, difference, e)
	default:
		// The tax is only a forecast, so missing rates must not stop the correction.
		before, beforeErr := l.taxToCome(t.key.person, date)
		l.post(correction, t.key, date, difference, e)
		if after, err := l.taxToCome(t.key.person, date); err == nil && beforeErr == nil {
			e.Tax = after.Sub(before).Fixed(2)
		}
	}
}
