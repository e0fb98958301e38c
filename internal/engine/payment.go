package engine

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/resolutions"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Payment is how a statement's lines are to be paid. It is no part of the statement.
type Payment struct {
	// Terms are by line id, for the lines above zero that have a resolution or need none.
	Terms map[string]*payoutv1.PaymentTerms
	// TermsUnder has the same for each resolution on the period, as if it were the one in force.
	TermsUnder map[ResolutionKey]map[string]*payoutv1.PaymentTerms
	// VestingUnder has the lines' schedules under each approval of a component that the period has lost.
	VestingUnder map[LineUnder]*payoutv1.VestingTerms
	// Subjects has the period's components as its resolutions see them.
	Subjects []resolutions.Subject
	// Awaited are the missing facts that keep other such lines from being paid.
	Awaited []Awaited
	// Deferrals have their component, person, amount, until and clause.
	Deferrals []*payoutv1.Deferral
}

// ResolutionKey tells a period's resolutions apart.
type ResolutionKey struct{ Component, Date string }

// LineUnder names a line, by its id, and a resolution.
type LineUnder struct {
	Line       string
	Resolution ResolutionKey
}

// KeyOf returns a resolution's key within its period.
func KeyOf(r *payoutv1.Resolution) ResolutionKey {
	return ResolutionKey{Component: r.GetComponent(), Date: r.GetDate()}
}

// Awaited is a missing fact that keeps a line from being paid.
type Awaited struct {
	formula.Fact
	// From is the first day on which such a line would be payable. It is zero if that is not known either.
	From civil.Date
	// Last is the latest such day. It is civil.Latest if one of them is not known.
	Last civil.Date
}

// await notes the missing facts of a line that is payable from a day. A fact keeps its earliest and latest days.
func (p *Payment) await(missing formula.Missing, from civil.Date) {
	last := cmp.Or(from, civil.Latest)
	for _, fact := range missing {
		i := slices.IndexFunc(p.Awaited, func(a Awaited) bool { return a.Key == fact.Key })
		if i >= 0 {
			p.Awaited[i].From = min(p.Awaited[i].From, from)
			p.Awaited[i].Last = max(p.Awaited[i].Last, last)
		} else {
			p.Awaited = append(p.Awaited, Awaited{Fact: fact, From: from, Last: last})
		}
	}
}

func (c *calculation) payment() (*Payment, error) {
	p := &Payment{
		Terms:        map[string]*payoutv1.PaymentTerms{},
		TermsUnder:   map[ResolutionKey]map[string]*payoutv1.PaymentTerms{},
		VestingUnder: map[LineUnder]*payoutv1.VestingTerms{},
		Subjects:     c.policy.Subjects(c.period),
	}
	for _, component := range c.policy.ComponentsOf(c.period) {
		if err := c.addDeferrals(p, component); err != nil {
			return nil, err
		}

		resolution := c.resolution(component, c.period)
		if component.NeedsResolution && resolution.Record == nil {
			continue
		}
		lines, err := c.lines(linesKey{component, c.period, policy.Total})
		if err != nil {
			return nil, err
		}
		for _, l := range lines {
			if err := c.addTerms(p, l, resolution); err != nil {
				return nil, err
			}
		}
	}
	return p, nil
}

// addTerms adds a line's terms of payment, or else the facts that its amount and its terms wait for.
func (c *calculation) addTerms(p *Payment, l *line, resolution facts.Resolution) error {
	if l.isZero() || l.isAfter(resolution.Record) {
		return nil
	}
	amountErr := l.step.Err
	terms, payableFrom, termsErr := c.terms(l, resolution)
	if amountErr == nil && failed(termsErr) {
		return termsErr // on a pending line the failure is ignored, since the line may yet come to zero
	}
	if amountErr != nil || termsErr != nil {
		p.await(slices.Concat(formula.MissingOf(amountErr), formula.MissingOf(termsErr)), payableFrom)
		return nil
	}

	p.Terms[l.id()] = terms
	if l.component.NeedsResolution {
		c.addTermsUnderEachResolution(p, l, resolution)
		c.addVestingUnderFormerNames(p, l, resolution)
	}
	return nil
}

// addTermsUnderEachResolution adds a line's terms under every resolution that has covered it. A part of
// the line that an earlier resolution approved keeps the dates that follow from that one. A resolution
// under which the terms cannot be worked out is left out.
func (c *calculation) addTermsUnderEachResolution(p *Payment, l *line, inForce facts.Resolution) {
	subject := l.component.Subject(c.period)
	for _, record := range c.facts.Records.GetResolutions() {
		if !subject.IsDecidedBy(record) || l.isAfter(record) {
			continue
		}

		terms := p.Terms[l.id()]
		if record != inForce.Record {
			earlier := inForce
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
