package ledgerapi

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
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

	d := &decider{request: r, statement: statement, ledger: l, stored: facts.GetResolutions()}
	for _, c := range statement.GetComponents() {
		if resolution := d.resolutionOn(c); resolution != nil {
			decision.Resolutions = append(decision.Resolutions, resolution)
			decision.Replaced = append(decision.Replaced, d.replacedBy(resolution)...)
		}
	}
	d.checkComponentNames()
	return decision, d.fields.Err()
}

// decider is the state of one call of decide.
type decider struct {
	request   *payoutv1.ApproveStatementRequest
	statement *payoutv1.Statement
	ledger    *ledger.Ledger
	// stored are the company's resolutions on record.
	stored []*payoutv1.Resolution
	// fields gathers the request's faults.
	fields check.Fields
}

// resolutionOn returns the request's resolution on a component, or nil if it leaves the component as it is.
func (d *decider) resolutionOn(c *payoutv1.ComponentTotal) *payoutv1.Resolution {
	r := d.request
	component := c.GetComponent()
	standing := ledger.StandingResolution(d.stored, r.GetPeriod(), component)
	resolution := &payoutv1.Resolution{
		Company:   r.GetCompany(),
		Period:    r.GetPeriod(),
		Component: component,
		Date:      r.GetDate(),
		Due:       r.GetDue(),
	}

	listed := d.listedDecision(component)
	switch {
	case listed != nil:
		resolution.Decision = listed.GetDecision()
		resolution.Amount = listed.GetAmount()
		d.fields.Money("amount", &resolution.Amount) // rewrites it in its stored form
	case !c.GetNeedsResolution() || r.GetOnlyListed():
		return nil
	case approvesAsItStands(r) && d.isApprovedAlready(component, standing):
		return nil
	case r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED:
		resolution.Decision = r.GetDecision()
	default: // an earlier cut or refusal is kept
		resolution.Decision = cmp.Or(standing.GetDecision(), payoutv1.Decision_DECISION_APPROVE)
		resolution.Amount = standing.GetAmount()
	}

	// The fault is the same for every component, so it is reported once.
	if r.GetDate() < c.GetResolutionDate() && !d.inFuture(standing) && len(d.fields.Faults) == 0 {
		d.fields.Fail("date", phrase.Format("approval.before_standing", phrase.Args{
			"Date":      r.GetDate(),
			"Component": component,
			"Standing":  c.GetResolutionDate(),
		}))
	}
	return resolution
}

// listedDecision returns the decision that the request lists for a component, or nil.
func (d *decider) listedDecision(component string) *payoutv1.ComponentDecision {
	for _, listed := range d.request.GetComponents() {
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
	correctsEarlyDate := standing.GetDate() < periodStart && d.request.GetDate() >= periodStart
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
		sameComponent := old.GetPeriod() == resolution.GetPeriod() && old.GetComponent() == resolution.GetComponent()
		if sameComponent && old.GetDate() > resolution.GetDate() && d.inFuture(old) {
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
