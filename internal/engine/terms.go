package engine

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/workdays"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// terms works out a line's terms of payment under a resolution. It goes on after a missing fact, so that
// all are named, and even then it returns the line's first payable day as far as that is known.
func (c *calculation) terms(
	l *line, resolution facts.Resolution,
) (terms *payoutv1.PaymentTerms, payableFrom civil.Date, err error) {
	component := l.component
	if component.NeedsResolution {
		payableFrom, _ = civil.Parse(resolution.Record.GetDate()) // checked when it was recorded
	}
	if l.isPlaceholder() {
		return nil, payableFrom, nil
	}

	rules := c.policy.Payment
	terms = &payoutv1.PaymentTerms{
		Calendar:       rules.Calendar,
		Reimbursement:  component.Reimbursement,
		WaiverClause:   rules.WaiverClause,
		WriteOffClause: rules.WriteOffClause,
		HeirsClause:    rules.HeirsClause,
		Payees:         l.payees,
		Vat:            l.vat,
		Vesting:        l.vesting,
	}
	if !component.Unit.Code.IsMoney() {
		terms.Step = l.scale.step.String()
	}

	due, dueErr := c.setDue(terms, l, resolution)
	earliest, earliestErr := c.earliestPayableDay(l, due)
	if earliestErr == nil {
		earliest, earliestErr = c.withRolledDue(l, earliest, due)
	}
	granted, _ := civil.Parse(l.vesting.GetGrantDate()) // zero with no schedule
	payableFrom = max(payableFrom, earliest, granted)
	terms.PayableFrom = payableFrom.String()

	exempt, exemptErr := c.taxExempt(l)
	if !exempt && component.Unit.Code.IsMoney() {
		terms.TaxTable = c.policy.TaxTableOf(component).Table
		terms.NoTaxTable = c.policy.LacksTaxTable(component)
		terms.SeparateTax = c.policy.TaxesSeparately(component)
	}

	var conversionErr error
	terms.Conversion, conversionErr = c.conversionTerms(l, resolution)

	var holdErr error
	if !component.Reimbursement {
		terms.Consent = rules.Consent
		terms.Hold, holdErr = c.holdTerms(l)
	}
	for _, partErr := range []error{dueErr, earliestErr, exemptErr, conversionErr, holdErr, l.unarranged, l.unscheduled} {
		err = formula.Join(err, partErr)
	}
	return terms, payableFrom, err
}

// setDue fills in when a line is due. A day that the resolution names wins over the policy's rule. It
// returns the day that the rule gave, or zero if the rule was not used.
func (c *calculation) setDue(terms *payoutv1.PaymentTerms, l *line, resolution facts.Resolution) (civil.Date, error) {
	terms.Due = resolution.Record.GetDue()
	rule := l.component.Due
	if rule == nil {
		return 0, nil
	}
	terms.DueClause = rule.Clause
	terms.DueRollsBack = rule.RollsBack
	if terms.GetDue() != "" {
		return 0, nil
	}

	due, err := evalUnexplained[civil.Date](c, &rule.Heading, rule.On, l.scope.with(resolution))
	if due == civil.Latest { // it waits for something that has not come about, such as the person's leaving
		return due, err
	}
	terms.Due = due.String()
	terms.DueWorkingDays = int32(rule.WorkingDays)
	return due, err
}

// expenseRecord and meetingRecord are what is read here of the values of a line's variables.
type (
	expenseRecord interface {
		GetSubmitted() string
		GetPurpose() payoutv1.ExpensePurpose
		GetKind() payoutv1.ExpenseKind
	}
	meetingRecord interface{ GetDate() string }
)

// recordOf returns the record in one of a line's variables, if the line has that variable.
func recordOf[R any](l *line, variable string) (record R, ok bool) {
	if i := l.component.Variable(variable); i >= 0 {
		record, ok = l.scope.vars[i].(R)
	}
	return record, ok
}

// earliestPayableDay returns the first day on which a line may be paid, its resolution apart. That is
// the day that the component's payable_from gives. Without that formula, a grant's line waits for the grant's
// day, and another that needs a resolution or has a schedule waits for nothing else. The rest are payable when
// the expense claim is submitted or the meeting is held, or else at the period's end, or on the due day if sooner.
func (c *calculation) earliestPayableDay(l *line, due civil.Date) (civil.Date, error) {
	if rule := l.component.PayableFrom; rule != nil {
		return evalUnexplained[civil.Date](c, &rule.Heading, rule.Formula, l.scope)
	}
	if grant, ok := l.grant(); ok {
		return grant.Day(), nil
	}
	if l.component.NeedsResolution || l.vesting != nil {
		return 0, nil
	}
	if claim, ok := recordOf[expenseRecord](l, "expense"); ok {
		return civil.Parse(claim.GetSubmitted())
	}
	if meeting, ok := recordOf[meetingRecord](l, "meeting"); ok {
		return civil.Parse(meeting.GetDate())
	}
	return min(c.period.Window.To, cmp.Or(due, civil.Latest)), nil
}

// withRolledDue returns a line's first payable day, given that its due day may roll back. A first day that is the
// due day or the period's last moves with it, or the line would be overdue before it could be paid. Nothing is paid
// ahead of its grant, its claim or its meeting.
func (c *calculation) withRolledDue(l *line, first, due civil.Date) (civil.Date, error) {
	followsDue := first != 0 && first <= due && (first == due || first == c.period.Window.To)
	if !followsDue || due == civil.Latest || !l.component.Due.RollsBack || l.isForEvent() {
		return first, nil
	}
	rolled, err := c.facts.Calendar(c.policy.Payment.Calendar).After(due, workdays.Term{RollsBack: true})
	if err != nil {
		return first, err
	}
	return min(first, rolled.Day), nil
}

// isForEvent reports whether a line pays for a grant, an expense claim or a meeting.
func (l *line) isForEvent() bool {
	_, isGrant := l.grant()
	_, isClaim := recordOf[expenseRecord](l, "expense")
	_, isMeeting := recordOf[meetingRecord](l, "meeting")
	return isGrant || isClaim || isMeeting
}

// taxExempt reports whether a line bears no tax: the component's tax_exempt formula is true, or the line
// repays the cost of travelling to a meeting and the component has not ruled that exemption out.
func (c *calculation) taxExempt(l *line) (bool, error) {
	if rule := l.component.TaxExempt; rule != nil {
		exempt, err := evalUnexplained[formula.Bool](c, &rule.Heading, rule.Formula, l.scope)
		if bool(exempt) || err != nil || l.component.OnlyExempt {
			return bool(exempt), err
		}
	}
	claim, ok := recordOf[expenseRecord](l, "expense")
	return ok && isTravelToMeeting(claim), nil
}

func isTravelToMeeting(claim expenseRecord) bool {
	return claim.GetPurpose() == payoutv1.ExpensePurpose_EXPENSE_PURPOSE_MEETING &&
		claim.GetKind() != payoutv1.ExpenseKind_EXPENSE_KIND_MEALS &&
		claim.GetKind() != payoutv1.ExpenseKind_EXPENSE_KIND_OTHER
}

// holdTerms returns the policy's terms for holding pay back, or nil if none apply to the line's person.
func (c *calculation) holdTerms(l *line) (*payoutv1.HoldTerms, error) {
	hold := c.policy.Payment.Hold
	if hold == nil {
		return nil, nil
	}
	if hold.For != nil {
		in := scope{period: l.scope.period}.with(*l.person)
		applies, err := evalUnexplained[formula.Bool](c, &hold.Heading, hold.For, in)
		if err != nil || !applies {
			return nil, err
		}
	}
	return hold.Terms, nil
}
