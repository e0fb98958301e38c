package dossier

import (
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// savedKinds gives sheet.Text for any other kind.
var savedKinds = map[cellKind]sheet.Kind{dateCell: sheet.Date, numberCell: sheet.Number, countCell: sheet.Number}

// write is the reverse of reading. The column company is there only if the dossier has several companies.
func (t *table) write(messages []proto.Message, severalCompanies bool) save.Table {
	columns := t.columns
	if t.hasCompany() && !severalCompanies {
		columns = columns[1:]
	}
	attributeNames := t.attributeNamesIn(messages)

	saved := save.Table{Name: string(t.name)}
	for _, c := range columns {
		saved.Columns = append(saved.Columns, save.Column{
			Title:    string(c.name),
			Kind:     savedKinds[c.kind],
			Mixed:    c.kind == parameterCell || c.kind == choiceCell,
			Required: !c.isOptional(),
		})
	}
	for _, name := range attributeNames {
		saved.Columns = append(saved.Columns, save.Column{Title: attributePrefix + name, Mixed: true})
	}

	for _, message := range messages {
		var row []string
		for _, c := range columns {
			row = append(row, c.write(message.ProtoReflect()))
		}
		attributes := t.attributesIn(message)
		for _, name := range attributeNames {
			row = append(row, attributes[name])
		}
		saved.Rows = append(saved.Rows, row)
	}
	return saved
}

func (c column) write(message protoreflect.Message) string {
	value := message.Get(c.field)
	switch {
	case c.kind == yesNoCell && value.Bool():
		return "yes"
	case c.kind == yesNoCell:
		return "no"
	case !message.Has(c.field) && c.isOptional():
		return ""
	case c.isExpenseKind():
		return expenseKindText(message.Interface().(*payoutv1.Expense))
	case c.kind == enumCell:
		return wire.WordOf(c.field.Enum(), value.Enum())
	}
	return value.String()
}

func (t *table) attributesIn(message proto.Message) map[string]string {
	attributes := map[string]string{}
	if field := t.attributesField(); field != nil {
		for name, value := range message.ProtoReflect().Get(field).Map().Range {
			if value.String() != "" {
				attributes[name.String()] = value.String()
			}
		}
	}
	return attributes
}

// attributeNamesIn lists the attributes that any of the messages has, sorted.
func (t *table) attributeNamesIn(messages []proto.Message) []string {
	all := map[string]string{}
	for _, message := range messages {
		maps.Copy(all, t.attributesIn(message))
	}
	return slices.Sorted(maps.Keys(all))
}
