package api

import (
	"context"

	"github.com/tantieme/tantieme/internal/check"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

func (s *server) ListParkedStatements(
	ctx context.Context, r *payoutv1.ListParkedStatementsRequest,
) (*payoutv1.ListParkedStatementsResponse, error) {
	var f check.Fields
	size := f.PageSize(r.GetPageSize())
	token := f.PageToken(r.GetPageToken(), 2)
	if err := f.Err(); err != nil {
		return nil, err
	}
	after := revisions.Key{Company: token[0], Period: token[1]}
	heads, err := queue.ParkedAfter(ctx, s.db.Querier, after, size+1)
	if err != nil {
		return nil, err
	}

	page, nextToken := check.Page(heads, size, func(h queue.Head) []string { return []string{h.Company, h.Period} })
	response := &payoutv1.ListParkedStatementsResponse{NextPageToken: nextToken}
	for _, head := range page {
		statement := &payoutv1.Statement{Company: head.Company, Period: head.Period, Revision: head.Revision()}
		setStaleness(statement, head)
		response.Statements = append(response.Statements, statement)
	}
	return response, nil
}
