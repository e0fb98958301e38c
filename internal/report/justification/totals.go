package justification

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Totals is the amounts of one currency or unit, by person and component.
type Totals struct {
	Total
	// UnitName is what a heading calls the unit.
	UnitName, Heading string
	// Columns are the components that have lines.
	Columns []Column
	Rows    []TotalsRow
	// Notes say how much goes to other payees, and what VAT is added.
	Notes []string
}

// Total is a sum in one currency or unit.
type Total struct {
	Unit   wording.Unit
	Amount string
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

// IsTooWide reports whether the components do not fit across an A4 page, and go down it instead.
func (t Totals) IsTooWide() bool {
	const maxColumns = 5
	return len(t.Columns) > maxColumns
}

// totals makes a table for each unit that has lines. A statement without lines gets one empty table.
func (d *Document) totals() []Totals {
	all := lists.Map(measure.Totals(d.Statement), d.totalsIn)
	withLines := lists.Filter(all, func(t Totals) bool { return len(t.Rows) > 0 })
	if len(withLines) == 0 {
		return all[:1]
	}
	return withLines
}

func (d *Document) totalsIn(total *payoutv1.Total) Totals {
	unit := wording.UnitOf(total)
	allLines := d.linesIn(unit.Unit, d.Statement.GetLines())
	totals := Totals{
		Total:    Total{Unit: unit, Amount: total.GetAmount()},
		UnitName: d.unitHeading(unit),
		Notes:    d.termsInTotal(unit, allLines),
	}
	totals.Heading = d.Words.Format("page.counts_by_person", phrase.Args{"Unit": totals.UnitName})
	if unit.IsMoney() {
		totals.Heading = d.Words.Format("page.amounts_by_person", phrase.Args{"Currency": totals.UnitName})
	}

	components := lists.Filter(d.componentsWithLines(), func(c *payoutv1.ComponentTotal) bool {
		return measure.In(d.Statement, c) == unit.Unit
	})
	for _, c := range components {
		totals.Columns = append(totals.Columns, Column{
			Title:  d.Words.Name(c.GetComponent()),
			Clause: d.Words.Clause(c.GetClause()),
			Status: d.resolutionStatus(c),
			Total:  c.GetTotal(),
		})
	}

	for _, personLines := range d.Words.GroupByPerson(allLines) {
		row := TotalsRow{Name: d.Words.Person(personLines[0]), Total: d.personTotal(unit.Unit, personLines)}
		for _, c := range components {
			lines := LinesOf(c.GetComponent(), personLines)
			row.Cells = append(row.Cells, Cell{Blank: len(lines) == 0, Amount: sumLines(unit.Unit, lines)})
		}
		totals.Rows = append(totals.Rows, row)
	}
	return totals
}

func (d *Document) unitHeading(unit wording.Unit) string {
	if unit.IsMoney() {
		return d.Words.Currency(unit.Currency())
	}
	return d.Words.UnitName(unit)
}

// personTotal adds up a person's lines in one unit.
func (d *Document) personTotal(unit measure.Unit, personLines []*payoutv1.Line) string {
	if HasUnknownRecipients(d.linesIn(unit, d.Statement.GetLines())) {
		return ""
	}
	return sumLines(unit, personLines)
}

// personTotals writes a person's total in each unit that they have.
func (d *Document) personTotals(personLines []*payoutv1.Line) string {
	var written []string
	for _, t := range d.Totals {
		if lines := d.linesIn(t.Unit.Unit, personLines); len(lines) > 0 {
			written = append(written, d.plainAmount(d.personTotal(t.Unit.Unit, lines), t.Unit))
		}
	}
	return strings.Join(written, "; ")
}

// GrandTotals writes the statement's total in each unit.
func (d *Document) GrandTotals() []string {
	return lists.Map(d.Totals, func(t Totals) string {
		switch {
		case t.Amount != "":
			return d.Words.Quantity(t.Amount, t.Unit)
		case len(d.Totals) == 1:
			return d.Words.Say("page.not_determined")
		default:
			return t.UnitName + ": " + d.Words.Say("page.not_determined")
		}
	})
}

func (d *Document) componentsWithLines() []*payoutv1.ComponentTotal {
	return lists.Filter(d.Statement.GetComponents(), d.hasLines)
}

func (d *Document) hasLines(c *payoutv1.ComponentTotal) bool {
	return len(LinesOf(c.GetComponent(), d.Statement.GetLines())) > 0
}

// Unused names the components that have no lines. It is empty if there are none.
func (d *Document) Unused() string {
	var titles []string
	for _, c := range d.Statement.GetComponents() {
		if !d.hasLines(c) {
			titles = append(titles, d.Words.WithClause(d.Words.Name(c.GetComponent()), c.GetClause()))
		}
	}
	if len(titles) == 0 {
		return ""
	}
	return d.Words.Format("page.unused_components", phrase.Args{"Components": strings.Join(titles, "; ")})
}

// resolutionStatus says what the general meeting has decided about a component, or why it has not.
func (d *Document) resolutionStatus(c *payoutv1.ComponentTotal) string {
	if slices.ContainsFunc(LinesOf(c.GetComponent(), d.Statement.GetLines()), (*payoutv1.Line).GetAfterResolution) {
		return d.Words.Format("grants.some_proposed", phrase.Args{"Decision": d.decisionStatus(c)})
	}
	return d.decisionStatus(c)
}

func (d *Document) decisionStatus(c *payoutv1.ComponentTotal) string {
	switch day := d.Words.ShortDate(c.GetResolutionDate()); {
	case c.GetDecision() == payoutv1.Decision_DECISION_APPROVE:
		return d.Words.Format("justification.approved", phrase.Args{"Date": day})
	case c.GetDecision() == payoutv1.Decision_DECISION_REFUSE:
		return d.Words.Format("justification.refused", phrase.Args{"Date": day})
	case !c.GetNeedsResolution():
		return d.Words.Say("justification.resolution_not_needed")
	case c.GetTotal() == "":
		return d.Words.Say("justification.not_yet_proposed")
	case c.GetRecommendationDate() != "":
		return d.Words.Format("justification.recommended", phrase.Args{"Date": d.Words.ShortDate(c.GetRecommendationDate())})
	default:
		return d.Words.Say("justification.proposed")
	}
}

// TotalsByCurrency adds up the money in the statements of several companies. It leaves out counts,
// because one company's shares are not another's.
func TotalsByCurrency(documents []*Document) []Total {
	var money []Totals
	for _, d := range documents {
		money = append(money, lists.Filter(d.Totals, func(t Totals) bool { return t.Unit.IsMoney() })...)
	}
	var totals []Total
	for _, group := range lists.GroupBy(money, func(t Totals) measure.Unit { return t.Unit.Unit }) {
		unit := group[0].Unit
		amounts := lists.Map(group, func(t Totals) string { return t.Amount })
		totals = append(totals, Total{Unit: unit, Amount: sum(unit.Unit, amounts)})
	}
	return totals
}
