// Package wording puts numbers, dates, the product's own words and the steps of an explanation into
// a reader's language.
package wording

import (
	"cmp"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Locale writes as a language does. Numbers stay text throughout.
type Locale phrase.Language

// Say returns a message of the catalogue that has no arguments.
func (l Locale) Say(id phrase.ID) string {
	return phrase.Language(l).Say(id)
}

// Format returns a message of the catalogue with its arguments filled in.
func (l Locale) Format(id phrase.ID, args phrase.Args) string {
	return phrase.Language(l).Format(id, args)
}

// Lookup is Format for a message that need not exist.
func (l Locale) Lookup(id phrase.ID, args phrase.Args) (text string, ok bool) {
	return phrase.Language(l).Lookup(id, args)
}

// Text picks the language of a phrase.
func (l Locale) Text(t *commonv1.Text) string {
	return phrase.FromProto(t).In(phrase.Language(l))
}

// Alphabetical returns a comparison of names.
func (l Locale) Alphabetical() func(a, b string) int {
	return collate.New(language.Make(string(l))).CompareString
}

// Clause cites a clause, or several.
func (l Locale) Clause(clause string) string {
	switch {
	case clause == "" || clause[0] < '0' || clause[0] > '9': // it names its own kind, as "app. 2" does
		return l.ClauseNumber(clause)
	case strings.ContainsAny(clause, ",–"):
		return l.Format("clause.several", phrase.Args{"Clause": l.ClauseNumber(clause)})
	default:
		return l.Format("clause.single", phrase.Args{"Clause": clause})
	}
}

// ClauseNumber writes a clause for a column that is headed "Clause".
func (l Locale) ClauseNumber(clause string) string {
	return strings.ReplaceAll(clause, "app. ", l.Say("clause.appendix"))
}

// Cited follows words with their clause, if they have one.
func (l Locale) Cited(words, clause string) string {
	if clause == "" {
		return words
	}
	return strings.TrimSpace(words + " (" + l.Clause(clause) + ")")
}

// Person names a line's recipient.
func (l Locale) Person(line *payoutv1.Line) string {
	return cmp.Or(line.GetPersonName(), line.GetPerson(), l.Say("value.unknown_recipients"))
}

// Reason says why a line is zero or cut.
func (l Locale) Reason(line *payoutv1.Line) string {
	return l.Cited(l.Text(line.GetReason()), line.GetReasonClause())
}

// Amount writes a line's amount, which is empty while it is pending.
func (l Locale) Amount(decimal string) string {
	if decimal == "" {
		return l.Say("value.pending")
	}
	return l.grouped(decimal, 4)
}

// Number leaves four digits ungrouped, because they may be a year.
func (l Locale) Number(decimal string) string { return l.grouped(decimal, 5) }

func (l Locale) grouped(decimal string, fromDigits int) string {
	separator := l.Say("format.thousands_separator")
	point := l.Say("format.decimal_mark")
	unsigned := strings.TrimPrefix(decimal, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	var out strings.Builder
	out.WriteString(decimal[:len(decimal)-len(unsigned)])
	for i, digit := range whole {
		if i > 0 && (len(whole)-i)%3 == 0 && len(whole) >= fromDigits {
			out.WriteString(separator)
		}
		out.WriteRune(digit)
	}
	if fraction != "" {
		out.WriteString(point + fraction)
	}
	return out.String()
}
