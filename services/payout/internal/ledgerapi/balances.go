package ledgerapi

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

func (s *server) GetBalances(ctx context.Context, r *payoutv1.GetBalancesRequest) (*payoutv1.GetBalancesResponse, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.OptionalID("person", r.GetPerson())
	if err := f.Err(); err != nil {
		return nil, err
	}
	c, err := s.loadCompany(ctx, r.GetCompany())
	if err != nil {
		return nil, err
	}
	if err := s.calculateDeferralPeriods(ctx, c); err != nil {
		return nil, err
	}

	var response *payoutv1.GetBalancesResponse
	err = s.viewLedger(ctx, c, func(q store.Querier, l *ledger.Ledger) error {
		outlook, err := loadOutlook(ctx, q, c, l)
		if err != nil {
			return err
		}
		response, err = l.Balances(r.GetPerson())
		if err != nil {
			return err
		}
		for _, d := range outlook.deferrals {
			if r.GetPerson() == "" || d.GetPerson() == r.GetPerson() {
				d.State = l.DeferralState(d, outlook.latest[d.GetUntil()])
				response.Deferrals = append(response.Deferrals, d)
			}
		}
		l.Statements = outlook.latest
		response.Notices = slices.Concat(l.BalanceWarnings(r.GetPerson()), outlook.warnings)
		return nil
	})
	return response, err
}

// calculateDeferralPeriods makes the statements of the ended periods that pay was deferred to. They say
// whether that pay has lapsed.
func (s *server) calculateDeferralPeriods(ctx context.Context, c *company) error {
	keys, err := queue.KeysOf(ctx, s.db.Querier, c.GetId())
	if err != nil {
		return err
	}
	var periods []string
	for _, key := range keys {
		outlook, err := journal.OutlookOf(ctx, s.db.Querier, key)
		if err != nil {
			return err
		}
		for _, d := range outlook.Deferrals {
			until, err := c.schedule.Find(d.Until)
			if err == nil && until.Window.To < s.today() {
				periods = append(periods, until.ID)
			}
		}
	}
	if len(periods) == 0 {
		return nil
	}
	return s.calculator.CalculateMissing(ctx, c.GetId(), periods, "GetBalances")
}
