package formula

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"cel.dev/cel-go/common/ast"
	"cel.dev/cel-go/common/types"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

const (
	maxFaults      = 10
	maxListNesting = 5
)

// compiler turns the syntax tree of one formula into nodes, and collects its faults.
type compiler struct {
	env      Env
	info     *ast.SourceInfo
	literals map[int]literal
	formula  *Formula
	faults   Faults

	// scope has the caller's variables, then those of the enclosing loops.
	scope []Variable
	// callerVars is how many of scope are the caller's.
	callerVars int
	// hiddenDepth counts the enclosing parts that an explanation shows as one value.
	hiddenDepth int
	// duringDepth counts the enclosing calls of during().
	duringDepth int
}

// Compile checks a formula. If want is not nil, the formula must yield that type. The error is
// Faults; the formula then has FaultyType and must not be evaluated.
func Compile(source string, env Env, vars []Variable, want *Type) (*Formula, error) {
	f := &Formula{
		Source:   strings.Join(strings.Fields(source), " "),
		Type:     FaultyType,
		varCount: len(vars),
	}
	tree, literals, faults := parseSource(source)
	if faults != nil {
		return f, faults
	}

	c := &compiler{
		env:        env,
		info:       tree.SourceInfo(),
		literals:   literals,
		formula:    f,
		scope:      slices.Clone(vars),
		callerVars: len(vars),
	}
	f.root = c.compile(tree.Expr())
	if want != nil {
		f.root.offset = 0 // a wrong type is a fault of the whole formula
		f.root = c.expect(f.root, want, called(phrase.ID("formula.whole")))
	}
	if len(c.faults) > 0 {
		return f, c.faults
	}

	f.Source = sourceText(f.root.text)
	f.Type = f.root.typ
	f.Constant = f.root.constant
	return f, nil
}

func (c *compiler) compile(e ast.Expr) node {
	if len(c.faults) >= maxFaults {
		return node{typ: FaultyType}
	}
	c.formula.nodeCount++
	offset := c.offsetOf(e)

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
		call := e.AsCall()
		if !isOperator(call.FunctionName()) {
			// The parser points at the opening bracket, and a fault should point at the name.
			offset = max(offset-len(call.FunctionName()), 0)
		}
		n = c.call(call, offset)
	default:
		n = c.fail(offset, phrase.New("formula.no_construct"))
	}

	if n.typ.nesting() > maxListNesting {
		n = c.fail(offset, phrase.Format("formula.lists_too_deep", phrase.Args{"Most": strconv.Itoa(maxListNesting)}))
	}
	n.offset = offset
	return n
}

func (c *compiler) compileAll(exprs []ast.Expr) []node {
	nodes := make([]node, len(exprs))
	for i, e := range exprs {
		nodes[i] = c.compile(e)
	}
	return nodes
}

func (c *compiler) offsetOf(e ast.Expr) int {
	span, _ := c.info.GetOffsetRange(e.ID())
	return int(span.Start)
}

// fail reports a fault, and returns a node to stand for the faulty part.
func (c *compiler) fail(offset int, message phrase.Text) node {
	c.faults = append(c.faults, Fault{offset, message})
	return node{typ: FaultyType}
}

// literal compiles true, false or a text in quotes. Numbers and dates reach the compiler as names:
// see maskLiterals.
func (c *compiler) literal(e ast.Expr, offset int) node {
	switch v := e.AsLiteral().(type) {
	case types.Bool:
		return constant(Bool(v), BoolType, verbatim(Bool(v).String()))
	case types.String:
		return constant(Text(v), TextType, verbatim(strconv.Quote(string(v))))
	}
	return c.fail(offset, phrase.New("formula.no_value"))
}

// name compiles a masked number or date, a variable, period, forever, or a name of the host's.
func (c *compiler) name(name string, offset int) node {
	if l, ok := c.literals[offset]; ok && name == placeholder {
		if _, isDate := l.value.(civil.Date); isDate {
			return constant(l.value, DateType, verbatim(l.text))
		}
		return constant(l.value, NumberType, verbatim(l.text))
	}
	if n, ok := c.variable(name); ok {
		return c.showAsValue(n)
	}

	switch name {
	case "period":
		c.formula.Varies = true
		eval := func(f *frame) (Value, error) { return f.period, nil }
		return c.showAsValue(node{typ: WindowType, text: verbatim(name), eval: eval})
	case "forever":
		return constant(civil.Latest, DateType, verbatim(name))
	}
	return c.bareName(name, offset)
}

// variable compiles the innermost variable of a name, if there is one.
func (c *compiler) variable(name string) (node, bool) {
	for i, v := range slices.Backward(c.scope) {
		if v.Name != name {
			continue
		}
		if i < c.callerVars {
			c.formula.Varies = true
		}
		eval := func(f *frame) (Value, error) { return f.vars[i], nil }
		return node{typ: v.Type, text: verbatim(name), eval: eval}, true
	}
	return node{}, false
}

// field compiles owner.name, where the owner is an object, a date, a window or a table.
func (c *compiler) field(e ast.SelectExpr, offset int) node {
	owner := c.compileHidden(e.Operand())
	name := e.FieldName()
	text := concat(bracket(owner, 0), verbatim("."+name))

	fields := owner.typ.Fields
	switch {
	case faulty(owner):
		return owner
	case owner.typ.Kind == KindTable:
		key := constant(Text(name), TextType, nil)
		c.noteLookup(owner, key)
		return c.showAsValue(tableEntry(owner, key, text))
	case fields == nil:
		return c.fail(offset, phrase.Compose("formula.no_fields",
			phrase.Args{"Text": sourceText(owner.text), "Field": name},
			phrase.Parts{"Type": owner.typ.Text()},
		))
	case fields[name] == nil:
		hint := SuggestOrList(name, slices.Sorted(maps.Keys(fields)))
		return c.fail(offset, phrase.Compose("formula.no_field",
			phrase.Args{"Field": name},
			phrase.Parts{"Type": owner.typ.Text(), "Hint": hint},
		))
	}

	return c.showAsValue(node{typ: fields[name], text: text, eval: func(f *frame) (Value, error) {
		v, err := owner.eval(f)
		if err != nil {
			return nil, err
		}
		if object, ok := v.(Object); ok {
			return object.Field(name, f.period)
		}
		return calendarField(v, name), nil
	}})
}

// expect coerces a node to a type, or reports that it has another. The message calls the node what.
func (c *compiler) expect(n node, want *Type, what operand) node {
	coerced, ok := coerce(n, want)
	if !ok {
		return c.fail(n.offset, phrase.Compose("formula.wrong_type",
			phrase.Args{"Text": excerpt(n)},
			phrase.Parts{"What": what(), "Want": want.Text(), "Type": n.typ.Text()},
		))
	}
	c.checkWords(want, coerced)
	return coerced
}

// checkWords reports a literal text that is not among the words that a type allows.
func (c *compiler) checkWords(t *Type, n node) {
	if n.constant == nil {
		return
	}
	if err := t.Admit(n.constant); err != nil {
		c.fail(n.offset, phrase.Of(err))
	}
}

// commonType returns the type of a result that may be either of two values, or reports that there is none.
func (c *compiler) commonType(a, b node) *Type {
	if t := Common(a.typ, b.typ); t != nil {
		return t
	}
	c.fail(b.offset, phrase.Compose("formula.mixed_outcomes",
		phrase.Args{"First": excerpt(a), "Second": excerpt(b)},
		phrase.Parts{"FirstType": a.typ.Text(), "SecondType": b.typ.Text()},
	))
	return FaultyType
}
