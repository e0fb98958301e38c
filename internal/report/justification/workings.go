package justification

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const (
	// maxAmounts is how many different amounts of one component a person's workings list.
	maxAmounts = 20
	// maxFacts is how many facts of one kind are printed.
	maxFacts = 60
)

// Workings shows how the amounts were reached. Each step is printed in only one place.
type Workings struct {
	People []Person
	// Shared are the steps that are not about one person. Each comes after its inputs.
	Shared            []Row
	Parameters, Facts []Row
	Formulas          []Formula
	// Folded says that some steps are only in the workbook, because many are alike.
	Folded bool
	// Order has the index of every step of the explanation, beginning with the printed ones in the
	// order of printing.
	Order []int32
	// Numbers has the number that a reader sees for each step, by index: its position in Order, from 1.
	Numbers []int
}

// Person is the amounts of one person. Here the sums too are written for a reader.
type Person struct {
	Name, Total string
	Amounts     []Amount
}

// Amount is a line, or several with the same arithmetic, and the person's own steps behind it.
type Amount struct {
	Row
	Sum string
	// Each is the amount of one line, where there are several.
	Each  string
	Count int
	Steps []Row
}

// layout builds the Workings. It first decides where each step is printed (this file), and then
// writes the rows (rows.go), which refer to one another by number.
type layout struct {
	*Document
	// calculated has the calculated steps that are printed, in the order of printing.
	calculated []int32
	// isPrinted has those steps and, once they are chosen, the parameters and the facts.
	isPrinted map[int32]bool
	// isLine has the steps of the lines. Such a step is printed as an amount, never under another step.
	isLine map[int32]bool
	// folded and numbers become the fields of those names in Workings.
	folded  bool
	numbers []int
	// firstUnmetRow has, for each list of unmet conditions, the number of the first row that has it.
	firstUnmetRow map[string]int
}

// lineGroup is lines that are printed as one Amount.
type lineGroup struct {
	lines []*payoutv1.Line
	// steps has the step of the first line, and then the steps printed under it. It is nil for a
	// group that holds the omitted rest of a long list.
	steps []int32
}

func (d *Document) workings() Workings {
	l := &layout{
		Document:      d,
		isPrinted:     map[int32]bool{},
		isLine:        map[int32]bool{},
		firstUnmetRow: map[string]int{},
	}
	for _, index := range d.lineSteps {
		l.isLine[index] = true
	}

	groupsByPerson := lists.Map(d.people, l.placeLines)
	shared := l.placeSharedSteps()
	parameters := d.findSteps(ofKind(parameterStep))
	facts := l.chooseFacts()
	for _, index := range slices.Concat(parameters, facts) {
		l.isPrinted[index] = true
	}

	order := lists.Distinct(slices.Concat(l.calculated, parameters, facts, d.findSteps(anyStep)))
	l.numbers = make([]int, len(order))
	for position, index := range order {
		l.numbers[index] = position + 1
	}

	// The rows are written in the order of printing, because one may refer to an earlier one's conditions.
	workings := Workings{Folded: l.folded, Order: order, Numbers: l.numbers}
	for i, groups := range groupsByPerson {
		workings.People = append(workings.People, Person{
			Name:    d.Words.Person(d.people[i][0]),
			Total:   d.personTotals(d.people[i]),
			Amounts: lists.Map(groups, l.amount),
		})
	}
	workings.Shared = l.rows(shared, nil)
	workings.Parameters = l.rows(parameters, nil)
	workings.Facts = l.rows(facts, nil)
	workings.Formulas = l.formulas()
	return workings
}

// placeLines groups one person's lines, and places the steps about that person under them.
func (l *layout) placeLines(personLines []*payoutv1.Line) []lineGroup {
	person := wording.Recipient(personLines[0])
	isAboutPerson := func(step *payoutv1.Step) bool { return l.Words.IsAbout(step, person) }

	var groups []lineGroup
	for _, componentLines := range lists.GroupBy(personLines, l.componentAndBody) {
		alike := lists.GroupBy(componentLines, l.arithmeticOf)
		for i, lines := range alike {
			if i >= lists.FoldTo && len(alike) > maxAmounts {
				l.folded = true
				groups = append(groups, lineGroup{lines: slices.Concat(alike[i:]...)})
				break
			}
			if len(lines) > 1 {
				l.folded = true
			}
			start := len(l.calculated)
			l.place(l.StepIndex(lines[0]), isAboutPerson)
			groups = append(groups, lineGroup{lines: lines, steps: slices.Clone(l.calculated[start:])})
		}
	}
	return groups
}

