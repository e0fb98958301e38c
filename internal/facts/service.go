package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// serviceSymbols declares the functions that find a day which may lie long after the period, and is
// "forever" until it is recorded.
func (v *Vocabulary) serviceSymbols() []*formula.Symbol {
	statuses := formula.ListOf(v.Status)
	return []*formula.Symbol{
		withWindow(define("leaving_day", formula.DateType, call.leavingDay, v.Person, v.Body)),
		withWindow(define("status_day", formula.DateType, call.statusDay, v.Person, statuses)),
	}
}

func (c call) leavingDay() (formula.Value, error) {
	office := c.office()
	service, ok := office.Service(c.window(2).To)
	if !ok {
		return nil, neverInOffice(office.Person, office.Body)
	}
	return service.To, c.citeOffice(office)
}

func neverInOffice(person *roster.Person, body *roster.Body) error {
	return formula.Fail(phrase.Format("vesting.never_in_office", phrase.Args{"Person": person.Name, "Body": body.GetName()}))
}

// statusDay looks from the window's first day on, with no end.
func (c call) statusDay() (formula.Value, error) {
	person := c.person()
	since := civil.Window{From: c.window(2).From, To: civil.Latest}
	return person.FirstDayWithStatus(formula.Strings(c.args[1]), since), c.citeStatuses(person)
}

// Service returns a person's unbroken time on the board as of a day, and cites its terms. For somebody who
// was never on the board, it is the one that ends last on any other body. It is zero if there is none.
func (r *Reader) Service(person Person, by civil.Date) (civil.Window, error) {
	var chosen *roster.Office
	var longest civil.Window
	for _, body := range r.roster.Bodies {
		office := body.Office(person.Person)
		service, ok := office.Service(by)
		if ok && body.GetKind() == attendancev1.BodyKind_BODY_KIND_BOARD {
			return service, r.citeOffice(office)
		}
		if ok && service.To > longest.To {
			chosen = office
			longest = service
		}
	}
	if chosen == nil {
		return longest, nil
	}
	return longest, r.citeOffice(chosen)
}
