package report

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A list longer than foldAbove shows its first foldTo items.
const (
	foldAbove = 12
	foldTo    = 5
)

// branch is one appearance of a step in the tree.
type branch struct {
	step     *payoutv1.Step
	children []*branch
	// original is the earlier appearance that this one only refers to.
	original *branch
	// referred says that a later branch refers to this one, which is then printed with a label.
	referred bool
	label    int
	// cut says that the step has inputs below the depth asked for.
	cut bool
	// postponed says that the step is worked out under a later line.
	postponed bool
	// brief says that the step is a condition that did not apply, told in one line.
	brief bool
	// folded, on a branch with no step, counts the siblings that it stands for.
	folded int
}

// outline turns the explanation's graph into trees in which each step is worked out once.
type outline struct {
	steps   []*payoutv1.Step
	options TreeOptions
	shown   map[int32]appearance
	// reserved has the steps that belong to lines not grown yet. Without it, a sum over everybody
	// would bury all their workings under the first line.
	reserved map[int32]bool
}

type appearance struct {
	branch *branch
	level  int
}

func newOutline(explanation *payoutv1.Explanation, options TreeOptions) (*outline, error) {
	o := &outline{steps: explanation.GetSteps(), options: options, shown: map[int32]appearance{}, reserved: map[int32]bool{}}
	return o, justification.Sound(explanation)
}

// trees returns one for each line.
func (o *outline) trees(lines []*payoutv1.ExplainedLine) []*branch {
	for _, line := range lines {
		o.reserve(line.GetStep(), true)
	}
	roots := make([]*branch, len(lines))
	for i, line := range lines {
		o.reserve(line.GetStep(), false)
		roots[i] = o.grow(line.GetStep(), 0)
	}
	return roots
}

// reserve marks or frees a line's step, and those of its inputs that are about the same subject.
func (o *outline) reserve(line int32, reserved bool) {
	o.reserved[line] = reserved
	for _, input := range o.steps[line].GetInputs() {
		if subject := o.steps[input].GetSubject(); subject != "" && subject == o.steps[line].GetSubject() {
			o.reserved[input] = reserved
		}
	}
}

func (o *outline) grow(index int32, level int) *branch {
	b := &branch{step: o.steps[index]}
	if b.postponed = o.reserved[index] && !oneLine(b.step); b.postponed {
		return b
	}
	if b.brief = justification.Idle(b.step) && !o.options.Unfold; b.brief {
		return b
	}
	limited := o.options.Depth > 0
	// With a limit, an appearance further down had less room than this one has.
	if earlier, ok := o.shown[index]; ok && (!limited || earlier.level <= level || len(b.step.GetInputs()) == 0) {
		b.original = earlier.branch
		b.original.referred = b.original.referred || !oneLine(b.step)
		return b
	}
	o.shown[index] = appearance{b, level}
	if limited && level >= o.options.Depth {
		b.cut = len(b.step.GetInputs()) > 0
		return b
	}
	for _, alike := range groupBy(o.inputs(b.step), o.likeness) {
		kept, folded := fold(alike, o.options.Unfold)
		for _, input := range kept {
			b.children = append(b.children, o.grow(input, level+1))
		}
		if folded > 0 {
			b.children = append(b.children, &branch{folded: folded})
		}
	}
	return b
}

// inputs puts what makes a value before the conditions that did not apply.
func (o *outline) inputs(step *payoutv1.Step) []int32 {
	var first, last []int32
	for _, index := range step.GetInputs() {
		if justification.Idle(o.steps[index]) {
			last = append(last, index)
		} else {
			first = append(first, index)
		}
	}
	return append(first, last...)
}

// likeness is the same for one rule applied to many people, meetings or days.
func (o *outline) likeness(index int32) string {
	step := o.steps[index]
	return step.GetKind().String() + " " + cmp.Or(step.GetTitle().GetEn(), step.GetName())
}

func fold[T any](items []T, unfold bool) (kept []T, folded int) {
	if unfold || len(items) <= foldAbove {
		return items, 0
	}
	return items[:foldTo], len(items) - foldTo
}

// oneLine says that repeating a step is as short as referring to it.
func oneLine(step *payoutv1.Step) bool {
	return len(step.GetInputs())+len(wording.ReadersDetails(step)) == 0 && step.GetFormula() == "" && step.GetNote() == nil && !longList(step.GetValue())
}

// longList says that a value's items do not fit beside its title.
func longList(value *payoutv1.Value) bool {
	return utf8.RuneCountInString(strings.Join(value.GetItems(), ", ")) > textWidth/2
}
