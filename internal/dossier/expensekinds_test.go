package dossier_test

import (
	"slices"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

func TestBlankOffersOwnKindsOfExpenseAndAttributesOfTerms(t *testing.T) {
	p, err := policy.Parse("own.yaml", []byte(`
id: own
currency: RUB
periods: {year: {every: year}}
attributes: {terms: {tier: {values: [senior, junior]}}}
expense_kinds: {training: {title: Courses}}
components:
  costs: {for: {expense: expenses, person: expense.person}, amount: expense.amount}
`))
	if err != nil {
		t.Fatal(err)
	}
	choices := map[string][]string{}
	for _, table := range dossier.Blank(p, 2025, phrase.English).Tables {
		for _, column := range table.Columns {
			choices[table.Name+"."+column.Title] = column.Choices
		}
	}
	for column, want := range map[string]string{"expenses.kind": "Courses", "terms.tier": "senior"} {
		if !slices.Contains(choices[column], want) {
			t.Errorf("%s offers %q, without %q", column, choices[column], want)
		}
	}
}
