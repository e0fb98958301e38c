package facts

import (
	"maps"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/bounds"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Declarations are what a policy adds to the facts that every company has.
type Declarations struct {
	Roles, Statuses []string
	Attributes      []Attribute
	ExpenseKinds    []Word
	Figures         []Figure
	Rates           []Rate
	// Dates are the names of the company's own days, and Grants the kinds of one-off amount.
	Dates, Grants []Word
}

// Word is a name that a policy declares for the company's records to use.
type Word struct {
	Name   string
	Clause string
	Title  phrase.Text
}

// NamesOf lists the names of some words.
func NamesOf(words []Word) []string {
	return lists.Map(words, func(w Word) string { return w.Name })
}

func findWord(words []Word, name string) (Word, bool) {
	if i := slices.IndexFunc(words, func(w Word) bool { return w.Name == name }); i >= 0 {
		return words[i], true
	}
	return Word{}, false
}

// Table names the records that may have attributes.
type Table string

// The tables with attributes.
const (
	People   Table = "people"
	Bodies   Table = "bodies"
	Meetings Table = "meetings"
	Terms    Table = "terms"
)

// Attribute is a property of people, bodies, meetings or terms.
type Attribute struct {
	Table Table
	Name  string
	Title phrase.Text
	Type  *formula.Type
	Range bounds.Range
	// Default is used where a record has no value. If it is nil, that is a missing fact.
	Default formula.Value
}

// Figure is a metric of the KPI service.
type Figure struct {
	Name      string
	Title     phrase.Text
	Frequency payoutv1.Frequency
	// Range is what its actual and planned values may be.
	Range bounds.Range
	// Default is used where no actual value is recorded. If it is nil, that is a missing fact.
	Default formula.Value
}

// Vocabulary is the types and functions of one policy.
type Vocabulary struct {
	Declarations

	// The types of objects, which have fields.
	Person, Body, Meeting, Term, Expense, Company, Resolution, Quote *formula.Type
	// Grant is nil unless the policy declares a kind of grant.
	Grant *formula.Type
	// The types of text that must be one of a list of words.
	Role, Status, Mode, Metric *formula.Type
}

// NewVocabulary returns the standard facts with a policy's own.
func NewVocabulary(d Declarations) *Vocabulary {
	v := &Vocabulary{
		Declarations: d,
		Role:         formula.OneOf("role", appendNew(roster.Roles(), d.Roles)),
		Status:       formula.OneOf("status", appendNew(roster.Statuses(), d.Statuses)),
		Mode:         enumType("mode", attendancev1.Mode(0)),
		Metric:       formula.OneOf("declared figure", nil),
	}
	for _, figure := range d.Figures {
		v.Metric.Words = append(v.Metric.Words, figure.Name)
	}

	v.declareObjects()
	v.declareGrant()
	for _, attribute := range d.Attributes {
		v.typeOf(attribute.Table).Fields[attribute.Name] = attribute.Type
	}
	return v
}

// declareObjects sets the types of the objects. Each field here needs a case in the Field method of its
// object, such as Person.Field.
func (v *Vocabulary) declareObjects() {
	v.Person = objectType("person", fields{
		"id":   personID,
		"name": formula.TextType,
	})
	v.Body = objectType("body", fields{
		"id":    bodyID,
		"name":  formula.TextType,
		"kind":  enumType("kind of body", attendancev1.BodyKind(0)),
		"seats": formula.NumberType,
	})
	v.Meeting = objectType("meeting", fields{
		"id":   formula.TextType,
		"body": v.Body,
		"date": formula.DateType,
		"form": enumType("form of meeting", attendancev1.MeetingForm(0)),
	})
	v.Term = objectType("term", fields{
		"person": v.Person,
		"body":   v.Body,
		"from":   formula.DateType,
		"to":     formula.DateType,
		"open":   formula.BoolType,
		"window": formula.WindowType,
	})
	v.Expense = objectType("expense", fields{
		"id":         formula.TextType,
		"person":     v.Person,
		"date":       formula.DateType,
		"submitted":  formula.DateType,
		"amount":     formula.NumberType,
		"days":       formula.NumberType,
		"limit":      formula.NumberType,
		"documented": formula.BoolType,
		"purpose":    enumType("purpose", payoutv1.ExpensePurpose(0)),
		"kind":       formula.OneOf("kind of expense", v.ExpenseKindNames()),
	})
	v.Company = objectType("company", fields{
		"id":         formula.TextType,
		"name":       formula.TextType,
		"ticker":     formula.TextType,
		"listed_on":  formula.DateType,
		"has_parent": formula.BoolType,
	})
	v.Resolution = objectType("resolution", fields{
		"approved":    formula.BoolType,
		"refused":     formula.BoolType,
		"recommended": formula.NumberType,
		"date":        formula.DateType,
		"amount":      formula.NumberType,
		"due":         formula.DateType,
	})
	v.Quote = objectType("quote", fields{
		"date":   formula.DateType,
		"close":  formula.NumberType,
		"vwap":   formula.NumberType,
		"volume": formula.NumberType,
	})
}

type fields = map[string]*formula.Type

func objectType(name string, f fields) *formula.Type {
	return &formula.Type{Kind: formula.KindObject, Name: name, Fields: f}
}

// enumType returns the type whose words are the values of a protobuf enum. Any value stands for the enum.
func enumType(name string, e protoreflect.Enum) *formula.Type {
	return formula.OneOf(name, wire.Words(e.Descriptor()))
}

// appendNew appends the words that a list does not have yet.
func appendNew(list, words []string) []string {
	for _, word := range words {
		if !slices.Contains(list, word) {
			list = append(list, word)
		}
	}
	return list
}

func (v *Vocabulary) typeOf(table Table) *formula.Type {
	return map[Table]*formula.Type{People: v.Person, Bodies: v.Body, Meetings: v.Meeting, Terms: v.Term}[table]
}

// OwnFields lists the fields that the records of a table have without any declaration.
func OwnFields(table Table) []string {
	standard := NewVocabulary(Declarations{})
	return slices.Sorted(maps.Keys(standard.typeOf(table).Fields))
}

// Symbols returns the names that read facts.
func (v *Vocabulary) Symbols() []*formula.Symbol {
	return slices.Concat(
		v.officeSymbols(),
		v.serviceSymbols(),
		v.meetingSymbols(),
		v.companySymbols(),
		v.dateSymbols(),
		v.grantSymbols(),
		v.figureSymbols(),
		v.marketSymbols(),
	)
}
