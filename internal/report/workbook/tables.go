package workbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

func (b *book) linesSheet() *sheet {
	columns := []column{
		{b.Say("column.recipient"), 32},
		{b.Say("workbook.component"), 36},
		{b.Say("column.body"), 26},
		{b.Say("column.item"), 24},
		{b.Say("column.clause"), 12},
		{b.Say("column.amount"), 17},
		b.unitColumn(),
		{b.Say("workbook.reason"), 46},
		{b.Say("workbook.step"), 8},
		{b.Say("workbook.line_id"), 30},
	}
	if b.hasLine(mayHaveVAT) {
		columns = append(columns, column{b.Say("workbook.vat"), 17})
	}
	return b.table(b.Say("sheet.lines"), columns, b.lineRows)
}

func (b *book) lineRows(d *justification.Document) [][]cell {
	var rows [][]cell
	for _, line := range slices.Concat(d.People()...) {
		index := d.StepIndex(line)
		step := d.Step(index)
		row := []cell{
			text(b.Person(line)),
			text(d.Words.Name(line.GetComponent())),
			text(wording.Body(line)),
			text(d.Words.Subject(step, wording.RecipientAndBody(line)...)),
			text(b.ClauseNumber(step.GetClause())),
			b.amount(line.GetAmount()),
			text(b.UnitName(d.UnitOf(line))),
			text(cmp.Or(d.Why(line), missingFacts(d, line))),
			integer(d.Workings.Numbers[index]),
			text(line.GetId()),
		}
		if mayHaveVAT(line) {
			row = append(row, b.amount(line.GetVat()))
		}
		rows = append(rows, row)
	}
	return rows
}

func mayHaveVAT(line *payoutv1.Line) bool { return line.GetVat() != "" || line.GetPartsPending() }

// unitColumn is the column that says what the amounts are in.
func (b *book) unitColumn() column {
	if b.hasLine(func(line *payoutv1.Line) bool { return line.GetUnit() != "" }) {
		return column{b.Say("workbook.unit"), 22}
	}
	return column{b.Say("column.currency"), 12}
}

func (b *book) hasLine(matches func(*payoutv1.Line) bool) bool {
	return slices.ContainsFunc(b.documents, func(d *justification.Document) bool {
		return slices.ContainsFunc(d.Statement.GetLines(), matches)
	})
}

func missingFacts(d *justification.Document, line *payoutv1.Line) string {
	if len(line.GetMissing()) == 0 {
		return ""
	}
	facts := lists.Map(line.GetMissing(), d.Words.Missing)
	return d.Words.Format("workbook.missing", phrase.Args{"Facts": strings.Join(facts, "; ")})
}

func (b *book) stepsSheet() *sheet {
	columns := []column{
		{b.Say("column.number"), 7},
		{b.Say("column.step_kind"), 15},
		{b.Say("column.title"), 40},
		{b.Say("column.about"), 32},
		{b.Say("column.clause"), 12},
		{b.Say("column.value"), 22},
		{b.Say("column.calculation"), 44},
		{b.Say("column.formula"), 48},
		{b.Say("column.uses"), 18},
		{b.Say("column.note"), 40},
	}
	return b.table(b.Say("sheet.steps"), columns, b.stepRows)
}

func (b *book) stepRows(d *justification.Document) [][]cell {
	w := d.Words
	numberOf := func(index int32) string { return strconv.Itoa(d.Workings.Numbers[index]) }
	var rows [][]cell
	for _, index := range d.Workings.Order {
		step := d.Step(index)
		if justification.IsRecorded(step) {
			continue
		}
		inputs := lists.Map(step.GetInputs(), numberOf)
		notes := slices.Concat([]string{w.Note(step)}, w.Details(step), w.Items(step))
		rows = append(rows, append(b.stepHeading(d, index),
			b.value(step.GetValue(), w.Result(step)),
			text(w.Calculation(step)),
			text(step.GetFormula()),
			text(strings.Join(inputs, ", ")),
			text(lists.JoinNonEmpty("; ", notes...)),
		))
	}
	return rows
}

// stepHeading returns the cells with which a row begins, both on the sheet of steps and on that of facts.
func (b *book) stepHeading(d *justification.Document, index int32) []cell {
	step := d.Step(index)
	return []cell{
		integer(d.Workings.Numbers[index]),
		text(b.StepKind(step.GetKind())),
		text(d.Words.Title(step)),
		text(d.Words.Subject(step)),
		text(b.ClauseNumber(step.GetClause())),
	}
}

func (b *book) factsSheet() *sheet {
	columns := []column{
		{b.Say("column.number"), 7},
		{b.Say("column.step_kind"), 12},
		{b.Say("column.title"), 44},
		{b.Say("column.about"), 40},
		{b.Say("column.clause"), 12},
		{b.Say("column.part"), 16},
		{b.Say("column.value"), 24},
		{b.Say("column.date"), 13},
		{b.Say("column.until"), 13},
		{b.Say("column.note"), 44},
		{b.Say("column.key"), 44},
	}
	return b.table(b.Say("sheet.facts"), columns, b.factRows)
}

func (b *book) factRows(d *justification.Document) [][]cell {
	var rows [][]cell
	for _, index := range d.Workings.Order {
		step := d.Step(index)
		if !justification.IsRecorded(step) {
			continue
		}
		for _, part := range b.factParts(d.Words, step) {
			rows = append(rows, append(b.stepHeading(d, index),
				text(part.name),
				part.value,
				b.date(part.from),
				b.date(part.until),
				text(part.note),
				text(step.GetName()),
			))
		}
	}
	return rows
}

