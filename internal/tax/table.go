// Package tax works out the income tax to withhold, from dated tables of rates. [Check] turns a table from the
// API or from a file (file.go) into a [Table], [Table.Scale] picks a year's rates, and [Scale.Due] in scale.go
// does the arithmetic.
package tax

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Table is a checked table of rates.
type Table struct {
	id string
	// currency is empty in a table that does not say.
	currency string
	places   int
	// byPayment taxes each payment by itself, and not the year.
	byPayment bool
	roundDown bool
	// limit is the share of a payment that may be withheld.
	limit     exact.Number
	schedules []schedule
}

// schedule is the rates from a year until the next schedule's.
type schedule struct {
	from                  int
	resident, nonResident []band
}

// band is the rate, as a fraction of 1, on the part of a year's income that is above a threshold.
type band struct{ above, rate exact.Number }

// maxPlaces is the most decimals that any currency has.
const maxPlaces = 4

var currencyCode = regexp.MustCompile(`^[A-Z]{3}$`)

// Check parses a table, and rewrites its numbers in their shortest form.
func Check(given *payoutv1.TaxTable, f *check.Fields) *Table {
	t := &Table{id: given.GetId(), places: int(given.GetPlaces())}
	f.Name("id", t.id)
	if t.places < 0 || t.places > maxPlaces {
		f.Fail("places", phrase.New("tax_table.places"))
	}

	if given.GetBasis() != payoutv1.TaxBasis_TAX_BASIS_UNSPECIFIED {
		f.Enum("basis", given.GetBasis())
	}
	if given.GetRound() != payoutv1.TaxRounding_TAX_ROUNDING_UNSPECIFIED {
		f.Enum("round", given.GetRound())
	}
	t.byPayment = given.GetBasis() == payoutv1.TaxBasis_TAX_BASIS_PAYMENT
	t.roundDown = given.GetRound() == payoutv1.TaxRounding_TAX_ROUNDING_DOWN

	t.currency = given.GetCurrency()
	if t.currency != "" && !currencyCode.MatchString(t.currency) {
		f.Fail("currency", phrase.New("tax_table.currency_code"))
	}
	if standard, ok := Shipped(t.id); ok && t.currency == "" {
		t.currency = standard.GetCurrency()
	}

	t.limit = exact.Int(1)
	if given.GetLimitPercent() != "" {
		t.limit = f.Number("limit_percent", &given.LimitPercent, check.NotNegative).Mul(exact.Pow10(-2))
		if t.limit.IsZero() || t.limit.Cmp(exact.Int(1)) > 0 {
			f.Fail("limit_percent", phrase.New("tax_table.limit"))
		}
	}

	if len(given.GetSchedules()) == 0 {
		f.Fail("schedules", phrase.New("field.required"))
	}
	for i, s := range given.GetSchedules() {
		field := fmt.Sprintf("schedules[%d].", i)
		from := f.Year(field+"from_year", s.GetFromYear())
		if i > 0 && from <= t.schedules[i-1].from {
			f.Fail(field+"from_year", phrase.New("tax_table.year_order"))
		}
		t.schedules = append(t.schedules, schedule{
			from:        from,
			resident:    checkBands(s.GetResident(), field+"resident", f),
			nonResident: checkBands(s.GetNonResident(), field+"non_resident", f),
		})
	}
	return t
}

func checkBands(given []*payoutv1.TaxBand, name string, f *check.Fields) []band {
	if len(given) == 0 {
		f.Fail(name, phrase.New("field.required"))
	}
	var bands []band
	for i, b := range given {
		field := fmt.Sprintf("%s[%d].", name, i)
		above := f.Number(field+"above", &b.Above, check.NotNegative)
		percent := f.Number(field+"percent", &b.Percent, check.NotNegative)
		switch {
		case i == 0 && !above.IsZero():
			f.Fail(field+"above", phrase.New("tax_table.first_band"))
		case i > 0 && above.Cmp(bands[i-1].above) <= 0:
			f.Fail(field+"above", phrase.New("tax_table.band_order"))
		}
		if percent.Cmp(exact.Int(100)) > 0 {
			f.Fail(field+"percent", phrase.New("tax_table.percent"))
		}
		bands = append(bands, band{above, percent.Mul(exact.Pow10(-2))})
	}
	return bands
}

// CheckCurrency refuses pay in a currency other than the table's.
func (t *Table) CheckCurrency(currency string) error {
	if t.currency == "" || t.currency == currency {
		return nil
	}
	return phrase.FormatError("tax_table.other_currency", phrase.Args{
		"Table":    t.id,
		"Currency": t.currency,
		"Paid":     currency,
	})
}

// ByPayment reports whether the table taxes each payment by itself, by the residence on its day.
func (t *Table) ByPayment() bool { return t.byPayment }

// Scale returns the rates of a year of payment.
func (t *Table) Scale(year int, nonResident bool) (Scale, error) {
	scale := Scale{places: t.places, limit: t.limit, roundDaily: nonResident, byPayment: t.byPayment, roundDown: t.roundDown}
	for _, s := range t.schedules {
		if s.from > year {
			break
		}
		scale.bands = s.resident
		if nonResident {
			scale.bands = s.nonResident
		}
	}
	if scale.bands == nil {
		return scale, phrase.FormatError("tax_table.no_rates", phrase.Args{"Table": t.id, "Year": strconv.Itoa(year)})
	}
	return scale, nil
}
