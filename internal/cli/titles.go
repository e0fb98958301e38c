package cli

import (
	"context"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// storedStatements fetches the statements that a listing takes its titles from, each when it is first needed.
func storedStatements(ctx context.Context, clients rpc.Clients) report.StatementSource {
	type key struct{ company, period string }
	fetched := map[key]*payoutv1.Statement{}
	return func(company, period string) *payoutv1.Statement {
		statement, ok := fetched[key{company, period}]
		if !ok {
			// A failure only leaves the ids in the listing. It must not hide entries that were just posted.
			request := &payoutv1.GetStatementRequest{Company: company, Period: period}
			statement, _ = clients.Payout.GetStatement(ctx, request)
			fetched[key{company, period}] = statement
		}
		return statement
	}
}
