package ledgerapi

import (
	"context"
	"errors"
	"fmt"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

func (s *server) ApproveStatement(ctx context.Context, r *payoutv1.ApproveStatementRequest) (response *payoutv1.ApproveStatementResponse, err error) {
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
	for range attempts {
		response, err = approve(ctx, r)
		if !errors.Is(err, recalc.ErrFactsChanged) {
			break
		}
	}
	if err == nil && !r.GetValidateOnly() {
		s.settle(ctx, r.GetCompany())
	}
	return response, err
}

func (s *server) approve(ctx context.Context, r *payoutv1.ApproveStatementRequest) (*payoutv1.ApproveStatementResponse, error) {
	approval, refusal := s.prepareApproval(ctx, r)
	// A retry finds its revision superseded by its own first attempt, so refusals wait for Once.
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.ApproveStatementResponse, error) {
		if refusal != nil {
			return nil, refusal
		}
		response, err := approval.Commit(ctx, tx, s.book)
		if err != nil {
			return nil, err
		}
		resolution := &payoutv1.Resolution{Period: r.GetPeriod(), Date: r.GetDate()}
		if text, early := tables.EarlyResolution(resolution, civil.MustParse(approval.Seen.GetFrom())); early {
			response.Notices = append(response.Notices, ledger.Warning("", text))
		}
		if r.GetValidateOnly() {
			err = store.ErrRollback
		}
		return response, err
	})
}

func (s *server) prepareApproval(ctx context.Context, r *payoutv1.ApproveStatementRequest) (*recalc.Approval, error) {
	if err := s.checkDay(r); err != nil {
		return nil, err
	}
	approving := recalc.ApprovalRequest{
		Name:         revisions.Name{Key: revisions.Key{Company: r.GetCompany(), Period: r.GetPeriod()}, Revision: r.GetRevision()},
		PolicyOnly:   r.GetPolicyOnly(),
		ValidateOnly: r.GetValidateOnly(),
	}
	approval, err := s.calculator.PrepareApproval(ctx, approving, func(statement *payoutv1.Statement) (recalc.Decision, error) {
		return s.decide(ctx, r, statement)
	})
	if err != nil || r.GetAcceptChanges() || r.GetValidateOnly() {
		return approval, err
	}
	return approval, s.refuseUnseen(ctx, r, approval)
}

// isPlain reports whether a request approves a revision just as it stands.
func isPlain(r *payoutv1.ApproveStatementRequest) bool {
	return len(r.GetComponents()) == 0 && r.GetDecision() == payoutv1.Decision_DECISION_UNSPECIFIED
}

func checkApproval(r *payoutv1.ApproveStatementRequest) error {
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.ID("period", r.GetPeriod())
	if r.GetRevision() <= 0 {
		f.Fail("revision", "is required: a resolution is on one named revision")
	}
	if date, due := f.Date("date", r.GetDate()), f.OptionalDate("due", r.GetDue()); due != 0 && due < date {
		f.Fail("due", "%s is before the resolution, %s", due, date)
	}
	if r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED {
		f.Enum("decision", r.GetDecision())
	}
	if r.GetOnlyListed() && (len(r.GetComponents()) == 0 || r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED) {
		f.Fail("only_listed", "needs components, and takes no decision on the others")
	}
	if r.GetPolicyOnly() && (!isPlain(r) || r.GetDue() != "") {
		f.Fail("policy_only", "takes no decision on any component, and no day of payment")
	}
	seen := map[string]bool{}
	for i, c := range r.GetComponents() {
		field, amount := fmt.Sprintf("components[%d].", i), c.GetAmount()
		if f.ID(field+"component", c.GetComponent()); seen[c.GetComponent()] {
			f.Fail(field+"component", "%s is listed twice", c.GetComponent())
		}
		seen[c.GetComponent()] = true
		f.Enum(field+"decision", c.GetDecision())
		if _, given := f.Money(field+"amount", &amount); given && c.GetDecision() == payoutv1.Decision_DECISION_REFUSE {
			f.Fail(field+"amount", "cannot go with a refusal")
		}
	}
	return f.Err()
}
