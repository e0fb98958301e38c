package dossier

import (
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/wire"
)

// savedKinds gives sheet.Text for any other type.
var savedKinds = map[cellType]sheet.Kind{dateCell: sheet.Date, numberCell: sheet.Number, countCell: sheet.Number}

// write is the reverse of reading. The column company is there only if it has to be.
func (t *table) write(messages []proto.Message, several bool) save.Table {
	saved, columns, attributes := save.Table{Name: string(t.name)}, t.columns, map[string]string{}
	if t.owned() && !several {
		columns = columns[1:]
	}
	for _, c := range columns {
		saved.Columns = append(saved.Columns, save.Column{Title: string(c.name), Kind: savedKinds[c.cell], Required: c.use&optional == 0})
	}
	for _, message := range messages {
		maps.Copy(attributes, t.attributesOf(message))
	}
	names := slices.Sorted(maps.Keys(attributes))
	for _, name := range names {
		saved.Columns = append(saved.Columns, save.Column{Title: attributePrefix + name})
	}
	for _, message := range messages {
		var row []string
		for _, c := range columns {
			row = append(row, c.write(message.ProtoReflect()))
		}
		own := t.attributesOf(message)
		for _, name := range names {
			row = append(row, own[name])
		}
		saved.Rows = append(saved.Rows, row)
	}
	return saved
}

func (c column) write(message protoreflect.Message) string {
	switch value := message.Get(c.field); {
	case c.cell == yesNoCell:
		return map[bool]string{true: "yes", false: "no"}[value.Bool()]
	case !message.Has(c.field) && c.use&optional != 0:
		return ""
	case c.cell == wordCell:
		return wire.WordOf(c.field.Enum(), value.Enum())
	default:
		return value.String()
	}
}

func (t *table) attributesOf(message proto.Message) map[string]string {
	attributes := map[string]string{}
	if field := t.attributes(); field != nil {
		for name, value := range message.ProtoReflect().Get(field).Map().Range {
			attributes[name.String()] = value.String()
		}
	}
	return attributes
}
