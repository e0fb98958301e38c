package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// officeSymbols declares the functions that read bodies, terms, roles and statuses.
func (v *Vocabulary) officeSymbols() []*formula.Symbol {
	bodies := formula.ListOf(v.Body)
	roles := formula.ListOf(v.Role)
	statuses := formula.ListOf(v.Status)
	return []*formula.Symbol{
		define("board", v.Body, call.board),
		define("committee", v.Body, call.committee, formula.TextType),
		define("bodies", bodies, call.bodies),
		define("committees", bodies, bodiesOfKind(attendancev1.BodyKind_BODY_KIND_COMMITTEE)),
		define("audit_commissions", bodies, bodiesOfKind(attendancev1.BodyKind_BODY_KIND_AUDIT_COMMISSION)),
		withWindow(define("members", formula.ListOf(v.Person), call.members, v.Body)),
		withWindow(define("terms", formula.ListOf(v.Term), call.terms, v.Person, v.Body)),
		withWindow(define("in_office", formula.BoolType, call.inOffice, v.Person, v.Body)),
		withWindow(define("days_in_office", formula.NumberType, call.daysInOffice, v.Person, v.Body)),
		withWindow(define("days_in_office", formula.NumberType, call.daysOfTerm, v.Term)),
		withWindow(define("time_in_office", formula.WindowType, call.timeInOffice, v.Person, v.Body)),
		withWindow(define("has_role", formula.BoolType, call.hasRole, v.Person, v.Body, roles)),
		withWindow(define("days_in_role", formula.NumberType, call.daysInRole, v.Person, v.Body, roles)),
		withWindow(define("has_status", formula.BoolType, call.hasStatus, v.Person, statuses)),
		withWindow(define("days_with_status", formula.NumberType, call.daysWithStatus, v.Person, statuses)),
	}
}

func (c call) board() (formula.Value, error) {
	for _, body := range c.roster.Bodies {
		if body.GetKind() == attendancev1.BodyKind_BODY_KIND_BOARD {
			return Body{body, c.Reader}, nil
		}
	}
	return c.missingBody("board", phrase.New("fact.board"), companyPart(c.Company.GetId()))
}

// committee finds a body by its id. A misspelt id is a missing fact. Filtering the list of committees by
// that id would instead find none, and pay nothing.
func (c call) committee() (formula.Value, error) {
	id := c.args[0].String()
	for _, body := range c.roster.Bodies {
		if body.GetId() == id {
			return Body{body, c.Reader}, nil
		}
	}
	return c.missingBody(id, phrase.New("fact.committee"), trace.Code(id))
}

func (r *Reader) missingBody(id string, title phrase.Text, about trace.Part) (formula.Value, error) {
	return r.fact(keyOf(string(Bodies), r.Company.GetId(), id), func(s *trace.Step) (formula.Value, error) {
		s.Title = title
		s.Subject = subject(about)
		return notRecorded(s)
	})
}

func (c call) bodies() (formula.Value, error) {
	return listOf(c.roster.Bodies, func(body *roster.Body) Body { return Body{body, c.Reader} }), nil
}

func bodiesOfKind(kind attendancev1.BodyKind) readFunc {
	return func(c call) (formula.Value, error) {
		list := formula.List{}
		for _, body := range c.roster.Bodies {
			if body.GetKind() == kind {
				list = append(list, Body{body, c.Reader})
			}
		}
		return list, nil
	}
}

// members lists the people who were in office on some day of the window.
func (c call) members() (formula.Value, error) {
	body := c.body(0)
	w := c.window(1)
	key := keyOf("members", c.Company.GetId(), body.GetId()).during(w)
	return c.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.members")
		s.Subject = subject(bodyPart(body), trace.Plain(w.String()))
		list := formula.List{}
		for _, office := range body.Offices {
			if office.Held(w) {
				list = append(list, Person{office.Person, c.Reader})
			}
		}
		return list, nil
	})
}

