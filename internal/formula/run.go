package formula

import (
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The limits of a formula and of a run, which make it safe to evaluate a stranger's policy.
const (
	// MaxLength is the most characters in a formula.
	MaxLength = 4000
	// MaxNesting is how deep brackets and operators may be nested in one formula.
	MaxNesting = 100
	// MaxSteps is the budget of a whole run. A step is about one operation on small numbers.
	MaxSteps = 10_000_000
	// MaxDepth is the longest chain of formulas in which each needs the value of the next.
	MaxDepth = 200
	// MaxBits is the most bits in a numerator or a denominator.
	MaxBits = 1 << 19
	// MaxItems is the most items in a list.
	MaxItems = 100_000
)

// wordBits is the length up to which a number costs no extra steps.
const wordBits = 64

// OverBudget ends a run that has passed a limit.
type OverBudget struct{ Limit phrase.Text }

func (o OverBudget) Error() string { return o.Text().In(phrase.English) }

// Text names the limit.
func (o OverBudget) Text() phrase.Text {
	return phrase.Compose("formula.over_budget", nil, phrase.Parts{"Limit": o.Limit})
}

// Run is one calculation, of any number of formulas, under one budget.
type Run struct {
	Host Host

	// steps counts the work done so far.
	steps int
	// depth counts the formulas whose evaluation has begun and not yet ended.
	depth int
}

// Spend takes steps from the budget.
func (r *Run) Spend(steps int) error {
	r.steps += steps
	if r.steps > MaxSteps {
		return OverBudget{phrase.Format("formula.limit.steps", phrase.Args{"Most": strconv.Itoa(MaxSteps)})}
	}
	return nil
}

// Walk charges the budget for visiting every part of a value once.
func (r *Run) Walk(v Value) error { return r.Spend(weight(v, MaxSteps)) }

// Made charges the budget for having computed a number, and returns the number.
func (r *Run) Made(n exact.Number) (Value, error) {
	if bits := n.BitLen(); bits > wordBits {
		return n, r.spendOnLongNumber(bits)
	}
	return n, nil
}

// spendOnLongNumber charges for a number that does not fit a machine word. Reducing a fraction takes
// time in the square of its length.
func (r *Run) spendOnLongNumber(bits int) error {
	if bits > MaxBits {
		return OverBudget{phrase.Format("formula.limit.bits", phrase.Args{"Most": strconv.Itoa(MaxBits)})}
	}
	words := bits / wordBits
	return r.Spend(20 + 4*words + words*words/4)
}

// spendOnList charges for making a list of a length.
func (r *Run) spendOnList(length int) error {
	if length > MaxItems {
		return OverBudget{phrase.Format("formula.limit.items", phrase.Args{"Most": strconv.Itoa(MaxItems)})}
	}
	return r.Spend(length)
}
