package ledgerapi

import (
	"context"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// suspendPendingParts keeps back the lines whose payees or VAT have come to lack a fact since they were posted.
// It reads only the statements that have unpaid lines and wait for some fact.
func suspendPendingParts(ctx context.Context, q store.Querier, l *ledger.Ledger, heads []queue.Head) error {
	for _, head := range heads {
		if head.Revision() == 0 || !l.OwesMoney(head.Period) {
			continue
		}
		outlook, err := journal.OutlookOf(ctx, q, head.Key)
		if err != nil {
			return err
		}
		if len(outlook.Awaited) == 0 {
			continue
		}
		latest, err := revisions.Statement(ctx, q, head.Latest())
		if err != nil {
			return err
		}
		l.AwaitParts(latest)
	}
	return nil
}
