package tables

import (
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A record names no currency, so only its policy can say what its amount is in, and how many decimals it may have.

// amountRecord is a record with an optional amount of a component, or of a whole period.
type amountRecord interface {
	periodRecord
	GetAmount() string
}

func amountOfPeriodFits[M amountRecord](p *policy.Policy, record M) (protoreflect.Name, error) {
	if field, err := periodAndComponentFit(p, record); err != nil || record.GetAmount() == "" {
		return field, err
	}
	period, _ := p.Period(record.GetPeriod())
	unit := p.Money.Code
	for _, c := range p.ComponentsOf(period) {
		isOtherCurrency := c.Unit.Code.IsMoney() && c.Unit != p.Money
		switch {
		case c.Name == record.GetComponent():
			unit = c.Unit.Code
		case record.GetComponent() == "" && isOtherCurrency: // only a waiver has an amount and no component
			return "component", phrase.FormatError("conversion.ambiguous_waiver", phrase.Args{
				"Amount": record.GetAmount(),
				"First":  p.Currency,
				"Second": string(c.Unit.Code),
			})
		}
	}
	return "amount", checkDecimals(record.GetAmount(), unit)
}

// expenseFits allows the decimals of any of the policy's currencies, since a formula decides which a claim is in.
func expenseFits(p *policy.Policy, claim *payoutv1.Expense) (protoreflect.Name, error) {
	if field, err := expenseKindFits(p, claim); err != nil {
		return field, err
	}
	finest := slices.MaxFunc(slices.Concat([]*policy.Unit{p.Money}, p.Units), func(a, b *policy.Unit) int {
		return a.Code.Decimals() - b.Code.Decimals()
	})
	if err := checkDecimals(claim.GetAmount(), finest.Code); err != nil {
		return "amount", err
	}
	return "limit", checkDecimals(claim.GetLimit(), finest.Code)
}

func incomeFits(p *policy.Policy, income *payoutv1.Income) (protoreflect.Name, error) {
	return "amount", checkDecimals(income.GetAmount(), p.Money.Code)
}

// checkDecimals checks an amount that has been parsed before, or is empty.
func checkDecimals(text string, unit measure.Unit) error {
	return check.Decimals(parse.StoredNumber(text), unit)
}
