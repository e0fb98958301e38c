package justification

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Row is one step, written for a reader.
type Row struct {
	Number                        int
	Title, Subject, Clause, Value string
	Calculation, Note             string
	// Comparison replaces Calculation in a step whose value is yes or no.
	Comparison string
	// Name is what formulas call a parameter.
	Name string
	// Parts are the items of a list and the details of a value.
	Parts  []string
	Inputs []Input
	// Applied are the conditions that held or wait for a fact, and Unmet those that did not hold.
	Applied, Unmet []Condition
	// UnmetAsIn is the number of an earlier row with the same unmet conditions. If it is set, Unmet
	// has only those with arithmetic to check.
	UnmetAsIn int
	Missing   []string
	// Terms are those of a line: its other payees, its VAT and its vesting.
	Terms []string
}

// Input is a row's reference to a step that it uses. It has a Number if that step is printed.
type Input struct {
	Number       int
	Title, Value string
}

func (l *layout) amount(group lineGroup) Amount {
	w := l.Words
	first := group.lines[0]
	unit := l.UnitOf(first)
	amount := Amount{Sum: l.plainAmount(sumLines(unit.Unit, group.lines), unit), Count: len(group.lines)}
	if group.steps == nil {
		amount.Title = l.componentAndBody(first)
		amount.Subject = w.Format("justification.more_items", phrase.Args{"Count": strconv.Itoa(len(group.lines))})
		return amount
	}

	omit := wording.RecipientAndBody(first) // the headings above already name them
	amount.Row = l.row(group.steps[0], omit)
	amount.Title = l.componentAndBody(first)
	amount.Steps = l.rows(group.steps[1:], omit)
	if len(group.lines) > 1 {
		subjects := lists.Map(group.lines, func(line *payoutv1.Line) string {
			return w.Subject(l.Step(l.StepIndex(line)), omit...)
		})
		amount.Subject = strings.Join(l.fold(subjects), "; ")
		amount.Each = w.Amount(first.GetAmount())
	}
	if isReduced(first) {
		amount.Applied = append(amount.Applied, Condition{Title: w.Reason(first)})
	}
	if why := l.Why(first); why != w.Reason(first) {
		amount.Applied = append(amount.Applied, Condition{Title: why})
	}
	amount.Terms = l.terms(group.lines)
	amount.Missing = l.fold(lists.Map(first.GetMissing(), w.Missing))
	return amount
}

func (l *layout) rows(indexes []int32, omit wording.Parts) []Row {
	return lists.Map(indexes, func(index int32) Row { return l.row(index, omit) })
}

// row writes a step. The parts in omit are left out of its subject and of its inputs' subjects.
func (l *layout) row(index int32, omit wording.Parts) Row {
	w := l.Words
	step := l.Step(index)
	row := Row{
		Number:  l.numbers[index],
		Title:   w.Title(step),
		Subject: w.Subject(step, omit...),
		Clause:  w.Clause(step.GetClause()),
		Note:    w.Note(step),
		Inputs:  l.rowInputs(index, omit),
	}
	row.Value, row.Parts = l.valueAndParts(step)

	if step.GetValue().GetType() == payoutv1.ValueType_VALUE_TYPE_BOOLEAN {
		row.Comparison = w.Comparison(step, l.Explanation)
	} else {
		row.Calculation = w.Calculation(step)
	}
	if strings.Contains(row.Calculation, " ? ") && step.GetKind() != lineStep {
		row.Calculation = "" // it is a choice, which a reader follows better from its inputs than from its code
	}
	if step.GetKind() == parameterStep {
		row.Name, _, _ = strings.Cut(step.GetName(), "/")
	}
	l.addConditions(&row, step)
	return row
}

// valueAndParts returns what is printed beside a step's title, and what is listed below it.
func (l *layout) valueAndParts(step *payoutv1.Step) (value string, parts []string) {
	value = l.Words.Result(step)
	parts = slices.Concat(l.fold(l.Words.Items(step)), l.fold(l.Words.Details(step)))
	if wording.IsList(step.GetValue()) && len(parts) > 0 {
		// A list's length is shown only where it is counted: for people and meetings, not roles or tickers.
		if !IsRecorded(step) || wording.FactKind(step) == "members" {
			value = step.GetValue().GetText()
		} else {
			value = ""
		}
	}
	if wording.IsTable(step.GetValue()) {
		return "", append(parts, value)
	}
	return value, parts
}

// rowInputs writes the references from a step to its inputs.
func (l *layout) rowInputs(index int32, omit wording.Parts) []Input {
	indexes := lists.Filter(l.inputsOf(index), l.isWorthNaming)
	slices.SortStableFunc(indexes, func(a, b int32) int { return cmp.Compare(l.inputRank(a), l.inputRank(b)) })
	shown, omitted := lists.Fold(indexes)
	// An input need not repeat what the step itself is about.
	omit = slices.Concat(omit, l.Words.PartsOf(l.Step(index)))

	var inputs []Input
	for i, inputIndex := range shown {
		input := l.rowInput(inputIndex, omit)
		// When one rule is used for many months or people, only the first use has the rule's title.
		title := l.Words.Title(l.Step(inputIndex))
		repeatsTitle := i > 0 && l.Words.Title(l.Step(shown[i-1])) == title
		if subject, ok := strings.CutPrefix(input.Title, title+" ("); ok && repeatsTitle {
			input.Title = "(" + subject
		}
		inputs = append(inputs, input)
	}
	if len(omitted) > 0 {
		inputs = append(inputs, Input{Title: l.andMore(len(omitted))})
	}
	return lists.Distinct(inputs)
}

// isWorthNaming is false for the inputs that a reader takes for granted: that a person is a member,
// and that they have no status.
func (l *layout) isWorthNaming(input int32) bool {
	step := l.Step(input)
	return wording.FactKind(step) != "members" && !isEmptyStatusList(step)
}

// inputRank puts numbers first, because they are what the calculation shows; then ceilings; then lists.
func (l *layout) inputRank(input int32) int {
	switch step := l.Step(input); {
	case wording.IsList(step.GetValue()):
		return 2
	case step.GetKind() == ceilingStep:
		return 1
	default:
		return 0
	}
}

func (l *layout) rowInput(index int32, omit wording.Parts) Input {
	w := l.Words
	step := l.Step(index)
	if isAboutMeetings(step) {
		return Input{Title: w.Say("justification.attendance_grid")}
	}
	input := Input{Title: w.Title(step)}
	if subject := w.Subject(step, omit...); subject != "" {
		input.Title += " (" + subject + ")"
	}
	if l.isPrinted[index] {
		input.Number = l.numbers[index]
	}
	if !wording.IsList(step.GetValue()) && !wording.IsTable(step.GetValue()) {
		input.Value = w.Result(step)
	} else if wording.FactKind(step) == "statuses" {
		input.Value = strings.Join(l.fold(w.Items(step)), ", ")
	}
	return input
}
