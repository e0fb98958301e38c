package workbook

import (
	"slices"

	"github.com/tantieme/tantieme/internal/report/justification"
)

func (b *book) payeesSheet() *sheet {
	columns := []column{
		{b.Say("column.recipient"), 32},
		{b.Say("workbook.component"), 36},
		{b.Say("workbook.payee"), 36},
		{b.Say("workbook.payee_kind"), 26},
		{b.Say("column.clause"), 12},
		{b.Say("column.amount"), 17},
		{b.Say("column.currency"), 12},
		{b.Say("workbook.line_id"), 30},
	}
	return b.table(b.Say("sheet.payees"), columns, b.payeeRows)
}

func (b *book) payeeRows(d *justification.Document) [][]cell {
	var rows [][]cell
	for _, line := range slices.Concat(d.People()...) {
		for _, part := range line.GetPayees() {
			rows = append(rows, []cell{
				text(b.Person(line)),
				text(d.Words.Name(line.GetComponent())),
				text(part.GetName()),
				text(b.Text(part.GetTitle())),
				text(b.ClauseNumber(part.GetClause())),
				b.amount(part.GetAmount()),
				text(b.UnitName(d.UnitOf(line))),
				text(line.GetId()),
			})
		}
	}
	return rows
}

func (b *book) vestingSheet() *sheet {
	columns := []column{
		{b.Say("column.recipient"), 32},
		{b.Say("workbook.component"), 36},
		{b.Say("workbook.outcome"), 18},
		{b.Say("column.date"), 16},
		{b.Say("column.clause"), 12},
		{b.Say("workbook.count"), 17},
		b.unitColumn(),
		{b.Say("workbook.line_id"), 30},
	}
	return b.table(b.Say("sheet.vesting"), columns, b.vestingRows)
}

func (b *book) vestingRows(d *justification.Document) [][]cell {
	var rows [][]cell
	for _, line := range slices.Concat(d.People()...) {
		for _, part := range line.GetVesting() {
			day := rightText(b.Say("workbook.unknown_day"))
			if part.GetDate() != "" {
				day = b.date(part.GetDate())
			}
			rows = append(rows, []cell{
				text(b.Person(line)),
				text(d.Words.Name(line.GetComponent())),
				text(justification.VestingOutcome(b.Locale, part)),
				day,
				text(b.ClauseNumber(part.GetClause())),
				b.amount(part.GetAmount()),
				text(b.UnitName(d.UnitOf(line))),
				text(line.GetId()),
			})
		}
	}
	return rows
}
