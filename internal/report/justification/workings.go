package justification

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const (
	// mostAmounts is how many different amounts of one component a person's workings list.
	mostAmounts = 20
	// mostFacts is how many facts of one kind are printed.
	mostFacts = 60
)

// Workings is how the amounts were reached. Each step is worked out in one place.
type Workings struct {
	People []Person
	// Shared are the steps that are about no one person, each after those that it uses.
	Shared            []Row
	Parameters, Facts []Row
	Formulas          []Formula
	// Folded says that some steps are only in the workbook, because many are alike.
	Folded bool
	// Order has the position of every step of the explanation: the printed ones first, as printed.
	// Numbers has each step's place in Order, from 1.
	Order   []int32
	Numbers []int
}

// Person is the amounts of one person.
type Person struct {
	Name, Total string
	Amounts     []Amount
}

// Amount is a line, or several that were worked out alike, with the person's own steps behind it.
type Amount struct {
	Row
	Sum string
	// Each is the amount of one line, where there are several.
	Each  string
	Count int
	Steps []Row
}

// layout decides where each step is printed.
type layout struct {
	*Document
	Workings
	// placed has the steps that are printed, and passed the lines, which are printed only as amounts.
	placed, passed map[int32]bool
	printed        []int32
	// told has the row that spells out each list of conditions.
	told map[string]int
}

// block is lines that are printed as one amount. The rest of a long list has no steps.
type block struct {
	lines []*payoutv1.Line
	steps []int32
}

func (d *Document) workings() Workings {
	l := &layout{Document: d, placed: map[int32]bool{}, passed: map[int32]bool{}, told: map[string]int{}}
	for _, place := range d.stepOf {
		l.passed[place] = true
	}
	blocks := each(d.people, l.blocks)
	own := len(l.printed)
	for _, place := range l.printed[:own] {
		l.gather(place, func(*payoutv1.Step) bool { return true })
	}
	shared := l.printed[own:]
	slices.Sort(shared)
	parameters := d.places(func(step *payoutv1.Step) bool { return step.GetKind() == parameterStep })
	facts := l.facts()
	l.Order = distinct(slices.Concat(l.printed, parameters, facts, d.places(func(*payoutv1.Step) bool { return true })))
	l.Numbers = make([]int, len(l.Order))
	for i, place := range l.Order {
		l.Numbers[place] = i + 1
	}
	for _, place := range slices.Concat(parameters, facts) {
		l.placed[place] = true
	}
	for i, own := range blocks {
		l.Workings.People = append(l.Workings.People, Person{d.Totals.Rows[i].Name, d.Totals.Rows[i].Total, each(own, l.amount)})
	}
	row := func(place int32) Row { return l.row(place) }
	l.Shared, l.Parameters, l.Facts = each(shared, row), each(parameters, row), each(facts, row)
	l.Formulas = l.formulas()
	return l.Workings
}

func (l *layout) blocks(own []*payoutv1.Line) (blocks []block) {
	name := l.Words.Person(own[0])
	for _, part := range groupBy(own, l.part) {
		alike := groupBy(part, func(line *payoutv1.Line) [3]string {
			return [3]string{line.GetAmount(), l.Why(line), l.Step(l.StepOf(line)).GetCalculation()}
		})
		for i, lines := range alike {
			if i >= foldTo && len(alike) > mostAmounts {
				l.Folded, blocks = true, append(blocks, block{lines: slices.Concat(alike[i:]...)})
				break
			}
			start, root := len(l.printed), l.StepOf(lines[0])
			l.Folded, l.placed[root], l.printed = l.Folded || len(lines) > 1, true, append(l.printed, root)
			l.gather(root, func(step *payoutv1.Step) bool { return strings.Contains(step.GetSubject(), name) })
			blocks = append(blocks, block{lines, slices.Clone(l.printed[start:])})
		}
	}
	return blocks
}

// gather prints the steps under one that belong where it is, and are not printed yet.
func (l *layout) gather(place int32, belongs func(*payoutv1.Step) bool) {
	for _, alike := range groupBy(l.uses(place), func(input int32) string { return l.Step(input).GetName() }) {
		kept, folded := fold(alike)
		l.Folded = l.Folded || len(folded) > 0
		for _, input := range kept {
			if step := l.Step(input); !l.placed[input] && !l.passed[input] && !Recorded(step) && !emptySum(step) && belongs(step) {
				l.placed[input], l.printed = true, append(l.printed, input)
				l.gather(input, belongs)
			}
		}
	}
}

// uses lists what a step rests on. A condition is told with its step, so one that applied gives way
// to its own inputs, and one that did not is left out.
func (l *layout) uses(place int32) (inputs []int32) {
	for _, input := range l.Step(place).GetInputs() {
		if step := l.Step(input); step.GetKind() != conditionStep {
			inputs = append(inputs, input)
		} else if !Idle(step) {
			inputs = append(inputs, l.uses(input)...)
		}
	}
	return distinct(inputs)
}

// Recorded says that a step is a fact or a parameter, which is read rather than worked out.
func Recorded(step *payoutv1.Step) bool {
	return step.GetKind() == factStep || step.GetKind() == parameterStep
}

// facts lists the facts to print, those of a kind together. Meetings and attendance are in the grids.
func (l *layout) facts() (places []int32) {
	used := map[int32]bool{}
	for _, place := range l.printed {
		for _, input := range l.uses(place) {
			used[input] = true
		}
	}
	order := l.Words.Alphabetical()
	all := l.places(func(step *payoutv1.Step) bool {
		return step.GetKind() == factStep && step.GetAbout().GetBody() == "" && (wording.Source(step) != "statuses" || len(step.GetEntries()) > 0)
	})
	for _, kind := range groupBy(all, func(place int32) string { return wording.Source(l.Step(place)) }) {
		slices.SortStableFunc(kind, func(a, b int32) int {
			if wording.Source(l.Step(a)) != "figures" {
				return order(l.Step(a).GetSubject(), l.Step(b).GetSubject())
			}
			return cmp.Compare(l.Step(a).GetName(), l.Step(b).GetName())
		})
		if len(kind) > mostFacts {
			l.Folded, kind = true, where(kind, func(place int32) bool { return used[place] })
		}
		places = append(places, kind[:min(len(kind), mostFacts)]...)
	}
	return places
}

// emptySum says that a step adds up no lines, and so has nothing to work out.
func emptySum(step *payoutv1.Step) bool {
	return step.GetKind() == payoutv1.StepKind_STEP_KIND_TOTAL && len(step.GetInputs()) == 0
}
