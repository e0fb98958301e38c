package engine

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Payment is how a statement's lines are to be paid. It is no part of the statement.
type Payment struct {
	// Terms are by line id, for the lines above zero that have a resolution or need none.
	Terms map[string]*payoutv1.PaymentTerms
	// TermsUnder has the same for each resolution on the period, as if it were the one that stands.
	TermsUnder map[ResolutionKey]map[string]*payoutv1.PaymentTerms
	// Awaited are the facts that keep other such lines from being paid.
	Awaited []Awaited
	// Deferrals have their component, person, amount, until and clause.
	Deferrals []*payoutv1.Deferral
}

// ResolutionKey tells a period's resolutions apart.
type ResolutionKey struct{ Component, Date string }

// KeyOf returns a resolution's key within its period.
func KeyOf(r *payoutv1.Resolution) ResolutionKey { return ResolutionKey{r.GetComponent(), r.GetDate()} }

// Awaited is a missing fact, with the first day on which it would let something be paid. That is no
// date if the day is not known either.
type Awaited struct {
	formula.Fact
	From civil.Date
}

func (p *Payment) await(missing formula.Missing, from civil.Date) {
	for _, fact := range missing {
		if i := slices.IndexFunc(p.Awaited, func(a Awaited) bool { return a.Key == fact.Key }); i >= 0 {
			p.Awaited[i].From = min(p.Awaited[i].From, from)
		} else {
			p.Awaited = append(p.Awaited, Awaited{fact, from})
		}
	}
}

func (c *calculation) payment() (*Payment, error) {
	p := &Payment{Terms: map[string]*payoutv1.PaymentTerms{}, TermsUnder: map[ResolutionKey]map[string]*payoutv1.PaymentTerms{}}
	for _, component := range c.policy.ComponentsOf(c.period) {
		if err := c.defers(component, p); err != nil {
			return nil, err
		}
		resolution := c.resolution(component, c.period)
		if component.NeedsResolution && resolution.Record == nil {
			continue
		}
		sheet, err := c.sheet(sheetKey{component, c.period, policy.Total})
		if err != nil {
			return nil, err
		}
		for _, l := range sheet.lines {
			amount, lack := l.amount()
			if lack == nil && amount.IsZero() {
				continue
			}
			terms, from, err := c.terms(l, resolution)
			if failed(err) && lack == nil {
				return nil, err
			}
			if p.await(slices.Concat(formula.MissingOf(lack), formula.MissingOf(err)), from); lack == nil && err == nil {
				p.Terms[l.id()] = terms
				c.termsUnderEach(l, resolution, p)
			}
		}
	}
	return p, nil
}

// termsUnderEach adds a line's terms under every resolution that has covered it, since a part that an
// earlier one approved keeps that one's days. A resolution for which they fail is left out.
func (c *calculation) termsUnderEach(l *line, standing facts.Resolution, p *Payment) {
	if !l.component.NeedsResolution {
		return
	}
	for _, record := range c.facts.Records.GetResolutions() {
		if record.GetPeriod() != c.period.ID || record.GetComponent() != "" && record.GetComponent() != l.component.Name {
			continue
		}
		terms := p.Terms[l.id()]
		if record != standing.Record {
			earlier := standing
			earlier.Record = record
			var err error
			terms, _, err = c.terms(l, earlier)
			if err != nil {
				continue
			}
		}
		key := KeyOf(record)
		if p.TermsUnder[key] == nil {
			p.TermsUnder[key] = map[string]*payoutv1.PaymentTerms{}
		}
		p.TermsUnder[key][l.id()] = terms
	}
}

// evaluate runs a formula that no explanation shows. A failure still names its rule.
func evaluate[T formula.Value](c *calculation, h *policy.Heading, f *formula.Formula, in scope) (value T, err error) {
	s := c.newStep(ruleStep, h, in)
	if c.work(s, func() (formula.Value, error) { return f.Eval(&c.run, in.period, in.vars...) }); s.Err != nil {
		return value, s.Err
	}
	return formula.As[T](s.Value), nil
}

