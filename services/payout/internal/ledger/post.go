package ledger

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Post brings a whole period into line with a revision, and returns the reasons for whatever has to wait.
//
// A component that needs no resolution follows every revision. Any other is posted once for each
// resolution, so facts that change after a resolution wait for the next one.
func (l *Ledger) Post(plan Plan) (waits []phrase.Text, err error) {
	firstNew := l.nextSequence()
	l.withdrawRemovedResolutions(plan)

	p, err := l.newPosting(plan)
	if err != nil {
		return nil, err
	}
	if !p.review.blocked {
		p.postAmounts()
	}
	termsLeftOut := p.updateTerms()
	l.reconcileAfterPosting(plan.period(), firstNew)

	if p.review.blocked && (termsLeftOut || p.wouldChangeAmounts()) {
		p.review.addApprovalWait(p.plan, p.whyBlocked())
	}
	return p.review.waits, nil
}

// posting is the state of one call of Post.
type posting struct {
	ledger *Ledger
	plan   Plan
	// period is the ledger's state of the plan's period.
	period *period
	review *review
	// acceptedPolicy is what the new entries name as the period's accepted policy.
	acceptedPolicy PolicyVersion
}

// newPosting reviews a plan, and settles which policy its entries will name.
func (l *Ledger) newPosting(plan Plan) (*posting, error) {
	// A period with no entries may have gained its pay from a neighbour, so it is judged by that one's policy.
	neighbours := l.unacceptedNeighbours(plan)
	if !plan.hasAcceptedPolicy() && len(neighbours) > 0 {
		plan.Accepted = neighbours[0].Accepted
	}

	review, err := l.reviewPlan(plan)
	if err != nil {
		return nil, err
	}
	p := &posting{
		ledger:         l,
		plan:           plan,
		period:         l.period(plan.period()),
		review:         review,
		acceptedPolicy: plan.policy(),
	}

	// Once something is paid, only an approver changes the accepted policy. A new one that gives the
	// same amounts on today's facts may give others on later facts.
	if !review.acceptsPolicy && p.period.hasPayment() && plan.hasAcceptedPolicy() {
		p.acceptedPolicy = plan.Accepted
	}
	return p, nil
}

// postAmounts adds the revision's approvals, awards and corrections.
func (p *posting) postAmounts() {
	if p.review.acceptsPolicy {
		p.postAcceptance()
	}
	for _, component := range p.ledger.RemovedComponents(p.plan.Statement) {
		p.takeBackRemoved(component)
	}
	for _, c := range p.plan.Statement.GetComponents() {
		switch {
		case !c.GetNeedsResolution():
			p.postWithoutResolution(c)
		case slices.Contains(p.review.decided, c):
			p.postResolution(c)
		case p.ledger.Approved(p.plan.period(), c.GetComponent()):
			// Its awards stand until the next resolution, except for what another period has awarded since.
			p.postDeductions(c)
		case !p.period.hasPayment():
			p.takeBackUnapproved(c.GetComponent())
		}
	}
}

// postResolution posts a component's new resolution: an approval entry with the component's total, and
// then an award or a correction for each line that differs from the revision.
func (p *posting) postResolution(c *payoutv1.ComponentTotal) {
	component := c.GetComponent()
	resolution := p.plan.standingResolution(component)
	date := dateOf(resolution.GetDate())
	targets := p.targetsToPost(component)

	approval := p.newEntry(c.GetClause())
	approval.Resolution = resolution
	approval.Deductions = p.deductions(component, "")
	p.ledger.addEntry(kindApproval, p.keyWithoutLine(component), date, totalOf(targets), approval)

	for _, t := range targets {
		p.postTarget(t, date, c)
	}
}

// postWithoutResolution posts a component that needs no resolution. A new line is dated the day on which
// it becomes payable, and a correction is dated today.
func (p *posting) postWithoutResolution(c *payoutv1.ComponentTotal) {
	if p.plan.Future && len(p.period.lines) == 0 && p.plan.Request == nil {
		return
	}
	for _, t := range p.targetsToPost(c.GetComponent()) {
		if p.plan.lacksTerms(t) {
			continue
		}
		rises := p.ledger.difference(t).Sign() > 0
		if rises && (p.waitsForDeduction(c.GetComponent(), t.key.person) || p.waitsForCorrection(c.GetComponent())) {
			continue
		}

		date := p.ledger.Today
		if p.ledger.lineByKey[t.key] == nil {
			date = cmp.Or(p.dayOwed(t), date)
		}
		p.postTarget(t, date, c)
	}
}

// postTarget brings a line to the revision's amount, with the revision's payment terms.
func (p *posting) postTarget(t target, date civil.Date, c *payoutv1.ComponentTotal) {
	e := p.newLineEntry(t, c.GetClause())
	e.Terms = p.plan.Payment.Terms[t.statementLine]
	e.Deductions = p.deductions(c.GetComponent(), t.key.person)
	if p.ledger.lineByKey[t.key] == nil {
		date = max(date, dateOf(e.GetTerms().GetVesting().GetGrantDate()))
	}
	p.ledger.postDifference(t, date, e)
}

