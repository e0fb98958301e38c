package tables

import (
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A claim of one of a policy's own kinds has the standard kind "other". That is what an older client shows,
// and it keeps the claim from being exempt from tax by default.

func checkExpenseKind(e *payoutv1.Expense, f *check.Fields) {
	own := e.GetOwnKind()
	if own == "" {
		f.Enum("kind", e.GetKind())
		return
	}
	f.Name("own_kind", own)
	if e.GetKind() == payoutv1.ExpenseKind_EXPENSE_KIND_UNSPECIFIED {
		e.Kind = payoutv1.ExpenseKind_EXPENSE_KIND_OTHER
	}
	isStandard := slices.Contains(facts.Declarations{}.ExpenseKindNames(), own)
	if isStandard || e.GetKind() != payoutv1.ExpenseKind_EXPENSE_KIND_OTHER {
		f.Fail("own_kind", phrase.New("expenses.one_kind"))
	}
}

// keepOwnKind keeps the stored own kind of a claim that is written as "other" with no word about it.
func keepOwnKind(e, stored *payoutv1.Expense) {
	if e.OwnKind == nil && stored != nil && e.GetKind() == stored.GetKind() {
		e.OwnKind = stored.OwnKind
	}
	if e.GetOwnKind() == "" {
		e.OwnKind = nil
	}
}

func expenseKindFits(p *policy.Policy, e *payoutv1.Expense) (protoreflect.Name, error) {
	if e.GetOwnKind() == "" {
		return "", nil
	}
	known := p.Vocabulary.ExpenseKindNames()
	if slices.Contains(known, e.GetOwnKind()) {
		return "", nil
	}
	return "own_kind", phrase.Compose("expenses.no_kind",
		phrase.Args{"Policy": p.ID, "Kind": e.GetOwnKind()},
		phrase.Parts{"Hint": formula.SuggestOrList(e.GetOwnKind(), known)},
	).Err()
}
