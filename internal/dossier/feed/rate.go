package feed

import (
	"iter"
	"regexp"
	"strings"
	"sync"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Rate is the price in roubles of one unit of a currency.
type Rate struct {
	Row int
	// Name is like "usd_rub".
	Name string
	// From is the day on which it comes into force.
	From civil.Date
	// Value is a plain decimal.
	Value string
}

// HasRates reports whether the file holds exchange rates, and no bars.
func (e *Export) HasRates() bool { return e.has(nominal) }

// Rates yields the file's exchange rates. They are sound only if no note is a fault.
func (e *Export) Rates(note func(Note)) iter.Seq[Rate] {
	return func(yield func(Rate) bool) {
		r := &reader{Export: e, note: note}
		for row := range r.dataRows {
			if rate, ok := r.rate(row); ok && !yield(rate) {
				return
			}
		}
		if !r.stopped {
			r.finish()
		}
	}
}

// rate reads a row, and reports whether it has no fault.
func (r *reader) rate(row sheet.Row) (Rate, bool) {
	name := r.cell(row, currency).Text
	code := currencyCode(name)
	if code == "" {
		r.stop(row, currency, phrase.FormatError("feed.unknown_currency", phrase.Args{"Text": name}))
		return Rate{}, false
	}
	from, hasDay := r.day(row)
	units, hasUnits := r.positive(row, nominal)
	price, hasPrice := r.positive(row, ratePrice)
	if !hasDay || !hasUnits || !hasPrice {
		return Rate{}, false
	}
	if strings.TrimRight(units.String(), "0") != "1" {
		r.fail(row, nominal, phrase.FormatError("feed.odd_nominal", phrase.Args{"Value": units.String()}))
		return Rate{}, false
	}
	value, _ := price.Div(units) // it is not zero
	r.kept++
	return Rate{Row: row.Number, Name: strings.ToLower(code + "_" + notation.Roubles), From: from, Value: value.String()}, true
}

// positive reads a number that must be given and be above zero.
func (r *reader) positive(row sheet.Row, f field) (exact.Number, bool) {
	text, ok := r.number(row, f)
	number, err := exact.Parse(text)
	if ok && (err != nil || number.Sign() <= 0) {
		r.fail(row, f, phrase.NewError("feed.not_positive"))
		return number, false
	}
	return number, ok
}

var isoCode = regexp.MustCompile(`^[A-Z]{3}$`)

// currencyCode returns the ISO code of a currency that the Bank names in any of its ways, or "".
func currencyCode(name string) string {
	if code := currencyCodes()[notation.Key(name)]; code != "" {
		return code
	}
	return isoCode.FindString(name)
}

var currencyCodes = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for code, names := range vendors().Currencies {
		for _, name := range names {
			codes[notation.Key(name)] = code
		}
	}
	return codes
})
