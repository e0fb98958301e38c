package revisions

import (
	"math/big"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// maxFactDifferences bounds Statement.fact_differences.
const maxFactDifferences = 200

// Unchanged reports whether a fresh calculation gives the same statement as a stored revision.
//
// Translations do not count. A release that adds a language would otherwise make a new revision of
// every statement, and refuse the approval of the one that a meeting saw.
func Unchanged(stored, fresh *payoutv1.Statement) bool {
	// The full comparison copies both statements, so the usual differences are looked for first.
	if stored.GetTotal() != fresh.GetTotal() ||
		stored.GetPolicyVersion() != fresh.GetPolicyVersion() ||
		!slices.EqualFunc(stored.GetLines(), fresh.GetLines(), sameAmount) {
		return false
	}
	return phrase.EqualIgnoringTranslations(asCalculated(stored), fresh)
}

func sameAmount(a, b *payoutv1.Line) bool { return a.GetAmount() == b.GetAmount() }

// asCalculated returns a copy of a stored revision as the engine gave it, without what was added later.
func asCalculated(stored *payoutv1.Statement) *payoutv1.Statement {
	s := proto.CloneOf(stored)
	s.Revision = 0
	s.CreateTime = nil
	s.Causes = nil
	s.Differences = nil
	s.FactDifferences = nil
	s.Stale = false
	s.Failure = ""
	s.FailureText = nil
	s.Paused = false
	return s
}

// Compare returns the lines and the facts that differ. Each line lists those of
// the facts that it was calculated from, in either revision.
func Compare(before, after *engine.Result) ([]*payoutv1.LineDifference, []*payoutv1.FactDifference) {
	facts := changedFacts(before.Explanation, after.Explanation)
	lines := ChangedLines(before.Statement, after.Statement)
	usedBefore := factsUsedBy(before.Explanation, facts)
	usedAfter := factsUsedBy(after.Explanation, facts)
	for _, line := range lines {
		for i, fact := range facts {
			if usedBefore.has(line.GetLine(), i) || usedAfter.has(line.GetLine(), i) {
				line.Facts = append(line.Facts, fact.GetKey())
			}
		}
	}
	return lines, facts
}

// ChangedLines returns the lines whose amounts or parts differ: those of the later statement in its
// order, then those that are gone.
func ChangedLines(before, after *payoutv1.Statement) []*payoutv1.LineDifference {
	changed := lists.Filter(difference.Lines(before, after), difference.Line.Changed)
	return lists.Map(changed, difference.Line.Proto)
}

func isFact(step *payoutv1.Step) bool {
	kind := step.GetKind()
	return kind == payoutv1.StepKind_STEP_KIND_FACT || kind == payoutv1.StepKind_STEP_KIND_PARAMETER
}

// factsOf returns the keys of the facts that an explanation read, in order, and the first step of each.
func factsOf(e *payoutv1.Explanation) (keys []string, steps map[string]*payoutv1.Step) {
	steps = map[string]*payoutv1.Step{}
	for _, step := range e.GetSteps() {
		if isFact(step) && steps[step.GetName()] == nil {
			keys = append(keys, step.GetName())
			steps[step.GetName()] = step
		}
	}
	return keys, steps
}

// changedFacts lists the facts whose values differ. Those that both revisions read come first, because
// they are the likely causes: a fact that only one revision read was usually reached because they changed.
func changedFacts(before, after *payoutv1.Explanation) []*payoutv1.FactDifference {
	earlierKeys, earlier := factsOf(before)
	laterKeys, later := factsOf(after)
	var readByBoth, readByOne []*payoutv1.FactDifference
	for _, key := range laterKeys {
		was := earlier[key]
		is := later[key]
		if proto.Equal(was.GetValue(), is.GetValue()) {
			continue
		}
		d := &payoutv1.FactDifference{Key: key, Title: is.GetTitle(), Before: valueText(was), After: valueText(is)}
		if was != nil {
			readByBoth = append(readByBoth, d)
		} else {
			readByOne = append(readByOne, d)
		}
	}
	for _, key := range earlierKeys {
		was := earlier[key]
		if later[key] == nil && was.GetValue() != nil {
			d := &payoutv1.FactDifference{Key: key, Title: was.GetTitle(), Before: valueText(was)}
			readByOne = append(readByOne, d)
		}
	}
	all := slices.Concat(readByBoth, readByOne)
	return all[:min(len(all), maxFactDifferences)]
}

func valueText(step *payoutv1.Step) string {
	if items := step.GetValue().GetItems(); len(items) > 0 {
		return strings.Join(items, ", ")
	}
	return step.GetValue().GetText()
}

// factsByLine maps the id of a line to a set of changed facts. Bit i is set if the line was calculated
// from the fact at index i of their list.
type factsByLine map[string]*big.Int

func (f factsByLine) has(line string, fact int) bool {
	return f[line] != nil && f[line].Bit(fact) == 1
}

// factsUsedBy finds which of the changed facts each line of an explanation was calculated from.
func factsUsedBy(e *payoutv1.Explanation, changed []*payoutv1.FactDifference) factsByLine {
	indexOf := map[string]int{}
	for i, fact := range changed {
		indexOf[fact.GetKey()] = i
	}

	// A step comes after its inputs, so one pass carries each fact to every step that uses it.
	byStep := make([]big.Int, len(e.GetSteps()))
	for i, step := range e.GetSteps() {
		used := &byStep[i]
		if index, ok := indexOf[step.GetName()]; ok && isFact(step) {
			used.SetBit(used, index, 1)
		}
		for _, input := range step.GetInputs() {
			used.Or(used, &byStep[input])
		}
	}

	byLine := factsByLine{}
	for _, line := range e.GetLines() {
		byLine[line.GetLine()] = &byStep[line.GetStep()]
	}
	return byLine
}
