package wording

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// scales name the groups of three digits, from the last, in the ids of the "spelt." messages.
var scales = []string{"units", "thousands", "millions", "billions"}

// MoneyInWords writes an amount as a resolution states it: in digits, and then in words if the
// language has words for the currency.
func (l Locale) MoneyInWords(amount, currency string) string {
	inDigits := l.Money(amount, currency)
	wholeText, minorText, _ := strings.Cut(amount, ".")
	whole, err := strconv.ParseInt(wholeText, 10, 64)
	if err != nil || whole <= 0 || len(wholeText) > 3*len(scales) || minorText == "" {
		return inDigits
	}
	major, known := l.spelling(currency+".major", phrase.Args{"Count": wholeText, "Words": l.spellNumber(whole)})
	if !known {
		return inDigits
	}
	minor, _ := l.spelling(currency+".minor", phrase.Args{"Count": minorText})
	return inDigits + " (" + major + " " + minor + ")"
}

// spellNumber writes a positive number in words, group by group.
func (l Locale) spellNumber(n int64) string {
	words := ""
	for _, scale := range scales {
		group := int(n % 1000)
		n /= 1000
		if group == 0 {
			continue
		}
		named, _ := l.spelling(scale, phrase.Args{"Count": strconv.Itoa(group), "Words": l.spellGroup(group, scale)})
		words = l.joinWords("join_groups", named, words)
	}
	return words
}

// spellGroup writes a number below a thousand. A number below a hundred that has no word of its own
// is made of its tens and its units.
func (l Locale) spellGroup(n int, scale string) string {
	rest := n % 100
	restWords := l.numeral(rest, scale)
	if restWords == "" {
		restWords = l.joinWords("join_tens", l.numeral(rest-rest%10, scale), l.numeral(rest%10, scale))
	}
	return l.joinWords("join_hundreds", l.numeral(n-rest, scale), restWords)
}

// numeral is the word for a number, or "" if there is none. A scale may have a form of its own: in
// Russian, the numerals before "thousand" are feminine.
func (l Locale) numeral(n int, scale string) string {
	if word, ok := l.spelling(scale+"."+strconv.Itoa(n), nil); ok {
		return word
	}
	word, _ := l.spelling(strconv.Itoa(n), nil)
	return word
}

// joinWords puts the words of a larger and a smaller part together. Either may be empty.
func (l Locale) joinWords(how, larger, smaller string) string {
	if larger == "" || smaller == "" {
		return larger + smaller
	}
	joined, _ := l.spelling(how, phrase.Args{"Larger": larger, "Smaller": smaller})
	return joined
}

// spelling looks up one of the "spelt." messages.
func (l Locale) spelling(name string, args phrase.Args) (text string, ok bool) {
	return l.Lookup(phrase.ID("spelt."+name), args)
}
