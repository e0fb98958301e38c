package dossier

import (
	"context"
	"maps"
	"slices"
)

// Two sheets may each give some columns of one row, as the accounts give a figure's actual value and the
// budget its plan. The first such row is held back until the whole table has been read.

// newDuplicates prepares for reading a table.
func (l *loader) newDuplicates(ctx context.Context, t *table) *duplicates {
	d := &duplicates{first: map[uint64]hashedRow{}, held: map[uint64]*record{}}
	switch {
	case len(l.dossier.sheets[t]) < 2:
	case t.service != marketDataService:
		d.holdAll = true
	case l.dossier.hasUnlikeSheets(t):
		// Market data may not fit in memory, so it is read once more to find the few rows to hold.
		survey := &duplicates{first: map[uint64]hashedRow{}, repeated: map[uint64]bool{}}
		survey.hash.SetSeed(d.hash.Seed())
		l.readSheets(ctx, t, survey, func(record) bool { return true })
		d.hold = survey.repeated
	}
	return d
}

// hasUnlikeSheets reports whether a table's sheets differ in their optional columns.
func (d *Dossier) hasUnlikeSheets(t *table) bool {
	for _, c := range t.columns {
		has := func(s *source) bool {
			if s.export != nil {
				return s.export.Title(string(c.name)) != ""
			}
			return len(s.top) > 0 && bestHeader(t, s).has(c.name)
		}
		lacks := func(s *source) bool { return !has(s) }
		if c.isOptional() && slices.ContainsFunc(d.sheets[t], has) && slices.ContainsFunc(d.sheets[t], lacks) {
			return true
		}
	}
	return false
}

// merge adds to a record the values of a row in another sheet, unless the two contradict each other.
func (r *record) merge(other record) (merged bool) {
	last := r
	for part := r; part != nil; part = part.rest {
		if part.file == other.file {
			return false
		}
		last = part
	}

	own := r.table.valuesIn(r.message)
	added := r.table.valuesIn(other.message)
	for _, f := range slices.Concat(slices.Collect(maps.Keys(own)), slices.Collect(maps.Keys(added))) {
		// A figure's empty cell is a value that is not known yet. Elsewhere it says that there is none.
		isSilent := own[f] == "" && (r.table == figures || !r.gives(f)) ||
			added[f] == "" && (r.table == figures || !other.gives(f))
		if own[f] != added[f] && !isSilent {
			return false
		}
	}
	r.table.fillLacking(r.message, other.message, func(field) bool { return false })
	last.rest = &other
	return true
}

// sourceOf returns the part of a merged record that a field was read from.
func (r record) sourceOf(name string) record {
	for part := r.rest; part != nil; part = part.rest {
		if r.table.valuesIn(part.message)[field(name)] != "" {
			return *part
		}
	}
	return r
}
