package formula

import (
	"fmt"

	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The limits of a formula and of a run, which make it safe to evaluate a stranger's policy.
const (
	// MaxLength is in characters.
	MaxLength = 4000
	// MaxNesting is of brackets and operators in one formula.
	MaxNesting = 100
	// MaxSteps is for a whole run. A step is about one operation on small numbers.
	MaxSteps = 10_000_000
	// MaxDepth is of formulas that wait for one another.
	MaxDepth = 200
	// MaxBits is of a numerator or a denominator.
	MaxBits = 1 << 19
	// MaxItems is of a list.
	MaxItems = 100_000
)

// OverBudget ends a run that has passed a limit.
type OverBudget struct{ Limit string }

func (o OverBudget) Error() string { return "the calculation passes its limit of " + o.Limit }

// Target is what a host's Symbol stands for.
type Target interface{ Label() string }

// Host supplies the values of the names that an Env declared.
type Host interface {
	Call(target Target, period civil.Window, args []Value) (Value, error)
}

// Run is one calculation, of any number of formulas, under one budget.
type Run struct {
	Host Host

	steps, depth int
}

// Spend takes steps from the budget.
func (r *Run) Spend(steps int) error {
	if r.steps += steps; r.steps > MaxSteps {
		return OverBudget{fmt.Sprintf("%d steps", MaxSteps)}
	}
	return nil
}

// Walk pays for going through a value once.
func (r *Run) Walk(v Value) error { return r.Spend(weight(v, MaxSteps)) }

// Made pays for a computed number. Reducing a fraction takes time in the square of its length.
func (r *Run) Made(n exact.Number) (Value, error) {
	if bits := n.BitLen(); bits > 64 {
		return n, r.long(bits)
	}
	return n, nil
}

func (r *Run) long(bits int) error {
	if bits > MaxBits {
		return OverBudget{fmt.Sprintf("%d bits in a number", MaxBits)}
	}
	words := bits / 64
	return r.Spend(20 + 4*words + words*words/4)
}

// list pays for a list of a length before it is made.
func (r *Run) list(length int) error {
	if length > MaxItems {
		return OverBudget{fmt.Sprintf("%d items in a list", MaxItems)}
	}
	return r.Spend(length)
}

// frame is one evaluation of one formula.
type frame struct {
	*Run
	period civil.Window
	// vars are the formula's variables, then those of its loops.
	vars []Value
	// holes take the values that an explanation shows; nil when none is wanted.
	holes []Value
}

// Formula is a checked formula. It is safe for concurrent use.
type Formula struct {
	// Source is the text, on one line.
	Source string
	Type   *Type
	// Constant is the value of a formula that is a plain literal; otherwise nil.
	Constant Value
	// Varies is true if it reads the period or one of the variables that it was compiled with.
	Varies bool

	root               node
	vars, holes, nodes int
}

// Eval evaluates the formula for a period, with values for the variables that it was compiled with.
func (f *Formula) Eval(run *Run, period civil.Window, vars ...Value) (Value, error) {
	return f.eval(&frame{Run: run, period: period}, vars)
}

// Explain is Eval that also returns the formula with its values in place.
func (f *Formula) Explain(run *Run, period civil.Window, vars ...Value) (Value, Calculation, error) {
	fr := &frame{Run: run, period: period, holes: make([]Value, f.holes)}
	value, err := f.eval(fr, vars)
	return value, Calculation{f.root.text, fr.holes}, err
}

func (f *Formula) eval(fr *frame, vars []Value) (Value, error) {
	if fr.depth >= MaxDepth {
		return nil, OverBudget{fmt.Sprintf("%d rules that wait for one another", MaxDepth)}
	}
	if err := fr.Spend(f.nodes); err != nil {
		return nil, err
	}
	if fr.vars = vars; f.vars > len(vars) {
		fr.vars = make([]Value, f.vars)
		copy(fr.vars, vars)
	}
	fr.depth++
	value, err := f.root.eval(fr)
	fr.depth--
	return value, err
}
