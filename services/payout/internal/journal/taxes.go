package journal

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/tax"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// TaxTable returns the stored table with an id, else the shipped one, else nil.
func TaxTable(ctx context.Context, q store.Querier, id string) (*payoutv1.TaxTable, error) {
	stored, err := store.Messages[*payoutv1.TaxTable](ctx, q, `SELECT body FROM tax_tables WHERE id = ?`, id)
	if err != nil {
		return nil, err
	}
	if len(stored) > 0 {
		return stored[0], nil
	}
	shipped, _ := tax.Shipped(id)
	return shipped, nil
}

// taxTableLoader returns a function for ledger.Facts.TaxTable, which reads each table once.
func taxTableLoader(ctx context.Context, q store.Querier) func(id string) (*tax.Table, error) {
	loaded := map[string]*tax.Table{}
	return func(id string) (*tax.Table, error) {
		if loaded[id] != nil {
			return loaded[id], nil
		}
		table, err := TaxTable(ctx, q, id)
		if err != nil {
			return nil, err
		}
		if table == nil {
			return nil, fault.Precondition(ledger.NoTaxRates, phrase.Format("tax_table.missing", phrase.Args{
				"Table": id,
			}))
		}
		loaded[id] = tax.Check(table, &check.Fields{})
		return loaded[id], nil
	}
}

// ReplaceTaxTable stores a checked table, or removes the stored one for nil.
func ReplaceTaxTable(ctx context.Context, tx *store.Tx, id string, table *payoutv1.TaxTable) error {
	if err := tx.Exec(ctx, `DELETE FROM tax_tables WHERE id = ?`, id); err != nil {
		return err
	}
	if table != nil {
		body, err := proto.Marshal(table)
		if err != nil {
			return err
		}
		if err := tx.Exec(ctx, `INSERT INTO tax_tables VALUES (?, ?)`, id, body); err != nil {
			return err
		}
	}
	changed := &commonv1.RecordsChanged{Subject: id, Records: []string{"tax_tables/" + id}, Count: 1}
	return tx.Emit(ctx, store.Event{Subject: id, Payload: changed})
}
