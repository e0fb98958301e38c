package wording

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/pkg/exact"
)

var (
	// A choice whose test is settled: "true ? a : b", or "choose(true, a, b)".
	settledChoice = regexp.MustCompile(`(?:^|\(|, |\? |: )((true|false) \? )|\b(choose\((true|false), )`)
	// The test of a choice, where it only compares two words or two numbers for equality.
	literalTest = regexp.MustCompile(`(^|\(|, |\? |: )("\w*"|\d+(?:\.\d+)?…?) (==|!=) ("\w*"|\d+(?:\.\d+)?) \? `)
	// A lone number in brackets that are not a function's.
	bracketed = regexp.MustCompile(`(^|[ (])\((\d+(?:\.\d+)?…?)\)`)
)

// taken leaves of each settled choice in a calculation the branch that was taken.
func taken(calculation string) string {
	calculation = literalTest.ReplaceAllStringFunc(calculation, func(test string) string {
		m := literalTest.FindStringSubmatch(test)
		same := m[2] == m[4]
		if x, err := exact.Parse(m[2]); err == nil {
			y, err := exact.Parse(m[4])
			same = err == nil && x.Cmp(y) == 0
		}
		return m[1] + strconv.FormatBool(same == (m[3] == "==")) + " ? "
	})
	for {
		m := settledChoice.FindStringSubmatchIndex(calculation)
		if m == nil || strings.Count(calculation[:m[0]], `"`)%2 == 1 {
			return bracketed.ReplaceAllString(calculation, "$1$2")
		}
		isCall, divider := m[2] < 0, ':'
		if m = m[2:]; isCall {
			m, divider = m[4:], ','
		}
		rest := calculation[m[1]:]
		middle := operandEnd(rest)
		if middle+2 > len(rest) || rune(rest[middle]) != divider {
			return calculation
		}
		end := middle + 1 + operandEnd(rest[middle+1:])
		branch := rest[:middle]
		if calculation[m[2]:m[3]] == "false" {
			branch = rest[middle+1 : end]
		}
		if branch = strings.TrimSpace(branch); isCall {
			branch = "(" + branch // the call's closing bracket stays
		} else if strings.HasPrefix(rest[end:], ":") {
			branch += " "
		}
		calculation = calculation[:m[0]] + branch + rest[end:]
	}
}

// operandEnd finds the comma, colon or closing bracket that ends the operand at the start of text.
func operandEnd(text string) int {
	depth, choices, quoted := 0, 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case quoted || c == '"':
			quoted = quoted != (c == '"')
		case c == '(' || c == '[' || c == '{':
			depth++
		case depth > 0:
			if c == ')' || c == ']' || c == '}' {
				depth--
			}
		case c == '?':
			choices++
		case c == ':' && choices > 0:
			choices--
		case strings.IndexByte(":,)]}", c) >= 0:
			return i
		}
	}
	return len(text)
}
