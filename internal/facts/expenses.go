package facts

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// ExpenseKindNames lists the standard kinds of expense, and then the policy's own.
func (d Declarations) ExpenseKindNames() []string {
	return slices.Concat(wire.Words(payoutv1.ExpenseKind(0).Descriptor()), NamesOf(d.ExpenseKinds))
}

// kindOf returns a claim's kind as the policy knows it. A standard kind has no title. An own kind that the
// policy does not declare is "other", the standard kind that it is stored with.
func (d Declarations) kindOf(claim *payoutv1.Expense) Word {
	for _, kind := range d.ExpenseKinds {
		if kind.Name == claim.GetOwnKind() {
			return kind
		}
	}
	return Word{Name: wire.Word(claim.GetKind())}
}

// unknownKindWarnings warns of the claims in a window whose own kind the policy does not declare, as
// happens when a new version renames it.
func (r *Reader) unknownKindWarnings(w civil.Window) (notices []trace.Notice) {
	for _, claim := range r.Records.GetExpenses() {
		own := claim.GetOwnKind()
		if own == "" || r.vocabulary.kindOf(claim).Name == own {
			continue
		}
		if day, err := civil.Parse(claim.GetDate()); err == nil && w.Contains(day) {
			text := phrase.Format("expenses.unknown_kind", phrase.Args{"Claim": claim.GetId(), "Kind": own})
			notices = append(notices, newWarning(text))
		}
	}
	return notices
}

// expenses lists the period's claims in the order in which they were submitted, so that under a ceiling
// a later claim never reduces an earlier one.
func (c call) expenses() (formula.Value, error) {
	from, to := c.period.From.String(), c.period.To.String() // dates in this form sort as text
	all := c.Records.GetExpenses()
	claims := slices.DeleteFunc(slices.Clone(all), func(claim *payoutv1.Expense) bool {
		return claim.GetDate() < from || claim.GetDate() > to
	})
	slices.SortFunc(claims, bySubmission)

	list := listOf(claims, func(claim *payoutv1.Expense) expense { return expense{claim, c.Reader} })
	return list, c.run.Spend(len(all))
}

func bySubmission(a, b *payoutv1.Expense) int {
	return cmp.Or(
		cmp.Compare(a.GetSubmitted(), b.GetSubmitted()),
		cmp.Compare(a.GetDate(), b.GetDate()),
		cmp.Compare(a.GetId(), b.GetId()),
	)
}

// expense is an expense claim in a formula.
type expense struct {
	*payoutv1.Expense
	reader *Reader
}

func (e expense) String() string { return e.GetId() }

var expenseTitles = map[string]phrase.ID{
	"date":       phrase.ID("fact.expense_date"),
	"submitted":  phrase.ID("fact.expense_submitted"),
	"purpose":    phrase.ID("fact.expense_purpose"),
	"kind":       phrase.ID("fact.expense_kind"),
	"documented": phrase.ID("fact.expense_documented"),
	"amount":     phrase.ID("fact.expense_amount"),
	"limit":      phrase.ID("fact.expense_limit"),
	"days":       phrase.ID("fact.expense_nights"),
}

func (e expense) Field(name string, _ civil.Window) (formula.Value, error) {
	switch name {
	case "id":
		return formula.Text(e.GetId()), nil
	case "person":
		return Person{e.reader.roster.Person(e.GetPerson()), e.reader}, nil
	}

	key := keyOf("expenses", e.reader.Company.GetId(), e.GetId(), name)
	return e.reader.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New(expenseTitles[name])
		s.Subject = subject(e.SubjectPart())
		switch name {
		case "date":
			return civil.Parse(e.GetDate())
		case "submitted":
			return civil.Parse(e.GetSubmitted())
		case "purpose":
			return formula.Text(wire.Word(e.GetPurpose())), nil
		case "kind":
			return formula.Text(e.reader.vocabulary.kindOf(e.Expense).Name), nil
		case "documented":
			return formula.Bool(e.GetDocumented()), nil
		case "amount":
			return exact.Parse(e.GetAmount())
		case "limit":
			if e.GetLimit() != "" {
				return exact.Parse(e.GetLimit())
			}
		case "days":
			if e.Days != nil {
				return formula.Int(int(e.GetDays())), nil
			}
		}
		return notRecorded(s)
	})
}
