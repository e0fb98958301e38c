package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// commandGroup returns a command that only has others under it, and refuses a word that is none of them.
func commandGroup(use, short string, commands ...*cobra.Command) *cobra.Command {
	group := &cobra.Command{Use: use, Short: short, Args: cobra.NoArgs, RunE: func(command *cobra.Command, _ []string) error { return command.Help() }}
	group.AddCommand(commands...)
	return group
}

func ledgerCommand() *cobra.Command {
	return commandGroup("ledger", "Read a company's ledger, and record waivers, holds, consents and reversals",
		append(postingCommands(), entriesCommand(), balancesCommand())...)
}

func entriesCommand() *cobra.Command {
	request := payoutv1.ListEntriesRequest{PageSize: 1000}
	var server remote
	var out lister
	command := &cobra.Command{
		Use:   "entries --company ID",
		Short: "List the entries, oldest first",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return server.with(command.Context(), func(clients rpc.Clients) error {
				for all := (&payoutv1.ListEntriesResponse{}); ; {
					page, err := clients.Ledger.ListEntries(command.Context(), &request)
					if err != nil {
						return err
					}
					if all.Entries, request.PageToken = append(all.Entries, page.GetEntries()...), page.GetNextPageToken(); request.GetPageToken() == "" {
						return out.print(command, all, report.Entries(request.GetCompany(), all.GetEntries()))
					}
				}
			})
		},
	}
	companyFlag(command, &request.Company)
	command.Flags().StringVar(&request.Person, "person", "", "only the person with this `ID`")
	command.Flags().StringVar(&request.Period, "period", "", "only this `PERIOD`")
	server.addFlags(command, defaultAddress)
	out.addFlags(command)
	return command
}

func balancesCommand() *cobra.Command {
	var request payoutv1.GetBalancesRequest
	var detailed bool
	var server remote
	var out lister
	command := &cobra.Command{
		Use:   "balances --company ID",
		Short: "Show what each person was awarded and what became of it, the tax, and deferred pay",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return server.with(command.Context(), func(clients rpc.Clients) error {
				found, err := clients.Ledger.GetBalances(command.Context(), &request)
				if err != nil {
					return err
				}
				balances := found.GetPeople()
				if detailed {
					balances = found.GetComponents()
				}
				listings := []*report.Listing{report.Balances(request.GetCompany(), balances)}
				if out.format == formatTable && len(found.GetTaxYears()) > 0 {
					listings = append(listings, report.TaxYears(found.GetTaxYears()))
				}
				if out.format == formatTable && len(found.GetDeferrals()) > 0 {
					listings = append(listings, report.Deferrals(found.GetDeferrals()))
				}
				if err := out.print(command, found, listings...); err != nil {
					return err
				}
				return report.Warnings(command.ErrOrStderr(), "", found.GetNotices(), out.language)
			})
		},
	}
	companyFlag(command, &request.Company)
	command.Flags().StringVar(&request.Person, "person", "", "only the person with this `ID`")
	command.Flags().BoolVar(&detailed, "detailed", false, "a row for each period and component")
	server.addFlags(command, defaultAddress)
	out.addFlags(command)
	return command
}

func verifyCommand() *cobra.Command {
	var request payoutv1.VerifyRequest
	var server remote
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
			return server.with(command.Context(), func(clients rpc.Clients) error { return verify(command, clients, &request) })
		},
	}
	command.Flags().StringVar(&request.Company, "company", "", "`ID` of the company; all when left out")
	command.Flags().StringVar(&request.Period, "period", "", "replay only this `PERIOD`")
	command.Flags().Int32Var(&request.Revision, "revision", 0, "replay only revision `N`")
	server.addFlags(command, defaultAddress)
	return command
}

func verify(command *cobra.Command, clients rpc.Clients, request *payoutv1.VerifyRequest) error {
	companies, err := companiesOn(command.Context(), clients, request.GetCompany())
	if err != nil {
		return err
	}
	stdout, faults := command.OutOrStdout(), 0
	for _, request.Company = range companies {
		found, err := clients.Ledger.Verify(command.Context(), request)
		if err != nil {
			return err
		}
		for _, d := range found.GetDiscrepancies() {
			fmt.Fprintf(stdout, "%s: %s: %s\n", request.GetCompany(), d.GetSubject(), d.GetDescription())
		}
		if faults += len(found.GetDiscrepancies()); len(found.GetDiscrepancies()) > 0 {
			continue
		}
		fmt.Fprintf(stdout, "%s: ok; revisions replayed: %d; ledger entries: %d", request.GetCompany(), found.GetRevisions(), found.GetEntries())
		if found.GetHash() != "" {
			fmt.Fprintf(stdout, "; last hash: %s", found.GetHash())
		}
		fmt.Fprintln(stdout)
	}
	if faults > 0 {
		return fmt.Errorf("discrepancies found: %d", faults)
	}
	return nil
}
