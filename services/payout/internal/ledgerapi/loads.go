package ledgerapi

import (
	"context"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// checkNoLoad refuses a write while the company's ledger waits for a load. If a load has ended since the company
// was read, the ledger has yet to follow, and it returns the error by which the caller starts again.
func checkNoLoad(ctx context.Context, q store.Querier, c *company, r writeRequest, startAgain error) error {
	if _, isHold := r.(*payoutv1.HoldPayRequest); isHold {
		return nil // it only keeps money from moving, and may have to be in place when the load ends
	}
	if err := loads.RefuseLedger(ctx, q, c.GetId()); err != nil {
		return err
	}
	resumed, err := queue.ResumedAfter(ctx, q, c.GetId(), c.tick)
	if resumed {
		return startAgain
	}
	return err
}

// awaitedLoad says which load a company's ledger waits for, if any.
func awaitedLoad(ctx context.Context, q store.Querier, company string) (reason phrase.Text, waits bool, err error) {
	err = loads.RefuseLedger(ctx, q, company)
	if fault.ReasonOf(err) == loads.Unfinished {
		return fault.Message(err), true, nil
	}
	return phrase.Text{}, false, err
}

// suspendDuringLoad keeps everything off the register while the ledger waits for a load. Otherwise a bank could
// be told to pay what the rest of the load takes back.
func suspendDuringLoad(ctx context.Context, q store.Querier, l *ledger.Ledger) error {
	_, waits, err := awaitedLoad(ctx, q, l.Company)
	if !waits {
		return err
	}
	for _, period := range l.Periods() {
		l.SuspendedPeriods[period.ID] = phrase.New("load.suspends")
	}
	return nil
}
