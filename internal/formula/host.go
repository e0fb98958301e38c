package formula

import (
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Env declares the host's names to Compile.
type Env interface {
	// Lookup returns what a name may mean; several symbols differ in their parameters.
	Lookup(name string) []*Symbol
	// Names lists the names, for suggestions.
	Names() []string
	// Advice says what to write in place of an unknown name, or is empty.
	Advice(name string) phrase.Text
	// Use is called for each mention of a symbol in a formula, and returns the type of its value.
	Use(use Use) (*Type, error)
}

// Use is one mention of a host's symbol.
type Use struct {
	Symbol *Symbol
	// Constants has each argument that is a literal, and nil for the others.
	Constants []Value
	// Types has the type of each argument.
	Types []*Type
	// OtherPeriod is true inside during(), where a rule may refer to itself.
	OtherPeriod bool
}

// Host supplies the values of the names that an Env declared.
type Host interface {
	Call(target Target, period civil.Window, args []Value) (Value, error)
}

// Target is what a host's Symbol stands for, such as a rule of a policy.
type Target interface{ Label() string }

// Variable is a name whose value the caller supplies.
type Variable struct {
	Name string
	Type *Type
}

// Takes returns parameters that need no names.
func Takes(types ...*Type) []Variable {
	params := make([]Variable, len(types))
	for i, t := range types {
		params[i].Type = t
	}
	return params
}

// Symbol is a function, or a name with a value. It is either the host's or built in.
type Symbol struct {
	Name   string
	Params []Variable
	// Optional counts the last parameters that a call may leave out.
	Optional int
	// Result is the type of its value. For a host's symbol, the type that Env.Use returns replaces it.
	Result *Type
	// Bare lets the name stand without brackets; its parameters are then the variables of the same names.
	Bare bool
	// Target is handed to the Host. It is nil for the built-in functions.
	Target Target

	// The remaining fields are for the built-in functions.

	// call computes the result.
	call builtinFunc
	// variadic lets a call repeat the last parameter.
	variadic bool
	// showArgs makes an explanation show the call with its arguments' values, as in round(6 / 9, 2).
	// Otherwise it shows only the result.
	showArgs bool
	// checkSecondArg, if set, lets Compile refuse a second argument that is a literal out of range.
	checkSecondArg func(Value) (int, error)
}

// usage writes how the symbol is called: "round(number, [number])".
func (s *Symbol) usage() phrase.Text { return phrase.Collect(s.usageIn) }

func (s *Symbol) usageIn(l phrase.Language) string {
	if s.Bare && len(s.Params) == 0 {
		return s.Name
	}
	params := make([]string, len(s.Params))
	for i, p := range s.Params {
		params[i] = p.Type.Noun().In(l)
		if i >= s.requiredArgs() {
			params[i] = "[" + params[i] + "]"
		}
	}
	if s.variadic {
		params = append(params, "...")
	}
	return s.Name + "(" + strings.Join(params, ", ") + ")"
}

func (s *Symbol) requiredArgs() int { return len(s.Params) - s.Optional }

// paramType returns the type that the argument at an index must have.
func (s *Symbol) paramType(i int) *Type { return s.Params[min(i, len(s.Params)-1)].Type }
