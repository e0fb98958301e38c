package facts

import (
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Person is a person in a formula.
type Person struct {
	*roster.Person
	r *Reader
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
	}
	return p.r.attribute(People, key(string(People), p.ID, name), p.Name, name, p.Attributes)
}

// Body is a board, a committee or an audit commission in a formula.
type Body struct {
	*roster.Body
	r *Reader
}

func (b Body) String() string { return b.GetId() }

// Label returns the body's name.
func (b Body) Label() string { return b.GetName() }

// Field reads one of the body's fields or attributes.
func (b Body) Field(name string, _ civil.Window) (formula.Value, error) {
	k := key(string(Bodies), b.r.Company.GetId(), b.GetId(), name)
	switch name {
	case "id":
		return formula.Text(b.GetId()), nil
	case "name":
		return formula.Text(b.GetName()), nil
	case "kind":
		return formula.Text(wire.Word(b.GetKind())), nil
	case "seats":
		return b.r.fact(k, func(s *trace.Step) (formula.Value, error) {
			s.Title, s.Subject = phrase.New("fact.seats"), b.Label()
			if b.Seats == nil {
				return lacks(s)
			}
			return formula.Int(int(b.GetSeats())), nil
		})
	}
	return b.r.attribute(Bodies, k, b.Label(), name, b.GetAttributes())
}

type meeting struct {
	*roster.Meeting
	r *Reader
}

func (m meeting) String() string { return m.GetId() }

func (m meeting) Label() string { return m.GetId() + " " + m.GetDate() }

func (m meeting) Field(name string, period civil.Window) (formula.Value, error) {
	var v formula.Value
	switch name {
	case "id":
		return formula.Text(m.GetId()), nil
	case "body":
		return Body{m.Of, m.r}, nil
	case "date":
		v = m.Date
	case "form":
		v = formula.Text(wire.Word(m.GetForm()))
	default:
		return m.r.attribute(Meetings, key(string(Meetings), m.r.Company.GetId(), m.GetId(), name), m.Label(), name, m.GetAttributes())
	}
	return v, m.r.citeMeetings(m.Of, around(m.Date, period))
}

type term struct {
	office *roster.Office
	place  int
	r      *Reader
}

func (t term) window() civil.Window { return t.office.Terms[t.place].Window }

func (t term) String() string {
	return t.office.Body.GetId() + "/" + t.office.Person.ID + "/" + t.window().String()
}

func (t term) Label() string { return t.office.Person.Name + " " + t.window().String() }

func (t term) Field(name string, _ civil.Window) (formula.Value, error) {
	var v formula.Value = t.window()
	switch name {
	case "person":
		return Person{t.office.Person, t.r}, nil
	case "body":
		return Body{t.office.Body, t.r}, nil
	case "from":
		v = t.window().From
	case "to":
		v = t.window().To
	case "open":
		v = formula.Bool(t.window().Open())
	}
	return v, t.r.citeOffice(t.office)
}

// Item names a value in a line's id. A term goes by its first day, which outlasts an edit of its last.
func Item(v formula.Value) string {
	if t, ok := v.(term); ok {
		return t.window().From.String()
	}
	return v.String()
}

func (r *Reader) attribute(table Table, k factKey, subject, name string, recorded map[string]string) (formula.Value, error) {
	return r.fact(k, func(s *trace.Step) (formula.Value, error) {
		var a Attribute
		for _, declared := range r.vocabulary.Attributes {
			if declared.Table == table && declared.Name == name {
				a = declared
			}
		}
		s.Title, s.Subject = a.Title, subject
		if recorded[name] == "" {
			return orDefault(s, a.Default)
		}
		v, err := parseAttribute(recorded[name], a.Type)
		if err != nil {
			return nil, formula.Fail("the %s of %s: %v", name, subject, err)
		}
		return v, nil
	})
}

func orDefault(s *trace.Step, fallback formula.Value) (formula.Value, error) {
	if fallback == nil {
		return lacks(s)
	}
	s.Remark(phrase.New("fact.default_applies"))
	return fallback, nil
}

func parseAttribute(text string, t *formula.Type) (formula.Value, error) {
	switch t.Kind {
	case formula.KindNumber:
		return exact.Parse(text)
	case formula.KindDate:
		return civil.Parse(text)
	case formula.KindBool:
		return ParseBool(text)
	}
	return formula.Text(text), t.Admit(formula.Text(text))
}

// ParseBool reads true, false, yes or no.
func ParseBool(text string) (formula.Value, error) {
	switch strings.ToLower(text) {
	case "true", "yes":
		return formula.Bool(true), nil
	case "false", "no":
		return formula.Bool(false), nil
	}
	return nil, formula.Fail("%.50q is neither true nor false", text)
}
