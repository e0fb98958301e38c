package dossier

import (
	"cmp"
	"maps"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// touched is what a load's batches write to. The zero value is empty.
type touched struct {
	parts map[subject]*payoutv1.LoadPart
}

// subject is the company, share, index or rate that a record is about.
type subject struct {
	// kind is one of the tables companies, shares, indices and rates.
	kind *table
	id   string
}

func (t *touched) add(b *batch) {
	for _, records := range b.records {
		for _, r := range records {
			t.addRecord(r)
		}
	}
}

func (t *touched) addRecord(r record) {
	id := r.text(r.table.columns[0])
	switch r.table {
	case people: // they are nobody's, and one batch writes them whole
	case quotes:
		t.addDay(subject{shares, id}, r, r.table.column("date"))
	case indices:
		t.addDay(subject{indices, id}, r, r.table.column("date"))
	case shares, averages:
		t.addDay(subject{shares, id}, r, r.table.column("from"))
	case rates:
		t.addDay(subject{rates, id}, r, r.table.column("from"))
	default:
		t.addTable(subject{companies, id}, r.table)
	}
}

// addDay notes the days of a series too, so that one day's quotes do not complete an import of many years.
func (t *touched) addDay(s subject, r record, date column) {
	part := t.addTable(s, r.table)
	day := r.text(date)
	part.From = min(cmp.Or(part.GetFrom(), day), day)
	part.To = max(part.GetTo(), day)
}

func (t *touched) addTable(s subject, written *table) *payoutv1.LoadPart {
	if t.parts == nil {
		t.parts = map[subject]*payoutv1.LoadPart{}
	}
	if t.parts[s] == nil {
		t.parts[s] = s.newPart()
	}
	part := t.parts[s]
	if !slices.Contains(part.GetTables(), string(written.name)) {
		part.Tables = append(part.Tables, string(written.name))
		slices.Sort(part.Tables)
	}
	return part
}

func (s subject) newPart() *payoutv1.LoadPart {
	switch s.kind {
	case shares:
		return &payoutv1.LoadPart{Subject: &payoutv1.LoadPart_Ticker{Ticker: s.id}}
	case indices:
		return &payoutv1.LoadPart{Subject: &payoutv1.LoadPart_Venue{Venue: s.id}}
	case rates:
		return &payoutv1.LoadPart{Subject: &payoutv1.LoadPart_Rate{Rate: s.id}}
	}
	return &payoutv1.LoadPart{Subject: &payoutv1.LoadPart_Company{Company: s.id}}
}

// loadParts returns all that a checked dossier will write, companies first. It does not depend on what the server
// has, so the same dossier has the same parts when it is loaded again.
func (l *loader) loadParts() []*payoutv1.LoadPart {
	for _, r := range l.records[averages] {
		l.touched.addRecord(r)
	}
	for _, company := range l.ownCompanies() {
		for _, t := range tables {
			if l.replaces(t) && l.speaksFor(company) {
				l.touched.addTable(subject{companies, company}, t)
			}
		}
	}

	inOrder := func(a, b subject) int {
		return cmp.Or(slices.Index(tables, a.kind)-slices.Index(tables, b.kind), cmp.Compare(a.id, b.id))
	}
	var parts []*payoutv1.LoadPart
	for _, s := range slices.SortedFunc(maps.Keys(l.touched.parts), inOrder) {
		parts = append(parts, l.touched.parts[s])
	}
	return parts
}
