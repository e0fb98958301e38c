package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

func (v *Vocabulary) meetingSymbols() []*formula.Symbol {
	person, body, one, list := v.Person, v.Body, v.Meeting, formula.ListOf(v.Meeting)
	return []*formula.Symbol{
		overPeriod(define("meetings", list, call.meetings, body)),
		define("meetings", list, call.meetingsOfTerm, v.Term),
		overPeriod(define("meetings_in_office", list, call.meetingsInOffice, person, body)),
		overPeriod(define("attended", list, meetingsWhere((*roster.Meeting).Attended), person, body)),
		overPeriod(define("presided", list, meetingsWhere((*roster.Meeting).Presided), person, body)),
		define("attended", formula.BoolType, part(func(m *roster.Meeting, p *roster.Person) formula.Value {
			return formula.Bool(m.Attended(p))
		}), person, one),
		define("presided", formula.BoolType, part(func(m *roster.Meeting, p *roster.Person) formula.Value {
			return formula.Bool(m.Presided(p))
		}), person, one),
		define("mode", v.Mode, part(func(m *roster.Meeting, p *roster.Person) formula.Value {
			return formula.Text(wire.Word(m.Mode(p)))
		}), person, one),
		define("term_of", v.Term, call.termOf, person, one),
	}
}

func (r *Reader) pick(body *roster.Body, w civil.Window, keep func(*roster.Meeting) bool) (formula.Value, error) {
	held := body.MeetingsIn(w)
	list := make(formula.List, 0, len(held))
	for _, m := range held {
		if keep(m) {
			list = append(list, meeting{m, r})
		}
	}
	return list, r.run.Spend(len(held))
}

func (c call) meetings() (formula.Value, error) {
	list, err := c.pick(c.body(0), c.window(1), func(*roster.Meeting) bool { return true })
	return list, formula.Join(err, c.citeMeetings(c.body(0), c.window(1)))
}

func (c call) meetingsOfTerm() (formula.Value, error) {
	t := formula.As[term](c.args[0])
	list, err := c.pick(t.office.Body, t.window(), func(m *roster.Meeting) bool { return t.office.TermOn(m.Date) == t.place })
	return list, formula.Join(err, formula.Join(c.citeOffice(t.office), c.citeMeetings(t.office.Body, t.window())))
}

func (c call) meetingsInOffice() (formula.Value, error) {
	office, w := c.office(), c.window(2)
	list, err := c.pick(office.Body, w, func(m *roster.Meeting) bool { return office.Held(civil.Day(m.Date)) })
	return list, formula.Join(err, formula.Join(c.citeOffice(office), c.citeMeetings(office.Body, w)))
}

func meetingsWhere(holds func(*roster.Meeting, *roster.Person) bool) func(call) (formula.Value, error) {
	return func(c call) (formula.Value, error) {
		person, body, w := c.person(), c.body(1), c.window(2)
		list, err := c.pick(body, w, func(m *roster.Meeting) bool { return holds(m, person) })
		return list, formula.Join(err, c.citeAttendance(person, body, w))
	}
}

// part reads a person's part in one meeting.
func part(read func(*roster.Meeting, *roster.Person) formula.Value) func(call) (formula.Value, error) {
	return func(c call) (formula.Value, error) {
		person, m := c.person(), formula.As[meeting](c.args[1])
		return read(m.Meeting, person), c.citeAttendance(person, m.Of, around(m.Date, c.period))
	}
}

func (c call) termOf() (formula.Value, error) {
	m := formula.As[meeting](c.args[1])
	office := m.Of.Office(c.person())
	place := office.TermOn(m.Date)
	if place < 0 {
		return nil, formula.Fail("%s was not in office at meeting %s; test with in_office first", office.Person.Name, m.Label())
	}
	return term{office, place, c.Reader}, c.citeOffice(office)
}

// around returns the stretch of records to cite for one meeting.
func around(day civil.Date, period civil.Window) civil.Window {
	if period.Contains(day) {
		return period
	}
	return civil.Year(day.Year())
}

func (r *Reader) citeMeetings(body *roster.Body, w civil.Window) error {
	_, err := r.fact(key("meetings", r.Company.GetId(), body.GetId()).over(w), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.meetings_held"), about(body.GetName(), w.String())
		s.About = aboutBody(body, w)
		for _, m := range body.MeetingsIn(w) {
			s.Entries = append(s.Entries, &payoutv1.FactEntry{Meeting: m.GetId(), Date: m.GetDate(), Word: wire.Word(m.GetForm())})
		}
		return listOf(body.MeetingsIn(w), func(m *roster.Meeting) formula.Text {
			return formula.Text(m.GetId() + " " + m.GetDate() + " " + wire.Word(m.GetForm()))
		}), r.run.Spend(10 * len(body.MeetingsIn(w)))
	})
	return err
}

func (r *Reader) citeAttendance(p *roster.Person, body *roster.Body, w civil.Window) error {
	_, err := r.fact(key("attendance", r.Company.GetId(), body.GetId(), p.ID).over(w), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.meetings_attended"), about(p.Name, body.GetName(), w.String())
		s.About = aboutBody(body, w)
		s.About.Person, s.About.PersonName = p.ID, p.Name
		marks, office := formula.List{}, body.Office(p)
		for _, m := range body.MeetingsIn(w) {
			attended, mode := m.Attended(p), wire.Word(m.Mode(p))
			if attended || office.Held(civil.Day(m.Date)) {
				s.Entries = append(s.Entries, &payoutv1.FactEntry{Meeting: m.GetId(), Date: m.GetDate(), Word: mode, Presided: m.Presided(p)})
			}
			if !attended {
				continue
			}
			mark := m.GetId() + " " + m.GetDate() + " " + mode
			if m.Presided(p) {
				mark += " presided"
			}
			marks = append(marks, formula.Text(mark))
		}
		return marks, r.run.Spend(10 * len(body.MeetingsIn(w)))
	})
	return err
}

func aboutBody(body *roster.Body, w civil.Window) *payoutv1.About {
	return &payoutv1.About{Body: body.GetId(), BodyName: body.GetName(), From: w.From.String(), To: w.To.String()}
}
