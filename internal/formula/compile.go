package formula

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"cel.dev/cel-go/common/ast"
	"cel.dev/cel-go/common/types"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Variable is a name whose value the caller supplies.
type Variable struct {
	Name string
	Type *Type
}

// Env declares the host's names.
type Env interface {
	// Lookup returns what a name may mean; several symbols differ in their parameters.
	Lookup(name string) []*Symbol
	// Names lists the names, for suggestions.
	Names() []string
	// Advice says what to write in place of an unknown name, or is empty.
	Advice(name string) string
	// Use is told of each symbol that a formula uses, and returns the type of its value.
	Use(use Use) (*Type, error)
}

// Use is one mention of a host's symbol.
type Use struct {
	Symbol *Symbol
	// Constants has each argument that is a literal, and nil for the others.
	Constants []Value
	// OtherPeriod is true inside during(), where a rule may refer to itself.
	OtherPeriod bool
}

const (
	maxFaults      = 10
	maxListNesting = 5
)

// node is a checked part of a formula.
type node struct {
	typ  *Type
	eval func(*frame) (Value, error)
	// constant is set for a literal, and for a list or table of literals.
	constant   Value
	text       []piece
	precedence int
	offset     int
}

type compiler struct {
	env      Env
	info     *ast.SourceInfo
	literals map[int]literal
	// scope has the given variables, then those of the enclosing loops.
	scope   []Variable
	given   int
	faults  Faults
	formula *Formula
	// hidden and duringDepth count the enclosing parts that are shown as one value, and during() calls.
	hidden, duringDepth int
}

// Compile checks a formula. If want is not nil, the formula must yield that type. The error is
// Faults; the formula then has FaultyType and must not be evaluated.
func Compile(source string, env Env, vars []Variable, want *Type) (*Formula, error) {
	f := &Formula{Source: strings.Join(strings.Fields(source), " "), Type: FaultyType, vars: len(vars)}
	tree, literals, faults := parse(source)
	if faults != nil {
		return f, faults
	}
	c := &compiler{env: env, info: tree.SourceInfo(), literals: literals, scope: slices.Clone(vars), given: len(vars), formula: f}
	f.root = c.compile(tree.Expr())
	if want != nil {
		f.root.offset = 0
		f.root = c.expect(f.root, want, "the formula")
	}
	if len(c.faults) > 0 {
		return f, c.faults
	}
	f.Source, f.Type, f.Constant = plain(f.root.text), f.root.typ, f.root.constant
	return f, nil
}

func (c *compiler) compile(e ast.Expr) node {
	if len(c.faults) >= maxFaults {
		return node{typ: FaultyType}
	}
	c.formula.nodes++
	span, _ := c.info.GetOffsetRange(e.ID())
	offset := int(span.Start)
	var n node
	switch e.Kind() {
	case ast.LiteralKind:
		n = c.literal(e, offset)
	case ast.IdentKind:
		n = c.name(e.AsIdent(), offset)
	case ast.SelectKind:
		n = c.field(e.AsSelect(), offset)
	case ast.ListKind:
		n = c.list(e.AsList().Elements())
	case ast.MapKind:
		n = c.table(e.AsMap().Entries())
	case ast.CallKind:
		if call := e.AsCall(); operators[call.FunctionName()].symbol == "" {
			offset = max(offset-len(call.FunctionName()), 0) // the parser points at the bracket
		}
		n = c.call(e.AsCall(), offset)
	default:
		n = c.fail(offset, "formulas have no such construct")
	}
	if n.typ.nesting() > maxListNesting {
		n = c.fail(offset, "lists and tables are nested more than %d deep", maxListNesting)
	}
	n.offset = offset
	return n
}

func (c *compiler) fail(offset int, format string, args ...any) node {
	c.faults = append(c.faults, Fault{offset, fmt.Sprintf(format, args...)})
	return node{typ: FaultyType}
}

func constant(v Value, t *Type, text []piece) node {
	return node{typ: t, constant: v, text: text, eval: func(*frame) (Value, error) { return v, nil }}
}

func (c *compiler) literal(e ast.Expr, offset int) node {
	switch v := e.AsLiteral().(type) {
	case types.Bool:
		return constant(Bool(v), BoolType, words(Bool(v).String()))
	case types.String:
		return constant(Text(v), TextType, words(strconv.Quote(string(v))))
	}
	return c.fail(offset, "formulas have no such value; test for a missing fact with known(x)")
}

