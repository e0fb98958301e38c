package ledgerapi

import (
	"cmp"
	"context"
	"errors"
	"strings"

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
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

type write interface {
	store.Request
	GetCompany() string
	GetDate() string
	GetAllowFuture() bool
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

func actOf(f *check.Fields, r personal, reference string) ledger.Action {
	f.ID("person", r.GetPerson())
	f.OptionalID("period", r.GetPeriod())
	f.OptionalID("component", r.GetComponent())
	f.Text("reference", reference)
	return ledger.Action{Scope: ledger.Scope{Person: r.GetPerson(), Period: r.GetPeriod(), Component: r.GetComponent()}, Date: dayOf(f, r), Reference: reference}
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

// operation is a write to a ledger. It may be rehearsed, so onLedger stores nothing itself.
type operation struct {
	onLedger func(store.Querier, *ledger.Ledger) error
	// then runs in the same transaction, once the entries are stored. Optional.
	then func(*store.Tx) error
}

func onLedger(do func(*ledger.Ledger) error) operation {
	return operation{onLedger: func(_ store.Querier, l *ledger.Ledger) error { return do(l) }}
}

// attempts bounds how often a write is prepared again while facts keep changing.
const attempts = 3

var errAwardsMoved = fault.New(codes.Aborted, fault.EtagMismatch, "the awards are changing; try again")

// post runs a checked write in a transaction, unless it is a retry.
func (s *server) post(ctx context.Context, f *check.Fields, r write, op operation) (posting *payoutv1.Posting, err error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	for range attempts {
		// A retry gets its first answer even while another service is down.
		c, refusal := s.prepareWrite(ctx, r, op)
		posting, err = store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.Posting, error) {
			if refusal != nil {
				return nil, refusal
			}
			entries, err := s.commit(ctx, tx, c, op)
			return &payoutv1.Posting{Entries: entries}, err
		})
		if !errors.Is(err, errAwardsMoved) {
			break
		}
	}
	return posting, err
}

func (s *server) checkDay(r write) error {
	if r.GetAllowFuture() {
		return nil
	}
	return tables.CheckNotFarAhead("date", civil.MustParse(r.GetDate()), s.today())
}

// prepareWrite posts the periods that begin by a write's day, unless the write would then be refused.
func (s *server) prepareWrite(ctx context.Context, r write, op operation) (*company, error) {
	if err := s.checkDay(r); err != nil {
		return nil, err
	}
	on := civil.MustParse(r.GetDate())
	c, err := s.prepareFor(ctx, r.GetCompany(), on)
	if err != nil || len(c.expected.plans) == 0 {
		return c, err
	}
	if err := s.view(ctx, c, op.onLedger); err != nil {
		return nil, err
	}
	rpcName := strings.TrimSuffix(string(r.ProtoReflect().Descriptor().Name()), "Request")
	return c, s.calculator.PostAhead(ctx, c.GetId(), c.expected.periods(), on, rpcName)
}

func (s *server) commit(ctx context.Context, tx *store.Tx, c *company, op operation) ([]*payoutv1.Entry, error) {
	if moved, err := queue.AwardsChangedAfter(ctx, tx.Querier, c.GetId(), c.tick); moved || err != nil {
		return nil, cmp.Or[error](err, errAwardsMoved)
	}
	entries, err := journal.Update(ctx, tx, c.GetId(), c.people, func(l *ledger.Ledger) error {
		if _, err := s.dispute(ctx, tx.Querier, c, l); err != nil {
			return err
		}
		return op.onLedger(tx.Querier, l)
	})
	if err != nil || op.then == nil {
		return entries, err
	}
	return entries, op.then(tx)
}

func (s *server) act(ctx context.Context, r personal, reference string, do func(*ledger.Ledger, ledger.Action) error) (*payoutv1.Posting, error) {
	var f check.Fields
	a := actOf(&f, r, reference)
	return s.post(ctx, &f, r, onLedger(func(l *ledger.Ledger) error { return do(l, a) }))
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
	return s.post(ctx, &f, r, onLedger(func(l *ledger.Ledger) error { return l.Pay(a, amount, r.GetHeir()) }))
}

func (s *server) RecordRecovery(ctx context.Context, r *payoutv1.RecordRecoveryRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a, amount := actOf(&f, r, r.GetReference()), amountOf(&f, r.GetAmount())
	return s.post(ctx, &f, r, onLedger(func(l *ledger.Ledger) error { return l.Recover(a, amount) }))
}

func (s *server) ReversePayment(ctx context.Context, r *payoutv1.ReversePaymentRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := ledger.Action{Date: dayOf(&f, r), Reference: r.GetReference()}
	if f.Text("reference", r.GetReference()); r.GetPayment() <= 0 {
		f.Fail("payment", "is required")
	}
	op := onLedger(func(l *ledger.Ledger) error { return l.Reverse(r.GetPayment(), a) })
	// What is unpaid again takes the terms that have changed since it was paid.
	op.then = func(tx *store.Tx) error { return recalc.Repost(ctx, tx, r.GetCompany()) }
	posting, err := s.post(ctx, &f, r, op)
	if err == nil {
		s.settle(ctx, r.GetCompany())
	}
	return posting, err
}

func (s *server) PayRegister(ctx context.Context, r *payoutv1.PayRegisterRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	on := dayOf(&f, r)
	f.Text("reference", r.GetReference())
	return s.post(ctx, &f, r, onLedger(func(l *ledger.Ledger) error {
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
	}))
}

func (s *server) WaivePay(ctx context.Context, r *payoutv1.WaivePayRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := actOf(&f, r, "")
	f.Required("period", r.GetPeriod())
	amountOf(&f, r.GetAmount())
	w := &payoutv1.Waiver{Company: r.GetCompany(), Person: a.Person, Period: a.Period, Component: a.Component, Date: r.GetDate(), Amount: r.GetAmount()}
	return s.post(ctx, &f, r, operation{
		// Posting first leaves nothing for the record's own write to post, and lets this call return it.
		onLedger: func(q store.Querier, l *ledger.Ledger) error {
			_, exists, err := tables.Waivers.Find(ctx, q, r.GetCompany(), a.Period, a.Person, a.Component, r.GetDate())
			if err != nil {
				return err
			}
			if exists {
				return fault.Precondition(ledger.NotAllowed, "there is a waiver of %s by %s already; give another day, or replace it with PutWaiver or by importing the table waivers", a.Date, a.Scope)
			}
			l.Waivers = append(l.Waivers, w)
			l.Reconcile()
			return l.CheckWaiver(w, false)
		},
		then: func(tx *store.Tx) error {
			var batch records.Batch
			batch.Put(tables.Waivers.Kind, "waiver", w)
			return s.book.Apply(ctx, tx, &batch)
		},
	})
}
