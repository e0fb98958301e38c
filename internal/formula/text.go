package formula

import (
	"slices"

	"cel.dev/cel-go/common/ast"
)

// maxExcerpt is the most characters of a formula that a message quotes.
const maxExcerpt = 60

// piece is a stretch of a formula's text.
type piece struct {
	text string
	// replaceable is true if a Calculation writes a value in place of the text.
	replaceable bool
	// slot is the index of that value in a frame's shown.
	slot int
}

// verbatim returns text that a Calculation never replaces.
func verbatim(text string) []piece { return []piece{{text: text}} }

func concat(parts ...[]piece) []piece { return slices.Concat(parts...) }

func commaSeparated(nodes []node) []piece {
	var text []piece
	for i, n := range nodes {
		if i > 0 {
			text = append(text, piece{text: ", "})
		}
		text = append(text, n.text...)
	}
	return text
}

// callText writes "name(a, b)".
func callText(name string, args []node) []piece {
	return concat(verbatim(name+"("), commaSeparated(args), verbatim(")"))
}

// bracket returns a node's text, in brackets if its operator binds more loosely than precedence.
func bracket(n node, precedence int) []piece {
	if n.precedence > precedence {
		return concat(verbatim("("), n.text, verbatim(")"))
	}
	return n.text
}

// sourceText writes pieces as they stand in the formula, with no values in their place.
func sourceText(text []piece) string { return Calculation{text: text}.String() }

// excerpt quotes a part of a formula in a message.
func excerpt(n node) string {
	const ellipsis = "..."
	text := sourceText(n.text)
	if runes := []rune(text); len(runes) > maxExcerpt {
		return string(runes[:maxExcerpt-len(ellipsis)]) + ellipsis
	}
	return text
}

// compileHidden compiles a part whose own values an explanation does not show, because it shows the
// value of an enclosing part: size(days(period)) appears as 365, and period does not appear.
func (c *compiler) compileHidden(e ast.Expr) node {
	c.hiddenDepth++
	defer func() { c.hiddenDepth-- }()
	return c.compile(e)
}

// showAsValue makes an explanation show a node's value in place of its text. It does nothing inside a
// hidden part.
func (c *compiler) showAsValue(n node) node {
	if c.hiddenDepth > 0 || faulty(n) {
		return n
	}
	slot := c.formula.shownCount
	c.formula.shownCount++

	inner := n.eval
	n.text = []piece{{text: sourceText(n.text), replaceable: true, slot: slot}}
	n.eval = func(f *frame) (Value, error) {
		v, err := inner(f)
		if err == nil && f.shown != nil {
			f.shown[slot] = v
		}
		return v, err
	}
	return n
}
