package ledger

import (
	"cmp"
	"strconv"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Rate is the price of one currency in another, with the day on which it took effect.
type Rate struct {
	Value exact.Number
	From  civil.Date
}

// rateFor returns the rate at which a payment on a day is converted, or else the fact that is missing.
func (l *Ledger) rateFor(terms *payoutv1.ConversionTerms, paidOn civil.Date) (Rate, *commonv1.MissingFact) {
	day := cmp.Or(dateOf(terms.GetDate()), paidOn)
	var rate Rate
	if l.LatestRate != nil {
		rate = l.LatestRate(terms.GetRate(), day)
	}

	declared := &facts.Rate{Name: terms.GetRate(), MaxAge: new(int(terms.GetMaxAgeDays()))}
	why, tooOld := declared.TooOld(rate.From, day)
	switch {
	case rate.From == 0:
		why = phrase.Format("conversion.no_rate", phrase.Args{"Name": terms.GetRate(), "Day": day.String()})
	case day > l.Today && rate.From != day: // another may yet be set for the days in between
		why = phrase.Format("conversion.future_rate", phrase.Args{"Name": terms.GetRate(), "Day": day.String()})
	case tooOld:
	case rate.Value.Sign() <= 0:
		why = phrase.Format("conversion.rate_not_positive", phrase.Args{
			"Name":   terms.GetRate(),
			"Day":    day.String(),
			"Latest": rate.From.String(),
		})
	default:
		return rate, nil
	}
	return Rate{}, &commonv1.MissingFact{Key: "rates/" + terms.GetRate() + "/" + day.String(), Description: why.Proto()}
}

// unconverted is a payable that cannot be paid for want of a rate.
type unconverted struct {
	payable
	missing *commonv1.MissingFact
}

// withRates gives each payable its rate, and sets apart those that lack one. A payable that is waived in
// full needs none, and is then left in its own currency.
func (l *Ledger) withRates(payables []payable, on civil.Date) (convertible []payable, lacking []unconverted) {
	for _, p := range payables {
		if terms := p.tranche.terms.GetConversion(); terms != nil {
			rate, missing := l.rateFor(terms, on)
			if missing != nil && !p.owed().IsZero() {
				lacking = append(lacking, unconverted{p, missing})
				continue
			}
			if missing == nil {
				p.conversion = terms
				p.rate = rate
			}
		}
		convertible = append(convertible, p)
	}
	return convertible, lacking
}

// convert returns some amounts of a payable in the currency that is paid. They add up to their converted sum.
func (p payable) convert(amounts []exact.Number) []exact.Number {
	if p.conversion == nil {
		return amounts
	}
	currency := measure.Unit(p.conversion.GetCurrency())
	return allocate(exact.Sum(amounts...).Mul(p.rate.Value).Round(currency.Decimals()), amounts, currency)
}

func (l *Ledger) warnOfUnconverted(warnings *warningList, lacking []unconverted) {
	for _, p := range lacking {
		warnings.add(p.tranche.terms.GetConversion().GetClause(), phrase.Compose("conversion.left_out", phrase.Args{
			"Person":   l.People.name(p.line.person),
			"Period":   p.line.period,
			"Amount":   p.line.unit.Format(p.owed()),
			"Currency": string(p.line.unit),
		}, phrase.Parts{
			"Component": l.componentText(p.line.period, p.line.component),
			"Fact":      phrase.FromProto(p.missing.GetDescription()),
		}))
	}
}

// warnOfRates warns of each payment that went out at another rate than is now on record for it, because the
// rate or its day has been corrected since. It looks at the payment entries for which include is true.
func (l *Ledger) warnOfRates(warnings *warningList, scope Scope, include func(*payoutv1.Entry) bool) {
	for _, ln := range lists.Filter(l.linesIn(scope), l.Selection.hasLine) {
		for _, paid := range ln.taxed {
			if paid.payment.GetRemittance().GetConversion() != nil && include(paid.payment) {
				l.warnOfRate(warnings, ln, paid)
			}
		}
	}
}

func (l *Ledger) warnOfRate(warnings *warningList, ln *line, paid taxedIncome) {
	route := paid.payment.GetRemittance()
	terms := route.GetConversion()
	// Tranches may each have their own day, and a payment does not say which of them it paid.
	if len(ln.tranches) == 1 && ln.terms.GetConversion().GetCurrency() == terms.GetCurrency() {
		terms = ln.terms.GetConversion()
	}
	rate, missing := l.rateFor(terms, l.dateOfEntry(paid.payment.GetSequence()))
	if missing == nil && rate.Value.Cmp(numberOf(route.GetRate())) == 0 {
		return
	}

	lead := phrase.Compose("conversion.paid_at", phrase.Args{
		"Recipient": cmp.Or(route.GetPayee(), l.People.name(ln.person)),
		"Payment":   strconv.FormatInt(paid.payment.GetPayment(), 10),
		"Period":    ln.period,
		"Amount":    ln.unit.Format(paid.income),
		"Currency":  string(ln.unit),
		"Rate":      route.GetRate(),
	}, phrase.Parts{"Component": l.componentText(ln.period, ln.component)})
	if missing != nil {
		warnings.add(terms.GetClause(), phrase.Compose("conversion.rate_gone", nil, phrase.Parts{
			"Paid": lead,
			"Fact": phrase.FromProto(missing.GetDescription()),
		}))
		return
	}
	currency := measure.Unit(route.GetCurrency())
	due := paid.income.Mul(rate.Value).Round(currency.Decimals())
	warnings.add(terms.GetClause(), phrase.Compose("conversion.rate_changed", phrase.Args{
		"Rate":       rate.Value.String(),
		"Due":        currency.Format(due),
		"Sent":       currency.Format(paid.bank.gross),
		"Difference": currency.Format(due.Sub(paid.bank.gross).Abs()),
		"Currency":   string(currency),
	}, phrase.Parts{"Paid": lead}))
}