// terms also returns the line's first payable day, as far as it is known.
func (c *calculation) terms(l *line, resolution facts.Resolution) (terms *payoutv1.PaymentTerms, from civil.Date, err error) {
	component, rules := l.component, c.policy.Payment
	if component.NeedsResolution {
		from, _ = civil.Parse(resolution.Record.GetDate())
	}
	if l.person == nil {
		return nil, from, nil
	}
	terms = &payoutv1.PaymentTerms{
		Due: resolution.Record.GetDue(), Calendar: rules.Calendar, Reimbursement: component.Reimbursement,
		WaiverClause: rules.WaiverClause, WriteOffClause: rules.WriteOffClause, HeirsClause: rules.HeirsClause,
	}
	var due civil.Date
	var dueErr error
	if d := component.Due; d != nil {
		if terms.DueClause = d.Clause; terms.GetDue() == "" {
			due, dueErr = evaluate[civil.Date](c, &d.Heading, d.On, l.in.with(resolution))
			terms.Due, terms.DueWorkingDays = due.String(), int32(d.WorkingDays)
		}
	}
	arises, fromErr := c.arises(l, due)
	from = max(from, arises)
	terms.PayableFrom = from.String()
	exempt, exemptErr := c.exempt(l)
	if !exempt {
		terms.TaxTable = rules.TaxTable
		terms.NoTaxTable = rules.TaxTable == ""
	}
	var holdErr error
	if !component.Reimbursement {
		terms.Consent = rules.Consent
		terms.Hold, holdErr = c.hold(l)
	}
	return terms, from, formula.Join(formula.Join(dueErr, fromErr), formula.Join(exemptErr, holdErr))
}

type expenseRecord interface {
	GetSubmitted() string
	GetPurpose() payoutv1.ExpensePurpose
	GetKind() payoutv1.ExpenseKind
}

// recordOf returns the record in one of a line's variables, if the line has that variable.
func recordOf[R any](l *line, variable string) (record R, ok bool) {
	if i := l.component.Variable(variable); i >= 0 {
		record, ok = l.in.vars[i].(R)
	}
	return record, ok
}

// arises returns the day that a line's own formula gives. By default one that needs no resolution
// arises with its claim or its meeting, or else at the period's end or its due day if that is sooner.
func (c *calculation) arises(l *line, due civil.Date) (civil.Date, error) {
	if from := l.component.PayableFrom; from != nil {
		return evaluate[civil.Date](c, &from.Heading, from.Formula, l.in)
	}
	if l.component.NeedsResolution {
		return 0, nil
	}
	if claim, ok := recordOf[expenseRecord](l, "expense"); ok {
		return civil.Parse(claim.GetSubmitted())
	}
	if meeting, ok := recordOf[interface{ GetDate() string }](l, "meeting"); ok {
		return civil.Parse(meeting.GetDate())
	}
	return min(c.period.Window.To, cmp.Or(due, civil.Latest)), nil
}

// exempt reports whether a line bears no tax. By default only travel to a meeting is exempt.
func (c *calculation) exempt(l *line) (bool, error) {
	if rule := l.component.TaxExempt; rule != nil {
		exempt, err := evaluate[formula.Bool](c, &rule.Heading, rule.Formula, l.in)
		if bool(exempt) || err != nil {
			return bool(exempt), err
		}
	}
	claim, ok := recordOf[expenseRecord](l, "expense")
	return ok && claim.GetPurpose() == payoutv1.ExpensePurpose_EXPENSE_PURPOSE_MEETING &&
		claim.GetKind() != payoutv1.ExpenseKind_EXPENSE_KIND_MEALS && claim.GetKind() != payoutv1.ExpenseKind_EXPENSE_KIND_OTHER, nil
}

func (c *calculation) hold(l *line) (*payoutv1.HoldTerms, error) {
	hold := c.policy.Payment.Hold
	if hold == nil {
		return nil, nil
	}
	if hold.For != nil {
		if applies, err := evaluate[formula.Bool](c, &hold.Heading, hold.For, scope{period: l.in.period}.with(*l.person)); !applies {
			return nil, err
		}
	}
	return hold.Terms, nil
}
