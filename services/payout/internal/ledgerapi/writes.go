package ledgerapi

import (
	"context"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

type write interface {
	store.Request
	GetCompany() string
	GetDate() string
}

type personal interface {
	write
	GetPerson() string
	GetPeriod() string
	GetComponent() string
}

func dayOf(f *check.Fields, r write) civil.Date {
	f.ID("company", r.GetCompany())
	return f.Date("date", r.GetDate())
}

func actOf(f *check.Fields, r personal, reference string) ledger.Act {
	f.ID("person", r.GetPerson())
	f.OptionalID("period", r.GetPeriod())
	f.OptionalID("component", r.GetComponent())
	f.Text("reference", reference)
	return ledger.Act{Scope: ledger.Scope{Person: r.GetPerson(), Period: r.GetPeriod(), Component: r.GetComponent()}, Date: dayOf(f, r), Reference: reference}
}

// amountOf parses the optional field "amount", which must be above zero.
func amountOf(f *check.Fields, text string) *exact.Number {
	amount, given := f.Money("amount", &text)
	if !given {
		return nil
	}
	if amount.IsZero() {
		f.Fail("amount", "must be above zero")
	}
	return &amount
}

// once runs a checked write in a transaction, unless it is a retry.
func (s *server) once(ctx context.Context, f *check.Fields, r write, on civil.Date, run func(*store.Tx, *company) ([]*payoutv1.Entry, error)) (*payoutv1.Posting, error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	rpcName := r.ProtoReflect().Descriptor().Name()
	// A retry gets its first answer even while another service is down.
	c, refusal := s.prepare(ctx, r.GetCompany(), on, string(rpcName[:len(rpcName)-len("Request")]))
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.Posting, error) {
		if refusal != nil {
			return nil, refusal
		}
		entries, err := run(tx, c)
		return &payoutv1.Posting{Entries: entries}, err
	})
}

// post is once for an operation on the ledger alone.
func (s *server) post(ctx context.Context, f *check.Fields, r write, on civil.Date, operation func(*ledger.Ledger) error) (*payoutv1.Posting, error) {
	return s.once(ctx, f, r, on, func(tx *store.Tx, c *company) ([]*payoutv1.Entry, error) {
		return journal.Update(ctx, tx, c.GetId(), c.people, operation)
	})
}

func (s *server) act(ctx context.Context, r personal, reference string, operation func(*ledger.Ledger, ledger.Act) error) (*payoutv1.Posting, error) {
	var f check.Fields
	a := actOf(&f, r, reference)
	return s.post(ctx, &f, r, a.Date, func(l *ledger.Ledger) error { return operation(l, a) })
}

func (s *server) HoldPay(ctx context.Context, r *payoutv1.HoldPayRequest) (*payoutv1.Posting, error) {
	return s.act(ctx, r, r.GetReference(), (*ledger.Ledger).Hold)
}

func (s *server) ReleasePay(ctx context.Context, r *payoutv1.ReleasePayRequest) (*payoutv1.Posting, error) {
	return s.act(ctx, r, r.GetReference(), (*ledger.Ledger).Release)
}

func (s *server) RecordNotice(ctx context.Context, r *payoutv1.RecordNoticeRequest) (*payoutv1.Posting, error) {
	return s.act(ctx, r, r.GetReference(), (*ledger.Ledger).Notify)
}

func (s *server) RecordConsent(ctx context.Context, r *payoutv1.RecordConsentRequest) (*payoutv1.Posting, error) {
	return s.act(ctx, r, r.GetReference(), (*ledger.Ledger).Consent)
}

func (s *server) RecordPayment(ctx context.Context, r *payoutv1.RecordPaymentRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a, amount := actOf(&f, r, r.GetReference()), amountOf(&f, r.GetAmount())
	f.Text("heir", r.GetHeir())
	return s.post(ctx, &f, r, a.Date, func(l *ledger.Ledger) error { return l.Pay(a, amount, r.GetHeir()) })
}

func (s *server) RecordRecovery(ctx context.Context, r *payoutv1.RecordRecoveryRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a, amount := actOf(&f, r, r.GetReference()), amountOf(&f, r.GetAmount())
	return s.post(ctx, &f, r, a.Date, func(l *ledger.Ledger) error { return l.Recover(a, amount) })
}

func (s *server) ReversePayment(ctx context.Context, r *payoutv1.ReversePaymentRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := ledger.Act{Date: dayOf(&f, r), Reference: r.GetReference()}
	if f.Text("reference", r.GetReference()); r.GetPayment() <= 0 {
		f.Fail("payment", "is required")
	}
	return s.post(ctx, &f, r, a.Date, func(l *ledger.Ledger) error { return l.Reverse(r.GetPayment(), a) })
}

func (s *server) PayRegister(ctx context.Context, r *payoutv1.PayRegisterRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	on := dayOf(&f, r)
	f.Text("reference", r.GetReference())
	return s.post(ctx, &f, r, on, func(l *ledger.Ledger) error {
		if r.GetEtag() != "" {
			register, err := l.Register(on)
			if err != nil {
				return err
			}
			if register.GetEtag() != r.GetEtag() {
				return fault.New(codes.Aborted, fault.EtagMismatch, "the register of %s has changed since it was read; read it again", on)
			}
		}
		return l.PayRegister(on, r.GetReference())
	})
}

func (s *server) WaivePay(ctx context.Context, r *payoutv1.WaivePayRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := actOf(&f, r, "")
	f.Required("period", r.GetPeriod())
	amountOf(&f, r.GetAmount())
	return s.once(ctx, &f, r, a.Date, func(tx *store.Tx, c *company) ([]*payoutv1.Entry, error) {
		w := &payoutv1.Waiver{Company: c.GetId(), Person: a.Person, Period: a.Period, Component: a.Component, Date: r.GetDate(), Amount: r.GetAmount()}
		if _, exists, err := tables.Waivers.Find(ctx, tx.Querier, c.GetId(), a.Period, a.Person, a.Component, r.GetDate()); err != nil {
			return nil, err
		} else if exists {
			return nil, fault.Precondition(ledger.NotAllowed, "there is a waiver of %s by %s already; give another day, or replace it with PutWaiver or by importing the table waivers", a.Date, a.Scope)
		}
		// Posting first leaves nothing for the record's own write to post, and lets this call return it.
		entries, err := journal.Update(ctx, tx, c.GetId(), c.people, func(l *ledger.Ledger) error {
			l.Waivers = append(l.Waivers, w)
			l.Reconcile()
			return l.CheckWaiver(w, false)
		})
		if err != nil {
			return nil, err
		}
		var batch records.Batch
		batch.Put(tables.Waivers.Kind, "waiver", w)
		return entries, s.book.Apply(ctx, tx, &batch)
	})
}
