package wording

import (
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A number is large if it has more than largeDigits before the point. If it is rounded anyway, it is
// shown with only largePlaces after the point.
const (
	largeDigits = 3
	largePlaces = 4
)

// Amount writes a decimal amount. An empty one is written as Pending.
func (l Locale) Amount(decimal string) string {
	if decimal == "" {
		return l.Pending()
	}
	return phrase.Language(l).GroupDigits(decimal, 4)
}

// Pending is what is written for a value that waits for a missing fact.
func (l Locale) Pending() string { return l.Say("value.pending") }

// Number writes a decimal number. It leaves four digits ungrouped, because they may be a year.
func (l Locale) Number(decimal string) string { return phrase.Language(l).GroupDigits(decimal, 5) }

// Money writes an amount with its currency.
func (l Locale) Money(amount, currency string) string {
	if amount == "" {
		return l.Pending()
	}
	return l.Format("format.money", phrase.Args{
		"Amount":   l.Amount(amount),
		"Currency": l.Currency(currency),
	})
}

// Currency returns a currency's short name, or its code if the language has no name for it.
func (l Locale) Currency(code string) string {
	if name, ok := l.Lookup(phrase.ID("currency."+code), nil); ok {
		return name
	}
	return code
}

// Rounded writes a number for a summary, with "≈" before it if decimal places were dropped.
func (l Locale) Rounded(n exact.Number) string {
	isLarge := n.Abs().Cmp(exact.Pow10(largeDigits)) >= 0
	places := 6
	if isLarge {
		places = 2
	}
	text, isExact := n.Approximate(places)
	if isLarge && strings.Contains(text, ".") {
		text = n.Fixed(places) // it is likely to be money, so a trailing zero is kept
	}
	if !isExact {
		return "≈" + l.Number(text)
	}
	return l.Number(text)
}

// Percent writes a share as a percentage, to at most two decimal places.
func (l Locale) Percent(share exact.Number) string {
	text, _ := share.Mul(exact.Int(100)).Round(2).Approximate(2)
	return l.Number(text) + l.Say("format.percent_sign")
}

// shorten rounds a large number to largePlaces. Further places would tell a reader nothing.
func shorten(digits string) string {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(digits, "-"), ".")
	n, err := exact.ParseFraction(digits)
	if err != nil || len(whole) <= largeDigits || len(fraction) <= largePlaces {
		return digits
	}
	return n.Fixed(largePlaces)
}
