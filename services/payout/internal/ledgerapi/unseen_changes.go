package ledgerapi

import (
	"context"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
)

// checkUnseenChanges refuses an approval that would post other amounts than a reader of its revision expects.
// The approver can override that with accept_changes.
func (s *server) checkUnseenChanges(ctx context.Context, r *payoutv1.ApproveStatementRequest, approval *recalc.Approval) error {
	plan := approval.Plan()
	if approvesAsItStands(r) {
		if err := checkSameAmounts(r, approval.Seen, plan.Statement); err != nil {
			return err
		}
	}

	// The statement may also rest on a total of another period whose correction is yet to be approved.
	isZero := func(total *payoutv1.Total) bool { return measure.IsZero(total.GetAmount()) }
	if lists.All(measure.Totals(plan.Statement), isZero) || len(plan.OtherStatements) == 0 {
		return nil
	}
	l, err := s.storedLedger(ctx, r.GetCompany())
	if err != nil {
		return err
	}
	if why, found := l.RestsOnUnapproved(plan); found {
		return fault.Precondition(ledger.UnseenChanges, phrase.Compose("approval.or_override", nil, phrase.Parts{
			"Reason": why,
		}))
	}
	return nil
}

// checkSameAmounts refuses an approval whose own resolution changes a line, as it can if the policy reads it.
func checkSameAmounts(r *payoutv1.ApproveStatementRequest, seen, withResolution *payoutv1.Statement) error {
	seenAmounts := map[string]string{}
	for _, line := range seen.GetLines() {
		seenAmounts[line.GetId()] = line.GetAmount()
	}
	for _, line := range withResolution.GetLines() {
		before, listed := seenAmounts[line.GetId()]
		if !listed {
			before = measure.In(withResolution, line).Zero()
		}
		if before != line.GetAmount() {
			after := ledger.AmountText(line.GetAmount())
			return fault.Precondition(ledger.UnseenChanges, phrase.Compose("approval.changes_line",
				phrase.Args{
					"Date":     r.GetDate(),
					"Revision": strconv.Itoa(int(r.GetRevision())),
					"Line":     line.GetId(),
					"Before":   before,
				},
				phrase.Parts{"After": after}))
		}
	}
	return nil
}