// factPart is what differs between the rows of one fact.
type factPart struct {
	name, from, until, note string
	value                   cell
}

// factParts returns one part for the fact as a whole, and one for each of its details, meetings, terms
// and statuses.
func (b *book) factParts(w *wording.Steps, step *payoutv1.Step) []factPart {
	value := b.value(step.GetValue(), w.Result(step))
	notes := []string{w.Note(step)}
	if wording.IsList(step.GetValue()) {
		value = number(step.GetValue().GetText())
		if len(step.GetEntries()) == 0 {
			notes = append(notes, w.Items(step)...)
		}
	}
	parts := []factPart{{
		value: value,
		from:  step.GetAbout().GetFrom(),
		until: step.GetAbout().GetTo(),
		note:  lists.JoinNonEmpty("; ", notes...),
	}}

	for _, detail := range wording.VisibleDetails(step) {
		parts = append(parts, factPart{
			name:  b.DetailName(detail),
			value: b.value(detail.GetValue(), b.Value(detail.GetValue())),
		})
	}
	if wording.FactKind(step) == "attendance" {
		return parts // its entries have a sheet of their own
	}
	for _, entry := range step.GetEntries() {
		parts = append(parts, factPart{
			name:  entry.GetMeeting(),
			value: text(b.Word(entry.GetWord())),
			from:  entry.GetDate(),
			until: entry.GetUntil(),
		})
	}
	return parts
}

func (b *book) attendanceSheet() *sheet {
	columns := []column{
		{b.Say("column.body"), 32},
		{b.Say("column.participant"), 34},
		{b.Say("column.meeting"), 22},
		{b.Say("column.date"), 13},
		{b.Say("column.form"), 13},
		{b.Say("column.part_taken"), 22},
		{b.Say("column.attended"), 12},
		{b.Say("column.presided"), 22},
	}
	return b.table(b.Say("sheet.attendance"), columns, b.attendanceRows)
}

func (b *book) attendanceRows(d *justification.Document) [][]cell {
	var rows [][]cell
	for _, grid := range d.Attendance {
		for _, person := range grid.Rows {
			for i, mark := range person.Marks {
				entry := mark.Entry
				if entry == nil {
					continue
				}
				rows = append(rows, []cell{
					text(grid.Body),
					text(person.Name),
					text(entry.GetMeeting()),
					b.date(entry.GetDate()),
					text(b.Word(grid.Meetings[i].GetWord())),
					text(b.Word(entry.GetWord())),
					oneIf(entry.GetWord() != wording.Absent),
					oneIf(entry.GetPresided()),
				})
			}
		}
	}
	return rows
}

func (b *book) scorecardsSheet() *sheet {
	columns := []column{
		{b.Say("column.indicator"), 44},
		{b.Say("column.about"), 22},
		{b.Say("column.clause"), 14},
		{b.Say("column.plan"), 20},
		{b.Say("column.actual"), 20},
		{b.Say("column.score"), 15},
		{b.Say("column.weight"), 15},
		{b.Say("column.weighted_score"), 18},
		{b.Say("column.note"), 36},
	}
	return b.table(b.Say("sheet.kpi"), columns, b.scorecardRows)
}

func (b *book) scorecardRows(d *justification.Document) [][]cell {
	var rows [][]cell
	for _, card := range d.Scorecards {
		for _, indicator := range card.Indicators {
			rows = append(rows, b.indicatorRow(card, indicator))
		}
		rows = append(rows, b.scorecardTotalRow(card))
	}
	return rows
}

func (b *book) indicatorRow(card justification.Scorecard, indicator justification.Indicator) []cell {
	numberCell := func(n *exact.Number) cell {
		if indicator.Dropped {
			return cell{}
		}
		return b.numberOrPending(n)
	}
	return []cell{
		text(indicator.Title),
		text(card.Subject),
		text(indicator.Clause),
		numberCell(indicator.Plan),
		numberCell(indicator.Actual),
		numberCell(indicator.Score),
		numberCell(indicator.Weight),
		numberCell(indicator.Weighted),
		text(indicator.Note),
	}
}

func (b *book) scorecardTotalRow(card justification.Scorecard) []cell {
	var note string
	if card.IsRounded() {
		note = b.Format("workbook.rounded_from", phrase.Args{"Number": b.Rounded(*card.Sum)})
	}
	return bold(
		text(card.Title),
		text(card.Subject),
		text(card.Clause),
		cell{}, cell{}, cell{}, // no plan, actual value or score
		b.numberOrPending(card.Weight),
		b.numberOrPending(card.Value),
		text(note),
	)
}

func (b *book) noticesSheet() *sheet {
	columns := []column{
		{b.Say("workbook.notice_kind"), 24},
		{b.Say("workbook.notice_text"), 120},
	}
	return b.table(b.Say("sheet.notices"), columns, b.noticeRows)
}

func (b *book) noticeRows(d *justification.Document) [][]cell {
	rowsOf := func(kind string, notices []string) [][]cell {
		return lists.Map(notices, func(notice string) []cell { return []cell{text(kind), text(notice)} })
	}
	return slices.Concat(
		rowsOf(b.Say("workbook.assumption"), d.Assumptions),
		rowsOf(b.Say("workbook.missing_fact"), d.Missing()),
		rowsOf(b.Say("workbook.warning"), d.Warnings()),
		rowsOf(b.Say("workbook.reading"), d.Readings()),
	)
}
