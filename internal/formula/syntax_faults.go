package formula

import (
	"fmt"
	"regexp"
	"strings"
)

// commonMistakes are what people type out of habit from spreadsheets and other languages, each with
// what to write instead. The first that matches is used.
var commonMistakes = []struct {
	pattern *regexp.Regexp
	advice  string
}{
	{regexp.MustCompile(`^(?i)and\b`), `write && for "and"`},
	{regexp.MustCompile(`^(?i)or\b`), `write || for "or"`},
	{regexp.MustCompile(`^(?i)(if|then|else)\b`), "write condition ? value : other value"},
	{regexp.MustCompile(`^=`), "write == to compare, and >= or <= for the rest"},
	{regexp.MustCompile(`^[×·]`), "write * to multiply"},
	{regexp.MustCompile(`^÷`), "write / to divide"},
	{regexp.MustCompile(`^[−–—]`), "write - to subtract"},
	{regexp.MustCompile(`^[≤≥≠]`), "write <=, >= or !="},
	{regexp.MustCompile(`^\^`), "write pow(x, n) for a power"},
	{regexp.MustCompile(`^[«»“”„]`), `write straight quotes: "word"`},
	{regexp.MustCompile(`^;`), "separate arguments with commas"},
	{regexp.MustCompile(`^,\d`), "write decimals with a point, and group digits with _"},
	{regexp.MustCompile(`^\d{3}\b`), "group digits with _, as in 6_000_000"},
	{regexp.MustCompile(`^\p{Cyrillic}`), "names are in Latin letters"},
	{regexp.MustCompile(`^[\w("]`), `an operator or a comma may be missing before it; "not x" is written not(x)`},
}

var nextWord = regexp.MustCompile(`^([\pL\d_.]+|\S)`)

// syntaxFault turns the parser's message into one that the author of a policy can act on.
func syntaxFault(source []rune, offset int, message string) Fault {
	if strings.Contains(message, "recursion") {
		return Fault{0, fmt.Sprintf("the formula is nested more than %d deep; split it into rules", MaxNesting)}
	}

	offset = min(offset, len(source))
	rest := strings.TrimSpace(string(source[offset:]))
	punctuation := token.ReplaceAllString(string(source), "")
	switch {
	case strings.ContainsAny(punctuation, `"'`):
		return Fault{offset, "a quotation mark is not closed"}
	case rest == "":
		return Fault{offset, describeEarlyEnd(punctuation)}
	}
	return Fault{offset, describeUnexpected(rest)}
}

// describeEarlyEnd guesses from a formula's punctuation why the parser expected more of it.
func describeEarlyEnd(punctuation string) string {
	count := func(mark string) int { return strings.Count(punctuation, mark) }
	switch {
	case strings.HasSuffix(strings.TrimSpace(punctuation), "%"):
		return "write a percentage with no space, as in 10%"
	case count("(")+count("[") > count(")")+count("]"):
		return "a bracket is not closed"
	case count("?") > count(":"):
		return `"?" has no ":"; write condition ? value : other value`
	}
	return "the formula stops short: something is missing at its end"
}

// describeUnexpected names the word that the parser stopped at, which is the first of rest.
func describeUnexpected(rest string) string {
	text := fmt.Sprintf("%q cannot stand here", nextWord.FindString(rest))
	for _, mistake := range commonMistakes {
		if mistake.pattern.MatchString(rest) {
			return text + "; " + mistake.advice
		}
	}
	return text
}
