package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func (b *book) steps() *sheet {
	return b.table(b.Say("sheet.steps"), []column{
		{b.Say("column.number"), 7}, {b.Say("column.step_kind"), 15}, {b.Say("column.title"), 40}, {b.Say("column.about"), 32}, {b.Say("column.clause"), 12},
		{b.Say("column.value"), 22}, {b.Say("column.calculation"), 44}, {b.Say("column.formula"), 48}, {b.Say("column.uses"), 18},
		{b.Say("column.note"), 40},
	}, func(d *justification.Document, add func(...cell)) {
		w := d.Words
		for i, place := range d.Workings.Order {
			step := d.Step(place)
			if justification.Recorded(step) {
				continue
			}
			var uses []string
			for _, input := range step.GetInputs() {
				uses = append(uses, strconv.Itoa(d.Workings.Numbers[input]))
			}
			add(count(i+1), text(b.StepKind(step.GetKind())), text(w.Title(step)), text(w.Subject(step)), text(b.ClauseNumber(step.GetClause())),
				b.value(step.GetValue(), w.Result(step)), text(w.Calculation(step)), text(step.GetFormula()), text(strings.Join(uses, ", ")),
				text(sentences(slices.Concat([]string{w.Note(step)}, w.Details(step), w.Items(step)))))
		}
	})
}

func sentences(parts []string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
}

// facts gives a row to each fact, and one more to each of its details, meetings, terms and statuses.
func (b *book) facts() *sheet {
	return b.table(b.Say("sheet.facts"), []column{
		{b.Say("column.number"), 7}, {b.Say("column.step_kind"), 12}, {b.Say("column.title"), 44}, {b.Say("column.about"), 40}, {b.Say("column.clause"), 12},
		{b.Say("column.part"), 16}, {b.Say("column.value"), 24}, {b.Say("column.date"), 13}, {b.Say("column.until"), 13},
		{b.Say("column.note"), 44}, {b.Say("column.key"), 44},
	}, func(d *justification.Document, add func(...cell)) {
		w := d.Words
		for i, place := range d.Workings.Order {
			step := d.Step(place)
			if !justification.Recorded(step) {
				continue
			}
			row := func(part string, value cell, date, until, note string) {
				add(count(i+1), text(b.StepKind(step.GetKind())), text(w.Title(step)), text(w.Subject(step)), text(b.ClauseNumber(step.GetClause())),
					text(part), value, b.date(date), b.date(until), text(note), text(step.GetName()))
			}
			value, notes := b.value(step.GetValue(), w.Result(step)), []string{w.Note(step)}
			if step.GetValue().GetType() == payoutv1.ValueType_VALUE_TYPE_LIST {
				if value = number(step.GetValue().GetText()); len(step.GetEntries()) == 0 {
					notes = append(notes, w.Items(step)...)
				}
			}
			row("", value, step.GetAbout().GetFrom(), step.GetAbout().GetTo(), sentences(notes))
			for _, detail := range wording.ReadersDetails(step) {
				row(b.DetailName(detail), b.value(detail.GetValue(), b.Value(detail.GetValue())), "", "", "")
			}
			if wording.Source(step) != "attendance" { // it has a sheet of its own
				for _, entry := range step.GetEntries() {
					row(entry.GetMeeting(), text(b.Word(entry.GetWord())), entry.GetDate(), entry.GetUntil(), "")
				}
			}
		}
	})
}

func (b *book) attendance() *sheet {
	return b.table(b.Say("sheet.attendance"), []column{
		{b.Say("column.body"), 32}, {b.Say("column.participant"), 34}, {b.Say("column.meeting"), 22}, {b.Say("column.date"), 13},
		{b.Say("column.form"), 13}, {b.Say("column.part_taken"), 22}, {b.Say("column.attended"), 12}, {b.Say("column.presided"), 22},
	}, func(d *justification.Document, add func(...cell)) {
		flag := map[bool]cell{false: count(0), true: count(1)}
		for _, grid := range d.Attendance {
			for _, row := range grid.Rows {
				for i, mark := range row.Marks {
					if e := mark.Entry; e != nil {
						add(text(grid.Body), text(row.Name), text(e.GetMeeting()), b.date(e.GetDate()), text(b.Word(grid.Meetings[i].GetWord())),
							text(b.Word(e.GetWord())), flag[e.GetWord() != wording.Absent], flag[e.GetPresided()])
					}
				}
			}
		}
	})
}

func (b *book) scorecards() *sheet {
	return b.table(b.Say("sheet.kpi"), []column{
		{b.Say("column.indicator"), 44}, {b.Say("column.about"), 22}, {b.Say("column.clause"), 14}, {b.Say("column.plan"), 20},
		{b.Say("column.actual"), 20}, {b.Say("column.score"), 15}, {b.Say("column.weight"), 15}, {b.Say("column.weighted_score"), 18},
		{b.Say("column.note"), 36},
	}, func(d *justification.Document, add func(...cell)) {
		for _, card := range d.Scorecards {
			for _, i := range card.Indicators {
				numbers := []cell{b.optional(i.Plan), b.optional(i.Actual), b.optional(i.Score), b.optional(i.Weight), b.optional(i.Weighted)}
				if i.Dropped {
					clear(numbers)
				}
				add(slices.Concat([]cell{text(i.Title), text(card.Subject), text(i.Clause)}, numbers, []cell{text(i.Note)})...)
			}
			var note string
			if card.Sum != nil && card.Value != nil && card.Sum.Cmp(*card.Value) != 0 {
				note = b.Format("workbook.rounded_from", phrase.Args{"Number": b.Rounded(*card.Sum)})
			}
			add(bold(text(card.Title), text(card.Subject), text(card.Clause), cell{}, cell{}, cell{}, b.optional(card.Weight), b.optional(card.Value), text(note))...)
		}
	})
}
