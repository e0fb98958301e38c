package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/pkg/civil"
)

// No amount depends on who signs the papers, so these functions make no step.

// WithStatus lists the people who have a status on a day.
func (r *Reader) WithStatus(status string, day civil.Date) []*roster.Person {
	return lists.Filter(r.roster.People, func(person *roster.Person) bool {
		return person.HasStatus([]string{status}, civil.Day(day))
	})
}

// InRole lists the people who have a role on a day, on a body or on any of a list of bodies.
func InRole(bodies formula.Value, role string, day civil.Date) []*roster.Person {
	list, isList := bodies.(formula.List)
	if !isList {
		list = formula.List{bodies}
	}
	var people []*roster.Person
	for _, body := range list {
		for _, office := range formula.As[Body](body).Offices {
			if office.HasRole([]string{role}, civil.Day(day)) {
				people = append(people, office.Person)
			}
		}
	}
	return lists.Distinct(people)
}
