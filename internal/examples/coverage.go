package examples

import (
	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// hit says that a part of the policy was reached in a certain way.
type hit struct {
	name  string
	reach policy.Reach
}

// coverage is the set of hits. They are taken from explanations, so a part counts only if an amount depends on it.
type coverage map[hit]bool

func (c coverage) has(part policy.Part) bool { return c[hit{part.Name, part.Reach}] }

func (c coverage) add(e *payoutv1.Explanation) {
	for _, step := range e.GetSteps() {
		value := step.GetValue()
		if value == nil {
			continue
		}
		n, err := exact.ParseFraction(value.GetText())
		isNumber := err == nil
		kind := step.GetKind()
		switch {
		case kind == payoutv1.StepKind_STEP_KIND_CONDITION && value.GetText() == "true":
			c[hit{step.GetName(), policy.Holds}] = true
		case kind == payoutv1.StepKind_STEP_KIND_LINE && isNumber && n.Sign() > 0:
			c[hit{step.GetName(), policy.Pays}] = true
		case kind == payoutv1.StepKind_STEP_KIND_INDICATOR && isNumber, isRule(step):
			c[hit{step.GetName(), policy.Evaluated}] = true
		}
		for _, detail := range step.GetDetails() {
			if detail.GetName() == engine.BranchDetail {
				c[hit{detail.GetValue().GetText(), policy.Taken}] = true
			}
		}
	}
}

func isRule(step *payoutv1.Step) bool {
	kind := step.GetKind()
	return kind == payoutv1.StepKind_STEP_KIND_RULE || kind == payoutv1.StepKind_STEP_KIND_SCORECARD
}
