// Package facts is what formulas can know about a company: the types and functions that read
// attendance, figures, market data and the company's own records, and the reader behind them.
package facts

import (
	"maps"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Declarations are what a policy adds to the facts that every company has.
type Declarations struct {
	Roles, Statuses []string
	Attributes      []Attribute
	Figures         []Figure
}

// Table names the records that may have attributes.
type Table string

// The tables with attributes.
const (
	People   Table = "people"
	Bodies   Table = "bodies"
	Meetings Table = "meetings"
)

// Attribute is a property of people, bodies or meetings.
type Attribute struct {
	Table Table
	Name  string
	Title phrase.Text
	Type  *formula.Type
	// Default stands in where a record lacks it; nil makes it a missing fact.
	Default formula.Value
}

// Figure is a metric of the KPI service.
type Figure struct {
	Name      string
	Title     phrase.Text
	Frequency payoutv1.Frequency
	// Default stands in for an actual value that is not recorded; nil makes it a missing fact.
	Default formula.Value
}

// Vocabulary is the types and functions of one policy.
type Vocabulary struct {
	Declarations
	Person, Body, Meeting, Term, Expense, Company, Resolution, Quote *formula.Type
	Role, Status, Mode, Metric                                       *formula.Type
}

// Reading is a kind of fact whose publication calls for a statement.
type Reading int

// The readings.
const (
	ReadsFigures Reading = iota + 1
	ReadsAverages
)

// Function is the formula.Target of a name that reads facts.
type Function struct {
	Reads Reading

	name string
	read func(call) (formula.Value, error)
}

// Label returns the function's name.
func (f *Function) Label() string { return f.name }

// call is one evaluation of a Function.
type call struct {
	*Reader
	period civil.Window
	args   []formula.Value
}

// window returns an optional argument, for which the period stands in.
func (c call) window(i int) civil.Window {
	if i < len(c.args) {
		return formula.As[civil.Window](c.args[i])
	}
	return c.period
}

// OwnFields lists the fields that the records of a table have without any declaration.
func OwnFields(table Table) []string {
	return slices.Sorted(maps.Keys(NewVocabulary(Declarations{}).typeOf(table).Fields))
}

// NewVocabulary returns the standard facts with a policy's own.
func NewVocabulary(d Declarations) *Vocabulary {
	type fields = map[string]*formula.Type
	text, number, date, boolean := formula.TextType, formula.NumberType, formula.DateType, formula.BoolType
	object := func(name string, f fields) *formula.Type {
		return &formula.Type{Kind: formula.KindObject, Name: name, Fields: f}
	}
	enum := func(name string, e protoreflect.Enum) *formula.Type {
		return formula.OneOf(name, wire.Words(e.Descriptor()))
	}
	v := &Vocabulary{Declarations: d}
	v.Role, v.Status = formula.OneOf("role", withOwn(roster.Roles(), d.Roles)), formula.OneOf("status", withOwn(roster.Statuses(), d.Statuses))
	v.Mode, v.Metric = enum("mode", attendancev1.Mode(0)), formula.OneOf("declared figure", nil)
	for _, f := range d.Figures {
		v.Metric.Words = append(v.Metric.Words, f.Name)
	}
	v.Person = object("person", fields{"id": text, "name": text})
	v.Body = object("body", fields{"id": text, "name": text, "kind": enum("kind of body", attendancev1.BodyKind(0)), "seats": number})
	v.Meeting = object("meeting", fields{"id": text, "body": v.Body, "date": date, "form": enum("form of meeting", attendancev1.MeetingForm(0))})
	v.Term = object("term", fields{"person": v.Person, "body": v.Body, "from": date, "to": date, "open": boolean, "window": formula.WindowType})
	v.Expense = object("expense", fields{
		"id": text, "person": v.Person, "date": date, "submitted": date, "amount": number, "days": number, "limit": number, "documented": boolean,
		"purpose": enum("purpose", payoutv1.ExpensePurpose(0)), "kind": enum("kind of expense", payoutv1.ExpenseKind(0)),
	})
	v.Company = object("company", fields{"id": text, "name": text, "ticker": text, "listed_on": date, "has_parent": boolean})
	v.Resolution = object("resolution", fields{"approved": boolean, "refused": boolean, "date": date, "amount": number, "due": date})
	v.Quote = object("quote", fields{"date": date, "close": number, "vwap": number, "volume": number})
	for _, a := range d.Attributes {
		v.typeOf(a.Table).Fields[a.Name] = a.Type
	}
	return v
}

func withOwn(standard, own []string) []string {
	for _, word := range own {
		if !slices.Contains(standard, word) {
			standard = append(standard, word)
		}
	}
	return standard
}

func (v *Vocabulary) typeOf(table Table) *formula.Type {
	return map[Table]*formula.Type{People: v.Person, Bodies: v.Body, Meetings: v.Meeting}[table]
}

// Symbols returns the names that read facts.
func (v *Vocabulary) Symbols() []*formula.Symbol {
	return slices.Concat(v.officeSymbols(), v.meetingSymbols(), v.companySymbols(), v.figureSymbols(), v.marketSymbols())
}

// define declares a function. One with no parameters stands without brackets.
func define(name string, result *formula.Type, read func(call) (formula.Value, error), params ...*formula.Type) *formula.Symbol {
	return &formula.Symbol{Name: name, Params: formula.Takes(params...), Result: result, Bare: len(params) == 0, Target: &Function{name: name, read: read}}
}

// optional lets a call leave a function's last parameter out.
func optional(s *formula.Symbol) *formula.Symbol {
	s.Optional = 1
	return s
}

// overPeriod adds a last parameter, a window or a date, for which the period stands in.
func overPeriod(s *formula.Symbol) *formula.Symbol {
	s.Params = append(s.Params, formula.Takes(formula.WindowType)...)
	return optional(s)
}

func reading(kind Reading, symbols ...*formula.Symbol) []*formula.Symbol {
	for _, s := range symbols {
		if f, ok := s.Target.(*Function); ok {
			f.Reads = kind
		}
	}
	return symbols
}
