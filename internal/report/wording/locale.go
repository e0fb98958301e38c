// Package wording puts numbers, dates, the product's own words and the steps of an explanation into
// a reader's language. The messages themselves are in the catalogues of package phrase.
//
// Start with Locale, in locale.go, which needs only a language. Steps, in steps.go, adds the names
// and titles of one statement, so that it can write the steps of that statement's explanation.
package wording

import (
	"cmp"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Locale writes text in one language. It takes numbers as decimal strings, so that none becomes a float.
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

// Text returns a text of the API in this language.
func (l Locale) Text(t *commonv1.Text) string {
	return phrase.FromProto(t).In(phrase.Language(l))
}

// TextOr is Text for a message that an older server sends only in English.
func (l Locale) TextOr(t *commonv1.Text, english string) string { return cmp.Or(l.Text(t), english) }

// Alphabetical returns a function that compares names in the language's alphabetical order.
func (l Locale) Alphabetical() func(a, b string) int {
	return collate.New(language.Make(string(l))).CompareString
}

// Clause writes a reference to one clause or several, such as "clauses 3.1, 3.3".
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

// WithClause adds a clause in brackets after words, unless the clause is empty.
func (l Locale) WithClause(words, clause string) string {
	if clause == "" {
		return words
	}
	return strings.TrimSpace(words + " (" + l.Clause(clause) + ")")
}
