package facts

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// declareGrant sets the type of a grant, if the policy has any kind of them.
func (v *Vocabulary) declareGrant() {
	if len(v.Grants) == 0 {
		return
	}
	v.Grant = objectType("grant", fields{
		"id":     formula.TextType,
		"person": v.Person,
		"kind":   formula.OneOf("kind of grant", NamesOf(v.Grants)),
		"date":   formula.DateType,
		"amount": formula.NumberType,
	})
}

// grantSymbols declares "grants" alone, for every kind, and with arguments.
func (v *Vocabulary) grantSymbols() []*formula.Symbol {
	if v.Grant == nil {
		return nil
	}
	list := formula.ListOf(v.Grant)
	return []*formula.Symbol{
		define(grantsName, list, call.grants),
		withWindow(define(grantsName, list, call.grants, formula.ListOf(v.Grant.Fields["kind"]))),
	}
}

const grantsName = "grants"

// ListsGrants reports whether the function gives grants. Its first argument, if it has one, is their kinds.
func (f *Function) ListsGrants() bool { return f.name == grantsName }

// grants leaves out a kind that the policy no longer declares, since nothing says what its amount is in.
func (c call) grants() (formula.Value, error) {
	kinds := NamesOf(c.vocabulary.Grants)
	if len(c.args) > 0 {
		kinds = formula.Strings(c.args[0])
	}
	grants := slices.DeleteFunc(c.Grants(c.window(1)), func(g Grant) bool { return !slices.Contains(kinds, g.GetKind()) })
	return listOf(grants, func(g Grant) Grant { return g }), c.run.Spend(len(c.Records.GetGrants()))
}

// Grants lists the grants of a window by date, so that under a ceiling a later one never reduces an earlier one.
func (r *Reader) Grants(w civil.Window) (grants []Grant) {
	for _, record := range r.Records.GetGrants() {
		if w.Contains(recordedDay(record)) {
			grants = append(grants, Grant{record, r})
		}
	}
	slices.SortFunc(grants, func(a, b Grant) int {
		return cmp.Or(cmp.Compare(a.GetDate(), b.GetDate()), cmp.Compare(a.GetId(), b.GetId()))
	})
	return grants
}

// Grant is a one-off amount in a formula.
type Grant struct {
	*payoutv1.Grant
	reader *Reader
}

func (g Grant) String() string { return g.GetId() }

// Day returns the day of the grant.
func (g Grant) Day() civil.Date { return recordedDay(g) }

// Recipient returns the person for whom it was decided.
func (g Grant) Recipient() Person { return g.reader.PersonNamed(g.GetPerson()) }

// AmountWasRead reports whether a formula has read its amount so far.
func (g Grant) AmountWasRead() bool { return g.reader.steps[g.key("amount")] != nil }

func (g Grant) key(field string) factKey {
	return keyOf("grants", g.reader.Company.GetId(), g.GetId(), field)
}

// Field reads one of the grant's fields.
func (g Grant) Field(name string, _ civil.Window) (formula.Value, error) {
	switch name {
	case "id":
		return formula.Text(g.GetId()), nil
	case "person":
		return g.Recipient(), nil
	}

	return g.reader.fact(g.key(name), func(s *trace.Step) (formula.Value, error) {
		declared, _ := findWord(g.reader.vocabulary.Grants, g.GetKind())
		s.Subject = subject(g.SubjectPart())
		s.Clause = declared.Clause
		switch name {
		case "kind":
			s.Title = phrase.New("grants.kind")
			return formula.Text(g.GetKind()), nil
		case "date":
			s.Title = phrase.New("grants.date")
			return g.Day(), nil
		default: // "amount"
			s.Title = phrase.New("grants.amount")
			return exact.Parse(g.GetAmount())
		}
	})
}

// SubjectPart makes a grant a trace.Record.
func (g Grant) SubjectPart() trace.Part {
	kind, _ := findWord(g.reader.vocabulary.Grants, g.GetKind())
	return trace.Part{
		Kind:      payoutv1.SubjectKind_SUBJECT_KIND_GRANT,
		ID:        g.GetId(),
		Text:      g.GetId(),
		Date:      g.GetDate(),
		Word:      g.GetKind(),
		WordTitle: kind.Title,
	}
}
