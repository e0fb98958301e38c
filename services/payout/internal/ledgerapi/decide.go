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

// decider turns a request into one record for each component that it decides. A record for all
// components would not do: a component's own earlier record would win over it.
type decider struct {
	request   *payoutv1.ApproveStatementRequest
	statement *payoutv1.Statement
	ledger    *ledger.Ledger
	stored    []*payoutv1.Resolution
	fields    check.Fields
}

func (s *server) decide(ctx context.Context, r *payoutv1.ApproveStatementRequest, statement *payoutv1.Statement) (recalc.Decision, error) {
	decision := recalc.Decision{Request: ledger.Request{
		AsItStands:    isPlain(r),
		AcceptChanges: r.GetAcceptChanges() || r.GetValidateOnly(),
		Date:          civil.MustParse(r.GetDate()),
	}}
	if r.GetPolicyOnly() {
		return decision, nil
	}
	own, err := tables.Facts(ctx, s.db.Querier, r.GetCompany())
	if err != nil {
		return decision, err
	}
	d := &decider{request: r, statement: statement, stored: own.GetResolutions()}
	d.ledger, err = s.read(ctx, r.GetCompany())
	if err != nil {
		return decision, err
	}
	for _, c := range statement.GetComponents() {
		if resolution := d.resolutionOn(c); resolution != nil {
			decision.Resolutions = append(decision.Resolutions, resolution)
			decision.Replaced = append(decision.Replaced, d.replacedBy(resolution)...)
		}
	}
	d.checkNames()
	return decision, d.fields.Err()
}

// resolutionOn returns nil for a component that the request leaves as it is.
func (d *decider) resolutionOn(c *payoutv1.ComponentTotal) *payoutv1.Resolution {
	r, name := d.request, c.GetComponent()
	standing := ledger.StandingResolution(d.stored, r.GetPeriod(), name)
	resolution := &payoutv1.Resolution{Company: r.GetCompany(), Period: r.GetPeriod(), Component: name, Date: r.GetDate(), Due: r.GetDue()}
	i := slices.IndexFunc(r.GetComponents(), func(named *payoutv1.ComponentDecision) bool { return named.GetComponent() == name })
	switch {
	case i >= 0:
		resolution.Decision = r.GetComponents()[i].GetDecision()
		resolution.Amount = r.GetComponents()[i].GetAmount()
		d.fields.Money("amount", &resolution.Amount) // into its stored form
	case !c.GetNeedsResolution() || r.GetOnlyListed() || isPlain(r) && d.isSettled(name, standing):
		return nil
	case r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED:
		resolution.Decision = r.GetDecision()
	default:
		resolution.Decision = cmp.Or(standing.GetDecision(), payoutv1.Decision_DECISION_APPROVE)
		resolution.Amount = standing.GetAmount()
	}
	if r.GetDate() < c.GetResolutionDate() && !d.inFuture(standing) && len(d.fields.Faults) == 0 {
		d.fields.Fail("date", "%s is before the resolution on %s that stands, of %s; 'tantieme ledger redate' corrects the date of an approval",
			r.GetDate(), name, c.GetResolutionDate())
	}
	return resolution
}

// isSettled reports whether a plain approval has nothing to add to a component's.
func (d *decider) isSettled(name string, standing *payoutv1.Resolution) bool {
	period := d.request.GetPeriod()
	if standing == nil || !proto.Equal(d.ledger.PostedResolution(period, name), standing) {
		return false
	}
	tooEarly := standing.GetDate() < d.statement.GetFrom() && d.request.GetDate() >= d.statement.GetFrom()
	tooLate := d.inFuture(standing) && d.request.GetDate() < standing.GetDate()
	return !tooEarly && !tooLate && !d.ledger.AwaitsApproval(period, name) && !slices.Contains(d.ledger.Unapproved(d.statement), name)
}

func (d *decider) inFuture(r *payoutv1.Resolution) bool { return r.GetDate() > d.ledger.Today.String() }

// replacedBy lists the component's resolutions that are dated later than a new one, and in the future.
// No meeting has taken those yet, so the new one corrects them.
func (d *decider) replacedBy(resolution *payoutv1.Resolution) []*payoutv1.Resolution {
	return slices.DeleteFunc(slices.Clone(d.stored), func(old *payoutv1.Resolution) bool {
		same := old.GetPeriod() == resolution.GetPeriod() && old.GetComponent() == resolution.GetComponent()
		return !same || old.GetDate() <= resolution.GetDate() || !d.inFuture(old)
	})
}

// checkNames lets a component that the statement has lost be refused: the approval takes it back anyway.
func (d *decider) checkNames() {
	var names []string
	for _, c := range d.statement.GetComponents() {
		names = append(names, c.GetComponent())
	}
	for i, named := range d.request.GetComponents() {
		name := named.GetComponent()
		refusesGone := named.GetDecision() == payoutv1.Decision_DECISION_REFUSE && slices.Contains(d.ledger.RemovedComponents(d.statement), name)
		if !slices.Contains(names, name) && !refusesGone {
			d.fields.Fail(fmt.Sprintf("components[%d].component", i), "the statement has no component %q%s", name, phrase.Suggest(name, names))
		}
	}
}
