package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func revisionsCommand() *cobra.Command {
	var request payoutv1.GetStatementRequest
	var server serverFlags
	var out listingPrinter
	command := &cobra.Command{
		Use:     "revisions --company ID --period PERIOD",
		Short:   help.Say("help.revisions"),
		Example: "  tantieme revisions --company motor --period 2023",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			ctx := command.Context()
			return server.connect(ctx, func(clients rpc.Clients) error {
				chosen, err := clients.Payout.GetStatement(ctx, &request)
				if err != nil {
					return err
				}
				revisions, err := listRevisions(ctx, clients.Payout, request.GetCompany(), request.GetPeriod())
				if err != nil {
					return err
				}
				response := &payoutv1.ListStatementRevisionsResponse{Statements: revisions}
				return out.print(command, response, report.Revisions(revisions, chosen, languageOf(command))...)
			})
		},
	}
	companyFlag(command, &request.Company)
	periodFlag(command, &request.Period)
	command.Flags().Int32Var(&request.Revision, "revision", 0, help.Say("flag.revisions.revision"))
	server.addFlags(command, defaultAddress)
	choiceFlag(command, &out.format, "format", help.Say("flag.format"), formatTable, formatJSON)
	return command
}

func listRevisions(
	ctx context.Context, payout payoutv1.PayoutServiceClient, company, period string,
) ([]*payoutv1.Statement, error) {
	fetch := func(token string) (*payoutv1.ListStatementRevisionsResponse, error) {
		request := &payoutv1.ListStatementRevisionsRequest{Company: company, Period: period, PageToken: token}
		return payout.ListStatementRevisions(ctx, request)
	}
	return allPages(fetch, (*payoutv1.ListStatementRevisionsResponse).GetStatements)
}
