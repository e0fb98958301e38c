package examples

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/policy"
)

// defaultCompany owns the rows that name no company, unless the example has just one of another id.
const defaultCompany = "example"

// columnDefault is what an empty cell of a column stands for: a value, or the cell of another column.
type columnDefault struct{ column, value, sameAs string }

// columnDefaults are listed by table, and applied in order.
var columnDefaults = map[string][]columnDefault{
	"companies": {{column: "id", value: defaultCompany}, {column: "name", sameAs: "id"}},
	"people":    {{column: "name", sameAs: "id"}},
	"bodies":    {{column: "name", sameAs: "id"}},
	"terms":     {{column: "body", value: "board"}, {column: "role", value: "member"}},
	"meetings": {
		{column: "id", sameAs: "date"},
		{column: "body", value: "board"},
		{column: "form", value: "in_person"},
	},
	"attendance": {{column: "mode", value: "in_person"}},
	"expenses": {
		{column: "submitted", sameAs: "date"},
		{column: "purpose", value: "meeting"},
		{column: "documented", value: "yes"},
	},
	"quotes": {{column: "venue", value: "main"}, {column: "volume", value: "1"}},
}

// complete returns an example's own tables, with the cells and rows that it may leave out filled in.
func (l *loader) complete(example *policy.Example) tableSet {
	tables := tableSet{}
	for _, t := range example.Tables {
		header := t.Rows[0]
		for _, r := range t.Rows[1:] {
			tables.getOrAdd(t.Name, header.At).addRow(r.At, header.Cells, r.Cells...)
		}
	}
	if example.Like == nil && tables["companies"] == nil {
		tables.getOrAdd("companies", example.At).addRow(example.At, nil)
	}
	for name, t := range tables {
		t.fill(columnDefaults[name]...)
	}
	if companies := tables["companies"]; companies != nil {
		companies.fill(columnDefault{column: "policy", value: l.policy.ID})
	}
	if companies := tables.rows("companies"); example.Like == nil && len(companies) == 1 {
		l.company = companies[0].cells["id"]
	}
	l.addAttendance(tables)
	l.addPeople(tables)
	return tables
}

func (t *table) fill(defaults ...columnDefault) {
	for _, d := range defaults {
		t.addColumn(d.column)
		for _, r := range t.rows {
			r.cells[d.column] = cmp.Or(r.cells[d.column], d.value, r.cells[d.sameAs])
		}
	}
}

// addAttendance turns the meetings' column "present", ids with spaces between them, into attendance rows.
func (l *loader) addAttendance(tables tableSet) {
	meetings := tables["meetings"]
	if meetings == nil {
		return
	}
	columns := []string{"company", "meeting", "person", "mode"}
	for _, m := range meetings.rows {
		company := cmp.Or(m.cells["company"], l.company)
		mode := "in_person"
		if m.cells["form"] == "absentee" {
			mode = "ballot"
		}
		for _, person := range strings.Fields(m.cells["present"]) {
			tables.getOrAdd("attendance", m.at).addRow(m.at, columns, company, m.cells["id"], person, mode)
		}
	}
	meetings.columns = slices.DeleteFunc(meetings.columns, func(column string) bool { return column == "present" })
}

// addPeople adds a row for each person who has a term, a status, an expense or a grant, and is not known yet.
func (l *loader) addPeople(tables tableSet) {
	for _, r := range tables.rows("people") {
		l.knownPeople[r.cells["id"]] = true
	}
	for _, name := range []string{"terms", "statuses", "expenses", "grants"} {
		for _, r := range tables.rows(name) {
			if id := r.cells["person"]; id != "" && !l.knownPeople[id] {
				l.knownPeople[id] = true
				tables.getOrAdd("people", r.at).addRow(r.at, []string{"id", "name"}, id, id)
			}
		}
	}
}
