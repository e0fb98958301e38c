package formula

import (
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
)

// listFunctions lists the built-in functions on lists and tables.
func listFunctions() []*Symbol {
	list := ListOf(genericType)
	numbers := ListOf(NumberType)
	return []*Symbol{
		{Name: "size", Params: Takes(list), Result: NumberType, call: size},
		{Name: "first", Params: Takes(list), Result: genericType, call: first},
		{Name: "last", Params: Takes(list), Result: genericType, call: last},
		{Name: "take", Params: Takes(list, NumberType), Result: list, call: take},
		{Name: "drop", Params: Takes(list, NumberType), Result: list, call: drop},
		{Name: "top", Params: Takes(numbers, NumberType), Result: numbers, call: top, showArgs: true},
		{Name: "reverse", Params: Takes(list), Result: list, call: onList(reverse)},
		{Name: "distinct", Params: Takes(list), Result: list, call: onList(distinct)},
		{Name: "flatten", Params: Takes(ListOf(list)), Result: list, call: onList(flatten)},
		{Name: "position", Params: Takes(list, genericType), Result: NumberType, call: position},
		{Name: "range", Params: Takes(NumberType, NumberType), Result: numbers, call: numberRange},
		{Name: "keys", Params: Takes(TableOf(genericType)), Result: ListOf(ownKeyType), call: tableKeys},
	}
}

func size(_ *Run, args []Value) (Value, error) { return Int(len(As[List](args[0]))), nil }

func first(_ *Run, args []Value) (Value, error) {
	items := As[List](args[0])
	if len(items) == 0 {
		return nil, Fail(phrase.New("formula.empty_first"))
	}
	return items[0], nil
}

func last(_ *Run, args []Value) (Value, error) {
	items := As[List](args[0])
	if len(items) == 0 {
		return nil, Fail(phrase.New("formula.empty_last"))
	}
	return items[len(items)-1], nil
}

func take(_ *Run, args []Value) (Value, error) {
	head, _, err := splitAfter(As[List](args[0]), args[1])
	return head, err
}

func drop(_ *Run, args []Value) (Value, error) {
	_, tail, err := splitAfter(As[List](args[0]), args[1])
	return tail, err
}

// top returns so many of the greatest numbers, the greatest first.
func top(run *Run, args []Value) (Value, error) {
	numbers := As[List](args[0])
	sorted, err := sortBy(run, numbers, numbers)
	if err != nil {
		return nil, err
	}
	slices.Reverse(As[List](sorted))
	head, _, err := splitAfter(As[List](sorted), args[1])
	return head, err
}

// splitAfter cuts a list after so many items, or at its end if it has fewer.
func splitAfter(items List, howMany Value) (head, tail List, err error) {
	n, err := wholeNumber(howMany, phrase.ID("formula.number.items"), 0, MaxItems)
	n = min(n, len(items))
	return items[:n], items[n:], err
}

func reverse(_ *Run, items List) (Value, error) {
	reversed := slices.Clone(items)
	slices.Reverse(reversed)
	return reversed, nil
}

func distinct(run *Run, items List) (Value, error) {
	kept := List{}
	for _, item := range items {
		if err := run.Walk(kept); err != nil {
			return nil, err
		}
		if indexOf(kept, item) < 0 {
			kept = append(kept, item)
		}
	}
	return kept, nil
}

func flatten(run *Run, lists List) (Value, error) {
	length := 0
	for _, list := range lists {
		length += len(As[List](list))
	}
	if err := run.spendOnList(length); err != nil {
		return nil, err
	}

	flat := make(List, 0, length)
	for _, list := range lists {
		flat = append(flat, As[List](list)...)
	}
	return flat, nil
}

// position returns an item's place in a list, counted from 1, or 0 if it is not there.
func position(run *Run, args []Value) (Value, error) {
	list := args[0]
	item := args[1]
	if err := run.Walk(list); err != nil {
		return nil, err
	}
	return Int(indexOf(As[List](list), item) + 1), nil
}

func indexOf(list List, item Value) int {
	return slices.IndexFunc(list, func(v Value) bool { return Equal(v, item) })
}

// numberRange returns the whole numbers from one to another, both included.
func numberRange(run *Run, args []Value) (Value, error) {
	const limit = 1 << 30
	low, lowErr := wholeNumber(args[0], phrase.ID("formula.number.range_start"), -limit, limit)
	high, highErr := wholeNumber(args[1], phrase.ID("formula.number.range_end"), -limit, limit)
	if err := Join(lowErr, highErr); err != nil {
		return nil, err
	}
	return makeList(run, high-low+1, func(i int) Value { return Int(low + i) })
}

func tableKeys(run *Run, args []Value) (Value, error) {
	keys := As[Table](args[0]).Keys()
	return makeList(run, len(keys), func(i int) Value { return Text(keys[i]) })
}

// makeList charges for a list and then makes it. A negative length gives an empty list.
func makeList(run *Run, length int, item func(i int) Value) (Value, error) {
	length = max(length, 0)
	if err := run.spendOnList(length); err != nil {
		return nil, err
	}
	items := make(List, length)
	for i := range items {
		items[i] = item(i)
	}
	return items, nil
}
