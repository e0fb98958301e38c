// Package report writes statements and their explanations for people and for other programs.
package report

import (
	"fmt"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// locale writes words, numbers and dates as a language does. Numbers stay text throughout.
type locale phrase.Language

func (l locale) russian() bool { return phrase.Language(l) == phrase.Russian }

// say fills in the pattern of the locale's language.
func (l locale) say(en, ru string, args ...any) string {
	if l.russian() {
		return fmt.Sprintf(ru, args...)
	}
	return fmt.Sprintf(en, args...)
}

func (l locale) text(t *commonv1.Text) string { return phrase.FromProto(t).In(phrase.Language(l)) }

func (l locale) clause(clause string) string {
	switch {
	case clause[0] < '0' || clause[0] > '9': // it names its own kind, as "app. 2" does
		return clause
	case strings.ContainsAny(clause, ",–"):
		return l.say("clauses %s", "пп. %s", clause)
	default:
		return l.say("clause %s", "п. %s", clause)
	}
}

// cited follows words with their clause, if they have one.
func (l locale) cited(words, clause string) string {
	if clause == "" {
		return words
	}
	return strings.TrimSpace(words + " (" + l.clause(clause) + ")")
}

// amount writes a line's amount, which is empty while it is pending.
func (l locale) amount(decimal string) string {
	if decimal == "" {
		return l.say("pending", "нет данных")
	}
	return l.grouped(decimal, 4)
}

// number leaves four digits ungrouped, because they may be a year.
func (l locale) number(decimal string) string { return l.grouped(decimal, 5) }

func (l locale) grouped(decimal string, fromDigits int) string {
	separator, point := ",", "."
	if l.russian() {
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

func (l locale) date(iso string) string {
	day, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return iso
	}
	return day.Format(l.say("2 January 2006", "02.01.2006"))
}
