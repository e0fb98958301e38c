package ledgerapi

import (
	"context"
	"errors"
	"fmt"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// ApproveStatement records a meeting's decision on a revision, and posts it. A first approval posts awards,
// and that of a later revision posts corrections.
func (s *server) ApproveStatement(
	ctx context.Context, r *payoutv1.ApproveStatementRequest,
) (response *payoutv1.ApproveStatementResponse, err error) {
	if err := checkApproval(r); err != nil {
		return nil, err
	}
	retired, err := s.isRetired(ctx, revisions.Key{Company: r.GetCompany(), Period: r.GetPeriod()})
	if err != nil {
		return nil, err
	}
	approve := s.approve
	if retired {
		approve = s.closePeriod
	}

	for range maxAttempts {
		response, err = approve(ctx, r)
		if !errors.Is(err, recalc.ErrFactsChanged) {
			break
		}
	}
	if errors.Is(err, recalc.ErrFactsChanged) {
		return nil, fault.Precondition(recalc.StaleRevision, phrase.Of(err))
	}
	if err == nil && !r.GetValidateOnly() {
		s.refreshAfterWrite(ctx, r.GetCompany())
	}
	return response, err
}

// approve makes one attempt. It calculates outside the transaction, and then commits the resolutions, the
// new revision and its ledger entries together.
func (s *server) approve(ctx context.Context, r *payoutv1.ApproveStatementRequest) (*payoutv1.ApproveStatementResponse, error) {
	// A client's repeat of a request that has succeeded would be refused here, since its revision is no longer
	// the latest. So a refusal is returned only inside Once, which answers a repeat with the first response.
	approval, refusal := s.prepareApproval(ctx, r)
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.ApproveStatementResponse, error) {
		if refusal != nil {
			return nil, refusal
		}
		response, err := approval.Commit(ctx, tx, s.book)
		if err != nil {
			return nil, err
		}
		subjects, err := tables.Subjects(ctx, tx.Querier, s.policies, r.GetCompany(), r.GetPeriod())
		if err != nil {
			return nil, err
		}
		response.Notices = append(response.Notices, warnIfBeforePeriod(approval.Resolutions(), approval.Seen, subjects)...)
		response.Notices = append(response.Notices, warnIfAboveRecommendation(r, approval.Seen)...)
		if r.GetValidateOnly() {
			return response, store.ErrRollback
		}
		return response, nil
	})
}

// prepareApproval calculates the statement with the request's resolutions, and makes the checks that need
// no transaction.
func (s *server) prepareApproval(ctx context.Context, r *payoutv1.ApproveStatementRequest) (*recalc.Approval, error) {
	if err := s.checkNotFarAhead(r); err != nil {
		return nil, err
	}
	key := revisions.Key{Company: r.GetCompany(), Period: r.GetPeriod()}
	request := recalc.ApprovalRequest{
		Name:         revisions.Name{Key: key, Revision: r.GetRevision()},
		PolicyOnly:   r.GetPolicyOnly(),
		ValidateOnly: r.GetValidateOnly(),
	}
	decide := func(statement *payoutv1.Statement) (recalc.Decision, error) { return s.decide(ctx, r, statement) }
	approval, err := s.calculator.PrepareApproval(ctx, request, decide)
	if err != nil || r.GetAcceptChanges() || r.GetValidateOnly() || recommends(r) {
		return approval, err
	}
	return approval, s.checkUnseenChanges(ctx, r, approval)
}

// warnIfBeforePeriod returns a warning if one of a meeting's resolutions is dated before its statement's period began.
func warnIfBeforePeriod(
	passed []*payoutv1.Resolution, statement *payoutv1.Statement, subjects []resolutions.Subject,
) []*payoutv1.Notice {
	for _, resolution := range passed {
		if text, early := tables.EarlyResolution(resolution, civil.MustParse(statement.GetFrom()), subjects); early {
			return []*payoutv1.Notice{ledger.Warning("", text)}
		}
	}
	return nil
}

// approvesAsItStands reports whether a request names no decision, on the period or on any component.
func approvesAsItStands(r *payoutv1.ApproveStatementRequest) bool {
	return len(r.GetComponents()) == 0 && r.GetDecision() == payoutv1.Decision_DECISION_UNSPECIFIED
}

// checkApproval validates a request's fields.
func checkApproval(r *payoutv1.ApproveStatementRequest) error {
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.ID("period", r.GetPeriod())
	if r.GetRevision() <= 0 {
		f.Fail("revision", phrase.New("approval.needs_revision"))
	}
	date := f.Date("date", r.GetDate())
	due := f.OptionalDate("due", r.GetDue())
	if due != 0 && due < date {
		f.Fail("due", phrase.Format("approval.due_too_early", phrase.Args{"Due": due.String(), "Date": date.String()}))
	}

	hasDecision := r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED
	if hasDecision {
		f.Enum("decision", r.GetDecision())
	}
	if r.GetOnlyListed() && (len(r.GetComponents()) == 0 || hasDecision) {
		f.Fail("only_listed", phrase.New("approval.only_listed"))
	}
	if r.GetPolicyOnly() && (!approvesAsItStands(r) || r.GetDue() != "") {
		f.Fail("policy_only", phrase.New("approval.policy_only"))
	}
	checkComponentDecisions(&f, r.GetComponents())
	checkRecommendations(&f, r)
	return f.Err()
}

func checkComponentDecisions(f *check.Fields, decisions []*payoutv1.ComponentDecision) {
	listed := map[string]bool{}
	for i, d := range decisions {
		prefix := fmt.Sprintf("components[%d].", i)
		f.ID(prefix+"component", d.GetComponent())
		if listed[d.GetComponent()] {
			f.Fail(prefix+"component", phrase.Format("approval.listed_twice", phrase.Args{
				"Component": d.GetComponent(),
			}))
		}
		listed[d.GetComponent()] = true
		f.Enum(prefix+"decision", d.GetDecision())

		amount := d.GetAmount() // a copy, since Money rewrites it
		_, hasAmount := f.Money(prefix+"amount", &amount)
		if hasAmount && d.GetDecision() == payoutv1.Decision_DECISION_REFUSE {
			f.Fail(prefix+"amount", phrase.New("approval.amount_with_refusal"))
		}
	}
}
