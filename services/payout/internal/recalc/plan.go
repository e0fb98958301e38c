package recalc

import (
	"context"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// makePlan fills in the result's [ledger.Plan]: the fresh statement, and all else that the ledger needs
// in order to post it.
//
// The ledger treats an amount that changed with the facts differently from one that changed with the
// policy or with a resolution. To tell which it was, it needs the same facts calculated in other ways:
// under an earlier policy, say. Those comparisons are made here, so as not to hold the write transaction.
func (c *calculation) makePlan(ctx context.Context, source engine.Source, fresh *engine.Result) error {
	r := c.result
	today := max(c.today(), c.job.asOf)
	r.plan = ledger.Plan{
		Statement:       fresh.Statement,
		Payment:         fresh.Payment,
		Resolutions:     c.records.GetResolutions(),
		RestsOn:         fresh.RestsOn,
		Future:          fresh.Statement.GetFrom() > today.String(),
		RecordedUnder:   map[engine.ResolutionKey]ledger.PolicyVersion{},
		ResultUnder:     map[ledger.PolicyVersion]*engine.Result{},
		OtherStatements: map[string]*payoutv1.Statement{},
	}
	if r.plan.Future {
		r.read.Add(dayTopic)
	}
	basis, err := journal.BasisOf(ctx, c.db.Querier, c.job.key)
	if err != nil {
		return err
	}
	r.plan.Accepted = basis.Accepted

	// Most statements only propose amounts to a meeting. They have nothing to post, and so to compare.
	onPeriod := resolutionsOn(c.job.key.Period, r.plan.Resolutions)
	mayPost := len(onPeriod) > 0 || len(fresh.Payment.Terms) > 0 || c.job.approval != nil
	hasPosted := basis.Accepted != (ledger.PolicyVersion{})
	if !mayPost && !hasPosted {
		return nil
	}

	r.plan.SwitchedByEditor, err = tables.SwitchedByEditor(ctx, c.db.Querier, fresh.Statement)
	if err != nil {
		return err
	}
	r.plan.Deductions = engine.Deductions(ctx, r.policy, source, fresh)
	for _, other := range fresh.RestsOn {
		c.dependOnAwards(other.Period)
	}
	for _, other := range r.plan.Deductions {
		c.dependOnAwards(other.Period)
	}

	p := planner{calculation: c, source: source, plan: &r.plan}
	if err := p.compareUnderPolicy(ctx, basis.Accepted); err != nil {
		return err
	}
	if err := p.compareNeighbours(ctx); err != nil {
		return err
	}
	if err := p.addReliances(ctx); err != nil {
		return err
	}
	if r.plan.VestsAfter(c.today()) {
		r.read.Add(dayTopic)
	}
	return p.compareResolutions(ctx, onPeriod, basis)
}

// dependOnAwards makes the statement stale whenever the awards of another of the company's periods change.
func (c *calculation) dependOnAwards(period string) {
	c.result.read.Add(wire.AwardsTopic(c.job.key.Company, period))
}

func resolutionsOn(period string, all []*payoutv1.Resolution) []*payoutv1.Resolution {
	return slices.DeleteFunc(slices.Clone(all), func(r *payoutv1.Resolution) bool { return r.GetPeriod() != period })
}

// planner adds the comparisons to a plan.
type planner struct {
	*calculation
	// source repeats the answers that the fresh statement got, so every comparison is on the same facts.
	source engine.Source
	plan   *ledger.Plan
}

// compareUnderPolicy adds to plan.ResultUnder the statement as another version of a policy gives it.
func (p planner) compareUnderPolicy(ctx context.Context, version ledger.PolicyVersion) error {
	_, compared := p.plan.ResultUnder[version]
	if compared || version.Version == "" || version == ledger.PolicyOf(p.plan.Statement) {
		return nil
	}
	other, err := p.policies.Version(ctx, p.db.Querier, version.ID, version.Version)
	if err != nil {
		return err
	}
	p.plan.ResultUnder[version], err = p.tryCalculate(ctx, other, p.source, p.job.key.Period)
	return err
}

// compareNeighbours adds to plan.Neighbours the periods that share days with this one, as a quarter does
// with its year. For each that was posted under another policy than now governs it, it also calculates
// this period under that policy, and that period as it is now.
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
		p.plan.Neighbours = append(p.plan.Neighbours, ledger.Neighbour{Period: other.ID, Accepted: basis.Accepted})
		if basis.Accepted.Version == "" || basis.Accepted.Version == other.Policy.Version {
			continue
		}

		p.dependOnAwards(other.ID)
		if err := p.compareUnderPolicy(ctx, basis.Accepted); err != nil {
			return err
		}
		if err := p.addOtherPeriod(ctx, other.ID); err != nil {
			return err
		}
	}
	return nil
}

// addReliances sets plan.Reliances, and adds the statements that they name.
func (p planner) addReliances(ctx context.Context) error {
	for _, c := range p.result.policy.Components {
		hasLines := slices.ContainsFunc(p.plan.Statement.GetLines(), func(ln *payoutv1.Line) bool { return ln.GetComponent() == c.Name })
		if c.NeedsResolution || !hasLines {
			continue
		}
		for _, other := range p.plan.RestsOn {
			if !c.UsesResolved(other.Component) {
				continue
			}
			reliance := ledger.Reliance{Component: c.Name, OtherPeriod: other.Period, OtherComponent: other.Component}
			p.plan.Reliances = append(p.plan.Reliances, reliance)
			if err := p.addOtherPeriod(ctx, other.Period); err != nil {
				return err
			}
		}
	}
	return nil
}