// arithmetic is what lines must have in common to be printed as one.
type arithmetic struct{ amount, why, calculation string }

func (l *layout) arithmeticOf(line *payoutv1.Line) arithmetic {
	return arithmetic{
		amount:      line.GetAmount(),
		why:         l.Why(line),
		calculation: l.Step(l.StepIndex(line)).GetCalculation(),
	}
}

// placeSharedSteps places all the other steps that the people's steps depend on, and returns them.
func (l *layout) placeSharedSteps() []int32 {
	personal := len(l.calculated)
	for _, index := range l.calculated[:personal] {
		l.placeInputs(index, anyStep)
	}
	shared := l.calculated[personal:]
	slices.Sort(shared) // in place, so that it changes the order of printing too
	return shared
}

// place makes a step the next to be printed, followed by those of its inputs that belong with it.
func (l *layout) place(index int32, belongs func(*payoutv1.Step) bool) {
	l.isPrinted[index] = true
	l.calculated = append(l.calculated, index)
	l.placeInputs(index, belongs)
}

// placeInputs places the calculated inputs of a step that belong with it and are not printed yet.
func (l *layout) placeInputs(index int32, belongs func(*payoutv1.Step) bool) {
	nameOf := func(input int32) string { return l.Step(input).GetName() }
	for _, sameName := range lists.GroupBy(l.inputsOf(index), nameOf) {
		shown, omitted := lists.Fold(sameName)
		if len(omitted) > 0 {
			l.folded = true
		}
		for _, input := range shown {
			step := l.Step(input)
			needsRow := !l.isPrinted[input] && !l.isLine[input] && !IsRecorded(step) && !isEmptySum(step)
			if needsRow && belongs(step) {
				l.place(input, belongs)
			}
		}
	}
}

// inputsOf lists a step's inputs without the conditions, which are printed within the step's own row.
// A condition that applied is replaced by its inputs; one that did not apply is left out.
func (l *layout) inputsOf(index int32) []int32 {
	var inputs []int32
	for _, input := range l.Step(index).GetInputs() {
		if step := l.Step(input); step.GetKind() != conditionStep {
			inputs = append(inputs, input)
		} else if !IsUnmetCondition(step) {
			inputs = append(inputs, l.inputsOf(input)...)
		}
	}
	return lists.Distinct(inputs)
}

// chooseFacts lists the facts to print, with those of one kind together. Of a kind that has too many,
// it keeps only facts that the printed steps use.
func (l *layout) chooseFacts() []int32 {
	used := map[int32]bool{}
	for _, index := range l.calculated {
		for _, input := range l.inputsOf(index) {
			used[input] = true
		}
	}
	candidates := l.findSteps(func(step *payoutv1.Step) bool {
		return step.GetKind() == factStep && !isAboutMeetings(step) && !isEmptyStatusList(step)
	})
	kindOf := func(index int32) string { return wording.FactKind(l.Step(index)) }
	compareNames := l.Words.Alphabetical()

	var chosen []int32
	for _, facts := range lists.GroupBy(candidates, kindOf) {
		slices.SortStableFunc(facts, func(a, b int32) int {
			if kindOf(a) == "figures" {
				return cmp.Compare(l.Step(a).GetName(), l.Step(b).GetName())
			}
			return compareNames(l.Step(a).GetSubject(), l.Step(b).GetSubject())
		})
		if len(facts) > maxFacts {
			l.folded = true
			facts = lists.Filter(facts, func(index int32) bool { return used[index] })
		}
		chosen = append(chosen, facts[:min(len(facts), maxFacts)]...)
	}
	return chosen
}
