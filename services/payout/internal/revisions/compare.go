package revisions

import (
	"math/big"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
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
	return s
}

// Compare returns the lines whose amounts differ, each with the changed facts that it rests on, and
// those facts.
func Compare(before, after *engine.Result) ([]*payoutv1.LineDifference, []*payoutv1.FactDifference) {
	facts := changedFacts(before.Explanation, after.Explanation)
	lines := ChangedLines(before.Statement, after.Statement)
	was, is := factsUnder(before.Explanation, facts), factsUnder(after.Explanation, facts)
	for _, line := range lines {
		for i, fact := range facts {
			if was.has(line.GetLine(), i) || is.has(line.GetLine(), i) {
				line.Facts = append(line.Facts, fact.GetKey())
			}
		}
	}
	return lines, facts
}

// ChangedLines returns the lines whose amounts differ: those of the later statement in its order,
// then those that are gone.
func ChangedLines(before, after *payoutv1.Statement) []*payoutv1.LineDifference {
	const none = "0.00"
	var differences []*payoutv1.LineDifference
	add := func(line *payoutv1.Line, was, is string) {
		if was == is {
			return
		}
		d := &payoutv1.LineDifference{Line: line.GetId(), Component: line.GetComponent(), Person: line.GetPerson(), Before: was, After: is}
		x, xErr := exact.ParseFraction(was)
		if y, yErr := exact.ParseFraction(is); xErr == nil && yErr == nil {
			d.Difference = y.Sub(x).Fixed(2)
		}
		differences = append(differences, d)
	}
	earlier := map[string]string{}
	for _, line := range before.GetLines() {
		earlier[line.GetId()] = line.GetAmount()
	}
	for _, line := range after.GetLines() {
		was, ok := earlier[line.GetId()]
		if delete(earlier, line.GetId()); !ok {
			was = none
		}
		add(line, was, line.GetAmount())
	}
	for _, line := range before.GetLines() {
		if _, gone := earlier[line.GetId()]; gone {
			add(line, line.GetAmount(), none)
		}
	}
	return differences
}

func isFact(step *payoutv1.Step) bool {
	return step.GetKind() == payoutv1.StepKind_STEP_KIND_FACT || step.GetKind() == payoutv1.StepKind_STEP_KIND_PARAMETER
}

func factsOf(e *payoutv1.Explanation) (keys []string, steps map[string]*payoutv1.Step) {
	steps = map[string]*payoutv1.Step{}
	for _, step := range e.GetSteps() {
		if isFact(step) && steps[step.GetName()] == nil {
			keys, steps[step.GetName()] = append(keys, step.GetName()), step
		}
	}
	return keys, steps
}

// changedFacts lists first the facts that both revisions read. One that only one of them read is
// usually an effect of those, not a cause.
func changedFacts(before, after *payoutv1.Explanation) []*payoutv1.FactDifference {
	earlierKeys, earlier := factsOf(before)
	laterKeys, later := factsOf(after)
	var shared, others []*payoutv1.FactDifference
	for _, key := range laterKeys {
		was, is := earlier[key], later[key]
		if proto.Equal(was.GetValue(), is.GetValue()) {
			continue
		}
		d := &payoutv1.FactDifference{Key: key, Title: is.GetTitle(), Before: valueText(was), After: valueText(is)}
		if was != nil {
			shared = append(shared, d)
		} else {
			others = append(others, d)
		}
	}
	for _, key := range earlierKeys {
		if was := earlier[key]; later[key] == nil && was.GetValue() != nil {
			others = append(others, &payoutv1.FactDifference{Key: key, Title: was.GetTitle(), Before: valueText(was)})
		}
	}
	all := slices.Concat(shared, others)
	return all[:min(len(all), maxFactDifferences)]
}

func valueText(step *payoutv1.Step) string {
	if items := step.GetValue().GetItems(); len(items) > 0 {
		return strings.Join(items, ", ")
	}
	return step.GetValue().GetText()
}

// reach holds, for each line, a bit for each changed fact under it.
type reach map[string]*big.Int

func (r reach) has(line string, fact int) bool { return r[line] != nil && r[line].Bit(fact) == 1 }

func factsUnder(e *payoutv1.Explanation, changed []*payoutv1.FactDifference) reach {
	place := map[string]int{}
	for i, fact := range changed {
		place[fact.GetKey()] = i
	}
	under := make([]big.Int, len(e.GetSteps()))
	for i, step := range e.GetSteps() {
		if bit, ok := place[step.GetName()]; ok && isFact(step) {
			under[i].SetBit(&under[i], bit, 1)
		}
		for _, input := range step.GetInputs() {
			under[i].Or(&under[i], &under[input])
		}
	}
	lines := reach{}
	for _, line := range e.GetLines() {
		lines[line.GetLine()] = &under[line.GetStep()]
	}
	return lines
}
