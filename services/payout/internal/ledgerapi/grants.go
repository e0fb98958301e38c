package ledgerapi

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// suspendMovedGrants compares the ledger's lines for grants with the latest revisions, so that a grant which has
// moved is not paid in both places.
func suspendMovedGrants(ctx context.Context, q store.Querier, c *company, l *ledger.Ledger) error {
	if len(c.records.GetGrants()) == 0 {
		return nil
	}
	heads, err := queue.HeadsOf(ctx, q, l.Company)
	if err != nil {
		return err
	}

	latest := map[string]*payoutv1.Statement{}
	hasLeft := func(in ledger.Scope, lineID string) (bool, error) {
		i := slices.IndexFunc(heads, func(head queue.Head) bool { return head.Period == in.Period && head.Revision() > 0 })
		period, err := c.schedule.Find(in.Period)
		if i < 0 || err != nil || !journal.MayPayGrants(period, in.Component) {
			return false, nil //nolint:nilerr // a period that the policy has lost is suspended as a whole
		}
		if latest[in.Period] == nil {
			latest[in.Period], err = revisions.Statement(ctx, q, heads[i].Latest())
		}
		isIt := func(line *payoutv1.Line) bool { return line.GetId() == lineID }
		return !slices.ContainsFunc(latest[in.Period].GetLines(), isIt), err
	}
	return l.SuspendMovedGrants(c.records.GetGrants(), hasLeft)
}
