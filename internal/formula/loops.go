package formula

import (
	"slices"

	"cel.dev/cel-go/common/ast"

	"github.com/tantieme/tantieme/internal/phrase"
)

// loop describes one list.name(item, formula). A loop evaluates the formula, its body, for each item
// and combines the results.
type loop struct {
	// bodyType is the type that the body must have; nil for any.
	bodyType *Type
	// ordered requires a body whose values can be put in order.
	ordered bool
	// resultType returns the type of the loop, given those of its list and its body.
	resultType func(list, body *Type) *Type
	// stopAt is a result of the body that ends the loop at once and is its value; nil if there is none.
	stopAt  Value
	combine combineFunc
}

// combineFunc computes a loop's value from its items and the body's result for each.
type combineFunc func(run *Run, items, results List) (Value, error)

var loops = map[string]loop{
	"sum":     {bodyType: NumberType, resultType: sameAsBody, combine: onResults(sum)},
	"mean":    {bodyType: NumberType, resultType: sameAsBody, combine: onResults(mean)},
	"product": {bodyType: NumberType, resultType: sameAsBody, combine: onResults(product)},
	"min":     {ordered: true, resultType: sameAsBody, combine: onResults(least)},
	"max":     {ordered: true, resultType: sameAsBody, combine: onResults(greatest)},
	"exists":  {bodyType: BoolType, resultType: sameAsBody, stopAt: Bool(true), combine: always(Bool(false))},
	"all":     {bodyType: BoolType, resultType: sameAsBody, stopAt: Bool(false), combine: always(Bool(true))},
	"sort_by": {ordered: true, resultType: sameAsList, combine: sortBy},
	"filter":  {bodyType: BoolType, resultType: sameAsList, combine: filter},
	"count":   {bodyType: BoolType, resultType: alwaysNumber, combine: count},
	"map":     {resultType: listOfBody, combine: allResults},
}

func isLoop(name string) bool {
	_, ok := loops[name]
	return ok
}

func (c *compiler) loop(name string, listExpr, variable, bodyExpr ast.Expr) node {
	l := loops[name]
	list := c.compileHidden(listExpr)
	itemName := variable.AsIdent()
	if variable.Kind() != ast.IdentKind || itemName == placeholder || Reserved(itemName) {
		return c.fail(c.offsetOf(variable), phrase.Format("formula.loop_variable", phrase.Args{"Loop": name}))
	}

	itemType := FaultyType
	if list.typ.Kind == KindList {
		itemType = concrete(list.typ.Item)
	} else if !faulty(list) {
		list = c.fail(list.offset, phrase.Compose("formula.not_list",
			phrase.Args{"Loop": name, "Text": excerpt(list)},
			phrase.Parts{"Type": list.typ.Text()},
		))
	}

	body := c.loopBody(name, Variable{itemName, itemType}, bodyExpr)
	if faulty(list, body.node) {
		return node{typ: FaultyType}
	}

	// showAsValue gives the loop its place in the explanation, but the loop fills that place itself,
	// because it may show the terms of a sum rather than the total.
	slot := c.formula.shownCount
	isShown := c.hiddenDepth == 0
	n := c.showAsValue(node{
		typ:  l.resultType(list.typ, body.typ),
		text: concat(bracket(list, 0), verbatim("."+name+"("+itemName+", "), body.text, verbatim(")")),
	})
	n.eval = func(f *frame) (Value, error) {
		items, err := list.eval(f)
		if err != nil {
			return nil, err
		}
		v, results, err := l.run(f, As[List](items), &body)
		if err == nil && isShown && f.shown != nil {
			f.shown[slot] = shownForLoop(name, v, results)
		}
		return v, err
	}
	return n
}

// loopBody is the compiled formula of a loop.
type loopBody struct {
	node
	// itemVar is the index of the loop's variable in a frame's vars.
	itemVar int
	// cost is the number of steps for one item.
	cost int
}

// loopBody compiles a loop's formula with the item in scope, and checks its type.
func (c *compiler) loopBody(name string, item Variable, e ast.Expr) loopBody {
	itemVar := len(c.scope)
	nodesBefore := c.formula.nodeCount

	c.scope = append(c.scope, item)
	c.formula.varCount = max(c.formula.varCount, len(c.scope))
	body := c.compileHidden(e)
	c.scope = c.scope[:itemVar]

	l := loops[name]
	switch {
	case l.bodyType != nil:
		body = c.expect(body, l.bodyType, bodyOf(name))
	case l.ordered && !body.typ.ordered():
		body = c.failUnordered(name, body, body.offset)
	}
	return loopBody{node: body, itemVar: itemVar, cost: c.formula.nodeCount - nodesBefore}
}

// run evaluates the body for each item. It goes on after an item that lacks a fact, so that all the
// facts are named.
func (l loop) run(f *frame, items List, body *loopBody) (v Value, results List, err error) {
	if err := f.Spend(body.cost * len(items)); err != nil {
		return nil, nil, err
	}

	results = make(List, len(items))
	for i, item := range items {
		f.vars[body.itemVar] = item
		result, itemErr := body.eval(f)
		results[i] = result

		if itemErr != nil {
			// Join compares each new missing fact with those gathered so far, which costs steps too.
			budgetErr := f.Spend(len(MissingOf(err)))
			err = Join(Join(err, itemErr), budgetErr)
			if Fatal(err) {
				break
			}
			continue
		}

		decided := l.stopAt != nil && result == l.stopAt
		if decided && (err == nil || MissingOf(err) != nil) {
			return result, nil, nil //nolint:nilerr // no missing fact could change it
		}
	}
	if err != nil {
		return nil, results, err
	}

	v, err = l.combine(f.Run, items, results)
	return v, results, err
}

func sameAsList(list, _ *Type) *Type { return list }
func sameAsBody(_, body *Type) *Type { return body }
func listOfBody(_, body *Type) *Type { return ListOf(body) }
func alwaysNumber(_, _ *Type) *Type  { return NumberType }

func onResults(f listFunc) combineFunc {
	return func(run *Run, _, results List) (Value, error) { return f(run, results) }
}

func always(v Value) combineFunc {
	return func(*Run, List, List) (Value, error) { return v, nil }
}

func allResults(_ *Run, _, results List) (Value, error) { return results, nil }

func filter(_ *Run, items, results List) (Value, error) { return itemsWhere(items, results), nil }

func count(_ *Run, items, results List) (Value, error) {
	return Int(len(itemsWhere(items, results))), nil
}

// itemsWhere returns the items whose conditions are true.
func itemsWhere(items, conditions List) List {
	kept := make(List, 0, len(items))
	for i, item := range items {
		if As[Bool](conditions[i]) {
			kept = append(kept, item)
		}
	}
	return kept
}

// sortBy returns the items in ascending order of their keys. Items with equal keys keep their order.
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
