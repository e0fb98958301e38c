package formula

import (
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Formula is a checked formula. It is safe for concurrent use.
type Formula struct {
	// Source is the text, on one line.
	Source string
	Type   *Type
	// Constant is the value of a formula that is a plain literal; otherwise nil.
	Constant Value
	// Varies is true if it reads the period or one of the variables that it was compiled with.
	Varies bool
	// Lookups are the places where it looks into a table or a list by a text.
	Lookups []Lookup

	root node
	// varCount and shownCount are the lengths of a frame's vars and shown.
	varCount, shownCount int
	// nodeCount is the number of steps that one evaluation costs, before loops and long numbers.
	nodeCount int
}

// frame is the state of one evaluation of one formula.
type frame struct {
	*Run
	period civil.Window
	// vars are the formula's variables, then those of its loops.
	vars []Value
	// shown collects the values that an explanation shows. It is nil when no explanation is wanted.
	shown []Value
}

// Eval evaluates the formula for a period, with values for the variables that it was compiled with.
func (f *Formula) Eval(run *Run, period civil.Window, vars ...Value) (Value, error) {
	return f.eval(&frame{Run: run, period: period}, vars)
}

// Explain is Eval that also returns the formula with its values in place.
func (f *Formula) Explain(run *Run, period civil.Window, vars ...Value) (Value, Calculation, error) {
	fr := &frame{Run: run, period: period, shown: make([]Value, f.shownCount)}
	value, err := f.eval(fr, vars)
	return value, Calculation{text: f.root.text, shown: fr.shown}, err
}

func (f *Formula) eval(fr *frame, vars []Value) (Value, error) {
	if fr.depth >= MaxDepth {
		return nil, OverBudget{phrase.Format("formula.limit.depth", phrase.Args{"Most": strconv.Itoa(MaxDepth)})}
	}
	if err := fr.Spend(f.nodeCount); err != nil {
		return nil, err
	}

	fr.vars = vars
	if f.varCount > len(vars) { // the formula's loops need room for their variables
		fr.vars = make([]Value, f.varCount)
		copy(fr.vars, vars)
	}

	fr.depth++
	value, err := f.root.eval(fr)
	fr.depth--
	return value, err
}