// compareResolutions adds what the ledger needs to tell whether the period's resolutions were taken on
// the amounts that it is about to post: the statement under the policy that each meeting saw, the
// statement without the new resolutions, and the statements of the periods that it rests on.
func (p planner) compareResolutions(
	ctx context.Context, onPeriod []*payoutv1.Resolution, basis journal.Basis,
) error {
	if len(onPeriod) == 0 {
		return nil
	}
	recordedUnder, err := p.loadResolutionPolicies(ctx)
	if err != nil {
		return err
	}

	var unposted []*payoutv1.Resolution
	for _, subject := range p.plan.Payment.Subjects {
		standing := subject.Standing(onPeriod)
		if standing == nil || !subject.NeedsResolution {
			continue
		}
		if err := p.compareUnderPolicy(ctx, p.plan.RecordedUnder[engine.KeyOf(standing)]); err != nil {
			return err
		}
		isStanding := func(r *payoutv1.Resolution) bool { return proto.Equal(r, standing) }
		if !slices.ContainsFunc(basis.Resolutions, isStanding) {
			unposted = append(unposted, standing)
		}
	}

	// An approval names the revision that its meeting saw, so that need not be worked out. And nobody
	// saw a statement without a resolution that was imported together with its company.
	cameWithCompany := func(r *payoutv1.Resolution) bool { return recordedUnder[engine.KeyOf(r)].WithCompany }
	if p.job.approval == nil && !slices.ContainsFunc(unposted, cameWithCompany) {
		if err := p.compareWithout(ctx, unposted, slices.Concat(onPeriod, basis.Resolutions)); err != nil {
			return err
		}
	}

	for _, other := range p.plan.RestsOn {
		if err := p.addOtherPeriod(ctx, other.Period); err != nil {
			return err
		}
	}
	return nil
}

// loadResolutionPolicies returns the policy under which each of the period's resolutions was recorded, and adds
// it to plan.RecordedUnder.
func (p planner) loadResolutionPolicies(ctx context.Context) (map[engine.ResolutionKey]tables.ResolutionPolicy, error) {
	recordedUnder, err := tables.ResolutionPolicies(ctx, p.db.Querier, p.job.key.Company, p.job.key.Period)
	if err != nil {
		return nil, err
	}
	if p.job.approval != nil {
		for _, r := range p.job.approval.resolutions {
			delete(recordedUnder, engine.KeyOf(r)) // it is being recorded anew, under the present policy
		}
	}
	for key, under := range recordedUnder {
		p.plan.RecordedUnder[key] = ledger.PolicyVersion{ID: under.Policy, Version: under.PolicyVersion}
	}
	return recordedUnder, nil
}

// compareWithout sets plan.WithoutNewResolutions to the statement as the meeting saw it, which is without the
// resolutions that are yet to be posted. It does not if any of the period's resolutions cuts or refuses
// pay, since the amounts are then meant to differ.
func (p planner) compareWithout(ctx context.Context, unposted, all []*payoutv1.Resolution) error {
	// A recommendation is in both statements, so it explains no difference.
	cuts := func(r *payoutv1.Resolution) bool { return ledger.CutsOrRefuses(r) && !resolutions.Recommends(r) }
	if len(unposted) == 0 || slices.ContainsFunc(all, cuts) {
		return nil
	}
	isUnposted := func(r *payoutv1.Resolution) bool { return slices.Contains(unposted, r) }
	records := proto.CloneOf(p.records)
	records.Resolutions = slices.DeleteFunc(slices.Clone(p.records.GetResolutions()), isUnposted)

	source := recordsOverride{source: p.source, key: p.job.key, records: records}
	without, err := p.tryCalculate(ctx, p.result.policy, source, p.job.key.Period)
	if without != nil {
		p.plan.WithoutNewResolutions = without.Statement
	}
	return err
}

// addOtherPeriod adds another period's statement to plan.OtherStatements, if it can be calculated.
func (p planner) addOtherPeriod(ctx context.Context, id string) error {
	period, _ := p.result.schedule.Find(id) // one that does not exist has no policy
	if period.Policy == nil || p.plan.OtherStatements[id] != nil {
		return nil
	}
	other, err := p.tryCalculate(ctx, period.Policy, p.source, id)
	if other != nil {
		p.plan.OtherStatements[id] = other.Statement
	}
	return err
}

// tryCalculate makes a calculation for comparison. If that fails it returns nil with no error, and the
// ledger does without. Only an outage or the end of the context fails the statement itself.
func (p planner) tryCalculate(
	ctx context.Context, under *policy.Policy, source engine.Source, period string,
) (*engine.Result, error) {
	calculated, err := engine.Calculate(ctx, under, source, p.job.key.Company, period)
	switch {
	case isOutage(err):
		return nil, err
	case err != nil:
		return nil, ctx.Err()
	}
	return calculated, nil
}
