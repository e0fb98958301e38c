package formula

import "slices"

func listFunctions() []*Symbol {
	list, numbers := ListOf(openType), ListOf(NumberType)
	size := func(_ *Run, a []Value) (Value, error) { return Int(len(As[List](a[0]))), nil }
	return []*Symbol{
		{Name: "size", Params: Takes(list), Result: NumberType, call: size},
		{Name: "first", Params: Takes(list), Result: openType, call: end("first", func(List) int { return 0 })},
		{Name: "last", Params: Takes(list), Result: openType, call: end("last", func(l List) int { return len(l) - 1 })},
		{Name: "take", Params: Takes(list, NumberType), Result: list, call: cut(func(l List, n int) List { return l[:n] })},
		{Name: "drop", Params: Takes(list, NumberType), Result: list, call: cut(func(l List, n int) List { return l[n:] })},
		{Name: "top", Params: Takes(numbers, NumberType), Result: numbers, spelt: true, call: top},
		{Name: "reverse", Params: Takes(list), Result: list, call: ofList(reverse)},
		{Name: "distinct", Params: Takes(list), Result: list, call: ofList(distinct)},
		{Name: "flatten", Params: Takes(ListOf(list)), Result: list, call: ofList(flatten)},
		{Name: "position", Params: Takes(list, openType), Result: NumberType, call: position},
		{Name: "range", Params: Takes(NumberType, NumberType), Result: numbers, call: between},
		{Name: "keys", Params: Takes(TableOf(openType)), Result: ListOf(TextType), call: keys},
	}
}

func end(name string, at func(List) int) func(*Run, []Value) (Value, error) {
	return func(_ *Run, a []Value) (Value, error) {
		items := As[List](a[0])
		if len(items) == 0 {
			return nil, Fail("%s of an empty list", name)
		}
		return items[at(items)], nil
	}
}

func cut(part func(List, int) List) func(*Run, []Value) (Value, error) {
	return func(_ *Run, a []Value) (Value, error) {
		n, err := whole(a[1], "the number of items", 0, MaxItems)
		return part(As[List](a[0]), min(n, len(As[List](a[0])))), err
	}
}

func top(run *Run, a []Value) (Value, error) {
	sorted, err := sortBy(run, As[List](a[0]), As[List](a[0]))
	if err != nil {
		return nil, err
	}
	slices.Reverse(As[List](sorted))
	return cut(func(l List, n int) List { return l[:n] })(run, []Value{sorted, a[1]})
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
		if place(kept, item) < 0 {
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
	if err := run.list(length); err != nil {
		return nil, err
	}
	flat := make(List, 0, length)
	for _, list := range lists {
		flat = append(flat, As[List](list)...)
	}
	return flat, nil
}

func position(run *Run, a []Value) (Value, error) {
	if err := run.Walk(a[0]); err != nil {
		return nil, err
	}
	return Int(place(As[List](a[0]), a[1]) + 1), nil
}

func between(run *Run, a []Value) (Value, error) {
	const limit = 1 << 30
	low, lowErr := whole(a[0], "the start of a range", -limit, limit)
	high, highErr := whole(a[1], "the end of a range", -limit, limit)
	if err := Join(lowErr, highErr); err != nil {
		return nil, err
	}
	return sequence(run, high-low+1, func(i int) Value { return Int(low + i) })
}

func sequence(run *Run, length int, item func(int) Value) (Value, error) {
	if err := run.list(max(length, 0)); err != nil {
		return nil, err
	}
	items := make(List, max(length, 0))
	for i := range items {
		items[i] = item(i)
	}
	return items, nil
}

func keys(run *Run, a []Value) (Value, error) {
	names := As[Table](a[0]).Keys()
	return sequence(run, len(names), func(i int) Value { return Text(names[i]) })
}
