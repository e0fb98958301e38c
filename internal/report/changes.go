package report

import (
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// StatementChanges lists what a version of a policy would do: to each statement's total, and then to its lines.
func StatementChanges(changes []*payoutv1.StatementChange) []*Listing {
	company := column{"company", plainCell, "Company", "Общество"}
	before := column{"before", amountCell, "Before", "Было"}
	after := column{"after", amountCell, "After", "Станет"}
	totals := &Listing{
		title:   phrase.Text{En: "Statements that would change", Ru: "Расчёты, которые изменятся"},
		columns: []column{company, periodColumn, before, after, currencyColumn, {"note", plainCell, "Note", "Примечание"}},
	}
	lines := &Listing{
		title: phrase.Text{En: "Their lines", Ru: "Их строки"},
		columns: []column{
			company, periodColumn, {"person", plainCell, nameColumn.en, nameColumn.ru}, componentColumn, {"item", plainCell, "For", "За что"},
			before, after, {"difference", amountCell, "Difference", "Разница"},
		},
	}
	for _, c := range changes {
		note := c.GetFailure()
		if note == "" && c.GetNeedsApproval() {
			note = "waits for an approver"
		}
		totals.row(c.GetCompany(), c.GetPeriod(), c.GetBefore(), c.GetAfter(), c.GetCurrency(), note)
		for _, d := range c.GetDifferences() {
			lines.row(c.GetCompany(), c.GetPeriod(), d.GetPerson(), d.GetComponent(), detailOf(d.GetLine()), d.GetBefore(), d.GetAfter(), d.GetDifference())
		}
	}
	return []*Listing{totals, lines}
}
