package wording

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/pkg/exact"
)

var (
	// A choice whose test has a known result: "true ? a : b", or "choose(true, a, b)".
	// Groups 1 and 2 are the opening and the result of the first form, and 3 and 4 those of the second.
	decidedChoice = regexp.MustCompile(`(?:^|\(|, |\? |: )((true|false) \? )|\b(choose\((true|false), )`)
	// The test of a choice, where it only compares two words or two numbers for equality.
	literalTest = regexp.MustCompile(`(^|\(|, |\? |: )("\w*"|\d+(?:\.\d+)?…?) (==|!=) ("\w*"|\d+(?:\.\d+)?) \? `)
	// A lone number in brackets that are not a function's.
	bracketedNumber = regexp.MustCompile(`(^|[ (])\((\d+(?:\.\d+)?…?)\)`)
)

// keepTakenBranches replaces each decided choice in a calculation with the branch that was taken:
// "6 * (false ? 1.5 : 1)" becomes "6 * 1".
func keepTakenBranches(calculation string) string {
	calculation = literalTest.ReplaceAllStringFunc(calculation, evaluateLiteralTest)
	for {
		c, found := firstDecidedChoice(calculation)
		if !found {
			return bracketedNumber.ReplaceAllString(calculation, "$1$2")
		}
		replacement, ok := c.takeBranch()
		if !ok {
			return calculation
		}
		calculation = c.before + replacement
	}
}

// evaluateLiteralTest replaces the comparison in a match of literalTest with "true" or "false".
func evaluateLiteralTest(test string) string {
	groups := literalTest.FindStringSubmatch(test)
	before := groups[1]
	left, operator, right := groups[2], groups[3], groups[4]

	equal := left == right
	if x, err := exact.Parse(left); err == nil {
		y, err := exact.Parse(right)
		equal = err == nil && x.Cmp(y) == 0
	}
	wantsEqual := operator == "=="
	return before + strconv.FormatBool(equal == wantsEqual) + " ? "
}

// choice is a calculation that has been cut at a decided choice.
type choice struct {
	// before is the text up to the choice, and rest the text from its first branch to the end.
	before, rest string
	result       bool
	// isCall tells "choose(test, a, b)" from "test ? a : b".
	isCall bool
}

// firstDecidedChoice finds nothing if the first match is inside a quoted string.
func firstDecidedChoice(calculation string) (choice, bool) {
	match := decidedChoice.FindStringSubmatchIndex(calculation)
	if match == nil {
		return choice{}, false
	}
	if inQuotes := strings.Count(calculation[:match[0]], `"`)%2 == 1; inQuotes {
		return choice{}, false
	}
	// Each group has a pair of offsets, which are negative if it did not match.
	opening, result := match[2:4], match[4:6]
	isCall := opening[0] < 0
	if isCall {
		opening, result = match[6:8], match[8:10]
	}
	return choice{
		before: calculation[:opening[0]],
		rest:   calculation[opening[1]:],
		result: calculation[result[0]:result[1]] == "true",
		isCall: isCall,
	}, true
}

// takeBranch returns the branch that was taken, followed by the text after the choice. It fails if
// the choice does not have two branches.
func (c choice) takeBranch() (text string, ok bool) {
	separator := byte(':')
	if c.isCall {
		separator = ','
	}
	middle := operandEnd(c.rest)
	if middle+2 > len(c.rest) || c.rest[middle] != separator {
		return "", false
	}
	end := middle + 1 + operandEnd(c.rest[middle+1:])
	after := c.rest[end:]

	branch := c.rest[:middle]
	if !c.result {
		branch = c.rest[middle+1 : end]
	}
	branch = strings.TrimSpace(branch)
	if c.isCall {
		branch = "(" + branch // the call's closing bracket stays
	} else if strings.HasPrefix(after, ":") {
		branch += " "
	}
	return branch + after, true
}

// operandEnd finds the comma, colon or closing bracket that ends the operand at the start of text.
func operandEnd(text string) int {
	var (
		depth   int // of open brackets
		choices int // question marks whose colon is still to come
		quoted  bool
	)
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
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
