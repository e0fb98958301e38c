package formula

import (
	"slices"
	"strconv"

	"cel.dev/cel-go/common/ast"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

func (c *compiler) list(exprs []ast.Expr) node {
	items := c.compileAll(exprs)
	text := join(words("["), commas(items), words("]"))
	return c.collect(items, ListOf, text, func(values []Value) Value { return List(values) })
}

func (c *compiler) table(entries []ast.EntryExpr) node {
	keys, items, shown := make([]string, len(entries)), make([]node, len(entries)), make([]node, len(entries))
	for i, entry := range entries {
		key := c.compile(entry.AsMapEntry().Key())
		word, ok := key.constant.(Text)
		if !ok || slices.Contains(keys[:i], string(word)) {
			return c.fail(key.offset, `a table's keys are different words in quotes, as in {"chair": 2, "member": 1}`)
		}
		keys[i], items[i] = string(word), c.compile(entry.AsMapEntry().Value())
		shown[i].text = join(key.text, words(": "), items[i].text)
	}
	return c.collect(items, TableOf, join(words("{"), commas(shown), words("}")), func(values []Value) Value {
		table := make(Table, len(keys))
		for i, key := range keys {
			table[key] = values[i]
		}
		return table
	})
}

func (c *compiler) collect(items []node, typeOf func(*Type) *Type, text []piece, build func([]Value) Value) node {
	if faulty(items...) {
		return node{typ: FaultyType}
	}
	itemType, constants := openType, constantsOf(items)
	for _, item := range items {
		common := Common(itemType, item.typ)
		if common == nil {
			return c.fail(item.offset, "the items must be of one type, but %s is %s and the first is %s", excerpt(item), item.typ, itemType)
		}
		itemType = common
	}
	if !slices.ContainsFunc(constants, func(v Value) bool { return v == nil }) {
		return constant(build(constants), typeOf(itemType), text)
	}
	return node{typ: typeOf(itemType), text: text, eval: func(f *frame) (Value, error) {
		values, err := evalAll(f, items)
		if err != nil {
			return nil, err
		}
		return build(values), nil
	}}
}

func constantsOf(nodes []node) []Value {
	values := make([]Value, len(nodes))
	for i, n := range nodes {
		values[i] = n.constant
	}
	return values
}

func (c *compiler) index(args []ast.Expr) node {
	owner, key := c.hide(args[0]), c.hide(args[1])
	text := join(bracket(owner, 0), words("["), key.text, words("]"))
	switch {
	case faulty(owner, key):
		return node{typ: FaultyType}
	case owner.typ.Kind == KindTable:
		return c.hole(c.entry(owner, c.expect(key, TextType, "a table's key"), text))
	case owner.typ.Kind != KindList:
		return c.fail(owner.offset, "only a list or a table takes [ ], but %s is %s", excerpt(owner), owner.typ)
	}
	return c.hole(binary(owner, c.expect(key, NumberType, "a place in a list"), settled(owner.typ.Item), text, func(_ *frame, list, place Value) (Value, error) {
		items := As[List](list)
		if i, ok := As[exact.Number](place).Int64(); ok && i >= 0 && i < int64(len(items)) {
			return items[i], nil
		}
		return nil, Fail("%s has no item %s: it has %d, counted from 0", plain(owner.text), Show(place), len(items))
	}))
}

// entry looks a key up. An absent entry is a missing fact, so that or_else can give a default.
func (c *compiler) entry(table, key node, text []piece) node {
	name := plain(table.text)
	return binary(table, key, settled(table.typ.Item), text, func(_ *frame, entries, key Value) (Value, error) {
		if v, ok := As[Table](entries)[key.String()]; ok {
			return v, nil
		}
		return nil, Lacks("entries/"+name+"/"+key.String(), phrase.Format("missing.table_entry", phrase.Args{
			"Key":   strconv.Quote(key.String()),
			"Table": name,
		}))
	})
}

// settled gives a type to an item of [], which never has a value.
func settled(t *Type) *Type {
	if t.Kind == kindOpen {
		return NumberType
	}
	return t
}
