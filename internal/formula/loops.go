package formula

import (
	"slices"

	"cel.dev/cel-go/common/ast"
)

// loop is a list.name(item, formula): it evaluates the formula for each item and combines the results.
type loop struct {
	// body is the type that the formula must have; nil for any.
	body *Type
	// ordered requires a formula whose values can be put in order.
	ordered bool
	result  func(list, body *Type) *Type
	// settling is a result of the formula that decides the loop by itself; nil if none does.
	settling Value
	combine  func(run *Run, items, results List) (Value, error)
}

var loops = func() map[string]loop {
	ofList := func(list, _ *Type) *Type { return list }
	ofBody := func(_, body *Type) *Type { return body }
	over := func(f func(*Run, List) (Value, error)) func(*Run, List, List) (Value, error) {
		return func(run *Run, _, results List) (Value, error) { return f(run, results) }
	}
	always := func(v Value) func(*Run, List, List) (Value, error) {
		return func(*Run, List, List) (Value, error) { return v, nil }
	}
	return map[string]loop{
		"sum":     {body: NumberType, result: ofBody, combine: over(sum)},
		"mean":    {body: NumberType, result: ofBody, combine: over(mean)},
		"product": {body: NumberType, result: ofBody, combine: over(product)},
		"min":     {ordered: true, result: ofBody, combine: over(least)},
		"max":     {ordered: true, result: ofBody, combine: over(greatest)},
		"exists":  {body: BoolType, result: ofBody, settling: Bool(true), combine: always(Bool(false))},
		"all":     {body: BoolType, result: ofBody, settling: Bool(false), combine: always(Bool(true))},
		"sort_by": {ordered: true, result: ofList, combine: sortBy},
		"filter": {body: BoolType, result: ofList, combine: func(_ *Run, items, results List) (Value, error) {
			return chosen(items, results), nil
		}},
		"count": {body: BoolType, result: func(_, _ *Type) *Type { return NumberType }, combine: func(_ *Run, items, results List) (Value, error) {
			return Int(len(chosen(items, results))), nil
		}},
		"map": {result: func(_, body *Type) *Type { return ListOf(body) }, combine: func(_ *Run, _, results List) (Value, error) {
			return results, nil
		}},
	}
}()

func (c *compiler) loop(name string, over, variable, formula ast.Expr) node {
	l, list := loops[name], c.hide(over)
	span, _ := c.info.GetOffsetRange(variable.ID())
	if variable.Kind() != ast.IdentKind || variable.AsIdent() == placeholder || Reserved(variable.AsIdent()) {
		return c.fail(int(span.Start), "write list.%s(item, formula), where item is a name of your choice", name)
	}
	item := FaultyType
	if list.typ.Kind == KindList {
		item = settled(list.typ.Item)
	} else if !faulty(list) {
		list = c.fail(list.offset, "%s goes through a list, but %s is %s", name, excerpt(list), list.typ)
	}
	slot, before := len(c.scope), c.formula.nodes
	c.scope = append(c.scope, Variable{variable.AsIdent(), item})
	c.formula.vars = max(c.formula.vars, len(c.scope))
	body := c.hide(formula)
	c.scope = c.scope[:slot]
	switch {
	case l.body != nil:
		body = c.expect(body, l.body, "the formula of "+name)
	case l.ordered && !body.typ.ordered():
		body = c.fail(body.offset, "%s orders numbers, dates and texts, but %s is %s", name, excerpt(body), body.typ)
	}
	if faulty(list, body) {
		return node{typ: FaultyType}
	}
	cost, hole := c.formula.nodes-before, c.formula.holes
	n := c.hole(node{
		typ:  l.result(list.typ, body.typ),
		text: join(bracket(list, 0), words("."+name+"("+variable.AsIdent()+", "), body.text, words(")")),
	})
	shown := c.hidden == 0
	n.eval = func(f *frame) (Value, error) {
		items, err := list.eval(f)
		if err != nil {
			return nil, err
		}
		v, results, err := l.run(f, As[List](items), slot, body, cost)
		if err == nil && shown && f.holes != nil {
			f.holes[hole] = spell(name, v, results)
		}
		return v, err
	}
	return n
}

func (l loop) run(f *frame, items List, slot int, body node, cost int) (v Value, results List, err error) {
	if err := f.Spend(cost * len(items)); err != nil {
		return nil, nil, err
	}
	results = make(List, len(items))
	for i, item := range items {
		f.vars[slot] = item
		result, failed := body.eval(f)
		if failed == nil && l.settling != nil && result == l.settling && (err == nil || MissingOf(err) != nil) {
			return result, nil, nil //nolint:nilerr // no missing fact could change it
		}
		if results[i] = result; failed != nil {
			if err = Join(Join(err, failed), f.Spend(len(MissingOf(err)))); Fatal(err) {
				break
			}
		}
	}
	if err == nil {
		v, err = l.combine(f.Run, items, results)
	}
	return v, results, err
}

func chosen(items, results List) List {
	kept := make(List, 0, len(items))
	for i, item := range items {
		if As[Bool](results[i]) {
			kept = append(kept, item)
		}
	}
	return kept
}

func sortBy(run *Run, items, keys List) (Value, error) {
	if err := run.Spend(10 * weight(keys, MaxSteps)); err != nil {
		return nil, err
	}
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return compare(keys[i], keys[j]) })
	sorted := make(List, len(items))
	for i, from := range order {
		sorted[i] = items[from]
	}
	return sorted, nil
}
