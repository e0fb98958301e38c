package dossier

import (
	"maps"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// An attribute is a further column of a table, which a policy declares for its formulas to read.

// attributePrefix makes a column an attribute whether or not a policy declares it.
const attributePrefix = "attr."

// attributeCells gives textCell for any other type.
var attributeCells = map[payoutv1.ValueType]cellKind{
	payoutv1.ValueType_VALUE_TYPE_NUMBER:  numberCell,
	payoutv1.ValueType_VALUE_TYPE_BOOLEAN: yesNoCell,
	payoutv1.ValueType_VALUE_TYPE_DATE:    dateCell,
}

// findAttributes takes the attributes out of the header's unknown titles, and with them the titles that may
// be ignored without a warning.
func (r *reader) findAttributes() {
	h := r.header
	var unknown []int
	for _, position := range h.unknown {
		name := r.attributeAt(position)
		if name == "" || r.table.attributesField() == nil {
			if !r.table.mayIgnore(h.titleAt(position)) {
				unknown = append(unknown, position)
			}
			continue
		}
		if slices.ContainsFunc(h.attributes, func(a attributeColumn) bool { return a.name == name }) {
			h.repeated = append(h.repeated, position)
		}
		h.attributes = append(h.attributes, attributeColumn{name: name, position: position})
	}
	h.unknown = unknown
}

// attributeAt returns the attribute that one of the header's titles stands for, or "".
func (r *reader) attributeAt(position int) string {
	title := r.header.titleAt(position)
	if name, prefixed := strings.CutPrefix(strings.ToLower(title), attributePrefix); prefixed {
		return name
	}
	if name := r.directory.attributeTitled(r.table, title); name != "" {
		delete(r.header.units, position) // a unit in the policy's own title is the one that the policy expects
		return name
	}
	bare, _ := notation.CutUnit(title)
	return r.directory.attributeTitled(r.table, bare)
}

// readAttributes sets a record's attributes from its row.
func (r *reader) readAttributes(rec record, row sheet.Row) {
	for _, a := range rec.attributes {
		text, given := r.attributeValue(rec, a, row.At(a.position))
		// The service keeps a term's stored attributes if it is sent none, so an empty cell is sent too.
		if !given && r.table != terms {
			continue
		}
		attributes := rec.message.ProtoReflect().Mutable(r.table.attributesField()).Map()
		attributes.Set(protoreflect.ValueOfString(a.name).MapKey(), protoreflect.ValueOfString(text))
	}
}

// attributeValue reads a cell as each type that a policy declares for the attribute. It reports false for a
// cell that gives no value.
func (r *reader) attributeValue(rec record, a attributeColumn, cell sheet.Cell) (text string, given bool) {
	field := attributeField + a.name
	declared := r.directory.declarations(r.table, rec.company(), a.name)
	kinds := attributeKinds(declared)
	// A dash is "no" as an answer, and itself as text. As a number or a date it is no value.
	dashIsValue := len(kinds) == 0 || slices.Contains(kinds, yesNoCell) || slices.Contains(kinds, textCell)
	if cell.Text == "" || isBlank(cell) && !dashIsValue {
		return "", false
	}

	text = cell.Text
	if allowed := allowedValues(declared); len(allowed) > 0 {
		text = matchName(allowed, text)
		if text == "" && isBlank(cell) {
			return "", false
		}
		if text == "" {
			r.found.fail(rec.fault(field, r.dossier.notOneOf(column{}, cell.Text, allowed)))
		}
	}
	// Reading it as text as well finds a broken cell of an attribute that no policy declares.
	for _, kind := range append(kinds, textCell) {
		c := column{name: protoreflect.Name(field), kind: kind}
		value, err := r.value(rec, c, cell, rec.units[a.position])
		if err != nil {
			r.found.fail(rec.fault(field, phrase.Of(err)))
		} else if kind != textCell {
			text = value.String()
		}
	}
	return text, true
}

// attributesOf lists the attributes that a company's policies declare for a table, or with no company those
// that any policy does.
func (d *directory) attributesOf(t *table, company string) []*payoutv1.Attribute {
	ids := d.policyIDs(company)
	if company == "" {
		ids = slices.Sorted(maps.Keys(d.policies))
	}
	var declared []*payoutv1.Attribute
	for _, id := range ids {
		for _, a := range d.policies[id].GetAttributes() {
			if a.GetTable() == string(t.name) {
				declared = append(declared, a)
			}
		}
	}
	return declared
}

// declarations is attributesOf for the attributes of one name.
func (d *directory) declarations(t *table, company, name string) []*payoutv1.Attribute {
	isOther := func(a *payoutv1.Attribute) bool { return a.GetName() != name }
	return slices.DeleteFunc(d.attributesOf(t, company), isOther)
}

// attributeTitled returns the attribute that a title stands for in any of the policies, or "".
func (d *directory) attributeTitled(t *table, title string) string {
	for _, a := range d.attributesOf(t, "") {
		known := append(inEveryLanguage(a.GetTitle()), a.GetName())
		if matchName(known, title) != "" {
			return a.GetName()
		}
	}
	return ""
}

func attributeKinds(declared []*payoutv1.Attribute) []cellKind {
	var kinds []cellKind
	for _, a := range declared {
		kinds = append(kinds, attributeCells[a.GetType()])
	}
	return kinds
}

// allowedValues lists the words that an attribute may be; none if any of the policies leaves it free.
func allowedValues(declared []*payoutv1.Attribute) []string {
	var values []string
	for _, a := range declared {
		if len(a.GetValues()) == 0 {
			return nil
		}
		values = append(values, a.GetValues()...)
	}
	return values
}
