package ledgerapi

import (
	"cmp"
	"context"

	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
)

// refuseUnseen refuses an approval whose money would not be what its revision leads a reader to expect.
func (s *server) refuseUnseen(ctx context.Context, r *payoutv1.ApproveStatementRequest, approval *recalc.Approval) error {
	plan := approval.Plan()
	if isPlain(r) {
		seen := map[string]string{}
		for _, line := range approval.Seen.GetLines() {
			seen[line.GetId()] = line.GetAmount()
		}
		for _, line := range plan.Statement.GetLines() {
			before, listed := seen[line.GetId()]
			if !listed {
				before = "0.00"
			}
			if before != line.GetAmount() {
				return fault.Precondition(ledger.UnseenChanges, "the policy reads the resolution, and one of %s changes revision %d: %s goes from %s to %s; %s",
					r.GetDate(), r.GetRevision(), line.GetId(), before, cmp.Or(line.GetAmount(), "pending"), ledger.OverrideHint)
			}
		}
	}
	if plan.Statement.GetTotal() == "0.00" || len(plan.OtherStatements) == 0 {
		return nil
	}
	l, err := s.read(ctx, r.GetCompany())
	if err != nil {
		return err
	}
	if why, found := l.RestsOnUnapproved(plan); found {
		return fault.Precondition(ledger.UnseenChanges, "%s, or else %s", why.En, ledger.OverrideHint)
	}
	return nil
}
