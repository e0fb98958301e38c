package formula

import (
	"cel.dev/cel-go/common/ast"

	"github.com/tantieme/tantieme/pkg/civil"
)

// forms look like functions, but decide for themselves which arguments to evaluate, and when.
var forms = map[string]struct {
	args  int
	usage string
}{
	"known":   {1, "known(value)"},
	"or_else": {2, "or_else(value, default)"},
	"during":  {2, "during(window or date, formula)"},
	"choose":  {3, "choose(switch, value if on, value if off)"},
}

func (c *compiler) form(name string, exprs []ast.Expr, offset int) node {
	if len(exprs) != forms[name].args {
		return c.fail(offset, "write %s", forms[name].usage)
	}
	var args []node
	var n node
	switch name {
	case "known":
		args = []node{c.hide(exprs[0])}
		n = known(args[0])
	case "or_else":
		args = []node{c.hide(exprs[0]), c.hide(exprs[1])}
		n = orElse(args[0], args[1], c.alike(args[0], args[1]))
	case "during":
		when := c.expect(c.hide(exprs[0]), WindowType, "the first argument of during")
		c.duringDepth++
		args = []node{when, c.hide(exprs[1])}
		c.duringDepth--
		n = during(when, args[1])
	default:
		args = c.compileAll(exprs)
		n = choose(c.expect(args[0], BoolType, "the first argument of choose"), args[1], args[2], c.alike(args[1], args[2]))
	}
	n.text = join(words(name+"("), commas(args), words(")"))
	if name == "choose" {
		return n
	}
	return c.hole(n)
}

func known(value node) node {
	return node{typ: BoolType, eval: func(f *frame) (Value, error) {
		_, err := value.eval(f)
		if MissingOf(err) != nil {
			return Bool(false), nil //nolint:nilerr // that the fact is missing is the answer
		}
		return Bool(true), err
	}}
}

func orElse(value, fallback node, t *Type) node {
	return node{typ: t, eval: func(f *frame) (Value, error) {
		v, err := value.eval(f)
		if MissingOf(err) != nil {
			return fallback.eval(f)
		}
		return v, err
	}}
}

func during(when, value node) node {
	return node{typ: value.typ, eval: func(f *frame) (Value, error) {
		w, err := when.eval(f)
		if err != nil {
			return nil, err
		}
		outer := f.period
		f.period = As[civil.Window](w)
		v, err := value.eval(f)
		f.period = outer
		return v, err
	}}
}

// choose reads its switch only when the two values differ, so an explanation mentions a reading of
// the regulation just where it decides something.
func choose(condition, on, off node, t *Type) node {
	return node{typ: t, eval: func(f *frame) (Value, error) {
		x, onErr := on.eval(f)
		y, offErr := off.eval(f)
		err := Join(onErr, offErr)
		if err == nil {
			if err = f.Walk(x); err == nil && Equal(x, y) {
				return x, nil
			}
		}
		if Fatal(err) {
			return nil, err
		}
		switch holds, err := condition.eval(f); {
		case err != nil:
			return nil, err
		case bool(As[Bool](holds)):
			return x, onErr
		}
		return y, offErr
	}}
}
