package workbook

import (
	"cmp"
	"strings"

	"github.com/tantieme/tantieme/internal/report/justification"
)

func (b *book) summary() *sheet {
	s := &sheet{name: b.Say("Summary", "Свод"), columns: []column{{width: 38}, {width: 24}, {width: 24}}}
	if len(b.documents) > 1 {
		titles := heading(b.Say("Company", "Общество"), b.Say("Total", "Всего"), b.Say("Currency", "Валюта"))
		titles[1].right = true
		s.add(titles...)
		for _, d := range b.documents {
			s.add(text(d.Company()), b.money(d.Statement.GetTotal()), text(d.Statement.GetCurrency()))
		}
		for _, total := range justification.ByCurrency(b.documents) {
			s.add(bold(text(b.Say("Total", "Итого")), b.money(total.Total), text(total.Currency))...)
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
	s.add(text(b.Say("Period %s: from, to", "Период %s: начало, конец", statement.GetPeriod())), b.date(statement.GetFrom()), b.date(statement.GetTo()))
	if revision := statement.GetRevision(); revision > 0 {
		s.add(text(b.Say("Revision", "Редакция")), count(int(revision)))
	}
	if !d.Final() {
		s.add(cell{b.Say("Not final: see the sheet Notices", "Расчёт не окончательный: см. лист «Примечания»"), look{bold: true, line: true}})
	}
	titles := []string{b.Say("Before tax, %s", "До удержания налогов, %s", b.Currency(statement.GetCurrency()))}
	totals, statuses := []cell{text(b.Say("Total", "Итого"))}, []cell{text(b.Say("General meeting's resolution", "Решение общего собрания"))}
	for _, c := range d.Totals.Columns {
		titles, totals, statuses = append(titles, strings.TrimSpace(c.Title+"\n"+c.Clause)), append(totals, b.money(c.Total)), append(statuses, text(c.Status))
	}
	s.add(rightFromSecond(heading(append(titles, b.Say("Total", "Всего"))...))...)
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
	return b.table(b.Say("Lines", "Начисления"), []column{
		{b.Say("Person", "Получатель"), 32}, {b.Say("Component", "Вид выплаты"), 36}, {b.Say("Body", "Орган"), 26}, {b.Say("Item", "Позиция"), 24},
		{b.Say("Clause", "Пункт"), 12}, {b.Say("Amount", "Сумма"), 17}, {b.Say("Currency", "Валюта"), 12},
		{b.Say("Why zero, cut or pending", "Причина нуля, уменьшения или ожидания"), 46}, {b.Say("Step", "Шаг"), 8}, {b.Say("Line id", "Код строки"), 30},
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
	return d.Words.Say("Missing: %s", "Не хватает: %s", strings.Join(facts, "; "))
}

func (b *book) notices() *sheet {
	return b.table(b.Say("Notices", "Примечания"), []column{{b.Say("Kind", "Вид"), 24}, {b.Say("Text", "Текст"), 120}}, func(d *justification.Document, add func(...cell)) {
		list := func(kind string, texts []string) {
			for _, words := range texts {
				add(text(kind), text(words))
			}
		}
		list(b.Say("Assumption of a trial", "Допущение пробного расчёта"), d.Trial)
		list(b.Say("Missing fact", "Не хватает данных"), d.Missing())
		list(b.Say("Warning", "Предупреждение"), d.Warnings())
		list(b.Say("Reading or source", "Толкование, источник"), d.Readings())
	})
}
