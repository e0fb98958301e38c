package dossier

import (
	"context"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// maxLeftovers is how many of a table's stored rows a warning names.
const maxLeftovers = 20

// warnOfLeftovers says which stored rows the dossier lacks, if the load leaves them where they are.
func (l *loader) warnOfLeftovers(ctx context.Context) []Fault {
	var warnings []Fault
	canSync := false
	for _, left := range l.compared.leftovers {
		if l.replaces(left.table) {
			continue
		}
		count := strconv.Itoa(len(left.records))
		rows := l.describeRows(ctx, left.records)
		if l.dossier.lacks(left.table) {
			table := l.dossier.tableTitle(left.table)
			warnings = append(warnings, Fault{Cause: phrase.Compose("import.lacking_table",
				phrase.Args{"Count": count, "Company": left.company, "Table": table}, phrase.Parts{"Rows": rows})})
			continue
		}
		canSync = true
		warnings = append(warnings, Fault{File: l.dossier.placeOf(left.table), Cause: phrase.Compose("import.leftovers",
			phrase.Args{"Count": count, "Company": left.company}, phrase.Parts{"Rows": rows})})
	}
	switch {
	case canSync && l.dossier.isWhole():
		warnings = append(warnings, Fault{Cause: phrase.New("import.use_sync")})
	case canSync:
		warnings = append(warnings, Fault{Cause: phrase.New("import.use_sync_on_part")})
	}
	return warnings
}

// placeOf returns a table's sheet, or its title if it has several, since a row may have gone from any of them.
func (d *Dossier) placeOf(t *table) string {
	if len(d.sheets[t]) > 1 {
		return d.tableTitle(t)
	}
	return d.fileOf(t)
}

func (l *loader) describeRows(ctx context.Context, records []record) phrase.Text {
	var rows []phrase.Text
	for _, r := range records[:min(len(records), maxLeftovers)] {
		rows = append(rows, l.describe(ctx, r))
	}
	if more := len(records) - len(rows); more > 0 {
		rows = append(rows, phrase.Format("list.and_more", phrase.Args{"Count": strconv.Itoa(more)}))
	}
	return phrase.Join(rows, "; ")
}

// describe writes a stored record as a row of the dossier, so that its keeper knows it: people go by their names.
func (l *loader) describe(ctx context.Context, r record) phrase.Text {
	var cells []phrase.Text
	for _, c := range r.table.columns {
		text := c.write(r.message.ProtoReflect())
		switch {
		case text == "" || c.name == companyColumn.name || c.kind == yesNoCell:
		case c.refersTo() == people.name:
			cells = append(cells, phrase.Verbatim(l.nameOf(ctx, text)))
		default:
			cells = append(cells, l.keyText(r, c, text))
		}
	}
	return phrase.Join(cells, ", ")
}

func (l *loader) nameOf(ctx context.Context, id string) string {
	if person, ok := l.fullIndex(ctx, people, "").records[id].(*attendancev1.Person); ok {
		return person.GetName()
	}
	return id
}

// keyText is cellText that gives a parameter or a component its title in the dossier's language.
func (l *loader) keyText(r record, c column, value string) phrase.Text {
	text := l.dossier.cellText(c, value)
	for _, known := range l.directory.namesFor(r.company(), c) {
		if known.name == value && known.title != (phrase.Text{}) {
			return idOrTitle(text.In(phrase.English), phrase.Verbatim(titleIn(l.dossier.languageOf(r.table), value, known.title)))
		}
	}
	return text
}

// cellText writes a value in the dossier's words, and a date or a number in the reader's way.
func (d *Dossier) cellText(c column, value string) phrase.Text {
	switch c.kind {
	case dateCell:
		return phrase.Format("import.date", phrase.Args{"Date": value})
	case numberCell:
		return phrase.Format("import.number", phrase.Args{"Number": value})
	default:
		return phrase.Verbatim(d.valueWord(c, value))
	}
}

// warnOfKept says that a sync leaves stored values alone because the dossier has no column for them.
func (l *loader) warnOfKept(t *table, kept []field) {
	for _, f := range kept {
		title := l.dossier.fieldTitle(t, f)
		l.found.warn(Fault{File: l.dossier.fileOf(t), Cause: phrase.Format("import.kept_column", phrase.Args{"Column": title})})
	}
}

func (d *Dossier) fieldTitle(t *table, f field) string {
	if name, ok := strings.CutPrefix(string(f), attributeField); ok {
		return attributePrefix + name
	}
	if t.index(protoreflect.Name(f)) < 0 {
		return string(f)
	}
	return d.columnTitle(t, protoreflect.Name(f))
}
