package api

import (
	"context"
	"fmt"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// RegisterPayees notes whom payout's ledger names, so that they cannot be removed. It emits no event, because it
// changes no fact that a statement reads.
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
			if err := tables.AddPayee(ctx, tx, r.GetCompany(), currentID(formerIDs, person)); err != nil {
				return err
			}
		}
		return nil
	})
}

// currentID returns the id that has replaced a former one, and any other id as it is.
func currentID(formerIDs []*attendancev1.FormerId, id string) string {
	for _, former := range formerIDs {
		if former.GetId() == id {
			return former.GetPerson()
		}
	}
	return id
}
