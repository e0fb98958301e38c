package formula

import (
	"slices"
	"strconv"

	"cel.dev/cel-go/common/ast"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// list compiles [a, b].
func (c *compiler) list(exprs []ast.Expr) node {
	items := c.compileAll(exprs)
	text := concat(verbatim("["), commaSeparated(items), verbatim("]"))
	return c.collection(items, ListOf, text, func(values []Value) Value { return List(values) })
}

// table compiles {"key": a, "other": b}.
func (c *compiler) table(entries []ast.EntryExpr) node {
	keys := make([]string, len(entries))
	items := make([]node, len(entries))
	pairs := make([]node, len(entries)) // only their text is used
	for i, entry := range entries {
		key := c.compile(entry.AsMapEntry().Key())
		word, ok := key.constant.(Text)
		if !ok || slices.Contains(keys[:i], string(word)) {
			return c.fail(key.offset, phrase.New("formula.table_keys"))
		}
		keys[i] = string(word)
		items[i] = c.compile(entry.AsMapEntry().Value())
		pairs[i].text = concat(key.text, verbatim(": "), items[i].text)
	}

	text := concat(verbatim("{"), commaSeparated(pairs), verbatim("}"))
	return c.collection(items, TableOf, text, func(values []Value) Value {
		table := make(Table, len(keys))
		for i, key := range keys {
			table[key] = values[i]
		}
		return table
	})
}

// collection checks that the items of a list or a table have one type, and returns a node that builds
// it from their values. If all the items are constants, it is built now.
func (c *compiler) collection(items []node, typeOf func(*Type) *Type, text []piece, build func([]Value) Value) node {
	if faulty(items...) {
		return node{typ: FaultyType}
	}

	itemType := genericType
	for _, item := range items {
		common := Common(itemType, item.typ)
		if common == nil {
			return c.fail(item.offset, phrase.Compose("formula.mixed_items",
				phrase.Args{"Text": excerpt(item)},
				phrase.Parts{"Type": item.typ.Text(), "First": itemType.Text()},
			))
		}
		itemType = common
	}

	constants := constantsOf(items)
	allConstant := !slices.ContainsFunc(constants, func(v Value) bool { return v == nil })
	if allConstant {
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

// index compiles list[place] and table[key].
func (c *compiler) index(args []ast.Expr) node {
	owner := c.compileHidden(args[0])
	key := c.compileHidden(args[1])
	if faulty(owner, key) {
		return node{typ: FaultyType}
	}

	text := concat(bracket(owner, 0), verbatim("["), key.text, verbatim("]"))
	switch owner.typ.Kind {
	case KindTable:
		key = c.expect(key, TextType, called(phrase.ID("formula.table_key")))
		c.noteLookup(owner, key)
		return c.showAsValue(tableEntry(owner, key, text))
	case KindList:
		key = c.expect(key, NumberType, called(phrase.ID("formula.list_place")))
		return c.showAsValue(listItem(owner, key, text))
	}
	return c.fail(owner.offset, phrase.Compose("formula.not_indexed",
		phrase.Args{"Text": excerpt(owner)},
		phrase.Parts{"Type": owner.typ.Text()},
	))
}

// listItem looks up a place, counted from 0. A place that the list does not have is a Failure.
func listItem(list, place node, text []piece) node {
	return binary(list, place, concrete(list.typ.Item), text, func(_ *frame, all, at Value) (Value, error) {
		items := As[List](all)
		i, ok := As[exact.Number](at).Int64()
		if !ok || i < 0 || i >= int64(len(items)) {
			return nil, Fail(phrase.Format("formula.no_item", phrase.Args{
				"List":  sourceText(list.text),
				"Place": Show(at),
				"Size":  strconv.Itoa(len(items)),
			}))
		}
		return items[i], nil
	})
}

// tableEntry looks up a key. An absent entry is a missing fact, so that or_else can give a default.
func tableEntry(table, key node, text []piece) node {
	name := sourceText(table.text)
	return binary(table, key, concrete(table.typ.Item), text, func(_ *frame, entries, key Value) (Value, error) {
		if v, ok := As[Table](entries)[key.String()]; ok {
			return v, nil
		}
		description := phrase.Format("missing.table_entry", phrase.Args{
			"Key":   strconv.Quote(key.String()),
			"Table": name,
		})
		return nil, Lacks("entries/"+name+"/"+key.String(), description)
	})
}
