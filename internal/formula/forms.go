package formula

import (
	"cel.dev/cel-go/common/ast"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// forms are the special forms. They look like functions, but decide for themselves which arguments
// to evaluate, and when. Each has a case in compiler.form.
var forms = map[string]struct {
	args  int
	usage phrase.ID
}{
	"known":   {1, phrase.ID("formula.use_known")},
	"or_else": {2, phrase.ID("formula.use_or_else")},
	"during":  {2, phrase.ID("formula.use_during")},
	"choose":  {3, phrase.ID("formula.use_choose")},
}

func isForm(name string) bool {
	_, ok := forms[name]
	return ok
}

func (c *compiler) form(name string, args []ast.Expr, offset int) node {
	if len(args) != forms[name].args {
		return c.fail(offset, phrase.New(forms[name].usage))
	}
	switch name {
	case "known":
		return c.known(args)
	case "or_else":
		return c.orElse(args)
	case "during":
		return c.during(args)
	default:
		return c.choose(args)
	}
}

// known compiles known(value), which is false if the value needs a missing fact.
func (c *compiler) known(args []ast.Expr) node {
	value := c.compileHidden(args[0])
	text := callText("known", []node{value})

	return c.showAsValue(node{typ: BoolType, text: text, eval: func(f *frame) (Value, error) {
		_, err := value.eval(f)
		if MissingOf(err) != nil {
			return Bool(false), nil //nolint:nilerr // that the fact is missing is the answer
		}
		return Bool(true), err
	}})
}

// orElse compiles or_else(value, default). The default replaces a missing fact, but not a Failure.
func (c *compiler) orElse(args []ast.Expr) node {
	value := c.compileHidden(args[0])
	fallback := c.compileHidden(args[1])
	result := c.commonType(value, fallback)
	text := callText("or_else", []node{value, fallback})

	return c.showAsValue(node{typ: result, text: text, eval: func(f *frame) (Value, error) {
		v, err := value.eval(f)
		if MissingOf(err) != nil {
			return fallback.eval(f)
		}
		return v, err
	}})
}

// during compiles during(window, formula), which evaluates the formula with the window as its period.
func (c *compiler) during(args []ast.Expr) node {
	window := c.expect(c.compileHidden(args[0]), WindowType, firstArgumentOf("during"))
	c.duringDepth++
	value := c.compileHidden(args[1])
	c.duringDepth--
	text := callText("during", []node{window, value})

	return c.showAsValue(node{typ: value.typ, text: text, eval: func(f *frame) (Value, error) {
		w, err := window.eval(f)
		if err != nil {
			return nil, err
		}
		outer := f.period
		f.period = As[civil.Window](w)
		v, err := value.eval(f)
		f.period = outer
		return v, err
	}})
}

// choose compiles choose(switch, on, off). It evaluates the switch only when the two values differ.
// A switch usually selects between two readings of a regulation, and this way an explanation mentions
// the reading only where it changes the result.
func (c *compiler) choose(args []ast.Expr) node {
	given := c.compileAll(args)
	condition := c.expect(given[0], BoolType, firstArgumentOf("choose"))
	on, off := given[1], given[2]
	result := c.commonType(on, off)

	return node{typ: result, text: callText("choose", given), eval: func(f *frame) (Value, error) {
		onValue, onErr := on.eval(f)
		offValue, offErr := off.eval(f)
		err := Join(onErr, offErr)
		if err == nil {
			err = f.Walk(onValue) // the cost of comparing the two
		}
		if Fatal(err) {
			return nil, err
		}
		if err == nil && Equal(onValue, offValue) {
			return onValue, nil
		}

		isOn, err := condition.eval(f)
		if err != nil {
			return nil, err
		}
		if As[Bool](isOn) {
			return onValue, onErr
		}
		return offValue, offErr
	}}
}
