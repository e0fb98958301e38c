package wording

import "github.com/tantieme/tantieme/internal/phrase"

// Money writes an amount with its currency.
func (l Locale) Money(amount, currency string) string {
	if amount == "" {
		return l.Amount("")
	}
	return l.Format("format.money", phrase.Args{
		"Amount":   l.Amount(amount),
		"Currency": l.Currency(currency),
	})
}

// Currency names a currency briefly, or else gives its code.
func (l Locale) Currency(code string) string {
	if name, ok := l.Lookup(phrase.ID("currency."+code), nil); ok {
		return name
	}
	return code
}
