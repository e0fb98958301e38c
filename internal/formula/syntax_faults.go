package formula

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// commonMistakes are what people type out of habit from spreadsheets and other languages, each with
// what to write instead. The first that matches is used.
var commonMistakes = []struct {
	pattern *regexp.Regexp
	advice  phrase.ID
}{
	{regexp.MustCompile(`^(?i)and\b`), phrase.ID("formula.advice.and")},
	{regexp.MustCompile(`^(?i)or\b`), phrase.ID("formula.advice.or")},
	{regexp.MustCompile(`^(?i)(if|then|else)\b`), phrase.ID("formula.advice.if")},
	{regexp.MustCompile(`^=`), phrase.ID("formula.advice.equals")},
	{regexp.MustCompile(`^[×·]`), phrase.ID("formula.advice.multiply")},
	{regexp.MustCompile(`^÷`), phrase.ID("formula.advice.divide")},
	{regexp.MustCompile(`^[−–—]`), phrase.ID("formula.advice.subtract")},
	{regexp.MustCompile(`^[≤≥≠]`), phrase.ID("formula.advice.compare")},
	{regexp.MustCompile(`^\^`), phrase.ID("formula.advice.power")},
	{regexp.MustCompile(`^[«»“”„]`), phrase.ID("formula.advice.quotes")},
	{regexp.MustCompile(`^;`), phrase.ID("formula.advice.semicolon")},
	{regexp.MustCompile(`^,\d`), phrase.ID("formula.advice.decimals")},
	{regexp.MustCompile(`^\d{3}\b`), phrase.ID("formula.advice.digits")},
	{regexp.MustCompile(`^\p{Cyrillic}`), phrase.ID("formula.advice.latin")},
	{regexp.MustCompile(`^[\w("]`), phrase.ID("formula.advice.operator")},
}

var nextWord = regexp.MustCompile(`^([\pL\d_.]+|\S)`)

// syntaxFault turns the parser's message into one that the author of a policy can act on.
func syntaxFault(source []rune, offset int, message string) Fault {
	if strings.Contains(message, "recursion") {
		return Fault{0, phrase.Format("formula.too_deep", phrase.Args{"Most": strconv.Itoa(MaxNesting)})}
	}

	offset = min(offset, len(source))
	rest := strings.TrimSpace(string(source[offset:]))
	punctuation := token.ReplaceAllString(string(source), "")
	switch {
	case strings.ContainsAny(punctuation, `"'`):
		return Fault{offset, phrase.New("formula.open_quote")}
	case rest == "":
		return Fault{offset, describeEarlyEnd(punctuation)}
	}
	return Fault{offset, describeUnexpected(rest)}
}

// describeEarlyEnd guesses from a formula's punctuation why the parser expected more of it.
func describeEarlyEnd(punctuation string) phrase.Text {
	count := func(mark string) int { return strings.Count(punctuation, mark) }
	switch {
	case strings.HasSuffix(strings.TrimSpace(punctuation), "%"):
		return phrase.New("formula.spaced_percent")
	case count("(")+count("[") > count(")")+count("]"):
		return phrase.New("formula.open_bracket")
	case count("?") > count(":"):
		return phrase.New("formula.no_colon")
	}
	return phrase.New("formula.stops_short")
}

// describeUnexpected names the word that the parser stopped at, which is the first of rest.
func describeUnexpected(rest string) phrase.Text {
	text := phrase.Format("formula.unexpected", phrase.Args{"Word": nextWord.FindString(rest)})
	for _, mistake := range commonMistakes {
		if mistake.pattern.MatchString(rest) {
			return text.Plus("; ", phrase.New(mistake.advice))
		}
	}
	return text
}
