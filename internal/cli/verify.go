package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func verifyCommand() *cobra.Command {
	var request payoutv1.VerifyRequest
	var server serverFlags
	command := &cobra.Command{
		Use:   "verify [--company ID [--period PERIOD [--revision N]]]",
		Short: "Replay stored revisions, and check each ledger's hash chain and balances",
		Long: `Calculate stored revisions again from their recorded policy and facts alone, check the ledger's
hash chain and balances, and name what differs. The exit status is 1 if anything does.`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if request.GetCompany() == "" && request.GetPeriod() != "" {
				return usagef("--period needs --company")
			}
			return server.connect(command.Context(), func(clients rpc.Clients) error {
				return verify(command, clients, &request)
			})
		},
	}
	command.Flags().StringVar(&request.Company, "company", "", "`ID` of the company; all when left out")
	command.Flags().StringVar(&request.Period, "period", "", "replay only this `PERIOD`")
	command.Flags().Int32Var(&request.Revision, "revision", 0, "replay only revision `N`")
	server.addFlags(command, defaultAddress)
	return command
}

// verify checks the request's company, or each of the server's companies if it names none.
func verify(command *cobra.Command, clients rpc.Clients, request *payoutv1.VerifyRequest) error {
	companies, err := serverCompanies(command.Context(), clients, request.GetCompany())
	if err != nil {
		return err
	}

	discrepancies := 0
	for _, company := range companies {
		request.Company = company
		result, err := clients.Ledger.Verify(command.Context(), request)
		if err != nil {
			return err
		}
		printVerification(command.OutOrStdout(), company, result)
		discrepancies += len(result.GetDiscrepancies())
	}
	if discrepancies > 0 {
		return fmt.Errorf("discrepancies found: %d", discrepancies)
	}
	return nil
}

// printVerification prints a company's discrepancies, or a summary if it has none.
func printVerification(w io.Writer, company string, result *payoutv1.VerifyResponse) {
	if len(result.GetDiscrepancies()) > 0 {
		for _, d := range result.GetDiscrepancies() {
			fmt.Fprintf(w, "%s: %s: %s\n", company, d.GetSubject(), d.GetDescription())
		}
		return
	}

	fmt.Fprintf(w, "%s: ok; revisions replayed: %d; ledger entries: %d",
		company, result.GetRevisions(), result.GetEntries())
	if result.GetHash() != "" {
		fmt.Fprintf(w, "; last hash: %s", result.GetHash())
	}
	fmt.Fprintln(w)
}
