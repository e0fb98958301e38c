package roster

import (
	"slices"

	"github.com/tantieme/tantieme/pkg/civil"
)

const deceased = "deceased"

// Service returns the unbroken time in office that had last begun by a day, or else the first one. A term
// that starts by the day after another ends continues it, as on a re-election. It reports false if the
// person has no term.
//
// A death ends it. It also extends it by a day, since a term may be recorded as ending on the eve.
func (o *Office) Service(by civil.Date) (service civil.Window, ok bool) {
	if len(o.Terms) == 0 {
		return service, false
	}
	service = o.Terms[0].Window
	for _, term := range o.Terms[1:] {
		switch {
		case term.From <= service.To.AddDays(1):
			service.To = max(service.To, term.To)
		case term.From <= by:
			service = term.Window
		}
	}

	death := o.Person.FirstDayWithStatus([]string{deceased}, civil.Always())
	if death <= service.To.AddDays(1) && death != civil.Latest {
		service.To = death
	}
	return service, true
}

// FirstDayWithStatus returns the first day of a window on which the person has one of some statuses, or
// civil.Latest if there is none.
func (p *Person) FirstDayWithStatus(statuses []string, w civil.Window) civil.Date {
	for _, span := range p.Statuses {
		if slices.Contains(statuses, span.Name) && span.Overlaps(w) {
			return max(span.From, w.From)
		}
	}
	return civil.Latest
}
