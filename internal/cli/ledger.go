package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// ledgerCommand gathers the commands that read a ledger, which are in this file, and those that post
// to it, which are in ledger_postings.go.
func ledgerCommand() *cobra.Command {
	var o postingOptions
	return parentCommand("ledger", help.Say("help.ledger"),
		o.waiveCommand(), o.recoverCommand(), o.returnCommand(), o.reverseCommand(), o.redateCommand(),
		o.holdCommand(), o.releaseCommand(), o.noticeCommand(), o.consentCommand(),
		entriesCommand(), balancesCommand())
}

func entriesCommand() *cobra.Command {
	request := payoutv1.ListEntriesRequest{PageSize: 1000}
	var server serverFlags
	var out listingPrinter
	command := &cobra.Command{
		Use:   "entries --company ID",
		Short: help.Say("help.ledger.entries"),
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return server.connect(command.Context(), func(clients rpc.Clients) error {
				entries, err := listEntries(command.Context(), clients.Ledger, &request)
				if err != nil {
					return err
				}
				response := &payoutv1.ListEntriesResponse{Entries: entries}
				listing := report.PastEntries(request.GetCompany(), entries, func() ([]*payoutv1.Entry, error) {
					if request.GetPerson() == "" && request.GetPeriod() == "" {
						return entries, nil
					}
					whole := &payoutv1.ListEntriesRequest{Company: request.GetCompany(), PageSize: request.GetPageSize()}
					return listEntries(command.Context(), clients.Ledger, whole)
				})
				return out.print(command, response, listing.WithTitles(storedStatements(command.Context(), clients)))
			})
		},
	}
	companyFlag(command, &request.Company)
	command.Flags().StringVar(&request.Person, "person", "", help.Say("flag.only_person"))
	command.Flags().StringVar(&request.Period, "period", "", help.Say("flag.only_period"))
	server.addFlags(command, defaultAddress)
	out.addFlags(command)
	return command
}

func listEntries(
	ctx context.Context, ledger payoutv1.LedgerServiceClient, request *payoutv1.ListEntriesRequest,
) ([]*payoutv1.Entry, error) {
	fetch := func(token string) (*payoutv1.ListEntriesResponse, error) {
		request.PageToken = token
		return ledger.ListEntries(ctx, request)
	}
	return allPages(fetch, (*payoutv1.ListEntriesResponse).GetEntries)
}

// balancesOptions holds the flags of ledger balances.
type balancesOptions struct {
	request  payoutv1.GetBalancesRequest
	detailed bool
	server   serverFlags
	out      listingPrinter
}

func balancesCommand() *cobra.Command {
	var o balancesOptions
	command := &cobra.Command{
		Use:   "balances --company ID",
		Short: help.Say("help.ledger.balances"),
		Args:  cobra.NoArgs,
		RunE:  o.run,
	}
	companyFlag(command, &o.request.Company)
	command.Flags().StringVar(&o.request.Person, "person", "", help.Say("flag.only_person"))
	command.Flags().BoolVar(&o.detailed, "detailed", false, help.Say("flag.balances.detailed"))
	o.server.addFlags(command, defaultAddress)
	o.out.addFlags(command)
	return command
}

func (o *balancesOptions) run(command *cobra.Command, _ []string) error {
	return o.server.connect(command.Context(), func(clients rpc.Clients) error {
		response, err := clients.Ledger.GetBalances(command.Context(), &o.request)
		if err != nil {
			return err
		}

		balances := response.GetPeople()
		if o.detailed {
			balances = response.GetComponents()
		}
		statements := storedStatements(command.Context(), clients)
		listings := []*report.Listing{report.Balances(o.request.GetCompany(), balances).WithTitles(statements)}
		// These have columns of their own, so they cannot go into the same CSV file.
		if o.out.format == formatTable && len(response.GetTaxYears()) > 0 {
			listings = append(listings, report.TaxYears(response.GetTaxYears()).WithNames(response.GetPeople()))
		}
		if o.out.format == formatTable && len(response.GetDeferrals()) > 0 {
			listings = append(listings, report.Deferrals(response.GetDeferrals()).WithNames(response.GetPeople()))
		}

		if err := o.out.print(command, response, listings...); err != nil {
			return err
		}
		return report.Warnings(command.ErrOrStderr(), "", response.GetNotices(), languageOf(command))
	})
}
