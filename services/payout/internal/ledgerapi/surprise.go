package ledgerapi

import (
	"cmp"
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// UnseenChanges is the reason for refusing an approval that would post what the meeting has not seen.
const UnseenChanges fault.Reason = "UNSEEN_CHANGES"

const wayOut = "a dry run shows the entries, and accept_changes (--accept-changes) posts them"

// surprise refuses an approval whose money would not be what its revision leads a reader to expect.
func (s *server) surprise(ctx context.Context, r *payoutv1.ApproveStatementRequest, approval *recalc.Approval) error {
	outcome, restsOn := approval.Outcome()
	if isPlain(r) {
		seen := map[string]string{}
		for _, line := range approval.Seen.GetLines() {
			seen[line.GetId()] = line.GetAmount()
		}
		for _, line := range outcome.GetLines() {
			if before := cmp.Or(seen[line.GetId()], "0.00"); before != line.GetAmount() {
				return fault.Precondition(UnseenChanges, "the policy reads the resolution, and one of %s changes revision %d: %s goes from %s to %s; %s",
					r.GetDate(), r.GetRevision(), line.GetId(), before, cmp.Or(line.GetAmount(), "pending"), wayOut)
			}
		}
	}
	if outcome.GetTotal() == "0.00" {
		return nil
	}
	for _, other := range restsOn {
		switch changed, err := s.changedSinceApproval(ctx, r.GetCompany(), other); {
		case err != nil:
			return err
		case changed:
			return fault.Precondition(UnseenChanges, "it rests on %s of %s, which has changed since it was approved; approve that correction first, or else %s",
				other.Component, other.Period, wayOut)
		}
	}
	return nil
}

func (s *server) changedSinceApproval(ctx context.Context, company string, other engine.Elsewhen) (changed bool, err error) {
	var l *ledger.Ledger
	if err := s.db.View(ctx, func(q store.Querier) (err error) {
		l, err = journal.Open(ctx, q, company, nil, s.db.Now())
		return err
	}); err != nil || !l.Approved(other.Period, other.Component) {
		return false, err
	}
	head, err := s.calculator.Calculate(ctx, revisions.Key{Company: company, Period: other.Period}, "ApproveStatement")
	if err != nil {
		return false, err
	}
	latest, err := revisions.Statement(ctx, s.db.Querier, head.Name)
	return err == nil && slices.Contains(l.Unapproved(latest), other.Component), err
}
