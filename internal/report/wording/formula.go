package wording

import (
	"regexp"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

const (
	isoDate = `\d{4}-\d\d-\d\d`
	// isoDates is one date, a range "from..to", or an open-ended range "from..".
	isoDates = isoDate + `(?:\.\.(?:` + isoDate + `)?)?`
)

var (
	// A word is matched whole, so that a date or a "true" inside an id is left alone.
	proseToken   = regexp.MustCompile(isoDates + `|[\pL\d_][\pL\d_/-]*`)
	formulaToken = regexp.MustCompile(strings.Join([]string{
		`"(?:[^"\\]|\\.)*"`, // a quoted string
		isoDates,
		`\d+(?:\.\d+)?…?`,           // a number, with an ellipsis if it is rounded
		`[\pL_][\pL\d_.-]*`,         // a name
		`&&|\|\||[=!<>]=|[*!,]| - `, // the operators that are written differently on paper
	}, "|"))
	datesPattern   = regexp.MustCompile(`^` + isoDates + `$`)
	decimalPattern = regexp.MustCompile(`^-?\d+(?:\.\d+)?$`)
)

// Prose rewrites the dates, and the words "true" and "false", in a note or a notice.
func (l Locale) Prose(text string) string {
	return proseToken.ReplaceAllStringFunc(text, func(token string) string {
		switch token {
		case "true":
			return l.Say("value.true_in_prose")
		case "false":
			return l.Say("value.false_in_prose")
		default:
			return l.dates(token)
		}
	})
}

// dates rewrites a token that is a date or a range of dates.
func (l Locale) dates(token string) string {
	if !datesPattern.MatchString(token) {
		return token
	}
	if from, to, ok := strings.Cut(token, ".."); ok {
		return l.DateRange(from, to)
	}
	return l.ShortDate(token)
}

// Arithmetic writes a calculation as one would on paper. Arguments are separated by semicolons,
// because numbers contain commas. Names and quoted strings are passed through rename.
func (l Locale) Arithmetic(calculation string, rename func(string) string) string {
	symbols := l.symbols()
	return formulaToken.ReplaceAllStringFunc(calculation, func(token string) string {
		digits, rounded := strings.CutSuffix(token, "…")
		switch {
		case symbols[token] != "":
			return symbols[token]
		case token == " - ":
			return " − "
		case datesPattern.MatchString(token):
			return l.dates(token)
		case decimalPattern.MatchString(digits) && rounded:
			return l.Number(shorten(digits)) + "…"
		case decimalPattern.MatchString(digits):
			return l.Number(digits)
		case token[0] == '"':
			unquoted := token[1 : len(token)-1]
			return l.Format("format.quoted", phrase.Args{"Text": rename(l.Word(unquoted))})
		default:
			return rename(token)
		}
	})
}

// symbols maps the operators and keywords of a formula to how they are written on paper.
func (l Locale) symbols() map[string]string {
	return map[string]string{
		"*":     "×",
		"==":    "=",
		"!=":    "≠",
		"<=":    "≤",
		">=":    "≥",
		",":     ";",
		"&&":    l.Say("operator.and"),
		"||":    l.Say("operator.or"),
		"!":     l.Say("operator.negation"),
		"not":   l.Say("operator.not"),
		"in":    l.Say("operator.in"),
		"true":  l.Word("true"),
		"false": l.Word("false"),
	}
}