func (c *compiler) name(name string, offset int) node {
	if l, ok := c.literals[offset]; ok && name == placeholder {
		if _, isDate := l.value.(civil.Date); isDate {
			return constant(l.value, DateType, words(l.text))
		}
		return constant(l.value, NumberType, words(l.text))
	}
	if n, ok := c.variable(name); ok {
		return c.hole(n)
	}
	switch name {
	case "period":
		c.formula.Varies = true
		return c.hole(node{typ: WindowType, text: words(name), eval: func(f *frame) (Value, error) { return f.period, nil }})
	case "forever":
		return constant(civil.Latest, DateType, words(name))
	}
	return c.bare(name, offset)
}

func (c *compiler) variable(name string) (node, bool) {
	for i, v := range slices.Backward(c.scope) {
		if v.Name == name {
			c.formula.Varies = c.formula.Varies || i < c.given
			return node{typ: v.Type, text: words(name), eval: func(f *frame) (Value, error) { return f.vars[i], nil }}, true
		}
	}
	return node{}, false
}

func (c *compiler) field(e ast.SelectExpr, offset int) node {
	owner, name := c.hide(e.Operand()), e.FieldName()
	text := join(bracket(owner, 0), words("."+name))
	switch t := owner.typ; {
	case t.Kind == KindFaulty:
		return owner
	case t.Kind == KindTable:
		return c.hole(c.entry(owner, constant(Text(name), TextType, nil), text))
	case t.Fields == nil:
		return c.fail(offset, "%s is %s, which has no field %q", plain(owner.text), t, name)
	case t.Fields[name] == nil:
		known := slices.Sorted(maps.Keys(t.Fields))
		hint := phrase.Suggest(name, known)
		if hint == "" {
			hint = "; it has " + strings.Join(known, ", ")
		}
		return c.fail(offset, "%s has no field %q%s", t, name, hint)
	}
	return c.hole(node{typ: owner.typ.Fields[name], text: text, eval: func(f *frame) (Value, error) {
		v, err := owner.eval(f)
		if err != nil {
			return nil, err
		}
		if object, ok := v.(Object); ok {
			return object.Field(name, f.period)
		}
		return calendarField(v, name)
	}})
}

// expect makes a node fit a type, or reports that it does not.
func (c *compiler) expect(n node, want *Type, what string) node {
	fitted, ok := fit(n, want)
	if !ok {
		return c.fail(n.offset, "%s must be %s, but %s is %s", what, want, excerpt(n), n.typ)
	}
	c.admit(want, fitted)
	return fitted
}

// admit reports a literal word that a type does not have.
func (c *compiler) admit(t *Type, n node) {
	if n.constant == nil {
		return
	}
	if err := t.Admit(n.constant); err != nil {
		c.fail(n.offset, "%v", err)
	}
}

// fit converts where a reader would: a date is a window of one day, and a word a list of one.
func fit(n node, want *Type) (node, bool) {
	var convert func(Value) Value
	switch {
	case n.typ.Kind == KindDate && want.Kind == KindWindow:
		convert = func(v Value) Value { return civil.Day(As[civil.Date](v)) }
	case n.typ.Kind == KindText && want.Kind == KindList && want.Item.Kind == KindText:
		convert = func(v Value) Value { return List{v} }
	default:
		return n, Common(n.typ, want) != nil
	}
	inner := n.eval
	if n.typ = want; n.constant != nil {
		converted := constant(convert(n.constant), want, n.text)
		converted.offset = n.offset
		return converted, true
	}
	n.eval = func(f *frame) (Value, error) {
		v, err := inner(f)
		if err != nil {
			return nil, err
		}
		return convert(v), nil
	}
	return n, true
}

func (c *compiler) compileAll(exprs []ast.Expr) []node {
	nodes := make([]node, len(exprs))
	for i, e := range exprs {
		nodes[i] = c.compile(e)
	}
	return nodes
}

// evalAll evaluates every node, even after one that lacks a fact, so that all the facts are named.
func evalAll(f *frame, nodes []node) (values []Value, err error) {
	values = make([]Value, len(nodes))
	for i := range nodes {
		var failed error
		if values[i], failed = nodes[i].eval(f); failed != nil {
			if err = Join(err, failed); Fatal(err) {
				break
			}
		}
	}
	return values, err
}

func faulty(nodes ...node) bool {
	return slices.ContainsFunc(nodes, func(n node) bool { return n.typ.Kind == KindFaulty })
}
