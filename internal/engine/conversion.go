package engine

import (
	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// A line in a second currency stays in it. The ledger converts it when it is paid, so a statement reads
// no rate, and a moving rate makes no revision.

// conversionTerms returns nil for a line that is paid in its own unit.
func (c *calculation) conversionTerms(l *line, resolution facts.Resolution) (*payoutv1.ConversionTerms, error) {
	unit := l.component.Unit
	if unit.Rate == nil {
		return nil, nil
	}
	terms := &payoutv1.ConversionTerms{
		Clause:     unit.Clause,
		Currency:   c.policy.Currency,
		Rate:       unit.Rate.Name,
		MaxAgeDays: int32(*unit.Rate.MaxAge),
	}
	rule := l.component.RateOn
	if rule == nil {
		return terms, nil
	}
	day, err := evalUnexplained[civil.Date](c, &rule.Heading, rule.Formula, l.scope.with(resolution))
	terms.Date = day.String()
	return terms, err
}

// explainRateDay notes the day whose rate converts a line, and makes it an input of the current step.
// It does nothing while that day is not known, as it often is not before the resolution.
func (c *calculation) explainRateDay(l *line) {
	rule := l.component.RateOn
	if rule == nil {
		return
	}
	in := l.scope.with(c.resolutionOn(l))
	s := c.newStep(ruleStep, &rule.Heading, l.scope)
	c.runStep(s, func() (formula.Value, error) { return c.explain(s, rule.Formula, in) })
	if s.Err == nil {
		day, _ := c.trace.Use(s)
		l.rateDay = formula.As[civil.Date](day)
	}
}

// noteConversions adds a notice for each component that is converted for payment.
func (c *calculation) noteConversions(writer *trace.Writer, lines []*line) {
	for _, component := range c.policy.ComponentsOf(c.period) {
		if component.Unit.Rate != nil {
			own := lists.Filter(lines, func(l *line) bool { return l.component == component })
			writer.Notice(c.conversionNotice(component, own))
		}
	}
}

// conversionNotice says at which rate the lines of a component in a second currency are paid.
func (c *calculation) conversionNotice(component *policy.Component, lines []*line) trace.Notice {
	day := phrase.New("conversion.day_of_payment")
	if component.RateOn != nil {
		day = phrase.New("conversion.day_of_policy")
	}
	if common := commonRateDay(lines); common != 0 {
		day = phrase.Format("conversion.day", phrase.Args{"Date": common.String()})
	}

	unit := component.Unit
	rate := unit.Rate.Title
	if rate == (phrase.Text{}) {
		rate = phrase.Verbatim(unit.Rate.Name)
	}
	return trace.Notice{
		Kind:      payoutv1.NoticeKind_NOTICE_KIND_SOURCE,
		Component: component.Name,
		Clause:    unit.Clause,
		Text: phrase.Compose("conversion.notice",
			phrase.Args{"From": string(unit.Code), "To": c.policy.Currency},
			phrase.Parts{"Component": component.Title, "Rate": rate, "Day": day}),
	}
}

// commonRateDay returns the day whose rate converts all the lines that are owed, or zero.
func commonRateDay(lines []*line) (day civil.Date) {
	for _, l := range lines {
		if l.isZero() {
			continue
		}
		if l.rateDay == 0 || day != 0 && day != l.rateDay {
			return 0
		}
		day = l.rateDay
	}
	return day
}
