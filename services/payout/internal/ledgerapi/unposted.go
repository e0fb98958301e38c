package ledgerapi

import (
	"context"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// suspendUnposted gives the ledger the periods' days and latest revisions. Pay that has moved from one line to
// another is then not paid in both places, nor is a line whose payees or VAT have come to lack a fact.
func suspendUnposted(ctx context.Context, q store.Querier, c *company, l *ledger.Ledger) error {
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

	heads, err := queue.HeadsOf(ctx, q, l.Company)
	if err != nil {
		return err
	}
	for _, head := range heads {
		if err := awaitLatest(ctx, q, l, head); err != nil {
			return err
		}
	}
	return nil
}

// awaitLatest reads a period's latest revision only if the ledger may lag behind it, or if the period has unpaid
// lines and waits for some fact.
func awaitLatest(ctx context.Context, q store.Querier, l *ledger.Ledger, head queue.Head) error {
	lags := l.MayLagBehind(head.Period, head.Revision())
	lacksFacts := false
	if head.Revision() > 0 && l.OwesMoney(head.Period) {
		outlook, err := journal.OutlookOf(ctx, q, head.Key)
		if err != nil {
			return err
		}
		lacksFacts = len(outlook.Awaited) > 0
	}
	if !lags && !lacksFacts {
		return nil
	}

	latest, err := revisions.Statement(ctx, q, head.Latest())
	if err != nil {
		return err
	}
	if lags {
		l.AwaitLosses(latest)
	}
	if lacksFacts {
		l.AwaitParts(latest)
	}
	return nil
}
