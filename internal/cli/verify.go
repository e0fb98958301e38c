package cli

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func verifyCommand() *cobra.Command {
	var request payoutv1.VerifyRequest
	var server serverFlags
	command := &cobra.Command{
		Use:   "verify [--company ID [--period PERIOD [--revision N]]]",
		Short: help.Say("help.verify"),
		Long:  help.Say("help.verify.long"),
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if request.GetCompany() == "" && request.GetPeriod() != "" {
				return usage(phrase.New("usage.period_needs_company"))
			}
			return server.connect(command.Context(), func(clients rpc.Clients) error {
				return verify(command, clients, &request)
			})
		},
	}
	command.Flags().StringVar(&request.Company, "company", "", help.Say("flag.company_or_all"))
	command.Flags().StringVar(&request.Period, "period", "", help.Say("flag.verify.period"))
	command.Flags().Int32Var(&request.Revision, "revision", 0, help.Say("flag.verify.revision"))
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
		if err := printLine(command, verification(company, result)); err != nil {
			return err
		}
		discrepancies += len(result.GetDiscrepancies())
	}
	if discrepancies > 0 {
		return phrase.FormatError("cli.discrepancies", phrase.Args{"Count": strconv.Itoa(discrepancies)})
	}
	return nil
}

// verification lists a company's discrepancies, or sums the check up if it has none.
func verification(company string, result *payoutv1.VerifyResponse) phrase.Text {
	if len(result.GetDiscrepancies()) == 0 {
		return phrase.Format("cli.verified", phrase.Args{
			"Company":   company,
			"Revisions": fmt.Sprint(result.GetRevisions()),
			"Entries":   fmt.Sprint(result.GetEntries()),
			"Hash":      result.GetHash(),
		})
	}
	var lines []phrase.Text
	for _, d := range result.GetDiscrepancies() {
		subject := report.TextOr(d.GetSubjectText(), d.GetSubject())
		description := report.TextOr(d.GetDescriptionText(), d.GetDescription())
		lines = append(lines, phrase.Join([]phrase.Text{phrase.Verbatim(company), subject, description}, ": "))
	}
	return phrase.Join(lines, "\n")
}
