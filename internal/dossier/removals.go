package dossier

import (
	"context"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Removal is how many of a company's stored rows of a table a sync removes.
type Removal struct {
	Company string
	// Table is its name in the dossier.
	Table         string
	Count, Stored int
	// ChangesPolicy is for adoptions, which 'policy adopt' may have made without the dossier's keeper knowing.
	ChangesPolicy bool
}

// Decision is a resolution or a waiver that a sync removes. It leaves a statement's amounts as they are, but
// changes what is owed.
type Decision struct {
	Company, Period string
	// Table is its name in the dossier.
	Table string
	Row   phrase.Text
}

// IsMost reports whether most of the table goes. Deleting a table's only row is an ordinary edit.
func (r Removal) IsMost() bool { return r.Count > 1 && 2*r.Count > r.Stored }

func (l *loader) removalCounts() []Removal {
	var removals []Removal
	for _, left := range l.compared.leftovers {
		if l.replaces(left.table) {
			removals = append(removals, Removal{
				Company:       left.company,
				Table:         l.dossier.tableTitle(left.table),
				Count:         len(left.records),
				Stored:        left.stored,
				ChangesPolicy: left.table == adoptions,
			})
		}
	}
	return removals
}

func (l *loader) removedDecisions(ctx context.Context) []Decision {
	var decisions []Decision
	for _, left := range l.compared.leftovers {
		t := left.table
		if !l.replaces(t) || !t.holdsDecisions() {
			continue
		}
		for _, r := range left.records {
			decisions = append(decisions, Decision{
				Company: left.company,
				Period:  r.text(t.column("period")),
				Table:   l.dossier.tableTitle(t),
				Row:     l.describe(ctx, r),
			})
		}
	}
	return decisions
}
