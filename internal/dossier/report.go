package dossier

import (
	"context"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Report is what a load did.
type Report struct {
	// Tables counts the records of each table that has any.
	Tables []*commonv1.TableCount
	// Changes lists the first MaxChanges records of each table that are removed, and for a dry run also those
	// that are new or differ.
	Changes   []Change
	Published []Publication
	// Moves lists the people whom a sync gives other ids, or in a dry run would give.
	Moves []Move
	// Removals counts what a sync removes, by company and table.
	Removals  []Removal
	Decisions []Decision
	// Companies are those whose records the dossier holds, and Subjects the tickers, venues and rates
	// that a dry run finds changed.
	Companies, Subjects []string

	Warnings []Fault
	// Leftovers warns of the stored rows that the dossier no longer has, and that the load leaves.
	Leftovers []Fault
}

// Change is a record that a load adds, replaces or removes.
type Change struct {
	*commonv1.RecordChange
	// Name is the record's table and key, and Place is where the dossier has it.
	Name, Place phrase.Text
	// Detail has the values that change, or those of a record that is removed.
	Detail phrase.Text
}

func (l *loader) change(ctx context.Context, r record, change *commonv1.RecordChange) Change {
	name := l.recordName(r, change.GetRecord())
	if change.GetAction() == commonv1.Action_ACTION_REMOVED {
		return Change{RecordChange: change, Name: name, Detail: l.describe(ctx, r)}
	}

	var details []phrase.Text
	for _, f := range change.GetFields() {
		values := l.changedValue(r.table, f.GetName(), f.GetBefore()).Plus(" → ", l.changedValue(r.table, f.GetName(), f.GetAfter()))
		details = append(details, idOrTitle(f.GetName(), phrase.Verbatim(r.title(f.GetName()))).Plus(": ", values))
	}
	return Change{RecordChange: change, Name: name, Place: r.place(r.label), Detail: phrase.Join(details, "; ")}
}

// recordName words a path such as terms/acme/board/ann/chair/2023-06-30.
func (l *loader) recordName(r record, path string) phrase.Text {
	segments := strings.Split(path, "/")
	parts := []phrase.Text{l.dossier.TableName(segments[0])}
	for _, segment := range segments[1:] {
		part := phrase.Verbatim(segment)
		for _, c := range r.table.columns {
			if c.isKey() && r.text(c) == segment {
				part = idOrTitle(segment, l.keyText(r, c, segment))
			}
		}
		parts = append(parts, part)
	}
	return phrase.Join(parts, "/")
}

func (l *loader) changedValue(t *table, name, value string) phrase.Text {
	i := t.index(protoreflect.Name(name))
	switch {
	case value == "":
		return phrase.New("import.empty")
	case i < 0:
		return phrase.Verbatim(value)
	}
	return idOrTitle(value, l.dossier.cellText(t.columns[i], value))
}

// TableName is what a report calls a table.
func (d *Dossier) TableName(name string) phrase.Text {
	return idOrTitle(name, phrase.Verbatim(d.tableTitle(tableNamed(protoreflect.Name(name)))))
}

// idOrTitle keeps the API's own word for English, since scripts read a report in it. Other languages get the
// dossier's.
func idOrTitle(id string, title phrase.Text) phrase.Text {
	title.En = id
	return title
}

// add adds a batch's count of a table to the report's.
func (r *Report) add(count *commonv1.TableCount) {
	for _, sum := range r.Tables {
		if sum.GetTable() == count.GetTable() {
			sum.Added += count.GetAdded()
			sum.Changed += count.GetChanged()
			sum.Removed += count.GetRemoved()
			sum.Unchanged += count.GetUnchanged()
			return
		}
	}
	r.Tables = append(r.Tables, count)
}

// addSubject notes that a record of market data may change.
func (r *Report) addSubject(changed record) {
	subject := changed.text(changed.table.columns[0])
	if !slices.Contains(r.Subjects, subject) {
		r.Subjects = append(r.Subjects, subject)
	}
}

// sortTables puts the counts in the order of the schema.
func (r *Report) sortTables() {
	names := tableNames()
	slices.SortFunc(r.Tables, func(a, b *commonv1.TableCount) int {
		return slices.Index(names, a.GetTable()) - slices.Index(names, b.GetTable())
	})
}
