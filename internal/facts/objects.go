package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/pkg/civil"
)

// The types here make the roster's records values in a formula. String identifies a value, Label names
// it for a reader, and Field reads one of the fields that Vocabulary.declareObjects gives its type.

// Person is a person in a formula.
type Person struct {
	*roster.Person
	reader *Reader
}

func (p Person) String() string { return p.ID }

// Label returns the person's name.
func (p Person) Label() string { return p.Name }

// Field reads the id, the name or an attribute.
func (p Person) Field(name string, _ civil.Window) (formula.Value, error) {
	switch name {
	case "id":
		return formula.Text(p.ID), nil
	case "name":
		return formula.Text(p.Name), nil
	default:
		key := keyOf(string(People), p.ID, name)
		return p.reader.attribute(key, People, name, p.SubjectPart(), p.Attributes[name])
	}
}

// Body is a board, a committee or an audit commission in a formula.
type Body struct {
	*roster.Body
	reader *Reader
}

func (b Body) String() string { return b.GetId() }

// Label returns the body's name.
func (b Body) Label() string { return b.GetName() }

// Field reads one of the body's fields or attributes.
func (b Body) Field(name string, _ civil.Window) (formula.Value, error) {
	key := keyOf(string(Bodies), b.reader.Company.GetId(), b.GetId(), name)
	switch name {
	case "id":
		return formula.Text(b.GetId()), nil
	case "name":
		return formula.Text(b.GetName()), nil
	case "kind":
		return formula.Text(wire.Word(b.GetKind())), nil
	case "seats":
		return b.reader.fact(key, b.readSeats)
	default:
		return b.reader.attribute(key, Bodies, name, b.SubjectPart(), b.GetAttributes()[name])
	}
}

func (b Body) readSeats(s *trace.Step) (formula.Value, error) {
	s.Title = phrase.New("fact.seats")
	s.Subject = subject(b.SubjectPart())
	if b.Seats == nil {
		return notRecorded(s)
	}
	return formula.Int(int(b.GetSeats())), nil
}

// meeting is a meeting in a formula.
type meeting struct {
	*roster.Meeting
	reader *Reader
}

func (m meeting) String() string { return m.GetId() }

func (m meeting) Label() string { return m.GetId() + " " + m.GetDate() }

func (m meeting) Field(name string, period civil.Window) (formula.Value, error) {
	switch name {
	case "id":
		return formula.Text(m.GetId()), nil
	case "body":
		return Body{m.HeldBy, m.reader}, nil
	case "date":
		return m.Date, m.cite(period)
	case "form":
		return formula.Text(wire.Word(m.GetForm())), m.cite(period)
	default:
		key := keyOf(string(Meetings), m.reader.Company.GetId(), m.GetId(), name)
		return m.reader.attribute(key, Meetings, name, m.SubjectPart(), m.GetAttributes()[name])
	}
}

// cite puts the list of meetings that has this one into the explanation.
func (m meeting) cite(period civil.Window) error {
	return m.reader.citeMeetings(m.HeldBy, m.citedWindow(period))
}

// citedWindow returns the days whose records an explanation shows for the meeting: the formula's period
// if the meeting is in it, or else the meeting's calendar year.
func (m meeting) citedWindow(period civil.Window) civil.Window {
	if period.Contains(m.Date) {
		return period
	}
	return civil.Year(m.Date.Year())
}

// term is one of a person's terms on a body, in a formula.
type term struct {
	office *roster.Office
	// index is its position in office.Terms.
	index  int
	reader *Reader
}

func (t term) window() civil.Window { return t.office.Terms[t.index].Window }

func (t term) String() string {
	return t.office.Body.GetId() + "/" + t.office.Person.ID + "/" + t.window().String()
}

func (t term) Label() string { return t.office.Person.Name + " " + t.window().String() }

func (t term) Field(name string, _ civil.Window) (formula.Value, error) {
	var v formula.Value
	switch name {
	case "person":
		return Person{t.office.Person, t.reader}, nil
	case "body":
		return Body{t.office.Body, t.reader}, nil
	case "from":
		v = t.window().From
	case "to":
		v = t.window().To
	case "open":
		v = formula.Bool(t.window().Open())
	case "window":
		v = t.window()
	default:
		return t.attribute(name)
	}
	return v, t.reader.citeOffice(t.office)
}

// IsTerm reports whether a value is a term of office.
func IsTerm(v formula.Value) bool {
	_, ok := v.(term)
	return ok
}

// Item names a value in a line's id. A term is named by its first day alone, so that the line keeps its
// id when the term's last day is edited.
func Item(v formula.Value) string {
	if t, ok := v.(term); ok {
		return t.window().From.String()
	}
	return v.String()
}
