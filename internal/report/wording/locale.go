// Package wording puts numbers, dates, the product's own words and the steps of an explanation into
// a reader's language.
package wording

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Locale writes as a language does. Numbers stay text throughout.
type Locale phrase.Language

// Russian reports whether the language is Russian.
func (l Locale) Russian() bool { return phrase.Language(l) == phrase.Russian }

// Say fills in the pattern of the locale's language.
func (l Locale) Say(en, ru string, args ...any) string {
	if l.Russian() {
		return fmt.Sprintf(ru, args...)
	}
	return fmt.Sprintf(en, args...)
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
		return l.Say("clauses %s", "пп. %s", l.ClauseNumber(clause))
	default:
		return l.Say("clause %s", "п. %s", clause)
	}
}

// ClauseNumber writes a clause for a column that is headed "Clause".
func (l Locale) ClauseNumber(clause string) string {
	return strings.ReplaceAll(clause, "app. ", l.Say("app. ", "прил. "))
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
	return cmp.Or(line.GetPersonName(), line.GetPerson(), l.Say("Recipients not known yet", "Получатели пока неизвестны"))
}

// Reason says why a line is zero or cut.
func (l Locale) Reason(line *payoutv1.Line) string {
	return l.Cited(l.Text(line.GetReason()), line.GetReasonClause())
}

// Amount writes a line's amount, which is empty while it is pending.
func (l Locale) Amount(decimal string) string {
	if decimal == "" {
		return l.Say("pending", "нет данных")
	}
	return l.grouped(decimal, 4)
}

// Number leaves four digits ungrouped, because they may be a year.
func (l Locale) Number(decimal string) string { return l.grouped(decimal, 5) }

func (l Locale) grouped(decimal string, fromDigits int) string {
	separator, point := ",", "."
	if l.Russian() {
		separator, point = "\u00a0", ","
	}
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

// Date writes an ISO date in full.
func (l Locale) Date(iso string) string { return l.Day(iso, "2 January 2006", "02.01.2006") }

// ShortDate writes an ISO date for a table or a formula.
func (l Locale) ShortDate(iso string) string {
	return l.Day(iso, "2\u00a0Jan\u00a02006", "02.01.2006")
}

// Day writes an ISO date in the language's layout. Anything else comes back as it is.
func (l Locale) Day(iso, en, ru string) string {
	day, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return iso
	}
	return day.Format(phrase.Text{En: en, Ru: ru}.In(phrase.Language(l)))
}

// Window writes a run of days, which is open if it has no last. A whole month goes by its name.
func (l Locale) Window(from, to string) string {
	if first, err := civil.Parse(from); err == nil && civil.Month(first.Year(), first.Month()).String() == from+".."+to {
		return l.month(from[:len("2006-01")])
	}
	switch to {
	case from:
		return l.ShortDate(from)
	case "":
		return l.Say("from %s", "с %s", l.ShortDate(from))
	}
	return l.ShortDate(from) + "\u00a0– " + l.ShortDate(to)
}
