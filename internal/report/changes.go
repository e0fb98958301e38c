package report

import (
	"slices"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// StatementChanges lists what a version of a policy would do: to each statement's total, and then to its lines.
func StatementChanges(changes []*payoutv1.StatementChange, stored StatementSource, language phrase.Language) []*Listing {
	company := column{"company", textCell, phrase.ID("column.company")}
	before := column{"before", amountCell, phrase.ID("column.before")}
	after := column{"after", amountCell, phrase.ID("column.would_be")}
	mixed := slices.ContainsFunc(changes, func(c *payoutv1.StatementChange) bool { return len(c.GetTotals()) > 0 })
	totals := &Listing{
		title: phrase.New("listing.changed_statements"),
		columns: []column{
			company,
			periodColumn,
			before,
			after,
			currencyOrUnitColumn(mixed),
			{"note", textCell, phrase.ID("column.note")},
		},
	}
	lines := &Listing{
		title: phrase.New("listing.changed_lines"),
		columns: []column{
			company,
			periodColumn,
			recipientIDColumn,
			componentColumn,
			paidForColumn,
			before,
			after,
			{"difference", amountCell, phrase.ID("column.difference")},
			measuredInColumn,
			tableOnly(textCell, phrase.ID("column.note")),
		},
	}
	l := localeOf(language)
	for _, c := range changes {
		note := l.TextOr(c.GetFailureText(), c.GetFailure())
		if note == "" && c.GetNeedsApproval() {
			note = l.Say("listing.waits_for_approver")
		}
		for _, total := range totalsOfChange(c) {
			unit := l.UnitName(wording.UnitOf(total))
			totals.addRow(c.GetCompany(), c.GetPeriod(), total.GetBefore(), total.GetAfter(), unit, note)
			note = "" // it is about the statement, so it is said once
		}
		for _, d := range c.GetDifferences() {
			name := []string{c.GetCompany(), c.GetPeriod(), d.GetPerson(), d.GetComponent(), paidFor(d.GetLine())}
			addRow := func(cells ...string) { lines.addRow(slices.Concat(name, cells)...) }
			unit := l.unitCell(d, mixed)
			addRow(d.GetBefore(), d.GetAfter(), d.GetDifference(), unit, "")
			for _, part := range d.GetParts() {
				addRow(part.GetBefore(), part.GetAfter(), part.GetDifference(), unit, l.partLabel(difference.KeyOf(part)))
			}
		}
	}
	return []*Listing{totals, lines.WithTitles(stored)}
}

func totalsOfChange(c *payoutv1.StatementChange) []*payoutv1.TotalChange {
	if len(c.GetTotals()) > 0 {
		return c.GetTotals()
	}
	return []*payoutv1.TotalChange{{Currency: c.GetCurrency(), Before: c.GetBefore(), After: c.GetAfter()}}
}

func currencyOrUnitColumn(mixed bool) column {
	if mixed {
		return measuredInColumn
	}
	return currencyColumn
}
