package verify

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// replay calculates a revision again from its stored policy and facts, and returns what differs.
func (v *verifier) replay(ctx context.Context, name revisions.Name) []error {
	stored, replayed, err := v.loadAndRecalculate(ctx, name)
	if err != nil {
		return []error{err}
	}
	var differences []error
	if got := revisions.NameOf(stored.Statement); got != name {
		differences = append(differences, fmt.Errorf("it holds revision %d of %s", got.Revision, got.Key))
	}

	storedValues := valuesOf(stored)
	replayedValues := valuesOf(replayed)
	labels := slices.Collect(maps.Keys(storedValues))
	labels = slices.AppendSeq(labels, maps.Keys(replayedValues))
	slices.Sort(labels)
	for _, label := range slices.Compact(labels) {
		was := storedValues[label]
		is := replayedValues[label]
		if was != is {
			differences = append(differences, fmt.Errorf("%s is stored as %s, but its policy and facts give %s",
				label, cmp.Or(was, "nothing"), cmp.Or(is, "nothing")))
		}
	}
	return differences
}

// loadAndRecalculate returns a revision as it is stored, and as its policy and facts give it now.
func (v *verifier) loadAndRecalculate(
	ctx context.Context, name revisions.Name,
) (stored, replayed *engine.Result, err error) {
	q := v.db.Querier
	stored = &engine.Result{}
	stored.Statement, err = revisions.Statement(ctx, q, name)
	if err != nil {
		return nil, nil, fmt.Errorf("it cannot be read: %w", err)
	}
	stored.Explanation, err = revisions.Explanation(ctx, q, name)
	if err != nil {
		return nil, nil, fmt.Errorf("its explanation cannot be read: %w", err)
	}
	p, answers, err := v.inputs(ctx, name, stored.Statement)
	if err != nil {
		return nil, nil, err
	}
	replayed, err = engine.Calculate(ctx, p, answers, name.Company, name.Period)
	if err != nil {
		return nil, nil, fmt.Errorf("it cannot be calculated again: %w", err)
	}
	return stored, replayed, nil
}

// inputs returns the policy and the facts that a revision was calculated from.
func (v *verifier) inputs(
	ctx context.Context, name revisions.Name, s *payoutv1.Statement,
) (*policy.Policy, facts.Replay, error) {
	var answers facts.Replay
	encoded, err := revisions.Facts(ctx, v.db.Querier, name)
	if err == nil {
		answers, err = facts.Decode(encoded)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("its facts cannot be read: %w", err)
	}
	p, err := v.storedPolicy(ctx, s.GetPolicy(), s.GetPolicyVersion())
	if err != nil {
		return nil, nil, fmt.Errorf("its policy cannot be used: %w", err)
	}
	return p, answers, nil
}

// storedPolicy compiles the source that was stored for a version of a policy. It does so even if this
// release ships that version, so that a change to the stored source is found.
func (v *verifier) storedPolicy(ctx context.Context, id, version string) (*policy.Policy, error) {
	key := ledger.PolicyVersion{ID: id, Version: version}
	if p := v.compiled[key]; p != nil {
		return p, nil
	}
	p, err := catalogue.CompileStored(ctx, v.db.Querier, id, version)
	if err != nil {
		return nil, err
	}
	if p.Version != version {
		return nil, fmt.Errorf("the stored source of %s %s has been changed", id, version)
	}
	v.compiled[key] = p
	return p, nil
}

// valuesOf returns the values that a replay must reproduce, each under the label that a discrepancy
// gives it. Wording is left out, because a release may improve it or add a language.
func valuesOf(r *engine.Result) map[string]string {
	s := r.Statement
	values := map[string]string{
		"the total":    cmp.Or(s.GetTotal(), "pending"),
		"the currency": s.GetCurrency(),
		"the state":    s.GetState().String(),
		"the period":   s.GetFrom() + ".." + s.GetTo(),
	}
	for _, c := range s.GetComponents() {
		values["the total of "+c.GetComponent()] = cmp.Or(c.GetTotal(), "pending")
		if c.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED {
			values["the resolution on "+c.GetComponent()] = c.GetDecision().String() + " of " + c.GetResolutionDate()
		}
	}
	for _, line := range s.GetLines() {
		// Appending makes a line that is stored twice differ from the replay.
		values["the line "+line.GetId()] += cmp.Or(line.GetAmount(), "pending")
		values["the payee of the line "+line.GetId()] = line.GetPerson()
	}
	steps := r.Explanation.GetSteps()
	for _, line := range r.Explanation.GetLines() {
		step := int(line.GetStep())
		if step >= 0 && step < len(steps) {
			values["the explained amount of the line "+line.GetLine()] = steps[step].GetValue().GetText()
		}
	}
	return values
}
