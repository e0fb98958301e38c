package formula

import (
	"slices"

	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	maxPlaces = 30
	maxPower  = 1000
)

type rounding func(exact.Number, int) exact.Number

func numberFunctions() []*Symbol {
	two := Takes(NumberType, NumberType)
	functions := []*Symbol{
		{Name: "abs", Params: Takes(NumberType), call: func(_ *Run, a []Value) (Value, error) { return As[exact.Number](a[0]).Abs(), nil }},
		{Name: "mod", Params: two, call: remainder},
		{Name: "pow", Params: two, call: power, second: exponent},
		{Name: "root", Params: Takes(NumberType, NumberType, NumberType), call: root, second: degree},
	}
	for name, round := range map[string]rounding{"round": exact.Number.Round, "floor": exact.Number.Floor, "ceil": exact.Number.Ceil} {
		functions = append(functions,
			&Symbol{Name: name, Params: two, Optional: 1, call: round.toPlaces, second: decimals},
			&Symbol{Name: name + "_to", Params: two, call: round.toStep})
	}
	for name, f := range map[string]func(*Run, List) (Value, error){"sum": sum, "mean": mean, "product": product} {
		functions = append(functions, &Symbol{Name: name, Params: Takes(ListOf(NumberType)), call: ofList(f)})
	}
	for _, s := range functions {
		s.Result = NumberType
	}
	for name, f := range map[string]func(*Run, List) (Value, error){"min": least, "max": greatest} {
		for _, t := range []*Type{NumberType, DateType} {
			functions = append(functions,
				&Symbol{Name: name, Params: Takes(t, t), variadic: true, Result: t, call: func(run *Run, a []Value) (Value, error) { return f(run, a) }},
				&Symbol{Name: name, Params: Takes(ListOf(t)), Result: t, call: ofList(f)})
		}
	}
	// YAML takes a leading ! for a tag, so formulas have a second way to negate.
	functions = append(functions, &Symbol{Name: "not", Params: Takes(BoolType), Result: BoolType, call: func(_ *Run, a []Value) (Value, error) {
		return !As[Bool](a[0]), nil
	}})
	for _, s := range functions {
		s.spelt = true
	}
	return functions
}

func ofList(f func(*Run, List) (Value, error)) func(*Run, []Value) (Value, error) {
	return func(run *Run, a []Value) (Value, error) {
		if err := run.Spend(len(As[List](a[0]))); err != nil {
			return nil, err
		}
		return f(run, As[List](a[0]))
	}
}

func decimals(v Value) (int, error) {
	return whole(v, "the number of places (for a step, use round_to, floor_to or ceil_to)", -maxPlaces, maxPlaces)
}

func exponent(v Value) (int, error) {
	return whole(v, "a power (for a root, use root(x, n, places))", -maxPower, maxPower)
}

func (round rounding) toPlaces(run *Run, a []Value) (v Value, err error) {
	places := 0
	if len(a) > 1 {
		if places, err = decimals(a[1]); err != nil {
			return nil, err
		}
	}
	return round(As[exact.Number](a[0]), places), run.Walk(a[0])
}

func (round rounding) toStep(run *Run, a []Value) (Value, error) {
	step := As[exact.Number](a[1])
	steps, err := As[exact.Number](a[0]).Div(step)
	if err != nil || step.Sign() < 0 {
		return nil, Fail("the step to round to must be above zero, not %s", Show(step))
	}
	if _, err := run.Made(steps); err != nil {
		return nil, err
	}
	return run.Made(round(steps, 0).Mul(step))
}

func remainder(run *Run, a []Value) (Value, error) {
	below, err := rounding(exact.Number.Floor).toStep(run, a)
	if err != nil {
		return nil, err
	}
	return run.Made(As[exact.Number](a[0]).Sub(As[exact.Number](below)))
}

func power(run *Run, a []Value) (Value, error) {
	n, err := exponent(a[1])
	if err != nil {
		return nil, err
	}
	if err := run.Spend(max(n, -n)); err != nil {
		return nil, err
	}
	result, err := product(run, slices.Repeat(List{a[0]}, max(n, -n)))
	if err != nil || n >= 0 {
		return result, err
	}
	inverse, err := exact.Int(1).Div(As[exact.Number](result))
	if err != nil {
		return nil, Fail("division by zero: 0 to the power %d", n)
	}
	return inverse, nil
}

func fold(run *Run, total exact.Number, items List, apply func(x, y exact.Number) exact.Number) (Value, error) {
	for _, item := range items {
		if total = apply(total, As[exact.Number](item)); total.BitLen() > 64 {
			if err := run.long(total.BitLen()); err != nil {
				return nil, err
			}
		}
	}
	return total, nil
}

func sum(run *Run, items List) (Value, error) {
	return fold(run, exact.Number{}, items, exact.Number.Add)
}

func product(run *Run, items List) (Value, error) {
	return fold(run, exact.Int(1), items, exact.Number.Mul)
}

func mean(run *Run, items List) (Value, error) {
	total, err := sum(run, items)
	if err != nil {
		return nil, err
	}
	average, err := As[exact.Number](total).Div(exact.Int(int64(len(items))))
	if err != nil {
		return nil, Fail("division by zero: the mean of an empty list")
	}
	return average, nil
}

func least(run *Run, items List) (Value, error) {
	return extreme(run, items, "min", slices.MinFunc[List])
}

func greatest(run *Run, items List) (Value, error) {
	return extreme(run, items, "max", slices.MaxFunc[List])
}

func extreme(run *Run, items List, name string, pick func(List, func(a, b Value) int) Value) (Value, error) {
	if len(items) == 0 {
		return nil, Fail("%s of an empty list; add a value to it, as in %[1]s(list + [0])", name)
	}
	if err := run.Walk(items); err != nil {
		return nil, err
	}
	return pick(items, compare), nil
}
