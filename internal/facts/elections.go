package facts

import (
	"cmp"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Choice is the record of an election. Which one counts for a period depends on the policy's deadline, so
// the engine decides that.
type Choice struct {
	*payoutv1.Election
	Maker Person
	Day   civil.Date
}

// Choices lists all the company's elections in the order in which they were made.
func (r *Reader) Choices() []Choice {
	if r.choices != nil {
		return r.choices
	}
	for _, record := range r.Records.GetElections() {
		r.choices = append(r.choices, Choice{record, r.PersonNamed(record.GetPerson()), recordedDay(record)})
	}
	slices.SortFunc(r.choices, func(a, b Choice) int {
		return cmp.Or(
			cmp.Compare(a.Day, b.Day),
			cmp.Compare(a.GetPerson(), b.GetPerson()),
			cmp.Compare(a.GetName(), b.GetName()),
			cmp.Compare(a.GetPeriod(), b.GetPeriod()),
		)
	})
	return r.choices
}

// PersonNamed returns the person whom one of the company's own records names. After a merge the record
// has the former id for a while, and must count all the same.
func (r *Reader) PersonNamed(id string) Person {
	for _, former := range r.rosterAnswer.GetFormerIds() {
		if former.GetId() == id {
			return Person{r.roster.Person(former.GetPerson()), r}
		}
	}
	return Person{r.roster.Person(id), r}
}

// HasHeldOffice reports whether the person has any term in the company.
func (p Person) HasHeldOffice() bool {
	for _, term := range p.reader.rosterAnswer.GetRecords().GetTerms() {
		if term.GetPerson() == p.ID {
			return true
		}
	}
	return false
}
