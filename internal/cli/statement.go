package cli

import (
	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func statementCommand() *cobra.Command {
	var request payoutv1.GetStatementRequest
	var server remote
	var trial whatIf
	out := output{stored: true}
	command := &cobra.Command{
		Use:     "statement --company ID --period PERIOD",
		Short:   "Print a statement that a server has stored",
		Long:    "Print the latest stored revision of a statement. It is calculated only if it has no revision yet.\nWith --set or --forecast the server evaluates a trial instead, and stores nothing.",
		Example: "  tantieme statement --company motor --period 2023 --format csv",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return server.with(command.Context(), func(clients rpc.Clients) error {
				if trial.asked() {
					return trial.print(command, clients.Payout, out, request.GetCompany(), request.GetPeriod())
				}
				statement, err := storedStatement(command.Context(), clients.Payout, &request)
				if err != nil {
					return err
				}
				return out.print(command, explainedBy(clients.Payout), statement)
			})
		},
	}
	command.Flags().StringVar(&request.Company, "company", "", "`ID` of the company (required)")
	must(command.MarkFlagRequired("company"))
	periodFlag(command, &request.Period)
	command.Flags().Int32Var(&request.Revision, "revision", 0, "print revision `N`, not the latest")
	server.addFlags(command, defaultAddress)
	out.addFlags(command)
	trial.addFlags(command)
	command.MarkFlagsMutuallyExclusive("revision", "set")
	command.MarkFlagsMutuallyExclusive("revision", "forecast")
	return command
}
