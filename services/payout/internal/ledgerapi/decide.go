package ledgerapi

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/resolutions"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// decide turns a request into one resolution for each component that it decides. One resolution on the whole
// period would not do, because a component's own earlier resolution would take precedence over it.
func (s *server) decide(
	ctx context.Context, r *payoutv1.ApproveStatementRequest, statement *payoutv1.Statement,
) (recalc.Decision, error) {
	decision := recalc.Decision{Request: ledger.Request{
		AsItStands:    approvesAsItStands(r),
		AcceptChanges: r.GetAcceptChanges() || r.GetValidateOnly(),
		Date:          civil.MustParse(r.GetDate()),
	}}
	if r.GetPolicyOnly() {
		return decision, nil
	}
	facts, err := tables.Facts(ctx, s.db.Querier, r.GetCompany())
	if err != nil {
		return decision, err
	}
	l, err := s.storedLedger(ctx, r.GetCompany())
	if err != nil {
		return decision, err
	}

	schedule, err := s.policies.CompanySchedule(ctx, s.db.Querier, tables.RegulationsIn(facts))
	if err != nil {
		return decision, err
	}

	d := &decider{
		request:   r,
		statement: statement,
		ledger:    l,
		stored:    facts.GetResolutions(),
		subjects:  schedule.Subjects(r.GetPeriod()),
	}
	for _, c := range statement.GetComponents() {
		if resolution := d.resolutionOn(c); resolution != nil {
			decision.Resolutions = append(decision.Resolutions, resolution)
			decision.Replaced = append(decision.Replaced, d.replacedBy(resolution)...)
		}
	}
	d.checkComponentNames()
	return decision, cmp.Or(checkNotEarly(d.subjects, decision.Resolutions), d.fields.Err())
}

// checkNotEarly refuses the resolutions of one meeting if the policy does not let it approve pay so soon.
func checkNotEarly(subjects []resolutions.Subject, passed []*payoutv1.Resolution) error {
	why, early := resolutions.TooEarly(subjects, passed)
	if !early {
		return nil
	}
	return fault.Precondition(ledger.NotAllowed, why.TextWithClause())
}

// decider is the state of one call of decide.
type decider struct {
	request   *payoutv1.ApproveStatementRequest
	statement *payoutv1.Statement
	ledger    *ledger.Ledger
	// stored are the company's resolutions on record.
	stored []*payoutv1.Resolution
	// subjects are the period's components.
	subjects []resolutions.Subject
	// fields gathers the request's faults.
	fields check.Fields
}

// resolutionOn returns the request's resolution on a component, or nil if it leaves the component as it is.
func (d *decider) resolutionOn(c *payoutv1.ComponentTotal) *payoutv1.Resolution {
	r := d.request
	component := c.GetComponent()
	subject := resolutions.Find(d.subjects, r.GetPeriod(), component)
	standing := subject.Standing(d.stored)
	if recommends(r) {
		standing = subject.Recommendation(d.stored)
	}
	resolution := &payoutv1.Resolution{
		Company:   r.GetCompany(),
		Period:    r.GetPeriod(),
		Component: component,
		Date:      r.GetDate(),
		Due:       r.GetDue(),
	}

	listed := listedDecision(r, component)
	switch {
	case listed != nil:
		resolution.Decision = listed.GetDecision()
		resolution.Amount = listed.GetAmount()
		amount, _ := d.fields.Money("amount", &resolution.Amount) // rewrites it in its stored form
		if err := check.Decimals(amount, measure.In(d.statement, c)); err != nil {
			d.fields.Fail(fmt.Sprintf("components[%d].amount", slices.Index(r.GetComponents(), listed)), phrase.Of(err))
		}
	case !c.GetNeedsResolution() || r.GetOnlyListed() || recommends(r):
		return nil
	case approvesAsItStands(r) && d.isApprovedAlready(component, standing):
		return nil
	case r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED:
		resolution.Decision = r.GetDecision()
	default: // an earlier cut or refusal is kept
		resolution.Decision = cmp.Or(standing.GetDecision(), payoutv1.Decision_DECISION_APPROVE)
		resolution.Amount = standing.GetAmount()
		d.checkNoLaterGrant(standing, component)
	}

	d.checkDate(resolution, standing)
	return resolution
}

// checkNoLaterGrant refuses to carry a cut or a refusal over to a grant that the statement shows in full.
func (d *decider) checkNoLaterGrant(standing *payoutv1.Resolution, component string) {
	isLater := func(l *payoutv1.Line) bool { return l.GetComponent() == component && l.GetAfterResolution() }
	if ledger.CutsOrRefuses(standing) && slices.ContainsFunc(d.statement.GetLines(), isLater) {
		d.fields.Fail("components", phrase.Format("grants.after_cut", phrase.Args{
			"Date":      standing.GetDate(),
			"Component": component,
		}))
	}
}

