package tables

import (
	"cmp"
	"context"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
)

// Permit refuses the changes that take more than an editor. A record sent again as it is stored is
// no change, so an editor can always reload the company's dossier.
func Permit(ctx context.Context, q store.Querier, batch *records.Batch) (err error) {
	need := func(field string, role caller.Role, company string) {
		if err == nil && company != "" {
			err = caller.Of(ctx).Need(field, role, company)
		}
	}
	for _, edit := range Companies.Edits(batch) {
		switch company, old := edit.Record, edit.Old; {
		case edit.Removed:
			need(edit.Field, caller.Admin, company.GetId())
		case company.GetParent() != old.GetParent():
			// A parent's totals show in its subsidiary's statements, and may cap them.
			need(edit.Field+".parent", caller.Viewer, company.GetParent())
			need(edit.Field+".parent", caller.Viewer, old.GetParent())
		case company.GetPolicy() != old.GetPolicy():
			need(edit.Field+".policy", caller.Viewer, company.GetParent()) // another policy reads other totals
		}
	}
	for _, edit := range Adoptions.Edits(batch) {
		if edit.Changed {
			need(edit.Field, caller.Approver, edit.Record.GetCompany())
			company, _, findErr := Companies.Find(ctx, q, edit.Record.GetCompany())
			err = cmp.Or(err, findErr)
			need(edit.Field+".policy", caller.Viewer, company.GetParent())
		}
	}
	for _, edit := range Resolutions.Edits(batch) {
		if edit.Changed {
			need(edit.Field, caller.Approver, edit.Record.GetCompany())
		}
	}
	return err
}
