package engine

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// addDeferrals adds the parts of a component that a later period pays. It leaves out those that lack a
// fact. They follow from the accrued lines, so a refusal of this period's pay does not change them.
func (c *calculation) addDeferrals(p *Payment, component *policy.Component) error {
	deferred := component.Deferred
	if deferred == nil {
		return nil
	}
	until, err := c.payingPeriod(deferred)
	if err != nil {
		return ignoreMissing(err)
	}

	add := func(person string, f *formula.Formula, in scope) error {
		amount, err := evalUnexplained[exact.Number](c, &deferred.Heading, f, in)
		if err != nil {
			return ignoreMissing(err)
		}
		unit := component.Unit
		amount = c.scaleOfLines(component).round(amount)
		if amount.Sign() > 0 {
			p.Deferrals = append(p.Deferrals, &payoutv1.Deferral{
				Component: deferred.Into.Name,
				Person:    person,
				Amount:    unit.Code.Format(amount),
				Currency:  unit.Code.Currency(),
				Unit:      unit.Code.Counted(),
				Until:     until.ID,
				Clause:    deferred.Clause,
			})
		}
		return nil
	}

	if deferred.Total != nil { // one sum for the component, which is nobody's yet
		return add("", deferred.Total, scope{period: c.period.Window})
	}

	accrued, err := c.lines(linesKey{component, c.period, policy.Accrued})
	if err != nil {
		return err
	}
	for _, l := range accrued {
		pending := l.step.Err != nil
		excluded := l.reason != nil
		if pending || excluded || l.isPlaceholder() {
			continue
		}
		if err := add(l.person.ID, deferred.Amount, l.scope); err != nil {
			return err
		}
	}
	return nil
}

// payingPeriod returns the period that pays a deferred part: the one that holds the day that its
// "until" gives, or else the last day of the statement's period.
func (c *calculation) payingPeriod(deferred *policy.Deferred) (policy.Period, error) {
	day := c.period.Window.To
	if deferred.Until != nil {
		var err error
		day, err = evalUnexplained[civil.Date](c, &deferred.Heading, deferred.Until, scope{period: c.period.Window})
		if err != nil {
			return policy.Period{}, err
		}
	}

	for _, kind := range deferred.Into.Kinds {
		if found := c.policy.Overlapping(kind, civil.Day(day)); len(found) > 0 {
			return found[0], nil
		}
	}
	for _, kind := range deferred.Into.Kinds {
		if missing := kind.AwaitedDate(c.facts.Company.GetId(), day); missing != nil {
			return policy.Period{}, missing
		}
	}
	return policy.Period{}, &formula.Failure{
		Message: phrase.Format("rule.no_period", phrase.Args{"Name": deferred.Into.Key, "Day": day.String()}),
		Where:   describeRule(&deferred.Heading),
	}
}

func ignoreMissing(err error) error {
	if failed(err) {
		return err
	}
	return nil
}
