package formula

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	// shownPlaces is how many decimals of an endless number a calculation shows.
	shownPlaces = 10
	// shownItems is the longest list that a calculation writes out.
	shownItems = 12
)

// Calculation is a formula with its values in place. A name that was not needed, or whose fact is
// missing, stays a name.
type Calculation struct {
	text  []piece
	shown []Value
}

func (c Calculation) String() string {
	var out strings.Builder
	for _, p := range c.text {
		if !p.replaceable || c.shown == nil || c.shown[p.slot] == nil {
			out.WriteString(p.text)
			continue
		}
		value := c.shown[p.slot]
		text := Show(value)
		if len(c.text) > 1 && needsBrackets(value, text) {
			text = "(" + text + ")"
		}
		out.WriteString(text)
	}
	return out.String()
}

// needsBrackets reports whether a value, written as text, could be misread beside an operator. A
// negative number could, and so could a sum that is written out.
func needsBrackets(v Value, text string) bool {
	if terms, ok := v.(loopTerms); ok && terms.loop == "sum" {
		return true
	}
	return strings.HasPrefix(text, "-")
}

// loopTerms shows a loop's result as the values that it combined: "1 + 2" or "max(1, 2)".
type loopTerms struct {
	loop  string
	terms List
}

func (t loopTerms) String() string {
	if t.loop == "sum" {
		return showAll(t.terms, " + ")
	}
	return t.loop + "(" + showAll(t.terms, ", ") + ")"
}

// shownForLoop returns what an explanation shows for a loop: its terms if it combines a few of them
// into one, and otherwise its result.
func shownForLoop(loop string, result Value, terms List) Value {
	if len(terms) < 2 || len(terms) > shownItems {
		return result
	}
	switch loop {
	case "sum", "mean", "product", "min", "max":
		return loopTerms{loop, terms}
	}
	return result
}

// Show writes a value briefly, for a reader. An ellipsis marks a rounded number.
func Show(v Value) string {
	switch v := v.(type) {
	case exact.Number:
		text, full := v.Approximate(shownPlaces)
		if !full {
			text += "…"
		}
		return text
	case Text:
		return strconv.Quote(string(v))
	case List:
		if tooBigToShow(v) || len(v) > shownItems {
			return fmt.Sprintf("[… ×%d]", len(v))
		}
		return "[" + showAll(v, ", ") + "]"
	case Table:
		if tooBigToShow(v) {
			return fmt.Sprintf("{… ×%d}", len(v))
		}
	}
	return v.String()
}

// tooBigToShow reports whether a list or a table, with all that is nested in it, is too much to write out.
func tooBigToShow(v Value) bool { return weight(v, 3*shownItems) > 2*shownItems }

func showAll(values List, separator string) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = Show(v)
	}
	return strings.Join(items, separator)
}
