package ledgerapi

import (
	"context"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

func (s *server) GetHoldings(ctx context.Context, r *payoutv1.GetHoldingsRequest) (*payoutv1.GetHoldingsResponse, error) {
	var f check.Fields
	on := checkCompanyAndDate(&f, r)
	f.OptionalID("person", r.GetPerson())
	if err := f.Err(); err != nil {
		return nil, err
	}
	c, err := s.loadCompanyOn(ctx, r.GetCompany(), on)
	if err != nil {
		return nil, err
	}

	var response *payoutv1.GetHoldingsResponse
	err = s.viewLedger(ctx, c, func(q store.Querier, l *ledger.Ledger) error {
		outlook, err := loadOutlook(ctx, q, c, l)
		if err != nil {
			return err
		}
		l.Statements = outlook.latest
		response = l.Holdings(r.GetPerson(), on)
		response.Missing = outlook.missingFacts(r.GetDate())
		response.Notices = append(response.GetNotices(), outlook.warnings...)
		return nil
	})
	return response, err
}

func (s *server) RecordDelivery(ctx context.Context, r *payoutv1.RecordDeliveryRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	var a ledger.Action
	if r.GetPerson()+r.GetPeriod()+r.GetComponent()+r.GetAmount()+r.GetHeir() == "" {
		a = ledger.Action{Date: checkCompanyAndDate(&f, r), Reference: r.GetReference()}
		f.Text("reference", r.GetReference())
	} else {
		a = parseAction(&f, r, r.GetReference())
	}
	count := parseCount(&f, r.GetAmount())
	f.Text("heir", r.GetHeir())
	return s.write(ctx, &f, r, ledgerOnly(func(l *ledger.Ledger) error { return l.Deliver(a, count, r.GetHeir()) }))
}

func (s *server) RecordReturn(ctx context.Context, r *payoutv1.RecordReturnRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := parseAction(&f, r, r.GetReference())
	count := parseCount(&f, r.GetAmount())
	return s.write(ctx, &f, r, ledgerOnly(func(l *ledger.Ledger) error { return l.Return(a, count) }))
}

// parseCount is parseAmount for units, whose step only the ledger knows.
func parseCount(f *check.Fields, text string) *exact.Number {
	count, given := f.OptionalNumber("amount", &text, check.NotNegative)
	if !given {
		return nil
	}
	if count.IsZero() {
		f.Fail("amount", phrase.New("delivery.zero_count"))
	}
	return &count
}
