package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/tax"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Facts are what the ledger's decisions need besides its entries. journal.Open sets all but those that
// suspend pay, and LatestRate.
type Facts struct {
	// Today is the date given to the entries that follow from a change of facts.
	Today civil.Date
	// Waivers and Incomes are the company's records.
	Waivers []*payoutv1.Waiver
	Incomes []*payoutv1.Income
	// People is nil where the attendance service cannot be asked. Held money then stays held, and
	// cancelled money stays cancelled.
	People *People
	// Statements has the latest revision of each period, for warnings. It may be nil.
	Statements map[string]*payoutv1.Statement
	// Selection narrows the register and the deadlines. It is set only on a ledger that is being read.
	Selection Selection
	// TaxTable finds a table by its id.
	TaxTable func(id string) (*tax.Table, error)

	// LatestRate finds the latest value of a rate by a day. It has no From if there is none. Only paying and
	// the reports have it, and it is nil while a revision is posted.
	LatestRate func(name string, day civil.Date) Rate
	// SuspendedPeriods has the periods whose awards the statements do not bear out, with the reason.
	// Nothing is paid from them. Package posted finds them.
	SuspendedPeriods map[string]phrase.Text
	// OrphanedWaivers were given in advance on components that the policy no longer has. Their people's
	// remuneration for the period is not paid until they are recorded again. Package posted finds them.
	OrphanedWaivers []*payoutv1.Waiver
	// DaysOf finds the days of a period that the company has. It is nil while a revision is posted.
	DaysOf func(period string) (days civil.Window, found bool)
	// awaitedLosses is set by AwaitLosses.
	awaitedLosses []loss
	// partsPending is set by AwaitParts.
	partsPending []lineKey
}

// The standard statuses that decide who is paid and at what rate.
const (
	statusNonResident = "non_resident"
	statusDeceased    = "deceased"
)

// People is the names and statuses in a company's roster. A nil *People knows no names or statuses.
type People struct {
	// names has each person's name, by id.
	names map[string]string
	// idsByName has the ids of the people with each name, by roster.NameKey.
	idsByName map[string][]string
	statuses  []*attendancev1.Status
	formerIDs []*attendancev1.FormerId
}

// PeopleOf reads a roster. A death counts whichever company recorded it.
func PeopleOf(r *attendancev1.Roster) *People {
	p := &People{
		names:     map[string]string{},
		idsByName: map[string][]string{},
		statuses:  slices.Concat(r.GetRecords().GetStatuses(), r.GetDeaths()),
		formerIDs: r.GetFormerIds(),
	}
	for _, person := range slices.Concat(r.GetRecords().GetPeople(), r.GetPayees()) {
		_, known := p.names[person.GetId()]
		if known || person.GetName() == "" {
			continue
		}
		p.names[person.GetId()] = person.GetName()
		key := roster.NameKey(person.GetName())
		p.idsByName[key] = append(p.idsByName[key], person.GetId())
	}
	return p
}

// name returns a person's name, or their id if the name is not known.
func (p *People) name(person string) string {
	if p == nil {
		return person
	}
	return cmp.Or(p.names[person], person)
}

// namesakes lists the company's other people who have the same name as a person.
func (p *People) namesakes(person string) []string {
	if p == nil || len(p.idsByName) == len(p.names) { // as is usual, all the names differ
		return nil
	}
	ids := p.idsByName[roster.NameKey(p.names[person])]
	return lists.Filter(ids, func(id string) bool { return id != person })
}

// firstDayWithStatus returns the first day of a window on which a person has a status, or no date.
func (p *People) firstDayWithStatus(person, status string, within civil.Window) civil.Date {
	if p == nil {
		return 0
	}
	var first civil.Date
	for _, s := range p.statuses {
		if s.GetPerson() != person || s.GetStatus() != status {
			continue
		}
		days, err := civil.ParseWindow(s.GetFrom(), s.GetTo())
		if err == nil && days.Overlaps(within) {
			first = min(cmp.Or(first, civil.Latest), days.Intersect(within).From)
		}
	}
	return first
}

func (p *People) hasStatus(person, status string, on civil.Date) bool {
	return p.firstDayWithStatus(person, status, civil.Day(on)) != 0
}

// hasDied reports whether a person died on or before a day.
func (p *People) hasDied(person string, by civil.Date) bool {
	return p.firstDayWithStatus(person, statusDeceased, civil.Window{From: civil.Earliest, To: by}) != 0
}
