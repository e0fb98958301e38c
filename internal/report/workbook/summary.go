package workbook

import (
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
)

const (
	nameWidth   = 38
	amountWidth = 24
)

// summarySheet has each company's totals by person and component. Several companies are first added up.
func (b *book) summarySheet() *sheet {
	s := &sheet{
		name:    b.Say("sheet.summary"),
		columns: []column{{width: nameWidth}, {width: amountWidth}, {width: amountWidth}},
	}
	if len(b.documents) > 1 {
		b.addHoldingTotals(s)
		s.addRow()
	}
	for _, d := range b.documents {
		b.addStatementHeading(s, d)
		for _, totals := range d.Totals {
			b.addTotals(s, totals)
			s.addRow()
			needed := len(totals.Columns) + 2 // with the name and the total
			for len(s.columns) < needed {
				s.columns = append(s.columns, column{width: amountWidth})
			}
		}
	}
	return s
}

func (b *book) addHoldingTotals(s *sheet) {
	s.addRow(
		heading(b.Say("column.company")),
		rightHeading(b.Say("workbook.company_total")),
		heading(b.unitColumn().title),
	)
	for _, d := range b.documents {
		for _, total := range d.Totals {
			s.addRow(text(d.Company()), b.amount(total.Amount), text(b.UnitName(total.Unit)))
		}
	}
	for _, total := range justification.TotalsByCurrency(b.documents) {
		s.addRow(bold(text(b.Say("workbook.holding_total")), b.amount(total.Amount), text(b.UnitName(total.Unit)))...)
	}
}

func (b *book) addStatementHeading(s *sheet, d *justification.Document) {
	statement := d.Statement
	policy := b.Text(statement.GetPolicyTitle()) + " (" + statement.GetPolicy() + ")"
	period := b.Format("workbook.period", phrase.Args{"Period": statement.GetPeriod()})

	s.addRow(cell{d.Company(), style{bold: true, overflow: true}})
	s.addRow(cell{policy, style{overflow: true}})
	s.addRow(text(period), b.date(statement.GetFrom()), b.date(statement.GetTo()))
	if revision := statement.GetRevision(); revision > 0 {
		s.addRow(text(b.Say("column.revision")), integer(int(revision)))
	}
	if !d.Final() {
		s.addRow(cell{b.Say("workbook.not_final"), style{bold: true, overflow: true}})
	}
}

// addTotals adds the titles, a row for each person, the totals, and the status of each resolution.
func (b *book) addTotals(s *sheet, table justification.Totals) {
	corner := b.Format("workbook.count_of", phrase.Args{"Unit": table.UnitName})
	if table.Unit.IsMoney() {
		corner = b.Format("workbook.before_tax", phrase.Args{"Currency": table.UnitName})
	}
	titles := []cell{heading(corner)}
	totals := []cell{text(b.Say("workbook.person_total"))}
	statuses := []cell{text(b.Say("workbook.resolution"))}
	for _, component := range table.Columns {
		titles = append(titles, rightHeading(strings.TrimSpace(component.Title+"\n"+component.Clause)))
		totals = append(totals, b.amount(component.Total))
		statuses = append(statuses, rightText(component.Status))
	}
	titles = append(titles, rightHeading(b.Say("workbook.component_total")))
	totals = append(totals, b.amount(table.Amount))
	statuses = append(statuses, rightText(""))

	s.addRow(titles...)
	for _, person := range table.Rows {
		s.addRow(b.personRow(person)...)
	}
	s.addRow(bold(totals...)...)
	s.addRow(statuses...)
	for _, note := range table.Notes {
		s.addRow(cell{note, style{overflow: true}})
	}
}

func (b *book) personRow(person justification.TotalsRow) []cell {
	row := []cell{text(person.Name)}
	for _, c := range person.Cells {
		if c.Blank {
			row = append(row, cell{})
		} else {
			row = append(row, b.amount(c.Amount))
		}
	}
	return append(row, bold(b.amount(person.Total))...)
}
