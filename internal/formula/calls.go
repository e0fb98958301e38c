package formula

import (
	"slices"
	"strings"

	"cel.dev/cel-go/common/ast"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
)

// call compiles all that CEL parses as a call: an operator, a loop, a special form or a function.
func (c *compiler) call(e ast.CallExpr, offset int) node {
	name := e.FunctionName()
	args := e.Args()
	if isOperator(name) {
		return c.operator(name, args, offset)
	}
	if e.IsMemberFunction() {
		switch {
		case isLoop(name) && len(args) == 2:
			return c.loop(name, e.Target(), args[0], args[1])
		case isLoop(name) && builtins[name] == nil:
			return c.failLoopUsage(name, offset)
		}
		args = append([]ast.Expr{e.Target()}, args...) // x.f(y) is f(x, y)
	}
	if isForm(name) {
		return c.form(name, args, offset)
	}
	return c.function(name, args, offset)
}

// lookup returns all that a name may mean. The host's symbols come first, so that a built-in function
// added later cannot change a policy's meaning.
func (c *compiler) lookup(name string) []*Symbol {
	return slices.Concat(c.env.Lookup(name), builtins[name])
}

func (c *compiler) function(name string, exprs []ast.Expr, offset int) node {
	candidates := c.lookup(name)
	if len(candidates) == 0 {
		c.compileAll(exprs) // the arguments may have faults of their own
		return c.failUnknownFunction(name, offset)
	}
	if candidates[0].showArgs {
		return c.resolveOverload(candidates, c.compileAll(exprs), offset)
	}

	c.hiddenDepth++
	args := c.compileAll(exprs)
	c.hiddenDepth--
	return c.showAsValue(c.resolveOverload(candidates, args, offset))
}

func (c *compiler) failUnknownFunction(name string, offset int) node {
	if isLoop(name) {
		return c.failLoopUsage(name, offset)
	}
	if strings.EqualFold(name, "if") {
		return c.fail(offset, phrase.Format("formula.no_if", phrase.Args{"Name": name}))
	}
	known := append(Builtins(), c.env.Names()...)
	return c.fail(offset, phrase.Compose("formula.no_function",
		phrase.Args{"Name": name},
		phrase.Parts{"Hint": phrase.Suggest(name, known)},
	))
}

func (c *compiler) failLoopUsage(name string, offset int) node {
	return c.fail(offset, phrase.Format("formula.use_loop", phrase.Args{"Loop": name}))
}

// resolveOverload compiles a call of the first candidate that takes the given arguments.
func (c *compiler) resolveOverload(candidates []*Symbol, given []node, offset int) node {
	if faulty(given...) {
		return node{typ: FaultyType}
	}
	for _, s := range candidates {
		if args, generic, ok := s.match(given); ok {
			n := c.callSymbol(s, args, generic, offset)
			n.text = callText(s.Name, given)
			return n
		}
	}

	types := lists.Map(given, func(n node) phrase.Text { return n.typ.Noun() })
	usages := lists.Map(candidates, (*Symbol).usage)
	return c.fail(offset, phrase.Compose("formula.wrong_arguments",
		phrase.Args{"Function": candidates[0].Name},
		phrase.Parts{"Types": phrase.Join(types, ", "), "Usage": Alternatives(usages)},
	))
}

// match coerces arguments to the symbol's parameters, and finds what the generic type stands for in
// this call. It reports false if the symbol cannot take them.
func (s *Symbol) match(given []node) (args []node, generic *Type, ok bool) {
	tooFew := len(given) < s.requiredArgs()
	tooMany := len(given) > len(s.Params) && !s.variadic
	if tooFew || tooMany {
		return nil, nil, false
	}

	args = make([]node, len(given))
	generic = genericType
	for i, n := range given {
		want := s.paramType(i)
		args[i], ok = coerce(n, want)
		if !ok {
			return nil, nil, false
		}
		if inferred := want.infer(n.typ); inferred != nil {
			generic = Common(generic, inferred)
		}
		if generic == nil {
			return nil, nil, false
		}
	}
	return args, concrete(generic), true
}

