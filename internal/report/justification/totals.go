package justification

import (
	"slices"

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

func (d *Document) totals() (t Totals) {
	var shown []*payoutv1.ComponentTotal
	for _, c := range d.Statement.GetComponents() {
		if title := d.Words.Name(c.GetComponent()); len(of(c, d.Statement.GetLines())) == 0 {
			t.Unused = append(t.Unused, d.Words.Cited(title, c.GetClause()))
		} else {
			shown, t.Columns = append(shown, c), append(t.Columns, Column{title, d.Words.Clause(c.GetClause()), d.Status(c), c.GetTotal()})
		}
	}
	// While a component's recipients are unknown, nobody's total is.
	unknown := slices.ContainsFunc(d.people, func(own []*payoutv1.Line) bool { return own[0].GetPerson() == "" })
	for _, own := range d.people {
		row := TotalsRow{Name: d.Words.Person(own[0])}
		if !unknown {
			row.Total = sum(own)
		}
		for _, c := range shown {
			row.Cells = append(row.Cells, Cell{len(of(c, own)) == 0, sum(of(c, own))})
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// Status says where a component stands with the general meeting.
func (d *Document) Status(c *payoutv1.ComponentTotal) string {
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

// ByCurrency adds up the companies of a holding.
func ByCurrency(documents []*Document) []CurrencyTotal {
	return each(groupBy(documents, func(d *Document) string { return d.Statement.GetCurrency() }), func(same []*Document) CurrencyTotal {
		return CurrencyTotal{same[0].Statement.GetCurrency(), Add(each(same, func(d *Document) string { return d.Statement.GetTotal() })...)}
	})
}
