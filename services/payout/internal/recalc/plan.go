package recalc

import (
	"context"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// planner makes the comparisons by which the ledger tells a change of policy, or of a resolution, from a
// change of facts. They are further calculations on the same facts, so they are made outside the transaction.
type planner struct {
	*asker
	source engine.Source
	plan   *ledger.Plan
}

// makePlan fills in a result's plan from its calculation.
func (a *asker) makePlan(ctx context.Context, source engine.Source, fresh *engine.Result) error {
	r := a.result
	r.plan = ledger.Plan{
		Statement:   fresh.Statement,
		Payment:     fresh.Payment,
		Resolutions: a.own.GetResolutions(),
		RestsOn:     fresh.RestsOn,
		Future:      fresh.Statement.GetFrom() > max(a.today(), a.job.through).String(),
		Seen:        map[engine.ResolutionKey]ledger.PolicyVersion{},
		Under:       map[ledger.PolicyVersion]*engine.Result{},
		Others:      map[string]*payoutv1.Statement{},
	}
	if r.plan.Future {
		r.read.Topics = append(r.read.Topics, dayTopic)
	}
	basis, err := journal.BasisOf(ctx, a.db.Querier, a.job.key)
	if err != nil {
		return err
	}
	r.plan.Accepted = basis.Accepted
	own := slices.DeleteFunc(slices.Clone(r.plan.Resolutions), func(r *payoutv1.Resolution) bool { return r.GetPeriod() != a.job.key.Period })
	if len(own)+len(fresh.Payment.Terms) == 0 && basis.Accepted == (ledger.PolicyVersion{}) && a.job.approving == nil {
		return nil // most calculations are proposals, which have nothing to post
	}
	r.plan.SwitchedByEditor, err = tables.SwitchedByEditor(ctx, a.db.Querier, fresh.Statement)
	if err != nil {
		return err
	}
	r.plan.Deductions = engine.Deductions(ctx, r.policy, source, fresh)
	for _, other := range fresh.RestsOn {
		r.read.Topics = append(r.read.Topics, wire.AwardsTopic(a.job.key.Company, other.Period))
	}
	for _, other := range r.plan.Deductions {
		r.read.Topics = append(r.read.Topics, wire.AwardsTopic(a.job.key.Company, other.Period))
	}
	p := planner{asker: a, source: source, plan: &r.plan}
	if err := p.comparePolicy(ctx, basis.Accepted); err != nil {
		return err
	}
	if err := p.compareNeighbours(ctx); err != nil {
		return err
	}
	return p.compareResolutions(ctx, own, basis)
}

// compareNeighbours finds the periods over the same days, and calculates those that were posted under
// another policy than now governs them.
func (p planner) compareNeighbours(ctx context.Context) error {
	own, err := p.result.schedule.Find(p.job.key.Period)
	if err != nil {
		return err
	}
	for _, other := range p.result.schedule.Over(own.Window) {
		if other.ID == own.ID || catalogue.Clash(own, other) {
			continue
		}
		basis, err := journal.BasisOf(ctx, p.db.Querier, revisions.Key{Company: p.job.key.Company, Period: other.ID})
		if err != nil {
			return err
		}
		p.plan.SameDays = append(p.plan.SameDays, ledger.Neighbour{Period: other.ID, Accepted: basis.Accepted})
		if basis.Accepted.Version == "" || basis.Accepted.Version == other.Policy.Version {
			continue
		}
		p.result.read.Topics = append(p.result.read.Topics, wire.AwardsTopic(p.job.key.Company, other.ID))
		if err := p.comparePolicy(ctx, basis.Accepted); err != nil {
			return err
		}
		if err := p.calculateOther(ctx, other.ID); err != nil {
			return err
		}
	}
	return nil
}

// try calculates for comparison. One that fails gives nil, unless that is an outage's doing.
func (p planner) try(ctx context.Context, by *policy.Policy, source engine.Source, period string) (*engine.Result, error) {
	result, err := engine.Calculate(ctx, by, source, p.job.key.Company, period)
	switch {
	case outage(err):
		return nil, err
	case err != nil:
		return nil, ctx.Err()
	}
	return result, nil
}

func (p planner) comparePolicy(ctx context.Context, version ledger.PolicyVersion) error {
	_, compared := p.plan.Under[version]
	if compared || version.Version == "" || version == ledger.PolicyOf(p.plan.Statement) {
		return nil
	}
	other, err := p.policies.Version(ctx, p.db.Querier, version.ID, version.Version)
	if err != nil {
		return err
	}
	p.plan.Under[version], err = p.try(ctx, other, p.source, p.job.key.Period)
	return err
}

func (p planner) compareResolutions(ctx context.Context, own []*payoutv1.Resolution, basis journal.Basis) error {
	if len(own) == 0 {
		return nil
	}
	recorded, err := tables.SeenBy(ctx, p.db.Querier, p.job.key.Company, p.job.key.Period)
	if err != nil {
		return err
	}
	for _, r := range p.job.resolutions {
		delete(recorded, engine.KeyOf(r)) // it is being recorded now
	}
	for key, seen := range recorded {
		p.plan.Seen[key] = ledger.PolicyVersion{ID: seen.Policy, Version: seen.PolicyVersion}
	}
	var unposted []*payoutv1.Resolution
	for _, c := range p.plan.Statement.GetComponents() {
		r := ledger.Standing(own, p.job.key.Period, c.GetComponent())
		if r == nil || !c.GetNeedsResolution() {
			continue
		}
		if err := p.comparePolicy(ctx, p.plan.Seen[engine.KeyOf(r)]); err != nil {
			return err
		}
		if !slices.ContainsFunc(basis.Resolutions, func(posted *payoutv1.Resolution) bool { return proto.Equal(posted, r) }) {
			unposted = append(unposted, r)
		}
	}
	if p.job.approving == nil && !slices.ContainsFunc(unposted, func(r *payoutv1.Resolution) bool { return recorded[engine.KeyOf(r)].WithCompany }) {
		if err := p.compareWithout(ctx, unposted, slices.Concat(own, basis.Resolutions)); err != nil {
			return err
		}
	}
	for _, other := range p.plan.RestsOn {
		if err := p.calculateOther(ctx, other.Period); err != nil {
			return err
		}
	}
	return nil
}

// compareWithout calculates the statement as the meeting saw it: without its own resolutions. Where any
// resolution cuts or refuses, the amounts are meant to differ.
func (p planner) compareWithout(ctx context.Context, unposted, all []*payoutv1.Resolution) error {
	if len(unposted) == 0 || slices.ContainsFunc(all, ledger.Limits) {
		return nil
	}
	own := proto.CloneOf(p.own)
	own.Resolutions = slices.DeleteFunc(slices.Clone(p.own.GetResolutions()), func(r *payoutv1.Resolution) bool { return slices.Contains(unposted, r) })
	without, err := p.try(ctx, p.result.policy, amended{p.source, &asker{job: p.job, own: own}}, p.job.key.Period)
	if without != nil {
		p.plan.WithoutNew = without.Statement
	}
	return err
}

// calculateOther adds another period's statement to the plan, if it can be calculated.
func (p planner) calculateOther(ctx context.Context, id string) error {
	period, _ := p.result.schedule.Find(id)
	if period.Policy == nil || p.plan.Others[id] != nil {
		return nil
	}
	result, err := p.try(ctx, period.Policy, p.source, id)
	if result != nil {
		p.plan.Others[id] = result.Statement
	}
	return err
}
