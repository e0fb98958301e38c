package ledgerapi

import (
	"context"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// maxDaysAhead bounds how far ahead pay is calculated, so that a mistyped year does not have an open-ended
// term of office calculated for every period up to it.
const maxDaysAhead = 2 * 366

// futurePeriods are the periods that begin after today and by a call's day, and have pay that needs no
// resolution. That pay is not in the ledger yet, but will be by that day.
type futurePeriods struct {
	plans []ledger.Plan
	// failures says which of the periods cannot be calculated.
	failures []phrase.Text
}

// ids lists the periods that have a plan.
func (f futurePeriods) ids() []string {
	var ids []string
	for _, plan := range f.plans {
		ids = append(ids, plan.Statement.GetPeriod())
	}
	return ids
}

// planFuturePeriods calculates a company's future periods, and stores nothing.
func (s *server) planFuturePeriods(ctx context.Context, c *company, on civil.Date) (futurePeriods, error) {
	var future futurePeriods
	days := civil.Window{From: s.today().AddDays(1), To: min(on, s.today().AddDays(maxDaysAhead))}
	if days.Days() == 0 {
		return future, nil
	}
	for _, period := range recalc.ArisingPeriods(c.schedule, c.records, c.roster.GetRecords(), days) {
		if !c.selection.HasPeriod(period) {
			continue
		}
		plan, err := s.calculator.PlanAhead(ctx, revisions.Key{Company: c.GetId(), Period: period}, days.To)
		switch {
		case fault.Status(err).Code() == codes.FailedPrecondition:
			future.failures = append(future.failures, cannotBeCalculated(period, fault.Message(err)))
		case err != nil:
			return future, err
		default:
			future.plans = append(future.plans, plan)
		}
	}
	return future, nil
}
