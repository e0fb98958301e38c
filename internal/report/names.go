package report

import (
	"slices"
	"sync"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// WithNames lets a table show the names that balances have in place of people's ids.
func (s *Listing) WithNames(people []*payoutv1.Balance) *Listing {
	s.people = people
	return s
}

// PastEntries is Entries for those of any age. An entry keeps the id that its person had then, which may be
// somebody else's now, so a table names the person only if wholeLedger can tell what became of the id.
func PastEntries(company string, entries []*payoutv1.Entry, wholeLedger func() ([]*payoutv1.Entry, error)) *Listing {
	merges := sync.OnceValues(func() ([]*payoutv1.Entry, error) {
		all, err := wholeLedger()
		return lists.Filter(all, func(e *payoutv1.Entry) bool { return e.GetKind() == payoutv1.EntryKind_ENTRY_KIND_MERGE }), err
	})
	listing := Entries(company, entries)
	listing.presentID = func(row int) string {
		all, err := merges()
		if err != nil {
			return ""
		}
		id := entries[row].GetPerson()
		for _, merge := range all {
			if merge.GetSequence() > entries[row].GetSequence() && merge.GetReference() == id {
				id = merge.GetPerson()
			}
		}
		return id
	}
	return listing
}

// namedRow returns row number n with the person's name in place of the id, if the name is known.
func (s *Listing) namedRow(l locale, n int, row []string) []string {
	i := slices.Index(s.columns, recipientIDColumn)
	if l.readsIDs() || i < 0 || row[i] == "" {
		return row
	}
	id := row[i]
	if s.presentID != nil {
		id = s.presentID(n)
	}
	names := s.namesFor(row)
	name := names[id]
	if name == "" {
		return row
	}

	named := slices.Clone(row)
	named[i] = name
	for other, otherName := range names {
		if other != id && otherName == name {
			named[i] = name + " (" + id + ")"
		}
	}
	return named
}

// namesFor returns, by id, the names of the people whom a row may be about.
func (s *Listing) namesFor(row []string) map[string]string {
	names := map[string]string{}
	if period := s.cellOf(row, periodColumn.name); period != "" && s.statements != nil {
		for _, line := range s.statements(s.cellOf(row, "company"), period).GetLines() {
			names[line.GetPerson()] = line.GetPersonName()
		}
	}
	for _, person := range s.people {
		names[person.GetPerson()] = person.GetPersonName()
	}
	return names
}
