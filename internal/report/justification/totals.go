package justification

import (
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Totals is the amounts by person and component.
type Totals struct {
	// Columns are the components that have lines, and Unused the titles of the others.
	Columns []Column
	Unused  []string
	Rows    []TotalsRow
}

// Column is one component.
type Column struct{ Title, Clause, Status, Total string }

// TotalsRow is one person, with a cell for each column.
type TotalsRow struct {
	Name  string
	Cells []Cell
	Total string
}

// Cell is the sum of a person's lines in a component.
type Cell struct {
	// Blank says that there is no such line.
	Blank  bool
	Amount string
}

func (d *Document) totals() Totals {
	var totals Totals
	var shown []string // the components that have a column
	for _, c := range d.Statement.GetComponents() {
		title := d.Words.Name(c.GetComponent())
		if !d.hasLines(c) {
			totals.Unused = append(totals.Unused, d.Words.WithClause(title, c.GetClause()))
			continue
		}
		shown = append(shown, c.GetComponent())
		totals.Columns = append(totals.Columns, Column{
			Title:  title,
			Clause: d.Words.Clause(c.GetClause()),
			Status: d.resolutionStatus(c),
			Total:  c.GetTotal(),
		})
	}

	totalsKnown := !HasUnknownRecipients(d.Statement.GetLines())
	for _, personLines := range d.people {
		row := TotalsRow{Name: d.Words.Person(personLines[0])}
		if totalsKnown {
			row.Total = sumLines(personLines)
		}
		for _, component := range shown {
			lines := LinesOf(component, personLines)
			row.Cells = append(row.Cells, Cell{Blank: len(lines) == 0, Amount: sumLines(lines)})
		}
		totals.Rows = append(totals.Rows, row)
	}
	return totals
}

func (d *Document) hasLines(c *payoutv1.ComponentTotal) bool {
	return len(LinesOf(c.GetComponent(), d.Statement.GetLines())) > 0
}

// resolutionStatus says what the general meeting has decided about a component, or why it has not.
func (d *Document) resolutionStatus(c *payoutv1.ComponentTotal) string {
	switch day := d.Words.ShortDate(c.GetResolutionDate()); {
	case c.GetDecision() == payoutv1.Decision_DECISION_APPROVE:
		return d.Words.Format("justification.approved", phrase.Args{"Date": day})
	case c.GetDecision() == payoutv1.Decision_DECISION_REFUSE:
		return d.Words.Format("justification.refused", phrase.Args{"Date": day})
	case !c.GetNeedsResolution():
		return d.Words.Say("justification.resolution_not_needed")
	case c.GetTotal() == "":
		return d.Words.Say("justification.not_yet_proposed")
	default:
		return d.Words.Say("justification.proposed")
	}
}

// CurrencyTotal is the sum of the statements in one currency.
type CurrencyTotal struct{ Currency, Total string }

// TotalsByCurrency adds up the statements of several companies.
func TotalsByCurrency(documents []*Document) []CurrencyTotal {
	currencyOf := func(d *Document) string { return d.Statement.GetCurrency() }
	var totals []CurrencyTotal
	for _, group := range lists.GroupBy(documents, currencyOf) {
		amounts := lists.Map(group, func(d *Document) string { return d.Statement.GetTotal() })
		totals = append(totals, CurrencyTotal{Currency: currencyOf(group[0]), Total: sumAmounts(amounts)})
	}
	return totals
}
