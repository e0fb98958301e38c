package journal

import (
	"context"
	"time"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// Open reads a company's ledger, and refuses one that has been edited. The ledger is good for as
// long as the querier's transaction is.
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
	checked := map[string]*tax.Table{}
	l.Today, l.People = civil.Of(now.UTC()), people
	l.TaxTable = func(id string) (*tax.Table, error) {
		if checked[id] == nil {
			table, err := TaxTable(ctx, q, id)
			if err != nil {
				return nil, err
			}
			if table == nil {
				return nil, fault.Precondition(ledger.NoTaxRates, "there is no tax table %q; store one with 'tantieme tax import'", id)
			}
			checked[id] = tax.Check(table, &check.Fields{})
		}
		return checked[id], nil
	}
	if l.Waivers, err = tables.Waivers.Select(ctx, q, `"company" = ?`, company); err != nil {
		return nil, err
	}
	if l.Incomes, err = tables.Incomes.Select(ctx, q, `"company" = ?`, company); err != nil {
		return nil, err
	}
	l.FollowMerges()
	return l, nil
}

// Update runs an operation on a company's ledger, and stores what it posts.
func Update(ctx context.Context, tx *store.Tx, company string, people *ledger.People, operation func(*ledger.Ledger) error) ([]*payoutv1.Entry, error) {
	l, err := Open(ctx, tx.Querier, company, people, tx.Time)
	if err == nil {
		err = operation(l)
	}
	if err != nil {
		return nil, err
	}
	return Append(ctx, tx, l)
}

// HasEntries reports whether a company has a ledger.
func HasEntries(ctx context.Context, q store.Querier, company string) (bool, error) {
	found, err := store.Column[int64](ctx, q, `SELECT sequence FROM entries WHERE company = ? LIMIT 1`, company)
	return len(found) > 0, err
}

// Recorded posts what follows from a batch of records: it applies waivers, and keeps a company that
// has a ledger from being removed.
func Recorded(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	for _, edit := range tables.Companies.Edits(batch) {
		if !edit.Removed {
			continue
		}
		if has, err := HasEntries(ctx, tx.Querier, edit.Record.GetId()); err != nil {
			return err
		} else if has {
			batch.Faults.Add("", "%s cannot be removed: it has a ledger", edit.Record.GetId())
		}
	}
	var companies []string
	written := map[string][]*payoutv1.Waiver{}
	for _, edit := range tables.Waivers.Edits(batch) {
		company := edit.Record.GetCompany()
		if _, seen := written[company]; edit.Changed && !seen {
			companies, written[company] = append(companies, company), nil
		}
		if edit.Changed && !edit.Removed {
			written[company] = append(written[company], edit.Record)
		}
	}
	for _, company := range companies {
		if _, err := Update(ctx, tx, company, nil, func(l *ledger.Ledger) (err error) {
			l.Reconcile()
			for _, w := range written[company] {
				if err == nil {
					err = l.CheckWaiver(w, true)
				}
			}
			return err
		}); err != nil {
			return err
		}
	}
	return nil
}
