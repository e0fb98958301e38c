package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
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
	// Disputed has the periods whose awards the statements do not bear out, with the reason. Nothing is
	// paid from them.
	Disputed map[string]phrase.Text
	// StrayWaivers were given in advance on components that the policy has since lost.
	StrayWaivers []*payoutv1.Waiver
	// People is nil where the attendance service cannot be asked. Holds then stay as they are.
	People *People
	// TaxTable finds a table by its id.
	TaxTable func(id string) (*tax.Table, error)
}

// People is the names and statuses in a company's roster.
type People struct {
	names map[string]string
	// byName has the ids that share a name, under its key.
	byName    map[string][]string
	statuses  []*attendancev1.Status
	formerIDs []*attendancev1.FormerId
}

// PeopleOf reads a roster. A death counts whichever company recorded it.
func PeopleOf(r *attendancev1.Roster) *People {
	p := &People{
		names:     map[string]string{},
		byName:    map[string][]string{},
		statuses:  slices.Concat(r.GetRecords().GetStatuses(), r.GetDeaths()),
		formerIDs: r.GetFormerIds(),
	}
	for _, person := range slices.Concat(r.GetRecords().GetPeople(), r.GetPayees()) {
		if _, known := p.names[person.GetId()]; known || person.GetName() == "" {
			continue
		}
		p.names[person.GetId()] = person.GetName()
		key := roster.NameKey(person.GetName())
		p.byName[key] = append(p.byName[key], person.GetId())
	}
	return p
}

// namesakes lists the company's other people with a person's name.
func (p *People) namesakes(person string) []string {
	if p == nil || len(p.byName) == len(p.names) {
		return nil
	}
	ids := slices.Clone(p.byName[roster.NameKey(p.names[person])])
	return slices.DeleteFunc(ids, func(id string) bool { return id == person })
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
