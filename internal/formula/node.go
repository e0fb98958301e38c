package formula

import (
	"slices"

	"github.com/tantieme/tantieme/pkg/civil"
)

// evalFunc computes the value of a part of a formula.
type evalFunc func(*frame) (Value, error)

// node is a checked part of a formula.
type node struct {
	typ  *Type
	eval evalFunc
	// constant is set for a literal, and for a list or table of literals.
	constant Value
	// text is how the part is written in messages and explanations.
	text []piece
	// precedence is that of the part's outermost operator, or 0 if it has none.
	precedence int
	// offset is where a fault in the part is reported.
	offset int
}

func constant(v Value, t *Type, text []piece) node {
	eval := func(*frame) (Value, error) { return v, nil }
	return node{typ: t, constant: v, text: text, eval: eval}
}

// constantsOf returns the value of each node that is a constant, and nil for the others.
func constantsOf(nodes []node) []Value {
	values := make([]Value, len(nodes))
	for i, n := range nodes {
		values[i] = n.constant
	}
	return values
}

// faulty reports whether a fault has been reported in any of the nodes.
func faulty(nodes ...node) bool {
	return slices.ContainsFunc(nodes, func(n node) bool { return n.typ.Kind == KindFaulty })
}

// binary returns a node that evaluates two operands, and applies a function if both have values.
func binary(a, b node, result *Type, text []piece, apply func(*frame, Value, Value) (Value, error)) node {
	return node{typ: result, text: text, eval: func(f *frame) (Value, error) {
		x, y, err := evalPair(f, a.eval, b.eval)
		if err != nil {
			return nil, err
		}
		return apply(f, x, y)
	}}
}

// coerce reports whether a node can stand where a type is wanted, and converts it if need be. There
// are two conversions: a date is a window of one day, and a text is a list of one text.
func coerce(n node, want *Type) (node, bool) {
	var convert func(Value) Value
	switch {
	case n.typ.Kind == KindDate && want.Kind == KindWindow:
		convert = func(v Value) Value { return civil.Day(As[civil.Date](v)) }
	case n.typ.Kind == KindText && want.Kind == KindList && want.Item.Kind == KindText:
		convert = func(v Value) Value { return List{v} }
	default:
		return n, Common(n.typ, want) != nil
	}

	if n.constant != nil {
		converted := constant(convert(n.constant), want, n.text)
		converted.offset = n.offset
		return converted, true
	}

	inner := n.eval
	n.typ = want
	n.eval = func(f *frame) (Value, error) {
		v, err := inner(f)
		if err != nil {
			return nil, err
		}
		return convert(v), nil
	}
	return n, true
}

// evalAll evaluates every node, even after one that lacks a fact, so that all the facts are named.
func evalAll(f *frame, nodes []node) (values []Value, err error) {
	values = make([]Value, len(nodes))
	for i := range nodes {
		value, nodeErr := nodes[i].eval(f)
		values[i] = value
		if nodeErr == nil {
			continue
		}
		err = Join(err, nodeErr)
		if Fatal(err) {
			break
		}
	}
	return values, err
}

// evalPair is evalAll for two operands, without the slice. An operand that has no value is nil.
func evalPair(f *frame, a, b evalFunc) (x, y Value, err error) {
	x, xErr := a(f)
	if xErr != nil {
		if Fatal(xErr) {
			return nil, nil, xErr
		}
		x = nil
	}
	y, yErr := b(f)
	if yErr != nil {
		return x, nil, Join(xErr, yErr)
	}
	return x, y, xErr
}
