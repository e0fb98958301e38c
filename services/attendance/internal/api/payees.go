package api

import (
	"context"
	"fmt"
	"slices"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// RegisterPayees emits no event: it changes no fact that a statement reads.
func (s *server) RegisterPayees(ctx context.Context, r *attendancev1.RegisterPayeesRequest) (*emptypb.Empty, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	for i, person := range r.GetAdd() {
		f.ID(fmt.Sprintf("add[%d]", i), person)
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	return &emptypb.Empty{}, s.db.Write(ctx, func(tx *store.Tx) error {
		for _, person := range r.GetRemove() {
			if err := tables.RemovePayee(ctx, tx, r.GetCompany(), person); err != nil {
				return err
			}
		}
		formerIDs, err := tables.FormerIDs(ctx, tx.Querier, r.GetCompany())
		if err != nil {
			return err
		}
		for _, person := range r.GetAdd() {
			// The id may have changed since payout read the roster.
			if i := slices.IndexFunc(formerIDs, func(former *attendancev1.FormerId) bool { return former.GetId() == person }); i >= 0 {
				person = formerIDs[i].GetPerson()
			}
			if err := tables.AddPayee(ctx, tx, r.GetCompany(), person); err != nil {
				return err
			}
		}
		return nil
	})
}
