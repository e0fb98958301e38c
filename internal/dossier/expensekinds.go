package dossier

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The column "kind" of expenses holds a standard kind or one of the policy's own. The record has a field
// for each.

func (c column) isExpenseKind() bool { return c.table == "expenses" && c.name == "kind" }

// setExpenseKind reads a claim's kind. A name or a title that the policy gives wins over the other spellings
// of the standard kinds, but not over their names.
func (r *reader) setExpenseKind(rec record, c column, cell sheet.Cell) {
	claim := rec.message.(*payoutv1.Expense)
	claim.OwnKind = new("") // without it the service would keep a stored one

	standard := wire.Words(c.field.Enum())
	own := r.directory.ownExpenseKinds(rec.company())
	if len(own) == 0 || cell.Kind == sheet.Broken || matchName(standard, cell.Text) != "" {
		r.setField(rec, c, cell)
		return
	}

	meant := expenseKindsMeant(own, cell.Text)
	switch {
	case len(meant) == 1:
		claim.Kind = payoutv1.ExpenseKind_EXPENSE_KIND_OTHER
		claim.OwnKind = &meant[0]
	case len(meant) > 1:
		r.found.fail(rec.fault(string(c.name), whichRecord(cell.Text, meant)))
	case c.words.Meaning(cell.Text) != "":
		r.setField(rec, c, cell)
	default:
		known := slices.Clone(standard)
		for _, kind := range own {
			known = append(known, kind.name)
		}
		r.found.fail(rec.fault(string(c.name), r.dossier.notOneOf(c, cell.Text, distinct(known))))
	}
}

func (d *directory) ownExpenseKinds(company string) (kinds []titledName) {
	for _, p := range d.parsedVersions(company) {
		for _, kind := range p.Vocabulary.ExpenseKinds {
			kinds = append(kinds, titledName{kind.Name, kind.Title})
		}
	}
	return kinds
}

// expenseKindsMeant returns the kind that text is the name of, or else those that it is the title of.
func expenseKindsMeant(kinds []titledName, text string) (meant []string) {
	for _, kind := range kinds {
		if matchName([]string{kind.name}, text) != "" {
			return []string{kind.name}
		}
		if matchName(inEveryLanguage(kind.title.Proto()), text) != "" {
			meant = append(meant, kind.name)
		}
	}
	return distinct(meant)
}

// expenseKindText is the reverse of setExpenseKind.
func expenseKindText(claim *payoutv1.Expense) string {
	return cmp.Or(claim.GetOwnKind(), wire.Word(claim.GetKind()))
}

// ownExpenseKindChoices lists the titles of the policy's own kinds, for the drop-down list.
func (b blank) ownExpenseKindChoices() (choices []string) {
	for _, kind := range b.policy.Vocabulary.ExpenseKinds {
		choices = append(choices, kind.Title.In(b.language))
	}
	return choices
}
