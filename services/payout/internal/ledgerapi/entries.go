package ledgerapi

import (
	"context"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

func (s *server) ListEntries(ctx context.Context, r *payoutv1.ListEntriesRequest) (*payoutv1.ListEntriesResponse, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	f.OptionalID("person", r.GetPerson())
	f.OptionalID("period", r.GetPeriod())
	size := f.PageSize(r.GetPageSize())
	after := f.PageNumbers(r.GetPageToken(), 1)
	if err := f.Err(); err != nil {
		return nil, err
	}
	if _, err := tables.Company(ctx, s.db.Querier, r.GetCompany()); err != nil {
		return nil, err
	}

	entries, err := journal.List(ctx, s.db.Querier, r.GetCompany(), r.GetPerson(), r.GetPeriod(), int64(after[0]), size+1)
	page, token := check.Page(entries, size, func(e *payoutv1.Entry) []string {
		return []string{strconv.FormatInt(e.GetSequence(), 10)}
	})
	return &payoutv1.ListEntriesResponse{Entries: page, NextPageToken: token}, err
}
