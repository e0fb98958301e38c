package formula

import (
	"maps"
	"slices"
	"strings"

	"cel.dev/cel-go/common/ast"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Symbol is a function, or a name with a value.
type Symbol struct {
	Name   string
	Params []Variable
	// Optional counts the last parameters that a call may leave out.
	Optional int
	// Result is the type of its value. For a host's symbol, Env.Use has the last word.
	Result *Type
	// Bare lets the name stand without brackets; its parameters are then the variables of the same names.
	Bare bool
	// Target is handed to the Host. It is nil for the built-in functions.
	Target Target

	// variadic repeats the last parameter.
	variadic bool
	// spelt is set where an explanation shows the arguments' values rather than the result.
	spelt bool
	call  func(*Run, []Value) (Value, error)
	// second checks the second argument ahead of any evaluation, when that is a literal.
	second func(Value) (int, error)
}

// String writes how the symbol is called: "round(number, [number])".
func (s *Symbol) String() string {
	if s.Bare && len(s.Params) == 0 {
		return s.Name
	}
	params := make([]string, len(s.Params))
	for i, p := range s.Params {
		if params[i] = p.Type.Name; i >= len(s.Params)-s.Optional {
			params[i] = "[" + params[i] + "]"
		}
	}
	if s.variadic {
		params = append(params, "...")
	}
	return s.Name + "(" + strings.Join(params, ", ") + ")"
}

// Takes returns parameters that need no names.
func Takes(types ...*Type) []Variable {
	params := make([]Variable, len(types))
	for i, t := range types {
		params[i].Type = t
	}
	return params
}

var builtins = func() map[string][]*Symbol {
	byName := map[string][]*Symbol{}
	for _, s := range slices.Concat(numberFunctions(), listFunctions(), calendarFunctions()) {
		byName[s.Name] = append(byName[s.Name], s)
	}
	return byName
}()

// Builtins lists the names of the functions and loops that every formula has.
func Builtins() []string {
	names := slices.Concat(slices.Collect(maps.Keys(builtins)), slices.Collect(maps.Keys(forms)), slices.Collect(maps.Keys(loops)))
	slices.Sort(names)
	return slices.Compact(names)
}

// Reserved reports whether a name cannot be given to a value.
func Reserved(name string) bool {
	return slices.Contains(strings.Fields(`period forever true false null in as break const continue else for function if
		import let loop package namespace return var void while`), name)
}

func (c *compiler) call(e ast.CallExpr, offset int) node {
	name, args := e.FunctionName(), e.Args()
	switch {
	case operators[name].symbol != "":
		return c.operator(name, args, offset)
	case e.IsMemberFunction() && loops[name].result != nil && len(args) == 2:
		return c.loop(name, e.Target(), args[0], args[1])
	case e.IsMemberFunction() && loops[name].result != nil && builtins[name] == nil:
		return c.fail(offset, "write list.%s(item, formula)", name)
	case e.IsMemberFunction():
		args = append([]ast.Expr{e.Target()}, args...) // x.f(y) is f(x, y)
	}
	if forms[name].usage != "" {
		return c.form(name, args, offset)
	}
	// The host's names come first, so a function added here later cannot change a policy's meaning.
	candidates := slices.Concat(c.env.Lookup(name), builtins[name])
	if len(candidates) == 0 {
		c.compileAll(args)
		if loops[name].result != nil {
			return c.fail(offset, "write list.%s(item, formula)", name)
		}
		if strings.EqualFold(name, "if") {
			return c.fail(offset, "there is no function %q; write condition ? value : other value", name)
		}
		return c.fail(offset, "there is no function %q%s", name, phrase.Suggest(name, append(Builtins(), c.env.Names()...)))
	}
	if candidates[0].spelt {
		return c.overload(candidates, c.compileAll(args), offset)
	}
	c.hidden++
	given := c.compileAll(args)
	c.hidden--
	return c.hole(c.overload(candidates, given, offset))
}

func (c *compiler) overload(candidates []*Symbol, given []node, offset int) node {
	if faulty(given...) {
		return node{typ: FaultyType}
	}
	usages, types := make([]string, len(candidates)), make([]string, len(given))
	for i, s := range candidates {
		if args, item, ok := s.match(given); ok {
			n := c.apply(s, args, item, offset)
			n.text = join(words(s.Name+"("), commas(given), words(")"))
			return n
		}
		usages[i] = s.String()
	}
	for i, n := range given {
		types[i] = n.typ.Name
	}
	return c.fail(offset, "%s cannot take (%s); write %s", candidates[0].Name, strings.Join(types, ", "), strings.Join(usages, " or "))
}

// match fits arguments to the parameters, and finds what the open type stands for.
func (s *Symbol) match(given []node) (args []node, item *Type, ok bool) {
	if len(given) < len(s.Params)-s.Optional || len(given) > len(s.Params) && !s.variadic {
		return nil, nil, false
	}
	args, item = make([]node, len(given)), openType
	for i, n := range given {
		want := s.param(i)
		if args[i], ok = fit(n, want); !ok {
			return nil, nil, false
		}
		if found := want.opening(n.typ); found != nil {
			if item = Common(item, found); item == nil {
				return nil, nil, false
			}
		}
	}
	return args, settled(item), true
}

func (s *Symbol) param(i int) *Type { return s.Params[min(i, len(s.Params)-1)].Type }

func (c *compiler) apply(s *Symbol, args []node, item *Type, offset int) node {
	if s.second != nil && len(args) > 1 && args[1].constant != nil {
		if _, err := s.second(args[1].constant); err != nil {
			return c.fail(args[1].offset, "%v", err)
		}
	}
	if s.Target == nil {
		return node{typ: s.Result.filled(item), eval: func(f *frame) (Value, error) {
			values, err := evalAll(f, args)
			if err != nil {
				return nil, err
			}
			return s.call(f.Run, values)
		}}
	}
	var unchecked []int // words that are not known until the formula runs
	before := len(c.faults)
	for i, n := range args {
		if c.admit(s.param(i), n); n.constant == nil && s.param(i).itemOrSelf().Words != nil {
			unchecked = append(unchecked, i)
		}
	}
	if len(c.faults) > before {
		return node{typ: FaultyType}
	}
	result, err := c.env.Use(Use{Symbol: s, Constants: constantsOf(args), OtherPeriod: c.duringDepth > 0})
	if err != nil {
		return c.fail(offset, "%v", err)
	}
	return node{typ: result, eval: func(f *frame) (Value, error) {
		values, err := evalAll(f, args)
		for i := 0; i < len(unchecked) && err == nil; i++ {
			err = s.param(unchecked[i]).Admit(values[unchecked[i]])
		}
		if err != nil {
			return nil, err
		}
		return f.Host.Call(s.Target, f.period, values)
	}}
}

// bare compiles a host's name that stands without brackets.
func (c *compiler) bare(name string, offset int) node {
	candidates := slices.Concat(c.env.Lookup(name), builtins[name])
	if len(candidates) == 0 {
		if advice := c.env.Advice(name); advice != "" {
			return c.fail(offset, "there is no %q here; %s", name, advice)
		}
		known := append(c.env.Names(), "period", "forever")
		for _, v := range c.scope {
			known = append(known, v.Name)
		}
		return c.fail(offset, "there is no %q here%s", name, phrase.Suggest(name, known))
	}
	i := slices.IndexFunc(candidates, func(s *Symbol) bool { return s.Bare })
	if i < 0 {
		return c.fail(offset, "%s is a function; write %s", name, candidates[0])
	}
	s := candidates[i]
	args := make([]node, len(s.Params))
	for i, p := range s.Params {
		given, ok := c.variable(p.Name)
		if !ok {
			return c.fail(offset, "%s is worked out for each %s, and there is no %[2]s here; "+
				`add "per: %[2]s", add it up with list.sum(%[2]s, %[1]s), or write %[3]s`, name, p.Name, s)
		}
		given.offset = offset
		args[i] = c.expect(given, p.Type, "the "+p.Name+" of "+name)
	}
	n := c.apply(s, args, openType, offset)
	n.text = words(name)
	return c.hole(n)
}
