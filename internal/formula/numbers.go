package formula

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	maxPlaces = 30
	maxPower  = 1000
)

// numberFunctions lists the built-in functions on numbers, and not().
func numberFunctions() []*Symbol {
	one := Takes(NumberType)
	two := Takes(NumberType, NumberType)
	three := Takes(NumberType, NumberType, NumberType)
	list := Takes(ListOf(NumberType))

	functions := []*Symbol{
		{Name: "abs", Params: one, Result: NumberType, call: abs},
		{Name: "mod", Params: two, Result: NumberType, call: remainder},
		{Name: "pow", Params: two, Result: NumberType, call: power, checkSecondArg: asExponent},
		{Name: "root", Params: three, Result: NumberType, call: root, checkSecondArg: asDegree},
		{Name: "sum", Params: list, Result: NumberType, call: onList(sum)},
		{Name: "mean", Params: list, Result: NumberType, call: onList(mean)},
		{Name: "product", Params: list, Result: NumberType, call: onList(product)},
		// YAML takes a leading ! for a tag, so formulas have a second way to negate.
		{Name: "not", Params: Takes(BoolType), Result: BoolType, call: not},
	}
	functions = slices.Concat(
		functions,
		roundingFunctions("round", exact.Number.Round),
		roundingFunctions("floor", exact.Number.Floor),
		roundingFunctions("ceil", exact.Number.Ceil),
		extremeFunctions("min", least),
		extremeFunctions("max", greatest),
	)

	// A reader checks arithmetic by its operands, so an explanation shows the arguments of all these.
	for _, s := range functions {
		s.showArgs = true
	}
	return functions
}

// roundingFunctions returns name(x, [places]) and name_to(x, step).
func roundingFunctions(name string, round rounding) []*Symbol {
	two := Takes(NumberType, NumberType)
	return []*Symbol{
		{Name: name, Params: two, Optional: 1, Result: NumberType, call: round.toPlaces, checkSecondArg: asPlaces},
		{Name: name + "_to", Params: two, Result: NumberType, call: round.toStep},
	}
}

// extremeFunctions returns name(a, b, ...) and name(list), for numbers and for dates.
func extremeFunctions(name string, pick listFunc) []*Symbol {
	var functions []*Symbol
	for _, t := range []*Type{NumberType, DateType} {
		functions = append(functions,
			&Symbol{Name: name, Params: Takes(t, t), variadic: true, Result: t, call: onArgs(pick)},
			&Symbol{Name: name, Params: Takes(ListOf(t)), Result: t, call: onList(pick)},
		)
	}
	return functions
}

func abs(_ *Run, args []Value) (Value, error) { return As[exact.Number](args[0]).Abs(), nil }

func not(_ *Run, args []Value) (Value, error) { return !As[Bool](args[0]), nil }

func asPlaces(v Value) (int, error) {
	return wholeNumber(v, phrase.ID("formula.number.rounding_places"), -maxPlaces, maxPlaces)
}

func asExponent(v Value) (int, error) {
	return wholeNumber(v, phrase.ID("formula.number.power"), -maxPower, maxPower)
}

// rounding rounds a number to some decimal places: to the nearest, down or up.
type rounding func(x exact.Number, places int) exact.Number

func (round rounding) toPlaces(run *Run, args []Value) (v Value, err error) {
	places := 0
	if len(args) > 1 {
		places, err = asPlaces(args[1])
		if err != nil {
			return nil, err
		}
	}
	return round(As[exact.Number](args[0]), places), run.Walk(args[0])
}

func (round rounding) toStep(run *Run, args []Value) (Value, error) {
	x := As[exact.Number](args[0])
	step := As[exact.Number](args[1])
	multiple, err := x.Div(step)
	if err != nil || step.Sign() < 0 {
		return nil, Fail(phrase.Format("formula.wrong_step", phrase.Args{"Step": Show(step)}))
	}
	if _, err := run.Made(multiple); err != nil {
		return nil, err
	}
	return run.Made(round(multiple, 0).Mul(step))
}

// remainder computes mod(x, y) as x - floor_to(x, y), so it is never negative.
func remainder(run *Run, args []Value) (Value, error) {
	floored, err := rounding(exact.Number.Floor).toStep(run, args)
	if err != nil {
		return nil, err
	}
	return run.Made(As[exact.Number](args[0]).Sub(As[exact.Number](floored)))
}

func power(run *Run, args []Value) (Value, error) {
	exponent, err := asExponent(args[1])
	if err != nil {
		return nil, err
	}
	factors := max(exponent, -exponent)
	if err := run.Spend(factors); err != nil {
		return nil, err
	}

	result, err := product(run, slices.Repeat(List{args[0]}, factors))
	if err != nil || exponent >= 0 {
		return result, err
	}
	inverse, err := exact.Int(1).Div(As[exact.Number](result))
	if err != nil {
		return nil, Fail(phrase.Format("formula.zero_power", phrase.Args{"Power": strconv.Itoa(exponent)}))
	}
	return inverse, nil
}

// fold applies an operation to a running total and each item, and charges for long totals on the way.
func fold(run *Run, total exact.Number, items List, apply func(x, y exact.Number) exact.Number) (Value, error) {
	for _, item := range items {
		total = apply(total, As[exact.Number](item))
		if bits := total.BitLen(); bits > wordBits {
			if err := run.spendOnLongNumber(bits); err != nil {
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
		return nil, Fail(phrase.New("formula.empty_mean"))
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
		return nil, Fail(phrase.Format("formula.empty_extreme", phrase.Args{"Function": name}))
	}
	if err := run.Walk(items); err != nil {
		return nil, err
	}
	return pick(items, compare), nil
}
