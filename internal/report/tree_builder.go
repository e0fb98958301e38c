package report

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// node is one appearance of a step in a tree. Many steps may use the same input, so a step can appear
// many times. One node shows it in full, and the others refer to that one.
type node struct {
	step     *payoutv1.Step
	children []*node
	level    int

	// shownAbove is the earlier node that shows the step in full.
	shownAbove *node
	// shownBelow says that the step is shown in full under a later line.
	shownBelow bool
	// needsLabel says that a later node refers to this one. The printer then numbers it, in label.
	needsLabel bool
	label      int

	// truncated says that the step has inputs below the depth asked for.
	truncated bool
	// unmet says that the step is a condition that did not apply, and is printed on one line.
	unmet bool
	// omitted is set on a node with no step, which stands for that many siblings.
	omitted int
}

// treeBuilder turns an explanation's graph into trees.
type treeBuilder struct {
	steps   []*payoutv1.Step
	options TreeOptions
	// shown has the node that shows each step in full, by the step's index.
	shown map[int32]*node
	// reserved has the steps that belong to lines whose trees are not built yet. Without it, a sum over
	// everybody would put all their steps under the first line.
	reserved map[int32]bool
}

// buildTrees returns a tree for each explained line.
func buildTrees(explanation *payoutv1.Explanation, options TreeOptions) []*node {
	b := &treeBuilder{
		steps:    explanation.GetSteps(),
		options:  options,
		shown:    map[int32]*node{},
		reserved: map[int32]bool{},
	}
	lines := explanation.GetLines()
	for _, line := range lines {
		b.setReserved(line.GetStep(), true)
	}
	roots := make([]*node, len(lines))
	for i, line := range lines {
		b.setReserved(line.GetStep(), false)
		roots[i] = b.build(line.GetStep(), 0)
	}
	return roots
}

// setReserved marks or frees a line's step, and those of its inputs that are about the same subject.
func (b *treeBuilder) setReserved(lineStep int32, reserved bool) {
	b.reserved[lineStep] = reserved
	subject := b.steps[lineStep].GetSubject()
	for _, input := range b.steps[lineStep].GetInputs() {
		if subject != "" && b.steps[input].GetSubject() == subject {
			b.reserved[input] = reserved
		}
	}
}

func (b *treeBuilder) build(index int32, level int) *node {
	step := b.steps[index]
	n := &node{step: step, level: level}
	if b.reserved[index] && !fitsOneLine(step) {
		n.shownBelow = true
		return n
	}
	if justification.IsUnmetCondition(step) && !b.options.Unfold {
		n.unmet = true
		return n
	}

	depthLimited := b.options.Depth > 0
	hasInputs := len(step.GetInputs()) > 0
	if earlier, ok := b.shown[index]; ok {
		// If the depth is limited and the earlier node was deeper, this one has room for more of the inputs.
		showsMore := depthLimited && hasInputs && level < earlier.level
		if !showsMore {
			n.shownAbove = earlier
			earlier.needsLabel = !fitsOneLine(step)
			return n
		}
	}

	b.shown[index] = n
	if depthLimited && level >= b.options.Depth {
		n.truncated = hasInputs
		return n
	}
	n.children = b.children(step, level+1)
	return n
}

func (b *treeBuilder) children(step *payoutv1.Step, level int) []*node {
	var children []*node
	for _, similar := range lists.GroupBy(b.unmetLast(step.GetInputs()), b.similarityKey) {
		shown, omitted := fold(similar, b.options.Unfold)
		for _, input := range shown {
			children = append(children, b.build(input, level))
		}
		if len(omitted) > 0 {
			children = append(children, &node{omitted: len(omitted)})
		}
	}
	return children
}

// unmetLast moves the conditions that did not apply behind the other inputs.
func (b *treeBuilder) unmetLast(inputs []int32) []int32 {
	var others, unmet []int32
	for _, index := range inputs {
		if justification.IsUnmetCondition(b.steps[index]) {
			unmet = append(unmet, index)
		} else {
			others = append(others, index)
		}
	}
	return append(others, unmet...)
}

// similarityKey is equal for the steps of one rule applied to many people, meetings or days.
func (b *treeBuilder) similarityKey(index int32) string {
	step := b.steps[index]
	return step.GetKind().String() + " " + cmp.Or(step.GetTitle().GetEn(), step.GetName())
}

// fold is lists.Fold, unless the user asked to unfold.
func fold[T any](items []T, unfold bool) (shown, omitted []T) {
	if unfold {
		return items, nil
	}
	return lists.Fold(items)
}

// fitsOneLine reports whether a step has nothing below its summary. Repeating such a step is as short
// as referring to it.
func fitsOneLine(step *payoutv1.Step) bool {
	return len(step.GetInputs()) == 0 &&
		len(wording.VisibleDetails(step)) == 0 &&
		step.GetFormula() == "" &&
		step.GetNote() == nil &&
		!isLongList(step.GetValue())
}

// isLongList reports whether a value's items are too long to go beside its title.
func isLongList(value *payoutv1.Value) bool {
	return utf8.RuneCountInString(strings.Join(value.GetItems(), ", ")) > textWidth/2
}
