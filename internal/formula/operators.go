package formula

import (
	"slices"

	"cel.dev/cel-go/common/ast"
	cel "cel.dev/cel-go/common/operators"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// operator says how an operator is written.
type operator struct {
	symbol string
	// precedence is higher for an operator that binds more loosely.
	precedence int
}

// operators has the operators by the names that CEL's parser gives them.
var operators = map[string]operator{
	cel.Index:         {"[", 0},
	cel.Negate:        {"-", 1},
	cel.LogicalNot:    {"!", 1},
	cel.Multiply:      {"*", 2},
	cel.Divide:        {"/", 2},
	cel.Modulo:        {"%", 2},
	cel.Add:           {"+", 3},
	cel.Subtract:      {"-", 3},
	cel.Less:          {"<", 4},
	cel.LessEquals:    {"<=", 4},
	cel.Greater:       {">", 4},
	cel.GreaterEquals: {">=", 4},
	cel.Equals:        {"==", 4},
	cel.NotEquals:     {"!=", 4},
	cel.In:            {"in", 4},
	cel.LogicalAnd:    {"&&", 5},
	cel.LogicalOr:     {"||", 6},
	cel.Conditional:   {"?", 7},
}

func isOperator(name string) bool {
	_, ok := operators[name]
	return ok
}

func (c *compiler) operator(name string, args []ast.Expr, offset int) node {
	if name == cel.Index {
		return c.index(args)
	}
	operands := c.compileAll(args)
	if faulty(operands...) {
		return node{typ: FaultyType}
	}

	op := operators[name]
	var n node
	switch {
	case name == cel.Conditional:
		n = c.conditional(op, operands[0], operands[1], operands[2])
	case len(operands) == 1:
		n = c.unary(op, operands[0])
	default:
		n = c.infix(op, operands[0], operands[1], offset)
	}
	n.precedence = op.precedence
	return n
}

// unary compiles !x and -x.
func (c *compiler) unary(op operator, operand node) node {
	want := BoolType
	apply := func(v Value) Value { return !As[Bool](v) }
	if op.symbol == "-" {
		want = NumberType
		apply = func(v Value) Value { return As[exact.Number](v).Neg() }
	}

	operand = c.expect(operand, want, whatFollows(op.symbol))
	text := concat(verbatim(op.symbol), bracket(operand, 0))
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

// conditional compiles condition ? yes : no, which evaluates only the outcome that it needs.
func (c *compiler) conditional(op operator, condition, yes, no node) node {
	condition = c.expect(condition, BoolType, called(phrase.ID("formula.condition")))
	text := concat(
		bracket(condition, op.precedence-1), verbatim(" ? "),
		bracket(yes, op.precedence-1), verbatim(" : "),
		no.text,
	)

	return node{typ: c.commonType(yes, no), text: text, eval: func(f *frame) (Value, error) {
		isTrue, err := condition.eval(f)
		if err != nil {
			return nil, err
		}
		if As[Bool](isTrue) {
			return yes.eval(f)
		}
		return no.eval(f)
	}}
}

func (c *compiler) infix(op operator, a, b node, offset int) node {
	text := infixText(op, a, b)
	switch op.symbol {
	case "&&", "||":
		a = c.expect(a, BoolType, eachSideOf(op.symbol))
		b = c.expect(b, BoolType, eachSideOf(op.symbol))
		return logical(op.symbol, a, b, text)
	case "in":
		return c.membership(a, b, text, offset)
	case "==", "!=", "<", "<=", ">", ">=":
		return c.comparison(op.symbol, a, b, text, offset)
	case "%":
		return c.fail(offset, phrase.New("formula.lone_percent"))
	default:
		return c.arithmetic(op.symbol, a, b, text, offset)
	}
}

// infixText writes "a op b" with the brackets that it needs. Operators group from the left, so a right
// operand of the same precedence needs them: a - (b - c).
func infixText(op operator, a, b node) []piece {
	rightPrecedence := op.precedence - 1
	if op.symbol == "&&" || op.symbol == "||" {
		// The parser turns a chain of these into a balanced tree, which would gain brackets that the
		// author never wrote.
		rightPrecedence = op.precedence
	}
	return concat(bracket(a, op.precedence), verbatim(" "+op.symbol+" "), bracket(b, rightPrecedence))
}

// arithmeticAdvice says what to write in place of arithmetic on something that is not a number.
var arithmeticAdvice = map[Kind]phrase.ID{
	KindDate: phrase.ID("formula.move_date"),
	KindList: phrase.ID("formula.count_list"),
	KindBool: phrase.ID("formula.count_condition"),
}

// arithmetic compiles +, -, * and / on numbers, the days between two dates, and the joining of lists.
func (c *compiler) arithmetic(symbol string, a, b node, text []piece, offset int) node {
	both := func(kind Kind) bool { return a.typ.Kind == kind && b.typ.Kind == kind }
	common := Common(a.typ, b.typ)
	switch {
	case both(KindNumber) && symbol == "/":
		return division(a, b, text)
	case both(KindNumber):
		return numberOperation(symbol, a, b, text)
	case both(KindDate) && symbol == "-":
		return binary(a, b, NumberType, text, daysBetween)
	case both(KindList) && symbol == "+" && common != nil:
		return binary(a, b, common, text, joinLists)
	}

	wrong := a
	if a.typ.Kind == KindNumber {
		wrong = b
	}
	var advice phrase.Text
	if id, ok := arithmeticAdvice[wrong.typ.Kind]; ok {
		advice = phrase.New(id)
	}
	return c.fail(offset, phrase.Compose("formula.not_numbers",
		phrase.Args{"Operator": symbol, "Text": excerpt(wrong)},
		phrase.Parts{"Type": wrong.typ.Text(), "Advice": advice},
	))
}

func daysBetween(_ *frame, later, earlier Value) (Value, error) {
	return Int(int(As[civil.Date](later) - As[civil.Date](earlier))), nil
}

func joinLists(f *frame, x, y Value) (Value, error) {
	joined := slices.Concat(As[List](x), As[List](y))
	return joined, f.spendOnList(len(joined))
}

func division(a, b node, text []piece) node {
	divisor := excerpt(b)
	return binary(a, b, NumberType, text, func(f *frame, x, y Value) (Value, error) {
		quotient, err := As[exact.Number](x).Div(As[exact.Number](y))
		if err != nil {
			return nil, Fail(phrase.Format("formula.zero_divisor", phrase.Args{"Divisor": divisor}))
		}
		return f.Made(quotient)
	})
}

var numberOperations = map[string]func(x, y exact.Number) exact.Number{
	"+": exact.Number.Add,
	"-": exact.Number.Sub,
	"*": exact.Number.Mul,
}

// numberOperation compiles +, - or * on numbers.
func numberOperation(symbol string, a, b node, text []piece) node {
	apply := numberOperations[symbol]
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

// logical compiles && and ||. Either side can decide the result, even if the other lacks a fact:
// x || true is true when x is missing. But a Failure on the left is always returned.
func logical(symbol string, a, b node, text []piece) node {
	decisive := Bool(symbol == "||")

	return node{typ: BoolType, text: text, eval: func(f *frame) (Value, error) {
		left, leftErr := a.eval(f)
		if leftErr == nil && As[Bool](left) == decisive {
			return left, nil
		}
		if leftErr != nil && MissingOf(leftErr) == nil {
			return left, leftErr
		}

		right, rightErr := b.eval(f)
		if rightErr == nil && As[Bool](right) == decisive {
			return right, nil
		}
		return right, Join(leftErr, rightErr)
	}}
}

func (c *compiler) comparison(symbol string, a, b node, text []piece, offset int) node {
	if Common(a.typ, b.typ) == nil {
		return c.fail(offset, phrase.Compose("formula.not_comparable",
			phrase.Args{"First": excerpt(a), "Second": excerpt(b)},
			phrase.Parts{"FirstType": a.typ.Text(), "SecondType": b.typ.Text()},
		))
	}

	if symbol == "==" || symbol == "!=" {
		c.checkWords(a.typ, b)
		c.checkWords(b.typ, a)
		wantEqual := symbol == "=="
		return binary(a, b, BoolType, text, func(f *frame, x, y Value) (Value, error) {
			if err := f.Walk(x); err != nil {
				return nil, err
			}
			return Bool(Equal(x, y) == wantEqual), nil
		})
	}

	if !a.typ.ordered() {
		return c.failUnordered(symbol, a, offset)
	}
	// The result when x is less than, equal to and greater than y.
	results := [3]Bool{
		symbol == "<" || symbol == "<=",
		symbol == "<=" || symbol == ">=",
		symbol == ">" || symbol == ">=",
	}
	return binary(a, b, BoolType, text, func(f *frame, x, y Value) (Value, error) {
		return results[compare(x, y)+1], f.Walk(x)
	})
}

// failUnordered reports that an operator or a loop cannot put the values of a node in order.
func (c *compiler) failUnordered(name string, n node, offset int) node {
	return c.fail(offset, phrase.Compose("formula.not_ordered",
		phrase.Args{"Operator": name, "Text": excerpt(n)},
		phrase.Parts{"Type": n.typ.Text()},
	))
}

// membership compiles "a in b".
func (c *compiler) membership(a, b node, text []piece, offset int) node {
	switch {
	case a.typ.Kind == KindDate && b.typ.Kind == KindWindow:
		return binary(a, b, BoolType, text, dayInWindow)
	case a.typ.Kind == KindText && b.typ.Kind == KindTable:
		c.noteLookup(b, a)
		return binary(a, b, BoolType, text, keyInTable)
	case b.typ.Kind == KindList && Common(a.typ, b.typ.Item) != nil:
		c.checkWords(a.typ, b)
		c.checkWords(b.typ.Item, a)
		c.noteLookup(b, a)
		return binary(a, b, BoolType, text, itemInList)
	}
	return c.fail(offset, phrase.Compose("formula.wrong_in", nil, phrase.Parts{
		"Item":  a.typ.Text(),
		"Whole": b.typ.Text(),
	}))
}

func dayInWindow(_ *frame, day, window Value) (Value, error) {
	return Bool(As[civil.Window](window).Contains(As[civil.Date](day))), nil
}

func keyInTable(_ *frame, key, table Value) (Value, error) {
	return Bool(As[Table](table)[key.String()] != nil), nil
}

func itemInList(f *frame, item, list Value) (Value, error) {
	if err := f.Walk(list); err != nil {
		return nil, err
	}
	return Bool(indexOf(As[List](list), item) >= 0), nil
}
