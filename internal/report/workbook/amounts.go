package workbook

import (
	"cmp"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
)

func (b *book) summary() *sheet {
	s := &sheet{name: b.Say("sheet.summary"), columns: []column{{width: 38}, {width: 24}, {width: 24}}}
	if len(b.documents) > 1 {
		titles := heading(b.Say("column.company"), b.Say("workbook.company_total"), b.Say("column.currency"))
		titles[1].right = true
		s.add(titles...)
		for _, d := range b.documents {
			s.add(text(d.Company()), b.money(d.Statement.GetTotal()), text(d.Statement.GetCurrency()))
		}
		for _, total := range justification.ByCurrency(b.documents) {
			s.add(bold(text(b.Say("workbook.holding_total")), b.money(total.Total), text(total.Currency))...)
		}
		s.add()
	}
	for _, d := range b.documents {
		b.totals(s, d)
		for len(s.columns) < len(d.Totals.Columns)+2 {
			s.columns = append(s.columns, column{width: 24})
		}
	}
	return s
}

func (b *book) totals(s *sheet, d *justification.Document) {
	statement := d.Statement
	s.add(cell{d.Company(), look{bold: true, line: true}})
	s.add(cell{b.Text(statement.GetPolicyTitle()) + " (" + statement.GetPolicy() + ")", look{line: true}})
	s.add(text(b.Format("workbook.period", phrase.Args{"Period": statement.GetPeriod()})), b.date(statement.GetFrom()), b.date(statement.GetTo()))
	if revision := statement.GetRevision(); revision > 0 {
		s.add(text(b.Say("column.revision")), count(int(revision)))
	}
	if !d.Final() {
		s.add(cell{b.Say("workbook.not_final"), look{bold: true, line: true}})
	}
	titles := []string{b.Format("workbook.before_tax", phrase.Args{
		"Currency": b.Currency(statement.GetCurrency()),
	})}
	totals, statuses := []cell{text(b.Say("workbook.person_total"))}, []cell{text(b.Say("workbook.resolution"))}
	for _, c := range d.Totals.Columns {
		titles, totals, statuses = append(titles, strings.TrimSpace(c.Title+"\n"+c.Clause)), append(totals, b.money(c.Total)), append(statuses, text(c.Status))
	}
	s.add(rightFromSecond(heading(append(titles, b.Say("workbook.component_total"))...))...)
	for _, row := range d.Totals.Rows {
		cells := []cell{text(row.Name)}
		for _, c := range row.Cells {
			if c.Blank {
				cells = append(cells, cell{})
			} else {
				cells = append(cells, b.money(c.Amount))
			}
		}
		s.add(append(cells, bold(b.money(row.Total))...)...)
	}
	s.add(bold(append(totals, b.money(statement.GetTotal()))...)...)
	s.add(rightFromSecond(append(statuses, cell{}))...)
	s.add()
}

func rightFromSecond(cells []cell) []cell {
	for i := range cells {
		cells[i].right = i > 0
	}
	return cells
}

func (b *book) lines() *sheet {
	return b.table(b.Say("sheet.lines"), []column{
		{b.Say("column.recipient"), 32}, {b.Say("workbook.component"), 36}, {b.Say("column.body"), 26}, {b.Say("column.item"), 24},
		{b.Say("column.clause"), 12}, {b.Say("column.amount"), 17}, {b.Say("column.currency"), 12},
		{b.Say("workbook.reason"), 46}, {b.Say("workbook.step"), 8}, {b.Say("workbook.line_id"), 30},
	}, func(d *justification.Document, add func(...cell)) {
		for _, own := range d.People() {
			for _, line := range own {
				step, why := d.Step(d.StepOf(line)), cmp.Or(d.Why(line), missing(d, line.GetMissing()))
				add(text(b.Person(line)), text(d.Words.Name(line.GetComponent())), text(cmp.Or(line.GetBodyName(), line.GetBody())),
					text(d.Words.Subject(step, b.Person(line), line.GetBodyName())), text(b.ClauseNumber(step.GetClause())),
					b.money(line.GetAmount()), text(d.Statement.GetCurrency()), text(why), count(d.Workings.Numbers[d.StepOf(line)]), text(line.GetId()))
			}
		}
	})
}

func missing(d *justification.Document, keys []string) string {
	if len(keys) == 0 {
		return ""
	}
	facts := make([]string, len(keys))
	for i, key := range keys {
		facts[i] = d.Words.Missing(key)
	}
	return d.Words.Format("workbook.missing", phrase.Args{"Facts": strings.Join(facts, "; ")})
}

func (b *book) notices() *sheet {
	return b.table(b.Say("sheet.notices"), []column{{b.Say("workbook.notice_kind"), 24}, {b.Say("workbook.notice_text"), 120}}, func(d *justification.Document, add func(...cell)) {
		list := func(kind string, texts []string) {
			for _, words := range texts {
				add(text(kind), text(words))
			}
		}
		list(b.Say("workbook.assumption"), d.Trial)
		list(b.Say("workbook.missing_fact"), d.Missing())
		list(b.Say("workbook.warning"), d.Warnings())
		list(b.Say("workbook.reading"), d.Readings())
	})
}