func (c call) terms() (formula.Value, error) {
	office := c.office()
	list := formula.List{}
	for i, t := range office.Terms {
		if t.Overlaps(c.window(2)) {
			list = append(list, term{office: office, index: i, reader: c.Reader})
		}
	}
	return list, c.citeOffice(office)
}

func (c call) inOffice() (formula.Value, error) {
	office := c.office()
	return formula.Bool(office.Held(c.window(2))), c.citeOffice(office)
}

func (c call) daysInOffice() (formula.Value, error) {
	office := c.office()
	return formula.Int(office.Days(c.window(2))), c.citeOffice(office)
}

// daysOfTerm leaves the day of a re-election to the later term, so that pay by term counts it once.
func (c call) daysOfTerm() (formula.Value, error) {
	t := formula.As[term](c.args[0])
	return formula.Int(t.office.DaysOfTerm(t.index, c.window(1))), c.citeOffice(t.office)
}

// timeInOffice returns the window from the first to the last day in office, within the given window.
func (c call) timeInOffice() (formula.Value, error) {
	office := c.office()
	w := c.window(2)
	extent, ok := office.Extent(w)
	if !ok {
		return nil, formula.Fail(phrase.Format("rule.no_office", phrase.Args{
			"Person": office.Person.Name,
			"Body":   office.Body.GetName(),
			"Window": w.String(),
		}))
	}
	return extent, c.citeOffice(office)
}

func (c call) hasRole() (formula.Value, error) {
	office := c.office()
	roles := formula.Strings(c.args[2])
	return formula.Bool(office.HasRole(roles, c.window(3))), c.citeOffice(office)
}

func (c call) daysInRole() (formula.Value, error) {
	office := c.office()
	roles := formula.Strings(c.args[2])
	return formula.Int(office.DaysInRole(roles, c.window(3))), c.citeOffice(office)
}

func (c call) hasStatus() (formula.Value, error) {
	person := c.person()
	statuses := formula.Strings(c.args[1])
	return formula.Bool(person.HasStatus(statuses, c.window(2))), c.citeStatuses(person)
}

func (c call) daysWithStatus() (formula.Value, error) {
	person := c.person()
	statuses := formula.Strings(c.args[1])
	return formula.Int(person.DaysWithStatus(statuses, c.window(2))), c.citeStatuses(person)
}

// citeOffice puts a person's terms and roles on a body into the explanation. It charges for them at
// every call, because its caller has just looked through them.
func (r *Reader) citeOffice(office *roster.Office) error {
	key := keyOf("terms", r.Company.GetId(), office.Body.GetId(), office.Person.ID)
	err := r.cite(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.terms")
		s.Subject = subject(personPart(office.Person), bodyPart(office.Body))
		s.Entries = spanEntries(office.Rows)
		return listOf(office.Rows, spanText), nil
	})
	return formula.Join(err, r.run.Spend(len(office.Rows)))
}

// citeStatuses is citeOffice for a person's statuses.
func (r *Reader) citeStatuses(person *roster.Person) error {
	key := keyOf("statuses", r.Company.GetId(), person.ID)
	err := r.cite(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.statuses")
		s.Subject = subject(personPart(person))
		s.Entries = spanEntries(person.Statuses)
		return listOf(person.Statuses, spanText), nil
	})
	return formula.Join(err, r.run.Spend(len(person.Statuses)))
}

func spanText(span roster.Span) formula.Text {
	return formula.Text(span.Name + " " + span.String())
}

func spanEntries(spans []roster.Span) []*payoutv1.FactEntry {
	entries := make([]*payoutv1.FactEntry, len(spans))
	for i, span := range spans {
		entries[i] = &payoutv1.FactEntry{Date: span.From.String(), Word: span.Name}
		if !span.Open() {
			entries[i].Until = span.To.String()
		}
	}
	return entries
}
