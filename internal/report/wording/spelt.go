package wording

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// scales name the groups of three digits, from the last, in the ids of the "spelt." messages.
var scales = []string{"units", "thousands", "millions", "billions"}

// SpeltMoney is Money as a resolution states it: with the amount in words too, if the language has
// words for the currency.
func (l Locale) SpeltMoney(amount, currency string) string {
	figures := l.Money(amount, currency)
	wholeText, minorText, _ := strings.Cut(amount, ".")
	whole, err := strconv.ParseInt(wholeText, 10, 64)
	if err != nil || whole <= 0 || len(wholeText) > 3*len(scales) || minorText == "" {
		return figures
	}
	major, known := l.spelt(currency+".major", phrase.Args{"Count": wholeText, "Words": l.spellNumber(whole)})
	if !known {
		return figures
	}
	minor, _ := l.spelt(currency+".minor", phrase.Args{"Count": minorText})
	return figures + " (" + major + " " + minor + ")"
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
		named, _ := l.spelt(scale, phrase.Args{"Count": strconv.Itoa(group), "Words": l.spellGroup(group, scale)})
		words = l.joinSpelt("join_groups", named, words)
	}
	return words
}

// spellGroup writes a number below a thousand. A number below a hundred that has no word of its own
// is made of its tens and its units.
func (l Locale) spellGroup(n int, scale string) string {
	rest := n % 100
	restWords := l.numeral(rest, scale)
	if restWords == "" {
		restWords = l.joinSpelt("join_tens", l.numeral(rest-rest%10, scale), l.numeral(rest%10, scale))
	}
	return l.joinSpelt("join_hundreds", l.numeral(n-rest, scale), restWords)
}

// numeral is the word for a number, or "" if there is none. A scale may ask for a form of its own, as
// the Russian thousand is feminine.
func (l Locale) numeral(n int, scale string) string {
	if word, ok := l.spelt(scale+"."+strconv.Itoa(n), nil); ok {
		return word
	}
	word, _ := l.spelt(strconv.Itoa(n), nil)
	return word
}

// joinSpelt puts the words of a larger and a smaller part together. Either may be empty.
func (l Locale) joinSpelt(how, larger, smaller string) string {
	if larger == "" || smaller == "" {
		return larger + smaller
	}
	joined, _ := l.spelt(how, phrase.Args{"Larger": larger, "Smaller": smaller})
	return joined
}

func (l Locale) spelt(name string, args phrase.Args) (text string, ok bool) {
	return l.Lookup(phrase.ID("spelt."+name), args)
}