// targetsToPost returns a component's targets, without the lines that an overlapping period pays for
// already. It adds a wait if that leaves any money out.
func (p *posting) targetsToPost(component string) []target {
	var targets []target
	for _, t := range p.ledger.targets(p.plan.Statement, componentKey{p.plan.period(), component}) {
		otherPeriod, duplicate := p.ledger.awardedElsewhere(t.key, p.plan.Overlaps)
		switch {
		case t.afterResolution: // it is left as it is until a later one
		case !duplicate:
			targets = append(targets, t)
		case t.amount.Sign() > 0:
			p.review.addWait(phrase.Format("ledger.overlap_left_out", phrase.Args{
				"Period":      t.key.period,
				"OtherPeriod": otherPeriod,
			}))
		}
	}
	return targets
}

// postAcceptance records that an approver accepts the revision's policy, and takes back the awards that an
// overlapping period has too.
func (p *posting) postAcceptance() {
	date := p.decisionDate()
	p.ledger.addEntry(kindAcceptance, p.keyWithoutLine(""), date, zero, p.newEntry(""))

	duplicates := p.ledger.duplicateLines(p.plan.period(), p.plan.Overlaps)
	p.ledger.correctToZero(duplicates, date, p.plan.Overlaps)
}

// takeBackRemoved withdraws the approval of a component that the statement no longer has, and corrects
// its lines to zero.
func (p *posting) takeBackRemoved(component string) {
	date := p.decisionDate()
	if p.ledger.Approved(p.plan.period(), component) {
		withdrawal := p.newEntry("")
		withdrawal.Revision = 0 // it approves no revision
		p.ledger.addEntry(kindApproval, p.keyWithoutLine(component), date, zero, withdrawal)
	}
	for _, t := range p.ledger.targets(nil, componentKey{p.plan.period(), component}) {
		p.ledger.postDifference(t, date, p.newLineEntry(t, ""))
	}
}

// takeBackUnapproved corrects to zero a component that needs a resolution and has none. It has awards only
// if it needed none when they were posted.
func (p *posting) takeBackUnapproved(component string) {
	lines := p.ledger.linesIn(Scope{Period: p.plan.period(), Component: component})
	p.ledger.correctToZero(lines, p.ledger.Today, nil)

	neverApproved := len(p.period.approvals[component]) == 0
	if len(lines) > 0 && neverApproved {
		p.review.addApprovalWait(p.plan, phrase.Compose("ledger.needs_resolution", nil,
			phrase.Parts{"Component": ComponentsText(p.plan.Statement, component)}))
	}
}

// decisionDate returns the day of the resolution or the request that is being posted, or else today.
func (p *posting) decisionDate() civil.Date {
	if len(p.review.decided) > 0 {
		resolution := p.plan.standingResolution(p.review.decided[0].GetComponent())
		return dateOf(resolution.GetDate())
	}
	if p.plan.Request != nil {
		return p.plan.Request.Date
	}
	return p.ledger.Today
}

// keyWithoutLine returns the key of an entry about a whole component, or about the whole period for "".
func (p *posting) keyWithoutLine(component string) lineKey {
	var key lineKey
	key.unit = measure.In(p.plan.Statement, componentOf(p.plan.Statement, component))
	key.period = p.plan.period()
	key.component = component
	return key
}

// newEntry starts an entry that names the revision and its policy.
func (p *posting) newEntry(clause string) *payoutv1.Entry {
	return &payoutv1.Entry{
		Revision:      p.plan.Revision,
		Clause:        clause,
		Policy:        p.acceptedPolicy.ID,
		PolicyVersion: p.acceptedPolicy.Version,
		PolicyChanged: p.review.policyChanged,
	}
}

// newLineEntry starts the entry that brings a line to its target. What a new policy takes from the line
// may appear in another period over the same days, so the entry names those periods, to allow a set-off.
func (p *posting) newLineEntry(t target, clause string) *payoutv1.Entry {
	e := p.newEntry(clause)
	if p.review.policyChanged && p.ledger.difference(t).Sign() < 0 {
		for _, neighbour := range p.plan.Neighbours {
			e.Overlaps = append(e.Overlaps, neighbour.Period)
		}
	}
	if p.ledger.difference(t).Sign() < 0 { // likewise for the pay of the days that a company's date has moved
		e.Overlaps = append(e.Overlaps, p.plan.Ceded[t.key.component]...)
	}
	return e
}

// wouldChangeAmounts reports whether accepting a blocked revision would change an award.
func (p *posting) wouldChangeAmounts() bool {
	if p.ledger.hasDuplicates(p.plan) {
		return true
	}
	components := p.period.awardedComponents()
	for _, c := range p.plan.Statement.GetComponents() {
		if p.wouldBeOwed(c) {
			components = append(components, c.GetComponent())
		}
	}
	return slices.ContainsFunc(components, func(component string) bool {
		return p.ledger.wouldChange(p.plan.Statement, component)
	})
}

// wouldBeOwed reports whether a component has its resolution, or needs none and its period has begun.
func (p *posting) wouldBeOwed(c *payoutv1.ComponentTotal) bool {
	if c.GetNeedsResolution() {
		return p.plan.standingResolution(c.GetComponent()) != nil
	}
	return !p.plan.Future
}

func (p *posting) whyBlocked() phrase.Text {
	if p.ledger.hasDuplicates(p.plan) {
		return phrase.Format("ledger.overlaps", phrase.Args{"Periods": strings.Join(p.plan.Overlaps, ", ")})
	}
	return phrase.Format("ledger.policy_changed", phrase.Args{
		"Policy":  p.plan.Statement.GetPolicy(),
		"Version": p.plan.Statement.GetPolicyVersion(),
	})
}