// callSymbol compiles a call whose arguments have the right types.
func (c *compiler) callSymbol(s *Symbol, args []node, generic *Type, offset int) node {
	if s.Target != nil {
		return c.callHost(s, args, offset)
	}

	if s.checkSecondArg != nil && len(args) > 1 && args[1].constant != nil {
		if _, err := s.checkSecondArg(args[1].constant); err != nil {
			return c.fail(args[1].offset, phrase.Of(err))
		}
	}
	return node{typ: s.Result.substitute(generic), eval: func(f *frame) (Value, error) {
		values, err := evalAll(f, args)
		if err != nil {
			return nil, err
		}
		return s.call(f.Run, values)
	}}
}

// callHost compiles a call of a host's symbol. Where a parameter allows only certain words, a literal
// argument is checked now, and any other each time that the formula runs.
func (c *compiler) callHost(s *Symbol, args []node, offset int) node {
	var checkLater []int
	faultsBefore := len(c.faults)
	for i, arg := range args {
		want := s.paramType(i)
		c.checkWords(want, arg)
		if arg.constant == nil && want.itemOrSelf().Words != nil {
			checkLater = append(checkLater, i)
		}
	}
	if len(c.faults) > faultsBefore {
		return node{typ: FaultyType}
	}

	result, err := c.env.Use(Use{
		Symbol:      s,
		Constants:   constantsOf(args),
		Types:       lists.Map(args, func(arg node) *Type { return arg.typ }),
		OtherPeriod: c.duringDepth > 0,
	})
	if err != nil {
		return c.fail(offset, phrase.Of(err))
	}
	return node{typ: result, eval: func(f *frame) (Value, error) {
		values, err := evalAll(f, args)
		if err != nil {
			return nil, err
		}
		for _, i := range checkLater {
			if err := s.paramType(i).Admit(values[i]); err != nil {
				return nil, err
			}
		}
		return f.Host.Call(s.Target, f.period, values)
	}}
}

// bareName compiles a host's name that stands without brackets. Its arguments are the variables that
// are named like its parameters.
func (c *compiler) bareName(name string, offset int) node {
	candidates := c.lookup(name)
	if len(candidates) == 0 {
		return c.failUnknownName(name, offset)
	}
	at := slices.IndexFunc(candidates, func(s *Symbol) bool { return s.Bare })
	if at < 0 {
		return c.fail(offset, phrase.Compose("formula.is_function",
			phrase.Args{"Name": name},
			phrase.Parts{"Usage": candidates[0].usage()},
		))
	}

	s := candidates[at]
	args := make([]node, len(s.Params))
	for i, p := range s.Params {
		arg, ok := c.variable(p.Name)
		if !ok {
			return c.fail(offset, phrase.Compose("formula.no_variable",
				phrase.Args{"Rule": name, "Variable": p.Name},
				phrase.Parts{"Usage": s.usage()},
			))
		}
		arg.offset = offset
		args[i] = c.expect(arg, p.Type, variableOf(name, p.Name))
	}

	n := c.callSymbol(s, args, genericType, offset)
	n.text = verbatim(name)
	return c.showAsValue(n)
}

func (c *compiler) failUnknownName(name string, offset int) node {
	if advice := c.env.Advice(name); advice != (phrase.Text{}) {
		return c.fail(offset, phrase.Compose("formula.no_name_advised",
			phrase.Args{"Name": name},
			phrase.Parts{"Advice": advice},
		))
	}
	known := append(c.env.Names(), "period", "forever")
	for _, v := range c.scope {
		known = append(known, v.Name)
	}
	return c.fail(offset, phrase.Compose("formula.no_name",
		phrase.Args{"Name": name},
		phrase.Parts{"Hint": phrase.Suggest(name, known)},
	))
}
