package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
)

// permit lets a company take on another only by the hand of someone who may read that other, whose
// figures will show in its statements.
func permit(ctx context.Context, _ store.Querier, batch *records.Batch) error {
	for _, edit := range Perimeter.Edits(batch) {
		if edit.Changed && !edit.Removed {
			if err := caller.Of(ctx).Need(edit.Field+".managed", caller.Viewer, edit.Record.GetManaged()); err != nil {
				return err
			}
		}
	}
	return nil
}
