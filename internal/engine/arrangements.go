package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/payees"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// arrangements are those of a line's terms of payment that its statement shows and explains: who else is
// paid, the VAT and the day of its rate. They never change the amount, so a fact that they lack holds up
// only the payment.
type arrangements struct {
	payees []*payoutv1.PayeeTerms
	// titles has the title of each payee.
	titles []phrase.Text
	vat    *payoutv1.VatTerms
	// rateDay is the day whose rate converts the line, if the policy names one and it is known.
	rateDay civil.Date
	// unarranged has the facts that the payees and the VAT wait for.
	unarranged error
}

// arrange works out a final line's arrangements, and adds their steps to its explanation.
func (c *calculation) arrange(l *line) error {
	component := l.component
	hasAny := component.Payees != nil || component.VAT != nil || component.RateOn != nil
	if !hasAny || !l.isOwed() {
		return nil
	}

	waits := func(fact phrase.Text) phrase.Text {
		return phrase.Compose("payee.waits", nil, phrase.Parts{"Component": component.Title, "Fact": fact})
	}
	l.unarranged = c.explainTerms(l, component.Clause, waits, func() (err error) {
		payeesErr := c.arrangePayees(l)
		l.vat, err = c.vatTerms(component.VAT, l)
		c.explainRateDay(l)
		return formula.Join(payeesErr, err)
	})
	return ignoreMissing(l.unarranged)
}

func (c *calculation) arrangePayees(l *line) (err error) {
	whole, _ := l.amount() // the line is owed
	for _, payee := range l.component.Payees {
		part, partErr := c.payeePart(payee, l, whole)
		err = formula.Join(err, partErr)
		if partErr != nil || part.IsZero() {
			continue // nobody has to be named for a part of nothing
		}

		name, nameErr := c.explained(payee.Who, l, checkPayeeName)
		vat, vatErr := c.vatTerms(payee.VAT, l)
		if nameErr != nil || vatErr != nil {
			err = formula.Join(err, formula.Join(nameErr, vatErr))
			continue
		}
		terms := &payoutv1.PayeeTerms{
			Key:       payee.Key,
			Clause:    payee.Clause,
			Name:      strings.TrimSpace(name.String()),
			OwnIncome: payee.OwnIncome,
			TaxTable:  payee.TaxTable,
			Vat:       vat,
		}
		if payee.Share != nil {
			terms.Share = part.String()
		} else {
			terms.Amount = l.component.Unit.Code.Format(part)
		}
		l.titles = append(l.titles, payee.Title)
		l.payees = append(l.payees, terms)
	}

	if left := payees.Weights(whole, l.payees)[0]; left.Sign() < 0 {
		return &formula.Failure{Message: l.tooMuchForPayees(whole.Sub(left), whole), Where: describeStep(l.step)}
	}
	return err
}

// tooMuchForPayees says that the payees' parts exceed a line, in shares if the policy gives only those.
func (l *line) tooMuchForPayees(sum, whole exact.Number) phrase.Text {
	if slices.ContainsFunc(l.payees, func(payee *payoutv1.PayeeTerms) bool { return payee.GetAmount() != "" }) {
		return phrase.Format("payee.parts_too_high", phrase.Args{"Sum": formula.Show(sum), "Line": formula.Show(whole)})
	}
	shares, _ := sum.Div(whole) // the line is owed
	return phrase.Format("payee.shares_too_high", phrase.Args{"Sum": formula.Show(shares)})
}

// payeePart returns a payee's share, or else their amount, which is rounded and at most the whole line.
func (c *calculation) payeePart(payee *policy.Payee, l *line, whole exact.Number) (exact.Number, error) {
	rule := cmp.Or(payee.Share, payee.Amount)
	s := c.newStep(ruleStep, &rule.Heading, l.scope)
	return asNumber(c.trace.Use(c.runStep(s, func() (formula.Value, error) {
		part, err := asNumber(c.explain(s, rule.Formula, l.scope.with(whole)))
		switch {
		case err != nil:
			return nil, err
		case payee.Share != nil:
			return part, checkFraction(part)
		case part.Sign() < 0:
			return nil, formula.Fail(phrase.Format("payee.negative_amount", phrase.Args{"Value": formula.Show(part)}))
		case part.Cmp(whole) > 0:
			s.Remark(phrase.Format("payee.cut_to_line", phrase.Args{"Value": formula.Show(part)}))
			return l.scale.money(whole), nil
		}
		return l.scale.money(part.Round(l.component.Unit.Code.Decimals())), nil
	})))
}

func checkPayeeName(name formula.Value) error {
	if strings.TrimSpace(name.String()) == "" {
		return formula.Fail(phrase.New("payee.no_name"))
	}
	return nil
}

// vatTerms returns nil if there is no rule, or its rate is zero.
func (c *calculation) vatTerms(rule *policy.Clause, l *line) (*payoutv1.VatTerms, error) {
	if rule == nil {
		return nil, nil
	}
	rate, err := asNumber(c.explained(rule, l, checkFraction))
	if err != nil || rate.IsZero() {
		return nil, err
	}
	return &payoutv1.VatTerms{Clause: rule.Clause, Rate: rate.String()}, nil
}

// checkFraction catches 19 written for 19%.
func checkFraction(v formula.Value) error {
	n := formula.As[exact.Number](v)
	if n.Sign() < 0 || n.Cmp(exact.Int(1)) > 0 {
		return formula.Fail(phrase.Format("payee.not_a_fraction", phrase.Args{"Value": formula.Show(n)}))
	}
	return nil
}

// writeArrangements gives a statement's line its payees' parts and its VAT, as paying all of it at once would.
func (l *line) writeArrangements(out *payoutv1.Line, amount exact.Number) {
	out.PartsPending = l.unarranged != nil
	if out.GetPartsPending() || l.payees == nil && l.vat == nil {
		return
	}
	unit := l.component.Unit.Code
	parts := payees.Split(amount, unit, l.payees, l.vat)
	for i, payee := range l.payees {
		out.Payees = append(out.Payees, &payoutv1.PayeePart{
			Name:   payee.GetName(),
			Title:  l.titles[i].Proto(),
			Clause: payee.GetClause(),
			Amount: unit.Format(parts.Payees[i]),
		})
	}
	if !parts.VAT.IsZero() {
		out.Vat = unit.Format(parts.VAT)
	}
}
