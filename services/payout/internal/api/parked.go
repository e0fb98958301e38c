package api

import (
	"context"

	"github.com/tantieme/tantieme/internal/check"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

func (s *server) ListParkedStatements(ctx context.Context, r *payoutv1.ListParkedStatementsRequest) (*payoutv1.ListParkedStatementsResponse, error) {
	var f check.Fields
	size, after := f.PageSize(r.GetPageSize()), f.PageToken(r.GetPageToken(), 2)
	if err := f.Err(); err != nil {
		return nil, err
	}
	heads, err := queue.ParkedAfter(ctx, s.db.Querier, revisions.Key{Company: after[0], Period: after[1]}, size+1)
	response := &payoutv1.ListParkedStatementsResponse{}
	heads, response.NextPageToken = check.Page(heads, size, func(h queue.Head) []string { return []string{h.Company, h.Period} })
	for _, head := range heads {
		response.Statements = append(response.Statements, withStanding(&payoutv1.Statement{Company: head.Company, Period: head.Period, Revision: head.Revision()}, head))
	}
	return response, err
}
