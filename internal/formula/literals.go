package formula

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// placeholder is the name that the parser sees in place of a number or a date. CEL would read a
// number as a float, and 2023-06-30 as a subtraction.
const placeholder = "_"

var (
	// token matches everything in a formula but its punctuation and spaces.
	token = regexp.MustCompile(strings.Join([]string{
		`"(?:[^"\\]|\\.)*"`, // a text in double quotes
		`'(?:[^'\\]|\\.)*'`, // a text in single quotes
		`//.*`,              // a comment
		`[\pL_][\pL\d_]*`,   // a name
		`\d{4}-\d\d-\d\d\b`, // a date
		`\.?\d[\w.]*%?`,     // a number, well formed or not
	}, "|"))
	numberLiteral = regexp.MustCompile(`^-?\d+(_\d{3})*(\.\d+)?%?$`)
	dateLiteral   = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
	thousands     = regexp.MustCompile(`^\d{1,3},\d{3}(\.\d+)?$`)

	hundredth = exact.MustParse("0.01")
)

// ParseNumber reads a number as a policy writes it: 0.5, 6_000_000 or 2%.
func ParseNumber(text string) (exact.Number, error) {
	if !numberLiteral.MatchString(text) {
		return exact.Number{}, phrase.FormatError("formula.not_number", phrase.Args{"Text": text})
	}
	digits, percent := strings.CutSuffix(strings.ReplaceAll(text, "_", ""), "%")
	n, err := parse.Number(digits)
	if percent {
		n = n.Mul(hundredth)
	}
	return n, err
}

// literal is a number or a date in the source.
type literal struct {
	text  string
	value Value
}

// maskLiterals reads the numbers and dates of a formula, and overwrites each with the placeholder.
// The placeholder is padded with spaces, so offsets in the masked text are those of the source.
func maskLiterals(source string) (masked string, literals map[int]literal, faults Faults) {
	out := []byte(source)
	literals = map[int]literal{}

	var openCalls []string
	var previousStart, previousEnd int
	for _, span := range token.FindAllStringIndex(source, -1) {
		start, end := span[0], span[1]
		previous := source[previousStart:previousEnd]
		gap := source[previousEnd:start]
		text := source[start:end]
		previousStart, previousEnd = start, end

		openCalls = trackBrackets(openCalls, previous, gap)
		if !strings.ContainsAny(text[:1], ".0123456789") {
			continue
		}

		value, err := parseLiteral(text)
		if gap == "," && mayBeOneNumber(previous, text, openCalls) {
			err = phrase.FormatError("formula.two_numbers", phrase.Args{"First": previous, "Second": text})
		}
		offset := utf8.RuneCountInString(source[:start])
		if err != nil {
			faults = append(faults, Fault{offset, phrase.Of(err)})
		}
		literals[offset] = literal{text, value}
		copy(out[start:], placeholder+strings.Repeat(" ", len(text)-1))
	}
	return string(out), literals, faults
}

func parseLiteral(text string) (Value, error) {
	if dateLiteral.MatchString(text) {
		return parse.Date(text)
	}
	return ParseNumber(text)
}

// trackBrackets updates the stack of open brackets with those in the gap after a word. For each open
// bracket the stack has the word straight before it, which is the function's name in a call.
func trackBrackets(openCalls []string, word, gap string) []string {
	for _, c := range strings.ReplaceAll(gap, " ", "") {
		if strings.ContainsRune("([{", c) {
			openCalls = append(openCalls, word)
		} else if strings.ContainsRune(")]}", c) && len(openCalls) > 0 {
			openCalls = openCalls[:len(openCalls)-1]
		}
		word = ""
	}
	return openCalls
}

// mayBeOneNumber reports whether two literals with only a comma between them may be meant as 150,000
// or 1,5. Most calls would refuse the extra argument, but min and max take any number of them.
func mayBeOneNumber(before, after string, openCalls []string) bool {
	if len(openCalls) == 0 || !numberLiteral.MatchString(before) {
		return false
	}
	innermost := openCalls[len(openCalls)-1]
	return innermost == "min" || innermost == "max" || thousands.MatchString(before+","+after)
}
