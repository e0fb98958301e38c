package report

import (
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// StatementChanges lists what a version of a policy would do: to each statement's total, and then to its lines.
func StatementChanges(changes []*payoutv1.StatementChange, stored StatementSource, language phrase.Language) []*Listing {
	company := column{"company", textCell, phrase.ID("column.company")}
	before := column{"before", amountCell, phrase.ID("column.before")}
	after := column{"after", amountCell, phrase.ID("column.would_be")}
	totals := &Listing{
		title: phrase.New("listing.changed_statements"),
		columns: []column{
			company,
			periodColumn,
			before,
			after,
			currencyColumn,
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
		},
	}
	for _, c := range changes {
		note := localeOf(language).TextOr(c.GetFailureText(), c.GetFailure())
		if note == "" && c.GetNeedsApproval() {
			note = language.Say("listing.waits_for_approver")
		}
		totals.addRow(c.GetCompany(), c.GetPeriod(), c.GetBefore(), c.GetAfter(), c.GetCurrency(), note)
		for _, d := range c.GetDifferences() {
			lines.addRow(
				c.GetCompany(),
				c.GetPeriod(),
				d.GetPerson(),
				d.GetComponent(),
				paidFor(d.GetLine()),
				d.GetBefore(),
				d.GetAfter(),
				d.GetDifference(),
			)
		}
	}
	return []*Listing{totals, lines.WithTitles(stored)}
}
