package ledgerapi

import (
	"context"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// suspendMoved gives the ledger the periods' days and latest revisions, so that pay which has moved from one
// line to another is not paid in both places.
func suspendMoved(ctx context.Context, q store.Querier, c *company, l *ledger.Ledger, heads []queue.Head) error {
	days := map[string]civil.Window{}
	l.DaysOf = func(id string) (civil.Window, bool) {
		if _, known := days[id]; !known {
			period, err := c.schedule.Find(id)
			if err != nil {
				return civil.Window{}, false
			}
			days[id] = period.Window
		}
		return days[id], true
	}

	for _, head := range heads {
		if !l.MayLagBehind(head.Period, head.Revision()) {
			continue
		}
		latest, err := revisions.Statement(ctx, q, head.Latest())
		if err != nil {
			return err
		}
		l.AwaitLosses(latest)
	}
	return nil
}
