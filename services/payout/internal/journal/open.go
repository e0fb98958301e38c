package journal

import (
	"context"
	"time"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// Update opens a company's ledger, runs an operation on it, and stores and returns the entries that were
// added. It stores nothing if the operation fails.
func Update(
	ctx context.Context, tx *store.Tx, company string, people *ledger.People, operation func(*ledger.Ledger) error,
) ([]*payoutv1.Entry, error) {
	l, err := Open(ctx, tx.Querier, company, people, tx.Time)
	if err != nil {
		return nil, err
	}
	if err := operation(l); err != nil {
		return nil, err
	}
	return Append(ctx, tx, l)
}

// Open reads a company's ledger with its facts, and refuses one that has been edited. The ledger reads tax
// tables through the querier, and so can be used only while its transaction lasts. people may be nil.
func Open(ctx context.Context, q store.Querier, company string, people *ledger.People, now time.Time) (*ledger.Ledger, error) {
	var damage error
	entries, err := Read(ctx, q, company, func(sequence int64, err error) {
		if damage == nil {
			damage = ledger.Damaged(company, sequence, err)
		}
	})
	if err != nil {
		return nil, err
	}
	if damage != nil {
		return nil, damage
	}
	l, err := ledger.FromEntries(company, entries)
	if err != nil {
		return nil, err
	}

	l.Today = civil.Of(now.UTC())
	l.People = people
	l.TaxTable = taxTableLoader(ctx, q)
	l.Waivers, err = tables.Waivers.Select(ctx, q, `"company" = ?`, company)
	if err != nil {
		return nil, err
	}
	l.Incomes, err = tables.Incomes.Select(ctx, q, `"company" = ?`, company)
	if err != nil {
		return nil, err
	}
	if err := l.FollowMerges(); err != nil {
		return nil, err
	}
	return l, nil
}

// HasEntries reports whether a company has a ledger.
func HasEntries(ctx context.Context, q store.Querier, company string) (bool, error) {
	found, err := store.Column[int64](ctx, q, `SELECT sequence FROM entries WHERE company = ? LIMIT 1`, company)
	return len(found) > 0, err
}
