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

// meetingSymbols declares the functions that read meetings and attendance.
func (v *Vocabulary) meetingSymbols() []*formula.Symbol {
	meetings := formula.ListOf(v.Meeting)
	return []*formula.Symbol{
		withWindow(define("meetings", meetings, call.meetings, v.Body)),
		define("meetings", meetings, call.meetingsOfTerm, v.Term),
		withWindow(define("meetings_in_office", meetings, call.meetingsInOffice, v.Person, v.Body)),
		withWindow(define("attended", meetings, call.meetingsAttended, v.Person, v.Body)),
		withWindow(define("presided", meetings, call.meetingsPresided, v.Person, v.Body)),
		define("attended", formula.BoolType, call.attended, v.Person, v.Meeting),
		define("presided", formula.BoolType, call.presided, v.Person, v.Meeting),
		define("mode", v.Mode, call.mode, v.Person, v.Meeting),
		define("term_of", v.Term, call.termOf, v.Person, v.Meeting),
	}
}

type meetingFilter func(*roster.Meeting) bool

// listMeetings returns those of a body's meetings in a window that keep accepts.
func (r *Reader) listMeetings(body *roster.Body, w civil.Window, keep meetingFilter) (formula.Value, error) {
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
	body := c.body(0)
	w := c.window(1)
	list, err := c.listMeetings(body, w, func(*roster.Meeting) bool { return true })
	return list, formula.Join(err, c.citeMeetings(body, w))
}

// meetingsOfTerm counts a meeting on a day that two terms share only in the later term.
func (c call) meetingsOfTerm() (formula.Value, error) {
	t := formula.As[term](c.args[0])
	inTerm := func(m *roster.Meeting) bool { return t.office.TermOn(m.Date) == t.index }
	return c.meetingsOfOffice(t.office, t.window(), inTerm)
}

func (c call) meetingsInOffice() (formula.Value, error) {
	office := c.office()
	inOffice := func(m *roster.Meeting) bool { return office.Held(civil.Day(m.Date)) }
	return c.meetingsOfOffice(office, c.window(2), inOffice)
}

// meetingsOfOffice is listMeetings for a choice that depends on a person's terms. It cites both the
// terms and the meetings.
func (r *Reader) meetingsOfOffice(o *roster.Office, w civil.Window, keep meetingFilter) (formula.Value, error) {
	list, err := r.listMeetings(o.Body, w, keep)
	err = formula.Join(err, r.citeOffice(o))
	return list, formula.Join(err, r.citeMeetings(o.Body, w))
}

func (c call) meetingsAttended() (formula.Value, error) {
	return c.meetingsOfPerson((*roster.Meeting).Attended)
}

func (c call) meetingsPresided() (formula.Value, error) {
	c.notePresiding(c.body(1))
	return c.meetingsOfPerson((*roster.Meeting).Presided)
}

// meetingsOfPerson evaluates a function of a person, a body and a window that picks meetings by the
// person's part in them.
func (c call) meetingsOfPerson(keep func(*roster.Meeting, *roster.Person) bool) (formula.Value, error) {
	person := c.person()
	body := c.body(1)
	w := c.window(2)
	list, err := c.listMeetings(body, w, func(m *roster.Meeting) bool { return keep(m, person) })
	return list, formula.Join(err, c.citeAttendance(person, body, w))
}

func (c call) attended() (formula.Value, error) {
	person, m, err := c.personAtMeeting()
	return formula.Bool(m.Attended(person)), err
}

func (c call) presided() (formula.Value, error) {
	person, m, err := c.personAtMeeting()
	c.notePresiding(m.HeldBy)
	return formula.Bool(m.Presided(person)), err
}

func (c call) mode() (formula.Value, error) {
	person, m, err := c.personAtMeeting()
	return formula.Text(wire.Word(m.Mode(person))), err
}

// personAtMeeting returns the arguments of a function of a person and one meeting, and cites the
// person's attendance. The error is that of citing; the arguments are returned even then.
func (c call) personAtMeeting() (*roster.Person, meeting, error) {
	person := c.person()
	m := formula.As[meeting](c.args[1])
	return person, m, c.citeAttendance(person, m.HeldBy, m.citedWindow(c.period))
}

func (c call) termOf() (formula.Value, error) {
	m := formula.As[meeting](c.args[1])
	office := m.HeldBy.Office(c.person())
	index := office.TermOn(m.Date)
	if index < 0 {
		return nil, formula.Fail(phrase.Format("rule.no_office_at_meeting", phrase.Args{
			"Person":  office.Person.Name,
			"Meeting": m.Label(),
		}))
	}
	return term{office: office, index: index, reader: c.Reader}, c.citeOffice(office)
}

// citeMeetings puts a body's meetings in a window into the explanation.
func (r *Reader) citeMeetings(body *roster.Body, w civil.Window) error {
	key := keyOf("meetings", r.Company.GetId(), body.GetId()).during(w)
	return r.cite(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.meetings_held")
		s.Subject = subject(bodyPart(body), trace.Plain(w.String()))
		s.About = aboutBody(body, w)

		held := body.MeetingsIn(w)
		list := make(formula.List, len(held))
		for i, m := range held {
			form := wire.Word(m.GetForm())
			s.Entries = append(s.Entries, &payoutv1.FactEntry{Meeting: m.GetId(), Date: m.GetDate(), Word: form})
			list[i] = formula.Text(m.GetId() + " " + m.GetDate() + " " + form)
		}
		return list, r.run.Spend(citedMeetingCost * len(held))
	})
}

// citeAttendance puts a person's attendance at a body's meetings in a window into the explanation. The
// step's value lists the meetings attended. Its entries also have those missed while in office.
func (r *Reader) citeAttendance(person *roster.Person, body *roster.Body, w civil.Window) error {
	key := keyOf("attendance", r.Company.GetId(), body.GetId(), person.ID).during(w)
	return r.cite(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.meetings_attended")
		s.Subject = subject(personPart(person), bodyPart(body), trace.Plain(w.String()))
		s.About = aboutBody(body, w)
		s.About.Person = person.ID
		s.About.PersonName = person.Name

		office := body.Office(person)
		held := body.MeetingsIn(w)
		list := formula.List{}
		for _, m := range held {
			attended := m.Attended(person)
			if !attended && !office.Held(civil.Day(m.Date)) {
				continue
			}
			entry := &payoutv1.FactEntry{
				Meeting:  m.GetId(),
				Date:     m.GetDate(),
				Word:     wire.Word(m.Mode(person)),
				Presided: m.Presided(person),
			}
			s.Entries = append(s.Entries, entry)
			if attended {
				list = append(list, attendanceText(entry))
			}
		}
		return list, r.run.Spend(citedMeetingCost * len(held))
	})
}

func attendanceText(entry *payoutv1.FactEntry) formula.Text {
	text := entry.GetMeeting() + " " + entry.GetDate() + " " + entry.GetWord()
	if entry.GetPresided() {
		text += " presided"
	}
	return formula.Text(text)
}

func aboutBody(body *roster.Body, w civil.Window) *payoutv1.About {
	return &payoutv1.About{Body: body.GetId(), BodyName: body.GetName(), From: w.From.String(), To: w.To.String()}
}