// checkDate reports a new resolution that would yield to the standing one, or would overwrite a record of the
// other sort. The fault is likely to be the same for every component, so it is reported once.
func (d *decider) checkDate(resolution, standing *payoutv1.Resolution) {
	if len(d.fields.Faults) > 0 {
		return
	}
	sharesKey := func(old *payoutv1.Resolution) bool {
		return sameSubject(old, resolution) && old.GetDate() == resolution.GetDate() && !sameSort(old, resolution)
	}
	switch {
	case resolution.GetDate() < standing.GetDate() && !d.inFuture(standing):
		d.fields.Fail("date", phrase.Format("approval.before_standing", phrase.Args{
			"Date":      resolution.GetDate(),
			"Component": resolution.GetComponent(),
			"Standing":  standing.GetDate(),
		}))
	case slices.ContainsFunc(d.stored, sharesKey):
		d.fields.Fail("date", phrase.Format("decision.same_day", phrase.Args{
			"Date":      resolution.GetDate(),
			"Component": resolution.GetComponent(),
		}))
	}
}

// sameSubject reports whether two resolutions name the same period and component.
func sameSubject(a, b *payoutv1.Resolution) bool {
	return a.GetPeriod() == b.GetPeriod() && a.GetComponent() == b.GetComponent()
}

// sameSort reports whether two resolutions are both the board's, or both the general meeting's.
func sameSort(a, b *payoutv1.Resolution) bool {
	return resolutions.Recommends(a) == resolutions.Recommends(b)
}

// listedDecision returns the decision that a request lists for a component, or nil.
func listedDecision(r *payoutv1.ApproveStatementRequest, component string) *payoutv1.ComponentDecision {
	for _, listed := range r.GetComponents() {
		if listed.GetComponent() == component {
			return listed
		}
	}
	return nil
}

// isApprovedAlready reports whether approving a component as it stands would add nothing: its resolution has
// been posted, its amounts have not changed since, and the request does not put a mistyped date right.
func (d *decider) isApprovedAlready(component string, standing *payoutv1.Resolution) bool {
	period := d.request.GetPeriod()
	if standing == nil || !proto.Equal(d.ledger.PostedResolution(period, component), standing) {
		return false
	}
	periodStart := d.statement.GetFrom()
	inAdvance := resolutions.Find(d.subjects, period, component).InAdvance
	correctsEarlyDate := !inAdvance && standing.GetDate() < periodStart && d.request.GetDate() >= periodStart
	correctsFutureDate := d.inFuture(standing) && d.request.GetDate() < standing.GetDate()
	if correctsEarlyDate || correctsFutureDate || d.ledger.AwaitsApproval(period, component) {
		return false
	}
	return !slices.Contains(d.ledger.Unapproved(d.statement), component)
}

func (d *decider) inFuture(r *payoutv1.Resolution) bool { return r.GetDate() > d.ledger.Today.String() }

// replacedBy lists the component's resolutions that are dated later than a new one, and in the future.
// No meeting can have passed those yet, so the new one corrects them.
func (d *decider) replacedBy(resolution *payoutv1.Resolution) []*payoutv1.Resolution {
	var replaced []*payoutv1.Resolution
	for _, old := range d.stored {
		competes := sameSubject(old, resolution) && sameSort(old, resolution)
		if competes && old.GetDate() > resolution.GetDate() && d.inFuture(old) {
			replaced = append(replaced, old)
		}
	}
	return replaced
}

// checkComponentNames reports each listed component that the statement lacks. One that it used to have may
// still be refused, since the approval takes that back anyway.
func (d *decider) checkComponentNames() {
	var names []string
	for _, c := range d.statement.GetComponents() {
		names = append(names, c.GetComponent())
	}
	removed := d.ledger.RemovedComponents(d.statement)
	for i, listed := range d.request.GetComponents() {
		name := listed.GetComponent()
		refusesRemoved := listed.GetDecision() == payoutv1.Decision_DECISION_REFUSE && slices.Contains(removed, name)
		if !slices.Contains(names, name) && !refusesRemoved {
			field := fmt.Sprintf("components[%d].component", i)
			d.fields.Fail(field, phrase.Compose("approval.unknown_component",
				phrase.Args{"Component": name},
				phrase.Parts{"Suggestion": phrase.Suggest(name, names)}))
		}
	}
}
