package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// ApproveStatement and WaivePay store resolutions and waivers that no dossier has, and a sync must not remove
// them. So those two tables have the column recorded_by_ledger, which the List RPCs can filter on. It is no
// field of the record, because a client does not write it and a calculation does not read it.
//
// A record belongs to whoever last decided its content. Sending it again as it is stored changes nothing, and
// neither does a move to a corrected date or to a person's new id.

// Origin is where a resolution or a waiver came from. Its values are those of the column.
type Origin string

// The origins.
const (
	FromClient Origin = ""
	FromLedger Origin = "true"
)

type originKey struct{}

// WithOrigin returns a context in which NoteOrigins gives records that origin.
func WithOrigin(ctx context.Context, origin Origin) context.Context {
	return context.WithValue(ctx, originKey{}, origin)
}

// OriginOf returns the origin of the records that are written in a context.
func OriginOf(ctx context.Context) Origin {
	origin, _ := ctx.Value(originKey{}).(Origin)
	return origin
}

// NoteOrigins stores the origin of a batch's new and changed resolutions and waivers. It warns a client who
// overwrites one of the ledger's, since a dossier does not show that there was one.
func NoteOrigins(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	for _, edit := range datedEdits(batch) {
		if !edit.changed || edit.removed {
			continue
		}
		was, err := edit.row.origin(ctx, tx.Querier)
		if err != nil {
			return err
		}
		if was == OriginOf(ctx) {
			continue
		}
		if was == FromLedger {
			text := phrase.New("ledger.replaces_recorded")
			batch.Warnings = append(batch.Warnings, &commonv1.Warning{Field: edit.field, Message: text.Proto()})
		}
		if err := edit.row.setOrigin(ctx, tx, OriginOf(ctx)); err != nil {
			return err
		}
	}
	return nil
}

// row names one stored resolution or waiver in SQL.
type row struct {
	table, where string
	key          []any
}

func resolutionRow(r *payoutv1.Resolution) row {
	return row{
		table: "resolutions",
		where: `"company" = ? AND "period" = ? AND "component" = ? AND "date" = ?`,
		key:   []any{r.GetCompany(), r.GetPeriod(), r.GetComponent(), r.GetDate()},
	}
}

func waiverRow(w *payoutv1.Waiver) row {
	return row{
		table: "waivers",
		where: `"company" = ? AND "period" = ? AND "person" = ? AND "component" = ? AND "date" = ?`,
		key:   []any{w.GetCompany(), w.GetPeriod(), w.GetPerson(), w.GetComponent(), w.GetDate()},
	}
}

func (r row) origin(ctx context.Context, q store.Querier) (Origin, error) {
	var origin string
	err := q.Row(ctx, `SELECT "recorded_by_ledger" FROM `+r.table+` WHERE `+r.where, r.key...).Scan(&origin)
	return Origin(origin), err
}

func (r row) setOrigin(ctx context.Context, tx *store.Tx, origin Origin) error {
	args := append([]any{string(origin)}, r.key...)
	return tx.Exec(ctx, `UPDATE `+r.table+` SET "recorded_by_ledger" = ? WHERE `+r.where, args...)
}
