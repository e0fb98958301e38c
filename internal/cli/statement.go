package cli

import (
	"context"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func statementCommand() *cobra.Command {
	var request payoutv1.GetStatementRequest
	var server serverFlags
	var whatIf whatIfFlags
	out := statementPrinter{stored: true}
	command := &cobra.Command{
		Use:     "statement --company ID --period PERIOD",
		Short:   help.Say("help.statement"),
		Long:    help.Say("help.statement.long"),
		Example: "  tantieme statement --company motor --period 2023 --format csv",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return server.connect(command.Context(), func(clients rpc.Clients) error {
				if whatIf.given() {
					return whatIf.print(command, clients.Payout, out, request.GetCompany(), request.GetPeriod())
				}
				statement, err := getOrCalculateStatement(command.Context(), clients.Payout, &request)
				if err != nil {
					return err
				}
				return out.print(command, explainedBy(clients.Payout), statement)
			})
		},
	}
	companyFlag(command, &request.Company)
	periodFlag(command, &request.Period)
	command.Flags().Int32Var(&request.Revision, "revision", 0, help.Say("flag.statement.revision"))
	server.addFlags(command, defaultAddress)
	out.addFlags(command)
	whatIf.addFlags(command)
	command.MarkFlagsMutuallyExclusive("revision", "set")
	command.MarkFlagsMutuallyExclusive("revision", "forecast")
	return command
}

// getOrCalculateStatement returns a stored revision. Revision 0 means the latest, and only then is
// the statement calculated if it has no revision yet.
func getOrCalculateStatement(
	ctx context.Context, payout payoutv1.PayoutServiceClient, request *payoutv1.GetStatementRequest,
) (*payoutv1.Statement, error) {
	statement, err := payout.GetStatement(ctx, request)
	if fault.Status(err).Code() == codes.NotFound && request.GetRevision() == 0 {
		return payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{
			Company: request.GetCompany(),
			Period:  request.GetPeriod(),
		})
	}
	return statement, err
}
