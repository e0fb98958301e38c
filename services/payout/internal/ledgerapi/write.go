package ledgerapi

import (
	"context"
	"errors"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// maxAttempts bounds how often a write is prepared again while facts keep changing.
const maxAttempts = 3

var errAwardsChanged = phrase.NewError("paying.awards_changing")

// operation is what one RPC does to a ledger.
type operation struct {
	// addEntries may run more than once, and on a ledger that is then thrown away, so it must store nothing.
	addEntries func(store.Querier, *ledger.Ledger) error
	// afterStore is optional. It runs in the same transaction, once the entries are stored.
	afterStore func(*store.Tx) error
}

// ledgerOnly returns an operation that needs nothing but the ledger.
func ledgerOnly(addEntries func(*ledger.Ledger) error) operation {
	return operation{addEntries: func(_ store.Querier, l *ledger.Ledger) error { return addEntries(l) }}
}

// write returns the faults in a request's fields if there are any, and otherwise runs its operation in a
// transaction. A client's repeat of a request that has succeeded gets the first response.
func (s *server) write(
	ctx context.Context, f *check.Fields, r writeRequest, op operation,
) (posting *payoutv1.Posting, err error) {
	if err := f.Err(); err != nil {
		return nil, err
	}
	for range maxAttempts {
		// A refusal is returned only inside Once, so that a repeat is answered even while another service is down.
		c, refusal := s.prepareWrite(ctx, r, op)
		err = s.withRates(ctx, c, func() (err error) {
			posting, err = store.Once(ctx, s.db, r, func(tx *store.Tx) (*payoutv1.Posting, error) {
				if refusal != nil {
					return nil, refusal
				}
				if err := checkNoLoad(ctx, tx.Querier, c, r, errAwardsChanged); err != nil {
					return nil, err
				}
				return s.commitWrite(ctx, tx, c, op)
			})
			return err
		})
		if !errors.Is(err, errAwardsChanged) {
			return posting, err
		}
	}
	return nil, fault.New(codes.Aborted, fault.EtagMismatch, phrase.Of(err))
}

// prepareWrite loads the company. For a write about a later day, it also posts the periods that will have
// begun by then. It first tries the operation in memory, so that a refused write posts none of them.
func (s *server) prepareWrite(ctx context.Context, r writeRequest, op operation) (*company, error) {
	if err := s.checkNotFarAhead(r); err != nil {
		return nil, err
	}
	on := civil.MustParse(r.GetDate())
	c, err := s.loadCompanyOn(ctx, r.GetCompany(), on)
	if err != nil || len(c.future.plans) == 0 {
		return c, err
	}

	if err := checkNoLoad(ctx, s.db.Querier, c, r, errAwardsChanged); err != nil {
		return nil, err
	}
	if err := s.viewLedger(ctx, c, op.addEntries); err != nil {
		return nil, err
	}
	rpcName := strings.TrimSuffix(string(r.ProtoReflect().Descriptor().Name()), "Request")
	return c, s.calculator.PostAhead(ctx, c.GetId(), c.future.ids(), on, rpcName)
}

// commitWrite runs an operation and stores its entries. It returns errAwardsChanged if the company's awards
// have changed since it was loaded, and a statement that rests on them has yet to be calculated again.
func (s *server) commitWrite(ctx context.Context, tx *store.Tx, c *company, op operation) (*payoutv1.Posting, error) {
	changed, err := queue.AwardsChangedAfter(ctx, tx.Querier, c.GetId(), c.tick)
	if err != nil {
		return nil, err
	}
	if changed {
		return nil, errAwardsChanged
	}

	var warnings []*payoutv1.Notice
	entries, err := journal.Update(ctx, tx, c.GetId(), c.people, func(l *ledger.Ledger) error {
		if _, err := s.suspendDoubtful(ctx, tx.Querier, c, l); err != nil {
			return err
		}
		err := c.rates.use(l, func() error { return op.addEntries(tx.Querier, l) })
		warnings = l.Warnings()
		return err
	})
	if err != nil {
		return nil, err
	}
	if op.afterStore != nil {
		if err := op.afterStore(tx); err != nil {
			return nil, err
		}
	}
	failing, err := paidFromFailing(ctx, tx.Querier, c.GetId(), entries)
	return &payoutv1.Posting{Entries: entries, Notices: slices.Concat(warnings, failing)}, err
}
