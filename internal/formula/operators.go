package formula

import (
	"slices"

	"cel.dev/cel-go/common/ast"
	cel "cel.dev/cel-go/common/operators"

	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// operator is how one is written, and how loosely it binds.
type operator struct {
	symbol     string
	precedence int
}

var operators = map[string]operator{
	cel.Index: {"[", 0}, cel.Negate: {"-", 1}, cel.LogicalNot: {"!", 1},
	cel.Multiply: {"*", 2}, cel.Divide: {"/", 2}, cel.Modulo: {"%", 2},
	cel.Add: {"+", 3}, cel.Subtract: {"-", 3},
	cel.Less: {"<", 4}, cel.LessEquals: {"<=", 4}, cel.Greater: {">", 4}, cel.GreaterEquals: {">=", 4},
	cel.Equals: {"==", 4}, cel.NotEquals: {"!=", 4}, cel.In: {"in", 4},
	cel.LogicalAnd: {"&&", 5}, cel.LogicalOr: {"||", 6}, cel.Conditional: {"?", 7},
}

func (c *compiler) operator(name string, args []ast.Expr, offset int) node {
	if name == cel.Index {
		return c.index(args)
	}
	op, operands := operators[name], c.compileAll(args)
	var n node
	switch {
	case faulty(operands...):
		return node{typ: FaultyType}
	case name == cel.Conditional:
		n = c.conditional(operands[0], operands[1], operands[2], op)
	case len(operands) == 1:
		n = c.unary(operands[0], op)
	default:
		a, b := operands[0], operands[1]
		right := op.precedence - 1
		if name == cel.LogicalAnd || name == cel.LogicalOr {
			right++ // the parser balances these chains
		}
		n = c.infix(op.symbol, a, b, join(bracket(a, op.precedence), words(" "+op.symbol+" "), bracket(b, right)), offset)
	}
	n.precedence = op.precedence
	return n
}

func (c *compiler) unary(operand node, op operator) node {
	want, apply := BoolType, func(v Value) Value { return !As[Bool](v) }
	if op.symbol == "-" {
		want, apply = NumberType, func(v Value) Value { return As[exact.Number](v).Neg() }
	}
	operand = c.expect(operand, want, "what follows "+op.symbol)
	text := join(words(op.symbol), bracket(operand, 0))
	if operand.constant != nil {
		return constant(apply(operand.constant), want, text)
	}
	return node{typ: want, text: text, eval: func(f *frame) (Value, error) {
		v, err := operand.eval(f)
		if err != nil {
			return nil, err
		}
		return apply(v), nil
	}}
}

func (c *compiler) conditional(condition, yes, no node, op operator) node {
	condition = c.expect(condition, BoolType, `what stands before "?"`)
	text := join(bracket(condition, op.precedence-1), words(" ? "), bracket(yes, op.precedence-1), words(" : "), no.text)
	return node{typ: c.alike(yes, no), text: text, eval: func(f *frame) (Value, error) {
		holds, err := condition.eval(f)
		switch {
		case err != nil:
			return nil, err
		case bool(As[Bool](holds)):
			return yes.eval(f)
		}
		return no.eval(f)
	}}
}

// alike returns the type of a result that may be either of two values.
func (c *compiler) alike(a, b node) *Type {
	if t := Common(a.typ, b.typ); t != nil {
		return t
	}
	return c.fail(b.offset, "both outcomes must be of one type, but %s is %s and %s is %s", excerpt(a), a.typ, excerpt(b), b.typ).typ
}

func (c *compiler) infix(symbol string, a, b node, text []piece, offset int) node {
	both := func(kind Kind) bool { return a.typ.Kind == kind && b.typ.Kind == kind }
	switch symbol {
	case "&&", "||":
		return logical(c.expect(a, BoolType, "each side of "+symbol), c.expect(b, BoolType, "each side of "+symbol), symbol == "||", text)
	case "in":
		return c.membership(a, b, text, offset)
	case "==", "!=", "<", "<=", ">", ">=":
		return c.comparison(symbol, a, b, text, offset)
	case "%":
		return c.fail(offset, "%% goes straight after a number, as in 2%%; for a remainder write mod(x, y)")
	}
	switch joined := Common(a.typ, b.typ); {
	case both(KindNumber):
		return arithmetic(symbol, a, b, text)
	case both(KindDate) && symbol == "-":
		return binary(a, b, NumberType, text, func(_ *frame, x, y Value) (Value, error) {
			return Int(int(As[civil.Date](x) - As[civil.Date](y))), nil
		})
	case both(KindList) && symbol == "+" && joined != nil:
		return binary(a, b, joined, text, func(f *frame, x, y Value) (Value, error) {
			return slices.Concat(As[List](x), As[List](y)), f.list(len(As[List](x)) + len(As[List](y)))
		})
	}
	if a.typ.Kind == KindNumber {
		a = b
	}
	return c.fail(offset, "%s works on numbers, but %s is %s%s", symbol, excerpt(a), a.typ, map[Kind]string{
		KindDate: "; move a date with add_days or add_months",
		KindList: "; count it with size(...)",
		KindBool: "; write condition ? 1 : 0",
	}[a.typ.Kind])
}

func binary(a, b node, result *Type, text []piece, apply func(*frame, Value, Value) (Value, error)) node {
	return node{typ: result, text: text, eval: func(f *frame) (Value, error) {
		x, y, err := evalPair(f, a.eval, b.eval)
		if err != nil {
			return nil, err
		}
		return apply(f, x, y)
	}}
}

// evalPair leaves nil for an operand that has no value.
func evalPair(f *frame, a, b func(*frame) (Value, error)) (x, y Value, err error) {
	if x, err = a(f); err != nil {
		if x = nil; Fatal(err) {
			return nil, nil, err
		}
	}
	y, failed := b(f)
	if failed != nil {
		return x, nil, Join(err, failed)
	}
	return x, y, err
}

func arithmetic(symbol string, a, b node, text []piece) node {
	if symbol == "/" {
		divisor := excerpt(b)
		return binary(a, b, NumberType, text, func(f *frame, x, y Value) (Value, error) {
			quotient, err := As[exact.Number](x).Div(As[exact.Number](y))
			if err != nil {
				return nil, Fail("division by zero: %s is 0", divisor)
			}
			return f.Made(quotient)
		})
	}
	apply := map[string]func(x, y exact.Number) exact.Number{"+": exact.Number.Add, "-": exact.Number.Sub, "*": exact.Number.Mul}[symbol]
	isZero := func(v Value) bool { return v != nil && As[exact.Number](v).IsZero() }
	return node{typ: NumberType, text: text, eval: func(f *frame) (Value, error) {
		x, y, err := evalPair(f, a.eval, b.eval)
		switch {
		case err == nil:
			return f.Made(apply(As[exact.Number](x), As[exact.Number](y)))
		case symbol == "*" && MissingOf(err) != nil && (isZero(x) || isZero(y)):
			return exact.Number{}, nil // zero whatever the missing fact is
		}
		return nil, err
	}}
}

// logical is settled by either side, even if the other lacks a fact. It never hides a Failure on
// its left.
func logical(a, b node, settling Bool, text []piece) node {
	return node{typ: BoolType, text: text, eval: func(f *frame) (Value, error) {
		x, lack := a.eval(f)
		if lack == nil && As[Bool](x) == settling || lack != nil && MissingOf(lack) == nil {
			return x, lack
		}
		y, err := b.eval(f)
		if err == nil && As[Bool](y) == settling {
			return y, nil
		}
		return y, Join(lack, err)
	}}
}

func (c *compiler) comparison(symbol string, a, b node, text []piece, offset int) node {
	if Common(a.typ, b.typ) == nil {
		return c.fail(offset, "%s is %s and %s is %s, which cannot be compared", excerpt(a), a.typ, excerpt(b), b.typ)
	}
	if symbol == "==" || symbol == "!=" {
		c.admit(a.typ, b)
		c.admit(b.typ, a)
		return binary(a, b, BoolType, text, func(f *frame, x, y Value) (Value, error) {
			if err := f.Walk(x); err != nil {
				return nil, err
			}
			return Bool(Equal(x, y) == (symbol == "==")), nil
		})
	}
	if !a.typ.ordered() {
		return c.fail(offset, "%s orders numbers, dates and texts, but %s is %s", symbol, excerpt(a), a.typ)
	}
	holds := [3]Bool{symbol[0] == '<', len(symbol) == 2, symbol[0] == '>'}
	return binary(a, b, BoolType, text, func(f *frame, x, y Value) (Value, error) { return holds[compare(x, y)+1], f.Walk(x) })
}

func (c *compiler) membership(a, b node, text []piece, offset int) node {
	switch {
	case a.typ.Kind == KindDate && b.typ.Kind == KindWindow:
		return binary(a, b, BoolType, text, func(_ *frame, day, w Value) (Value, error) {
			return Bool(As[civil.Window](w).Contains(As[civil.Date](day))), nil
		})
	case a.typ.Kind == KindText && b.typ.Kind == KindTable:
		return binary(a, b, BoolType, text, func(_ *frame, key, table Value) (Value, error) {
			return Bool(As[Table](table)[key.String()] != nil), nil
		})
	case b.typ.Kind == KindList && Common(a.typ, b.typ.Item) != nil:
		c.admit(a.typ, b)
		c.admit(b.typ.Item, a)
		return binary(a, b, BoolType, text, func(f *frame, item, list Value) (Value, error) {
			if err := f.Walk(list); err != nil {
				return nil, err
			}
			return Bool(place(As[List](list), item) >= 0), nil
		})
	}
	return c.fail(offset, `"in" finds an item in a list of its type, a key in a table or a date in a window, not %s in %s`, a.typ, b.typ)
}

func place(list List, item Value) int {
	return slices.IndexFunc(list, func(v Value) bool { return Equal(v, item) })
}
