package verify

import (
	"context"
	"strconv"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/phrase"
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
		differences = append(differences, phrase.FormatError("replay.misplaced", phrase.Args{
			"Revision": strconv.Itoa(int(got.Revision)),
			"Company":  got.Company,
			"Period":   got.Period,
		}))
	}

	return append(differences, compareValues(valuesOf(stored), valuesOf(replayed))...)
}

// loadAndRecalculate returns a revision as it is stored, and as its policy and facts give it now.
func (v *verifier) loadAndRecalculate(
	ctx context.Context, name revisions.Name,
) (stored, replayed *engine.Result, err error) {
	q := v.db.Querier
	stored = &engine.Result{}
	stored.Statement, err = revisions.Statement(ctx, q, name)
	if err != nil {
		return nil, nil, phrase.Wrap(err, "replay.unreadable", nil)
	}
	stored.Explanation, err = revisions.Explanation(ctx, q, name)
	if err != nil {
		return nil, nil, phrase.Wrap(err, "replay.explanation_unreadable", nil)
	}
	p, answers, err := v.inputs(ctx, name, stored.Statement)
	if err != nil {
		return nil, nil, err
	}
	replayed, err = engine.Replay(ctx, p, answers, name.Company, name.Period, stored.Statement)
	if err != nil {
		return nil, nil, phrase.Wrap(err, "replay.fails", nil)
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
		return nil, nil, phrase.Wrap(err, "replay.facts_unreadable", nil)
	}
	p, err := v.storedPolicy(ctx, s.GetPolicy(), s.GetPolicyVersion())
	if err != nil {
		return nil, nil, phrase.Wrap(err, "replay.policy_unusable", nil)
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
		return nil, phrase.FormatError("replay.policy_edited", phrase.Args{"Policy": id, "Version": version})
	}
	v.compiled[key] = p
	return p, nil
}
