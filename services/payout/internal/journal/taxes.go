package journal

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/tax"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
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

// ReplaceTaxTable stores a checked table, or removes the stored one for nil.
func ReplaceTaxTable(ctx context.Context, tx *store.Tx, id string, table *payoutv1.TaxTable) error {
	err := tx.Exec(ctx, `DELETE FROM tax_tables WHERE id = ?`, id)
	if err == nil && table != nil {
		var body []byte
		if body, err = proto.Marshal(table); err == nil {
			err = tx.Exec(ctx, `INSERT INTO tax_tables VALUES (?, ?)`, id, body)
		}
	}
	if err != nil {
		return err
	}
	return tx.Emit(ctx, store.Event{Subject: id, Payload: &commonv1.RecordsChanged{Subject: id, Records: []string{"tax_tables/" + id}, Count: 1}})
}
