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

// expectedDays bounds how far ahead pay is foreseen, so that an open term is not calculated for every
// year that a slip of the keyboard names.
const expectedDays = 2 * 366

// expectation is the pay of the periods that begin after today and by a call's day.
type expectation struct {
	plans []ledger.Plan
	// failures says which of those periods cannot be calculated.
	failures []phrase.Text
}

func (e expectation) periods() (ids []string) {
	for _, plan := range e.plans {
		ids = append(ids, plan.Statement.GetPeriod())
	}
	return ids
}

func (s *server) expect(ctx context.Context, c *company, on civil.Date) (e expectation, err error) {
	begin := civil.Window{From: s.today().AddDays(1), To: min(on, s.today().AddDays(expectedDays))}
	if begin.Days() == 0 {
		return e, nil
	}
	for _, period := range recalc.ArisingPeriods(c.schedule, c.own, c.roster.GetRecords(), begin) {
		plan, err := s.calculator.PlanAhead(ctx, revisions.Key{Company: c.GetId(), Period: period}, begin.To)
		switch {
		case fault.Status(err).Code() == codes.FailedPrecondition:
			e.failures = append(e.failures, cannotBeCalculated(period, fault.Status(err).Message()))
		case err != nil:
			return e, err
		default:
			e.plans = append(e.plans, plan)
		}
	}
	return e, nil
}
