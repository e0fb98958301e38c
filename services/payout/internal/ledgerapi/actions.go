package ledgerapi

import (
	"context"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

func (s *server) HoldPay(ctx context.Context, r *payoutv1.HoldPayRequest) (*payoutv1.Posting, error) {
	return s.writeAction(ctx, r, r.GetReference(), (*ledger.Ledger).Hold)
}

func (s *server) ReleasePay(ctx context.Context, r *payoutv1.ReleasePayRequest) (*payoutv1.Posting, error) {
	return s.writeAction(ctx, r, r.GetReference(), (*ledger.Ledger).Release)
}

func (s *server) RecordNotice(ctx context.Context, r *payoutv1.RecordNoticeRequest) (*payoutv1.Posting, error) {
	return s.writeAction(ctx, r, r.GetReference(), (*ledger.Ledger).Notify)
}

func (s *server) RecordConsent(ctx context.Context, r *payoutv1.RecordConsentRequest) (*payoutv1.Posting, error) {
	return s.writeAction(ctx, r, r.GetReference(), (*ledger.Ledger).Consent)
}

// writeAction answers a request that has no fields but those of a ledger.Action.
func (s *server) writeAction(
	ctx context.Context, r personRequest, reference string, do func(*ledger.Ledger, ledger.Action) error,
) (*payoutv1.Posting, error) {
	var f check.Fields
	a := parseAction(&f, r, reference)
	return s.write(ctx, &f, r, ledgerOnly(func(l *ledger.Ledger) error { return do(l, a) }))
}

func (s *server) RecordPayment(ctx context.Context, r *payoutv1.RecordPaymentRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := parseAction(&f, r, r.GetReference())
	amount := parseAmount(&f, r.GetAmount())
	f.Text("heir", r.GetHeir())
	return s.write(ctx, &f, r, ledgerOnly(func(l *ledger.Ledger) error { return l.Pay(a, amount, r.GetHeir()) }))
}

func (s *server) RecordRecovery(ctx context.Context, r *payoutv1.RecordRecoveryRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := parseAction(&f, r, r.GetReference())
	amount := parseAmount(&f, r.GetAmount())
	f.Text("payee", r.GetPayee())
	return s.write(ctx, &f, r, ledgerOnly(func(l *ledger.Ledger) error { return l.Recover(a, amount, r.GetPayee()) }))
}

func (s *server) ReversePayment(ctx context.Context, r *payoutv1.ReversePaymentRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	date := checkCompanyAndDate(&f, r)
	f.Text("reference", r.GetReference())
	if r.GetPayment() <= 0 {
		f.Fail("payment", phrase.New("field.required"))
	}

	a := ledger.Action{Date: date, Reference: r.GetReference()}
	op := ledgerOnly(func(l *ledger.Ledger) error { return l.Reverse(r.GetPayment(), a) })
	// The money is unpaid again, so posting the statements anew gives it the terms that have changed meanwhile.
	op.afterStore = func(tx *store.Tx) error { return recalc.Repost(ctx, tx, r.GetCompany()) }
	posting, err := s.write(ctx, &f, r, op)
	if err == nil {
		s.refreshAfterWrite(ctx, r.GetCompany())
	}
	return posting, err
}

func (s *server) PayRegister(ctx context.Context, r *payoutv1.PayRegisterRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	on := checkCompanyAndDate(&f, r)
	f.Text("reference", r.GetReference())
	return s.write(ctx, &f, r, ledgerOnly(func(l *ledger.Ledger) error {
		if err := checkRegisterEtag(l, on, r.GetEtag()); err != nil {
			return err
		}
		return l.PayRegister(on, r.GetReference())
	}))
}

// checkRegisterEtag refuses to pay a register that has changed since the payer read it. The etag is optional.
func checkRegisterEtag(l *ledger.Ledger, on civil.Date, etag string) error {
	if etag == "" {
		return nil
	}
	register, err := l.Register(on)
	if err != nil {
		return err
	}
	if register.GetEtag() != etag {
		return fault.New(codes.Aborted, fault.EtagMismatch, phrase.Format("paying.register_changed", phrase.Args{
			"Date": on.String(),
		}))
	}
	return nil
}

// WaivePay adds a waiver's entries and then stores its record. Storing the record would post them too
// (journal.FollowRecords), but this call could not then return them.
func (s *server) WaivePay(ctx context.Context, r *payoutv1.WaivePayRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := parseAction(&f, r, "")
	f.Required("period", r.GetPeriod())
	parseAmount(&f, r.GetAmount()) // only to validate it: the record keeps the text
	waiver := &payoutv1.Waiver{
		Company:   r.GetCompany(),
		Person:    a.Person,
		Period:    a.Period,
		Component: a.Component,
		Date:      r.GetDate(),
		Amount:    r.GetAmount(),
	}

	return s.write(ctx, &f, r, operation{
		addEntries: func(q store.Querier, l *ledger.Ledger) error {
			_, exists, err := tables.Waivers.Find(ctx, q, r.GetCompany(), a.Period, a.Person, a.Component, r.GetDate())
			if err != nil {
				return err
			}
			if exists {
				return fault.Precondition(ledger.NotAllowed, phrase.Compose("waiving.same_day",
					phrase.Args{"Date": a.Date.String()},
					phrase.Parts{"Scope": a.ScopeText()}))
			}
			l.Waivers = append(l.Waivers, waiver)
			l.Reconcile()
			const inAdvance = false
			return l.CheckWaiver(waiver, inAdvance)
		},
		afterStore: func(tx *store.Tx) error {
			var batch records.Batch
			batch.Put(tables.Waivers.Kind, "waiver", waiver)
			return s.book.Apply(tables.WithOrigin(ctx, tables.FromLedger), tx, &batch)
		},
	})
}
