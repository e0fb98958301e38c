package formula

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"cel.dev/cel-go/common"
	"cel.dev/cel-go/common/ast"
	"cel.dev/cel-go/parser"

	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// placeholder is the name that the parser sees in place of a number or a date. CEL would read a
// number as a float, and 2023-06-30 as a subtraction.
const placeholder = "_"

var (
	token         = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|//.*|[\pL_][\pL\d_]*|\d{4}-\d\d-\d\d\b|\.?\d[\w.]*%?`)
	numberLiteral = regexp.MustCompile(`^-?\d+(_\d{3})*(\.\d+)?%?$`)
	dateLiteral   = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
	hundredth     = exact.MustParse("0.01")

	celParser = sync.OnceValues(func() (*parser.Parser, error) {
		return parser.NewParser(parser.EnablePrattParser(true), parser.MaxRecursionDepth(MaxNesting), parser.EnableIdentEscapeSyntax(false))
	})
)

// ParseNumber reads a number as a policy writes it: 0.5, 6_000_000 or 2%.
func ParseNumber(text string) (exact.Number, error) {
	if !numberLiteral.MatchString(text) {
		return exact.Number{}, fmt.Errorf("%.50q is not a number; write it like 0.5, 6_000_000 or 2%%", text)
	}
	digits, percent := strings.CutSuffix(strings.ReplaceAll(text, "_", ""), "%")
	n, err := exact.Parse(digits)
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

// parse returns the syntax tree, and the literals by their offsets.
func parse(source string) (*ast.AST, map[int]literal, Faults) {
	switch {
	case strings.TrimSpace(source) == "":
		return nil, nil, Faults{{0, "the formula is empty"}}
	case utf8.RuneCountInString(source) > MaxLength:
		return nil, nil, Faults{{0, fmt.Sprintf("the formula is longer than %d characters; split it into rules", MaxLength)}}
	}
	masked, literals, faults := maskLiterals(source)
	p, err := celParser()
	if err != nil {
		faults = append(faults, Fault{0, err.Error()})
	}
	if len(faults) > 0 {
		return nil, nil, faults
	}
	text := common.NewTextSource(masked)
	tree, errs := p.Parse(text)
	if found := errs.GetErrors(); len(found) > 0 {
		offset, _ := text.LocationOffset(found[0].Location)
		return nil, nil, Faults{syntaxFault([]rune(source), max(int(offset), 0), found[0].Message)}
	}
	return tree, literals, nil
}

func maskLiterals(source string) (masked string, literals map[int]literal, faults Faults) {
	out, literals := []byte(source), map[int]literal{}
	var calls []string // the word before each open bracket
	previous, end := "", 0
	for _, span := range token.FindAllStringIndex(source, -1) {
		text, gap, before := source[span[0]:span[1]], source[end:span[0]], previous
		previous, end, calls = text, span[1], openCalls(calls, before, gap)
		if !strings.ContainsAny(text[:1], ".0123456789") {
			continue
		}
		var value Value
		var err error
		if dateLiteral.MatchString(text) {
			value, err = civil.Parse(text)
		} else {
			value, err = ParseNumber(text)
		}
		if gap == "," && oneNumber(before, text, calls) {
			err = fmt.Errorf("%s,%s reads as two numbers; for one, write a decimal point or group digits with _; for two, put a space after the comma", before, text)
		}
		offset := utf8.RuneCountInString(source[:span[0]])
		if err != nil {
			faults = append(faults, Fault{offset, err.Error()})
		}
		literals[offset] = literal{text, value}
		copy(out[span[0]:], placeholder+strings.Repeat(" ", len(text)-1))
	}
	return string(out), literals, faults
}

// openCalls follows the brackets in the gap after a word.
func openCalls(calls []string, word, gap string) []string {
	for _, c := range strings.ReplaceAll(gap, " ", "") {
		if strings.ContainsRune("([{", c) {
			calls = append(calls, word)
		} else if strings.ContainsRune(")]}", c) && len(calls) > 0 {
			calls = calls[:len(calls)-1]
		}
		word = ""
	}
	return calls
}

var thousands = regexp.MustCompile(`^\d{1,3},\d{3}(\.\d+)?$`)

// oneNumber reports whether two literals with only a comma between them may be meant as 150,000 or
// 1,5. Most calls would refuse the extra argument, but min and max take any number of them.
func oneNumber(before, after string, calls []string) bool {
	if len(calls) == 0 || !numberLiteral.MatchString(before) {
		return false
	}
	innermost := calls[len(calls)-1]
	return innermost == "min" || innermost == "max" || thousands.MatchString(before+","+after)
}

// habits are what people type from spreadsheets and other languages, with what to write instead.
var habits = []struct {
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

// syntaxFault says what the parser stopped at, without the parser's own vocabulary.
func syntaxFault(source []rune, offset int, message string) Fault {
	if strings.Contains(message, "recursion") {
		return Fault{0, fmt.Sprintf("the formula is nested more than %d deep; split it into rules", MaxNesting)}
	}
	offset = min(offset, len(source))
	rest := strings.TrimSpace(string(source[offset:]))
	bare := token.ReplaceAllString(string(source), "")
	switch {
	case strings.ContainsAny(bare, `"'`):
		return Fault{offset, "a quotation mark is not closed"}
	case rest != "":
	case strings.HasSuffix(strings.TrimSpace(bare), "%"):
		return Fault{offset, "write a percentage with no space, as in 10%"}
	case strings.Count(bare, "(")+strings.Count(bare, "[") > strings.Count(bare, ")")+strings.Count(bare, "]"):
		return Fault{offset, "a bracket is not closed"}
	case strings.Count(bare, "?") > strings.Count(bare, ":"):
		return Fault{offset, `"?" has no ":"; write condition ? value : other value`}
	default:
		return Fault{offset, "the formula stops short: something is missing at its end"}
	}
	text := fmt.Sprintf("%q cannot stand here", nextWord.FindString(rest))
	for _, habit := range habits {
		if habit.pattern.MatchString(rest) {
			return Fault{offset, text + "; " + habit.advice}
		}
	}
	return Fault{offset, text}
}
