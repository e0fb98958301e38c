package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/civil"
)

// grant returns the grant that a line is for, if it is for one.
func (l *line) grant() (facts.Grant, bool) {
	for _, v := range l.scope.vars {
		if grant, ok := v.(facts.Grant); ok {
			return grant, true
		}
	}
	return facts.Grant{}, false
}

// grantWarnings names the period's grants that nothing pays, and the lines that pay somebody else's.
func (c *calculation) grantWarnings(lines []*line) (warnings []trace.Notice, err error) {
	for _, l := range lines {
		if grant, ok := l.grant(); ok && !l.isZero() && grant.Recipient().ID != l.personID() {
			warnings = append(warnings, warning(l.component.Clause, phrase.Format("grants.paid_to_another", phrase.Args{
				"Grant":     grant.GetId(),
				"Person":    grant.Recipient().Name,
				"Component": l.component.Name,
			})))
		}
	}

	for _, grant := range c.facts.Grants(c.period.Window) {
		paid, err := c.isPaid(grant)
		if err != nil {
			return nil, err
		}
		if paid {
			continue
		}
		text := phrase.Format("grants.unpaid", phrase.Args{
			"Grant":  grant.GetId(),
			"Person": grant.Recipient().Name,
			"Kind":   grant.GetKind(),
			"Date":   grant.GetDate(),
		})
		if err := c.policy.CheckGrantKind(grant.GetKind()); err != nil {
			text = text.Plus(": ", phrase.Of(err))
		}
		warnings = append(warnings, warning("", text))
	}
	return warnings, nil
}

// isPaid reports whether a component has a line for a grant, or reads its amount, in a period that holds
// its day. That may be a period of another kind. Lines that are not known yet get the benefit of the doubt.
func (c *calculation) isPaid(grant facts.Grant) (bool, error) {
	// No amount depends on what is read here.
	restsOn, totalsRead := slices.Clip(c.restsOn), slices.Clip(c.totalsRead)
	defer func() { c.restsOn, c.totalsRead = restsOn, totalsRead }()

	mayPay := func(l *line) bool {
		own, ok := l.grant()
		return ok && own.Grant == grant.Grant || !ok && l.step.Err != nil
	}
	for _, component := range c.policy.ComponentsPaying(grant.GetKind()) {
		for _, period := range c.periodsOn(component, grant.Day()) {
			lines, err := c.lines(linesKey{component, period, policy.Accrued})
			if formula.Fatal(err) {
				return false, err
			}
			if err != nil || grant.AmountWasRead() || slices.ContainsFunc(lines, mayPay) {
				return true, c.run.Spend(len(lines))
			}
		}
	}
	return false, nil
}

func (c *calculation) periodsOn(component *policy.Component, day civil.Date) (periods []policy.Period) {
	for _, kind := range component.Kinds {
		periods = append(periods, c.policy.Overlapping(kind, civil.Day(day))...)
	}
	return periods
}
