package measure

import "github.com/tantieme/tantieme/pkg/exact"

// FloorTo rounds an amount down to a multiple of a step, which must be above zero.
func FloorTo(amount, step exact.Number) exact.Number {
	steps, _ := amount.Div(step)
	return steps.Floor(0).Mul(step)
}

// IsMultiple reports whether an amount is a whole number of steps. Nothing is a multiple of zero.
func IsMultiple(amount, step exact.Number) bool {
	return !step.IsZero() && FloorTo(amount, step).Cmp(amount) == 0
}
