package docx

import (
	"strconv"

	"github.com/tantieme/tantieme/internal/report/justification"
)

func (w *writer) workings() {
	workings := w.d.Workings
	if len(workings.People) == 0 {
		return
	}
	w.text(sectionStyle, w.Say("page.workings"))
	note := w.Say("page.workings_note")
	if workings.Folded {
		note += " " + w.Say("page.folded_note")
	}
	w.text(legendStyle, note)
	for _, person := range workings.People {
		w.table(w.person(person))
	}
	w.steps(w.Say("page.shared_steps"), workings.Shared)
	w.steps(w.Say("page.parameters"), workings.Parameters)
	w.steps(w.Say("page.facts"), workings.Facts)
	w.formulas(workings.Formulas)
}

// newStepsTable has columns for a step's number, its text and its value.
func newStepsTable() *table { return newTable(10, rest, 42) }

func (w *writer) person(person justification.Person) *table {
	t := newStepsTable()
	t.head(cellOf(para(personStyle, run(person.Name), tab(), run(person.Total))).across(3).filled(totalFill))
	for _, amount := range person.Amounts {
		value := cellOf(para(numberStyle, styled(strong, amount.Sum)))
		if amount.Each != "" {
			product := para(numberNoteStyle, run(strconv.Itoa(amount.Count)+"\u00a0×\u00a0"+amount.Each))
			value.paragraphs = append(value.paragraphs, product)
		}
		t.add(w.stepNumber(amount.Row), w.stepText(amount.Row, styled(strong, amount.Title), 0), value)
		for _, step := range amount.Steps {
			t.add(w.stepNumber(step), w.stepText(step, run(step.Title), 4), numberCell(step.Value))
		}
	}
	return t
}

func (w *writer) steps(heading string, steps []justification.Row) {
	if len(steps) == 0 {
		return
	}
	w.text(sectionStyle, heading)
	t := newStepsTable()
	t.head(numberCell(w.Say("column.number")), textCell(w.Say("column.title")), numberCell(w.Say("column.value")))
	for _, step := range steps {
		t.add(w.stepNumber(step), w.stepText(step, run(step.Title), 0), numberCell(step.Value))
	}
	w.table(t)
}

func (w *writer) stepNumber(step justification.Row) cell {
	if step.Number == 0 {
		return cellOf(para(numberNoteStyle))
	}
	return cellOf(para(numberNoteStyle, w.bookmark(w.stepAnchor(step.Number), strconv.Itoa(step.Number))...))
}

// stepText has a step's title and the remarks under it. The indent is in millimetres.
func (w *writer) stepText(step justification.Row, title element, indent int) cell {
	runs := []element{title}
	if step.Subject != "" {
		runs = append(runs, run(" · "+step.Subject))
	}
	runs = append(runs, clauseAside(step.Clause))
	if step.Name != "" {
		runs = append(runs, run(" "), styled(code, step.Name))
	}

	paragraphs := []paragraph{para(cellStyle, runs...)}
	for _, remark := range w.d.Remarks(step) {
		paragraphs = append(paragraphs, w.remark(remark))
	}
	for i := range paragraphs {
		paragraphs[i].indent = indent
	}
	return cellOf(paragraphs...)
}

func (w *writer) remark(remark justification.Remark) paragraph {
	p := para(cellStyle)
	plain := run
	switch remark.Kind {
	case justification.CalculationRemark:
		p.runs = []element{run("=\u00a0")}
	case justification.AppliedRemark:
		plain = func(text string) element { return styled(emphasis, text) }
	case justification.MissingRemark:
		plain = func(text string) element { return styled(alarm, text) }
	case justification.InputsRemark, justification.NoteRemark, justification.UnmetRemark:
		p.style = cellNoteStyle
	case justification.PlainRemark:
	}

	for _, span := range remark.Spans {
		switch {
		case span.Step != 0:
			p.runs = append(p.runs, run("\u00a0"), link(w.stepAnchor(span.Step), "["+strconv.Itoa(span.Step)+"]"))
		case span.Strong:
			p.runs = append(p.runs, styled(strong, span.Text))
		default:
			p.runs = append(p.runs, plain(span.Text))
		}
	}
	return p
}

func (w *writer) formulas(formulas []justification.Formula) {
	if len(formulas) == 0 {
		return
	}
	w.text(sectionStyle, w.Say("page.formulas"))
	t := newTable(74, rest)
	t.head(textCell(w.Say("column.title")), textCell(w.Say("column.formula")))
	for _, formula := range formulas {
		text := formula.Text
		if formula.Name != "" {
			text = formula.Name + " = " + text
		}
		t.add(titleCell(formula.Title, formula.Clause), cellOf(para(cellStyle, styled(code, text))))
	}
	w.table(t)
}
