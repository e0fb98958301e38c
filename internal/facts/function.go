package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Function is the formula.Target of a name that reads facts.
type Function struct {
	// Reads is the kind of published fact that it reads, or zero if it reads none.
	Reads Publication

	name string
	read readFunc
}

// Label returns the function's name.
func (f *Function) Label() string { return f.name }

// Publication is a kind of fact that is published. When one is, the server calculates the statements of the
// periods whose formulas read that kind.
type Publication int

// The kinds of published fact.
const (
	// ReadsFigures is for a year's financials.
	ReadsFigures Publication = iota + 1
	// ReadsAverages is for a share's average capitalisation.
	ReadsAverages
)

// readFunc computes the value of a Function. Most are methods on call.
type readFunc func(call) (formula.Value, error)

// define declares a function. One with no parameters is written without brackets.
func define(name string, result *formula.Type, read readFunc, params ...*formula.Type) *formula.Symbol {
	return &formula.Symbol{
		Name:   name,
		Params: formula.Takes(params...),
		Result: result,
		Bare:   len(params) == 0,
		Target: &Function{name: name, read: read},
	}
}

// lastOptional lets a call leave a function's last parameter out.
func lastOptional(s *formula.Symbol) *formula.Symbol {
	s.Optional = 1
	return s
}

// withWindow adds an optional last parameter, a window or a date. The function reads it with call.window.
func withWindow(s *formula.Symbol) *formula.Symbol {
	s.Params = append(s.Params, formula.Takes(formula.WindowType)...)
	return lastOptional(s)
}

// markReading notes that some functions read a kind of published fact, and returns them.
func markReading(kind Publication, symbols ...*formula.Symbol) []*formula.Symbol {
	for _, s := range symbols {
		if f, ok := s.Target.(*Function); ok {
			f.Reads = kind
		}
	}
	return symbols
}

// call is one evaluation of a Function. The types of its arguments were checked when the formula was
// compiled.
type call struct {
	*Reader
	period civil.Window
	args   []formula.Value
}

// window returns the argument at an index, or the period if the formula left it out.
func (c call) window(i int) civil.Window {
	if i < len(c.args) {
		return formula.As[civil.Window](c.args[i])
	}
	return c.period
}

// person returns the first argument.
func (c call) person() *roster.Person { return formula.As[Person](c.args[0]).Person }

// body returns the argument at an index.
func (c call) body(i int) *roster.Body { return formula.As[Body](c.args[i]).Body }

// office returns what the first argument, a person, has held on the second, a body.
func (c call) office() *roster.Office { return c.body(1).Office(c.person()) }
