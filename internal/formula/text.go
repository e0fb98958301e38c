package formula

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cel.dev/cel-go/common/ast"

	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	// shownPlaces is how many decimals of an endless number a calculation shows.
	shownPlaces = 10
	// shownItems is the longest list that a calculation spells out.
	shownItems = 12
)

// piece is a stretch of a formula's text. One with a hole gives way to its value in a Calculation.
type piece struct {
	text string
	// hole counts from 1.
	hole int
}

func words(text string) []piece { return []piece{{text: text}} }

func join(parts ...[]piece) []piece { return slices.Concat(parts...) }

func commas(nodes []node) []piece {
	var text []piece
	for i, n := range nodes {
		if i > 0 {
			text = append(text, piece{text: ", "})
		}
		text = append(text, n.text...)
	}
	return text
}

// bracket encloses a node that binds more loosely than its place allows.
func bracket(n node, precedence int) []piece {
	if n.precedence > precedence {
		return join(words("("), n.text, words(")"))
	}
	return n.text
}

func plain(text []piece) string { return Calculation{text: text}.String() }

// excerpt quotes a part of a formula in a message.
func excerpt(n node) string {
	if text := []rune(plain(n.text)); len(text) > 60 {
		return string(text[:57]) + "..."
	}
	return plain(n.text)
}

// hide compiles a part whose inner values are not shown, because the whole around it is.
func (c *compiler) hide(e ast.Expr) node {
	c.hidden++
	defer func() { c.hidden-- }()
	return c.compile(e)
}

// hole makes a node show as its value.
func (c *compiler) hole(n node) node {
	if c.hidden > 0 || faulty(n) {
		return n
	}
	i, inner := c.formula.holes, n.eval
	c.formula.holes++
	n.text = []piece{{plain(n.text), i + 1}}
	n.eval = func(f *frame) (Value, error) {
		v, err := inner(f)
		if err == nil && f.holes != nil {
			f.holes[i] = v
		}
		return v, err
	}
	return n
}

// Calculation is a formula with its values in place. A name that was not needed, or whose fact is
// missing, stays a name.
type Calculation struct {
	text  []piece
	holes []Value
}

func (c Calculation) String() string {
	var out strings.Builder
	for _, p := range c.text {
		if p.hole == 0 || c.holes == nil || c.holes[p.hole-1] == nil {
			out.WriteString(p.text)
			continue
		}
		shown := Show(c.holes[p.hole-1])
		if terms, ok := c.holes[p.hole-1].(spelt); len(c.text) > 1 && (ok && terms.loop == "sum" || strings.HasPrefix(shown, "-")) {
			shown = "(" + shown + ")"
		}
		out.WriteString(shown)
	}
	return out.String()
}

// spelt is a loop's result shown as the values that it combined.
type spelt struct {
	loop  string
	terms List
}

func spell(loop string, result Value, terms List) Value {
	if len(terms) < 2 || len(terms) > shownItems || !slices.Contains([]string{"sum", "mean", "product", "min", "max"}, loop) {
		return result
	}
	return spelt{loop, terms}
}

func (s spelt) String() string {
	if s.loop == "sum" {
		return showAll(s.terms, " + ")
	}
	return s.loop + "(" + showAll(s.terms, ", ") + ")"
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
		if weight(v, 3*shownItems) > 2*shownItems || len(v) > shownItems {
			return fmt.Sprintf("[… ×%d]", len(v))
		}
		return "[" + showAll(v, ", ") + "]"
	case Table:
		if weight(v, 3*shownItems) > 2*shownItems {
			return fmt.Sprintf("{… ×%d}", len(v))
		}
	}
	return v.String()
}

func showAll(values List, separator string) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = Show(v)
	}
	return strings.Join(items, separator)
}
