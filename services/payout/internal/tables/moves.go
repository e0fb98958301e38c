package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Moves is a batch in which the service itself gives records other keys. A resolution or a waiver keeps its origin.
type Moves struct {
	records.Batch
	rows []movedRow
}

type movedRow struct{ from, to row }

// MoveResolution replaces a stored resolution with the same one under another key.
func (m *Moves) MoveResolution(from, to *payoutv1.Resolution) {
	m.Delete(Resolutions.Kind, "resolution", from)
	m.Put(Resolutions.Kind, "resolution", to)
	m.rows = append(m.rows, movedRow{resolutionRow(from), resolutionRow(to)})
}

// MoveWaiver replaces a stored waiver with the same one under another key.
func (m *Moves) MoveWaiver(from, to *payoutv1.Waiver) {
	m.Delete(Waivers.Kind, "waiver", from)
	m.Put(Waivers.Kind, "waiver", to)
	m.rows = append(m.rows, movedRow{waiverRow(from), waiverRow(to)})
}

// Apply carries the batch out through a book that does not note origins.
func (m *Moves) Apply(ctx context.Context, tx *store.Tx, book records.Book) error {
	var ofLedger []row
	for _, moved := range m.rows {
		origin, err := moved.from.origin(ctx, tx.Querier)
		if err != nil {
			return err
		}
		if origin == FromLedger {
			ofLedger = append(ofLedger, moved.to)
		}
	}
	if err := book.Apply(ctx, tx, &m.Batch); err != nil {
		return err
	}
	for _, r := range ofLedger {
		if err := r.setOrigin(ctx, tx, FromLedger); err != nil {
			return err
		}
	}
	return nil
}
