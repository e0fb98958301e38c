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
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// replay calculates a revision again from its stored policy and facts, and returns what differs.
func (v *verifier) replay(ctx context.Context, name revisions.Name) []error {
	stored, replayed, err := v.both(ctx, name)
	if err != nil {
		return []error{err}
	}
	var differences []error
	if got := revisions.NameOf(stored.Statement); got != name {
		differences = append(differences, fmt.Errorf("it holds revision %d of %s", got.Revision, got.Key))
	}
	was, is := valuesOf(stored), valuesOf(replayed)
	names := slices.AppendSeq(slices.Collect(maps.Keys(was)), maps.Keys(is))
	slices.Sort(names)
	for _, what := range slices.Compact(names) {
		if was[what] != is[what] {
			differences = append(differences, fmt.Errorf("%s is stored as %s, but its policy and facts give %s", what, cmp.Or(was[what], "nothing"), cmp.Or(is[what], "nothing")))
		}
	}
	return differences
}

func (v *verifier) both(ctx context.Context, name revisions.Name) (stored, replayed *engine.Result, err error) {
	q := v.db.Querier
	stored = &engine.Result{}
	if stored.Statement, err = revisions.Statement(ctx, q, name); err != nil {
		return nil, nil, fmt.Errorf("it cannot be read: %w", err)
	}
	if stored.Explanation, err = revisions.Explanation(ctx, q, name); err != nil {
		return nil, nil, fmt.Errorf("its explanation cannot be read: %w", err)
	}
	p, answers, err := v.inputs(ctx, name, stored.Statement)
	if err != nil {
		return nil, nil, err
	}
	if replayed, err = engine.Calculate(ctx, p, answers, name.Company, name.Period); err != nil {
		return nil, nil, fmt.Errorf("it cannot be calculated again: %w", err)
	}
	return stored, replayed, nil
}

// inputs returns the policy and the facts that a revision was calculated from.
func (v *verifier) inputs(ctx context.Context, name revisions.Name, s *payoutv1.Statement) (*policy.Policy, facts.Replay, error) {
	var answers facts.Replay
	encoded, err := revisions.Facts(ctx, v.db.Querier, name)
	if err == nil {
		answers, err = facts.Decode(encoded)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("its facts cannot be read: %w", err)
	}
	p, err := v.policy(ctx, s.GetPolicy(), s.GetPolicyVersion())
	if err != nil {
		return nil, nil, fmt.Errorf("its policy cannot be used: %w", err)
	}
	return p, answers, nil
}

// policy compiles the stored source, even of a version that this release has built in.
func (v *verifier) policy(ctx context.Context, id, version string) (*policy.Policy, error) {
	if p := v.policies[[2]string{id, version}]; p != nil {
		return p, nil
	}
	p, err := catalogue.Stored(ctx, v.db.Querier, id, version)
	if err != nil {
		return nil, err
	}
	if p.Version != version {
		return nil, fmt.Errorf("the stored source of %s %s has been changed", id, version)
	}
	v.policies[[2]string{id, version}] = p
	return p, nil
}

// valuesOf names what a replay must reproduce. Wording is left out, as a release may improve it.
func valuesOf(r *engine.Result) map[string]string {
	s := r.Statement
	values := map[string]string{
		"the total": cmp.Or(s.GetTotal(), "pending"), "the currency": s.GetCurrency(), "the state": s.GetState().String(), "the period": s.GetFrom() + ".." + s.GetTo(),
	}
	for _, c := range s.GetComponents() {
		values["the total of "+c.GetComponent()] = cmp.Or(c.GetTotal(), "pending")
		if c.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED {
			values["the resolution on "+c.GetComponent()] = c.GetDecision().String() + " of " + c.GetResolutionDate()
		}
	}
	for _, line := range s.GetLines() {
		values["the line "+line.GetId()] += cmp.Or(line.GetAmount(), "pending")
		values["the payee of the line "+line.GetId()] = line.GetPerson()
	}
	for _, line := range r.Explanation.GetLines() {
		if step := int(line.GetStep()); step >= 0 && step < len(r.Explanation.GetSteps()) {
			values["the explained amount of the line "+line.GetLine()] = r.Explanation.GetSteps()[step].GetValue().GetText()
		}
	}
	return values
}
