package wording

import (
	"regexp"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	isoDate   = `\d{4}-\d\d-\d\d`
	isoWindow = isoDate + `(?:\.\.(?:` + isoDate + `)?)?`
	// Past largeDigits before the point, a rounded number is worth only largePlaces after it.
	largeDigits, largePlaces = 3, 4
)

var (
	// A word is matched whole, so that a date or a "true" inside an id is left alone.
	proseToken   = regexp.MustCompile(isoWindow + `|[\pL\d_][\pL\d_/-]*`)
	formulaToken = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|` + isoWindow + `|\d+(?:\.\d+)?…?|[\pL_][\pL\d_.-]*|&&|\|\||[=!<>]=|[*!,]| - `)
	window       = regexp.MustCompile(`^` + isoWindow + `$`)
	decimal      = regexp.MustCompile(`^-?\d+(?:\.\d+)?$`)
)

// Prose gives the dates and truth values in a note or a notice the language's forms.
func (l Locale) Prose(text string) string {
	return proseToken.ReplaceAllStringFunc(text, func(token string) string {
		switch token {
		case "true":
			return l.Say("value.true_in_prose")
		case "false":
			return l.Say("value.false_in_prose")
		default:
			return l.days(token)
		}
	})
}

// days rewrites a token that is a date or a window.
func (l Locale) days(token string) string {
	if !window.MatchString(token) {
		return token
	}
	if from, to, ok := strings.Cut(token, ".."); ok {
		return l.Window(from, to)
	}
	return l.ShortDate(token)
}

// Arithmetic writes a calculation as one would on paper. Semicolons part the arguments, since both
// languages have commas within numbers. Name rewrites what is neither a number nor a sign.
func (l Locale) Arithmetic(calculation string, name func(string) string) string {
	signs := map[string]string{
		"*": "×", "==": "=", "!=": "≠", "<=": "≤", ">=": "≥", ",": ";",
		"&&": l.Say("operator.and"), "||": l.Say("operator.or"), "!": l.Say("operator.negation"), "not": l.Say("operator.not"), "in": l.Say("operator.in"),
		"true": l.Word("true"), "false": l.Word("false"),
	}
	return formulaToken.ReplaceAllStringFunc(calculation, func(token string) string {
		digits, rounded := strings.CutSuffix(token, "…")
		switch {
		case signs[token] != "":
			return signs[token]
		case token == " - ":
			return " − "
		case window.MatchString(token):
			return l.days(token)
		case decimal.MatchString(digits) && rounded:
			return l.Number(shorten(digits)) + "…"
		case decimal.MatchString(digits):
			return l.Number(digits)
		case token[0] == '"':
			return l.Format("format.quoted", phrase.Args{"Text": name(l.Word(token[1 : len(token)-1]))})
		}
		return name(token)
	})
}

// shorten drops the decimals of a large rounded number that tell a reader nothing.
func shorten(digits string) string {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(digits, "-"), ".")
	n, err := exact.ParseFraction(digits)
	if err != nil || len(whole) <= largeDigits || len(fraction) <= largePlaces {
		return digits
	}
	return n.Fixed(largePlaces)
}

// Rounded writes a number for a summary, and marks it if places were dropped.
func (l Locale) Rounded(n exact.Number) string {
	places := 6
	if n.Abs().Cmp(exact.Pow10(largeDigits)) >= 0 {
		places = 2
	}
	text, full := n.Approximate(places)
	if places == 2 && strings.Contains(text, ".") {
		text = n.Fixed(places) // it is likely to be money
	}
	if !full {
		return "≈" + l.Number(text)
	}
	return l.Number(text)
}

// Percent writes a share to at most two places.
func (l Locale) Percent(share exact.Number) string {
	text, _ := share.Mul(exact.Int(100)).Round(2).Approximate(2)
	return l.Number(text) + l.Say("format.percent_sign")
}
