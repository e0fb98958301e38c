package ledgerapi

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// isRetired reports whether a period has a revision, though the company's policies no longer have it.
func (s *server) isRetired(ctx context.Context, key revisions.Key) (bool, error) {
	company, exists, err := tables.Companies.Find(ctx, s.db.Querier, key.Company)
	if !exists {
		return false, err
	}
	_, err = s.calculator.PolicyFor(ctx, s.db.Querier, company, key.Period)
	unknownPeriod := slices.ContainsFunc(fault.Violations(err), func(v fault.Violation) bool { return v.Field == "period" })
	if !unknownPeriod {
		return false, nil
	}
	head, err := queue.Find(ctx, s.db.Querier, key)
	return head.Revision() > 0, err
}

// closePeriod answers an approval of a retired period by taking its awards back.
func (s *server) closePeriod(
	ctx context.Context, r *payoutv1.ApproveStatementRequest,
) (*payoutv1.ApproveStatementResponse, error) {
	c, loadErr := s.loadCompany(ctx, r.GetCompany())
	refusal := cmp.Or(s.checkNotFarAhead(r), loadErr)
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.ApproveStatementResponse, error) {
		if refusal != nil {
			return nil, refusal
		}
		if err := checkNoLoad(ctx, tx.Querier, c, r, recalc.ErrFactsChanged); err != nil {
			return nil, err
		}
		response, err := s.commitClosing(ctx, tx, c, r)
		if err == nil && r.GetValidateOnly() {
			return response, store.ErrRollback
		}
		return response, err
	})
}

func (s *server) commitClosing(
	ctx context.Context, tx *store.Tx, c *company, r *payoutv1.ApproveStatementRequest,
) (*payoutv1.ApproveStatementResponse, error) {
	response := &payoutv1.ApproveStatementResponse{}
	entries, err := journal.Update(ctx, tx, c.GetId(), c.people, func(l *ledger.Ledger) error {
		periods, err := s.suspendDoubtful(ctx, tx.Querier, c, l)
		if err != nil {
			return err
		}
		period, _ := periods.Find(r.GetPeriod())
		if err := checkClosing(r, l, periods, period); err != nil {
			return err
		}

		response.Revision = period.State.Revision
		successors := posted.Successors(period, c.schedule)
		l.Close(period.ID, successors, civil.MustParse(r.GetDate()))

		notAwarded := slices.DeleteFunc(slices.Clone(successors), l.HasAwards)
		if len(notAwarded) > 0 {
			response.Notices = append(response.Notices, ledger.Warning("", phrase.Format("ledger.period_replaced", phrase.Args{
				"Period":  period.ID,
				"Periods": strings.Join(notAwarded, ", "),
			})))
		}
		return nil
	})
	if err != nil {
		return response, err
	}
	response.Entries = entries
	return response, recalc.Repost(ctx, tx, c.GetId())
}

// checkClosing lets a refusal close a retired period. A request that approves or recommends no component by
// name may close it too, but only if another period pays for the same days.
func checkClosing(r *payoutv1.ApproveStatementRequest, l *ledger.Ledger, periods *posted.Periods, period posted.Period) error {
	if !period.Retired || !l.HasAwards(period.ID) {
		return fault.Precondition(recalc.StaleRevision, phrase.Format("approval.period_gone", phrase.Args{
			"Revision": strconv.Itoa(int(r.GetRevision())),
			"Period":   r.GetPeriod(),
		}))
	}
	approvesComponent := slices.ContainsFunc(r.GetComponents(), func(d *payoutv1.ComponentDecision) bool {
		return d.GetDecision() != payoutv1.Decision_DECISION_REFUSE
	})
	refuses := len(r.GetComponents()) > 0 || r.GetDecision() == payoutv1.Decision_DECISION_REFUSE
	paidTwice := slices.ContainsFunc(periods.Duplicates(), func(d posted.Duplicate) bool {
		return d.Period == period.ID || d.Other == period.ID
	})
	if !approvesComponent && (refuses || paidTwice) {
		return nil
	}
	return fault.Precondition(recalc.StaleRevision, phrase.Format("approval.period_retired", phrase.Args{
		"Period": period.ID,
	}))
}
