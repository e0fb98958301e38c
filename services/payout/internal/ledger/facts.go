package ledger

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/tax"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// The standard statuses that decide who is paid and at what rate.
const (
	nonResident = "non_resident"
	deceased    = "deceased"
)

// Facts are what the ledger's decisions need besides its entries.
type Facts struct {
	// Today dates the entries that follow from a change of facts.
	Today civil.Date
	// Waivers and Incomes are the company's records.
	Waivers []*payoutv1.Waiver
	Incomes []*payoutv1.Income
	// People is nil where the attendance service cannot be asked. Holds then stay as they are.
	People *People
	// TaxTable finds a table by its id.
	TaxTable func(id string) (*tax.Table, error)
}

// People is the names and statuses in a company's roster.
type People struct {
	names    map[string]string
	statuses []*attendancev1.Status
}

// PeopleOf reads a roster.
func PeopleOf(roster *attendancev1.Roster) *People {
	p := &People{names: map[string]string{}, statuses: roster.GetRecords().GetStatuses()}
	for _, person := range roster.GetRecords().GetPeople() {
		p.names[person.GetId()] = person.GetName()
	}
	return p
}

func (p *People) name(person string) string {
	if p == nil {
		return person
	}
	return cmp.Or(p.names[person], person)
}

// first returns the first day of a window on which a person has a status, or no date.
func (p *People) first(person, status string, w civil.Window) (day civil.Date) {
	if p == nil {
		return 0
	}
	for _, s := range p.statuses {
		if s.GetPerson() != person || s.GetStatus() != status {
			continue
		}
		if span, err := civil.ParseWindow(s.GetFrom(), s.GetTo()); err == nil && span.Overlaps(w) {
			day = min(cmp.Or(day, civil.Latest), span.Intersect(w).From)
		}
	}
	return day
}

func (p *People) has(person, status string, on civil.Date) bool {
	return p.first(person, status, civil.Day(on)) != 0
}

func (p *People) dead(person string, on civil.Date) bool {
	return p.first(person, deceased, civil.Window{From: civil.Earliest, To: on}) != 0
}

// dateOf reads a date that has been checked, or none.
func dateOf(text string) civil.Date {
	date, _ := civil.Parse(text)
	return date
}
