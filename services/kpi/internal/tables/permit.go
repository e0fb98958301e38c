package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
)

// permit refuses to put a company into a perimeter unless the caller may view that company, because
// its figures will show in the managing company's statements.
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
