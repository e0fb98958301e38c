package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Permit checks the caller's roles for the changes that need more than the role of editor. A record
// sent again as it is stored is not a change, so an editor can always reload the company's dossier.
func Permit(ctx context.Context, q store.Querier, batch *records.Batch) error {
	for _, edit := range Companies.Edits(batch) {
		if err := permitCompany(ctx, edit); err != nil {
			return err
		}
	}
	for _, edit := range Adoptions.Edits(batch) {
		if !edit.Changed {
			continue
		}
		if err := permitAdoption(ctx, q, edit); err != nil {
			return err
		}
	}
	for _, edit := range Resolutions.Edits(batch) {
		if !edit.Changed {
			continue
		}
		if err := needRole(ctx, edit.Field, caller.Approver, edit.Record.GetCompany()); err != nil {
			return err
		}
	}
	return nil
}

func permitCompany(ctx context.Context, edit records.Edit[*payoutv1.Company]) error {
	company := edit.Record
	switch {
	case edit.Removed:
		return needRole(ctx, edit.Field, caller.Admin, company.GetId())
	case company.GetParent() != edit.Old.GetParent():
		// A parent's totals show in its subsidiary's statements, and may cap them.
		if err := needRole(ctx, edit.Field+".parent", caller.Viewer, company.GetParent()); err != nil {
			return err
		}
		return needRole(ctx, edit.Field+".parent", caller.Viewer, edit.Old.GetParent())
	case company.GetPolicy() != edit.Old.GetPolicy():
		// Another policy may read other totals of the parent.
		return needRole(ctx, edit.Field+".policy", caller.Viewer, company.GetParent())
	default:
		return nil
	}
}

func permitAdoption(ctx context.Context, q store.Querier, edit records.Edit[*payoutv1.Adoption]) error {
	if err := needRole(ctx, edit.Field, caller.Approver, edit.Record.GetCompany()); err != nil {
		return err
	}
	company, _, err := Companies.Find(ctx, q, edit.Record.GetCompany())
	if err != nil {
		return err
	}
	return needRole(ctx, edit.Field+".policy", caller.Viewer, company.GetParent())
}

// needRole refuses a caller who lacks a role in a company. An empty id, such as that of a missing
// parent, needs no role.
func needRole(ctx context.Context, field string, role caller.Role, company string) error {
	if company == "" {
		return nil
	}
	return caller.Of(ctx).Need(field, role, company)
}
