package examples

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/policy"
)

// usual is what a cell that an example leaves out stands for: a word, or another cell of its row.
type usual struct{ column, word, like string }

var usuals = map[string][]usual{
	"companies":  {{column: "id", word: usualCompany}, {column: "name", like: "id"}},
	"people":     {{column: "name", like: "id"}},
	"bodies":     {{column: "name", like: "id"}},
	"terms":      {{column: "body", word: "board"}, {column: "role", word: "member"}},
	"meetings":   {{column: "id", like: "date"}, {column: "body", word: "board"}, {column: "form", word: "in_person"}},
	"attendance": {{column: "mode", word: "in_person"}},
	"expenses":   {{column: "submitted", like: "date"}, {column: "purpose", word: "meeting"}, {column: "documented", word: "yes"}},
	"quotes":     {{column: "venue", word: "main"}, {column: "volume", word: "1"}},
}

// complete spells an example's own tables out in full.
func (l *loader) complete(example *policy.Example) map[string]*table {
	tables := map[string]*table{}
	get := func(name string, at policy.Position) *table {
		if tables[name] == nil {
			tables[name] = &table{at: at}
		}
		return tables[name]
	}
	for _, t := range example.Tables {
		for _, r := range t.Rows[1:] {
			get(t.Name, t.Rows[0].At).add(r.At, t.Rows[0].Cells, r.Cells...)
		}
	}
	if example.Like == nil && tables["companies"] == nil {
		get("companies", example.At).add(example.At, nil)
	}
	for name, t := range tables {
		t.fill(usuals[name]...)
	}
	if companies := tables["companies"]; companies != nil {
		companies.fill(usual{column: "policy", word: l.policy.ID})
	}
	if meetings := tables["meetings"]; meetings != nil {
		markPresent(meetings, get)
	}
	l.namePeople(tables, get)
	return tables
}

func (t *table) fill(usuals ...usual) {
	for _, u := range usuals {
		t.need(u.column)
		for _, r := range t.rows {
			r.cells[u.column] = cmp.Or(r.cells[u.column], u.word, r.cells[u.like])
		}
	}
}

// markPresent turns the column "present", ids with spaces between them, into attendance rows.
func markPresent(meetings *table, get func(string, policy.Position) *table) {
	for _, m := range meetings.rows {
		mode := "in_person"
		if m.cells["form"] == "absentee" {
			mode = "ballot"
		}
		for _, person := range strings.Fields(m.cells["present"]) {
			get("attendance", m.at).add(m.at, []string{"company", "meeting", "person", "mode"}, cmp.Or(m.cells["company"], usualCompany), m.cells["id"], person, mode)
		}
	}
	meetings.columns = slices.DeleteFunc(meetings.columns, func(column string) bool { return column == "present" })
}

// namePeople adds to the people whoever has a term, a status or an expense.
func (l *loader) namePeople(tables map[string]*table, get func(string, policy.Position) *table) {
	if people := tables["people"]; people != nil {
		for _, r := range people.rows {
			l.named[r.cells["id"]] = true
		}
	}
	for _, name := range []string{"terms", "statuses", "expenses"} {
		for _, r := range cmp.Or(tables[name], &table{}).rows {
			if id := r.cells["person"]; id != "" && !l.named[id] {
				l.named[id] = true
				get("people", r.at).add(r.at, []string{"id", "name"}, id, id)
			}
		}
	}
}
