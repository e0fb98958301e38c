package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func policyUploadCommand() *cobra.Command {
	var request payoutv1.CreatePolicyVersionRequest
	var server remote
	command := &cobra.Command{
		Use:   "upload FILE",
		Short: "Store a version of a policy on a server",
		Long: `Store a version of a policy on a server. A period is calculated by the version in force on its
last day, and stored statements are recalculated. A version whose periods do not fit those in a
company's ledger is refused.`,
		Example: "  tantieme policy upload acme.yaml --from 2025-01-01 --dry-run",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			p, err := readPolicy(args[0])
			if err != nil {
				return err
			}
			request.Source = string(p.Source)
			ctx := command.Context()
			return server.with(ctx, func(clients rpc.Clients) error {
				stored, err := clients.Payout.CreatePolicyVersion(ctx, &request)
				if err != nil {
					return err
				}
				if err := printPolicies(command.OutOrStdout(), []*payoutv1.Policy{stored}); err != nil {
					return err
				}
				if request.GetValidateOnly() {
					return printChanges(command, stored.GetChanges())
				}
				return settle(ctx, command, clients, "the version")
			})
		},
	}
	command.Flags().StringVar(&request.EffectiveFrom, "from", "", "the `DATE` from which it is in force; always when left out")
	command.Flags().BoolVar(&request.ValidateOnly, "dry-run", false, "list the companies, periods and amounts that would change, and store nothing")
	server.addFlags(command, defaultAddress)
	return command
}

func printChanges(command *cobra.Command, changes []*payoutv1.StatementChange) error {
	stdout := command.OutOrStdout()
	fmt.Fprintln(stdout)
	fmt.Fprintln(command.ErrOrStderr(), "note: a dry run; nothing was stored")
	if len(changes) == 0 {
		fmt.Fprintln(stdout, "No amount would change.")
		return nil
	}
	return report.ListingTables(stdout, phrase.English, report.StatementChanges(changes)...)
}

func policyAdoptCommand() *cobra.Command {
	var adoption payoutv1.Adoption
	var by author
	var remove bool
	command := &cobra.Command{
		Use:   "adopt POLICY --company ID --from DATE",
		Short: "Move a company to another regulation from a day",
		Long: `Move a company to another regulation from a day. Periods that end before it stay under the old
one. POLICY is the id of a shipped or an uploaded policy.`,
		Example: "  tantieme policy adopt acme-2026 --company acme --from 2026-01-01",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			adoption.Policy = args[0]
			return by.with(command, func(ctx context.Context, clients rpc.Clients) (err error) {
				verb := "is"
				if remove {
					verb = "is no longer"
					err = removeAdoption(ctx, clients.Payout, &adoption, by.requestID)
				} else {
					_, err = clients.Payout.PutAdoption(ctx, &payoutv1.PutAdoptionRequest{Adoption: &adoption, RequestId: by.requestID})
				}
				if err != nil {
					return err
				}
				fmt.Fprintf(command.OutOrStdout(), "%s %s under %s from %s\n", adoption.GetCompany(), verb, adoption.GetPolicy(), adoption.GetFrom())
				return settle(ctx, command, clients, "the change")
			})
		},
	}
	companyFlag(command, &adoption.Company)
	command.Flags().Var(day{&adoption.From}, "from", "the first day under it (required)")
	must(command.MarkFlagRequired("from"))
	command.Flags().BoolVar(&remove, "undo", false, "remove that move")
	by.addFlags(command)
	return command
}

func removeAdoption(ctx context.Context, payout payoutv1.PayoutServiceClient, a *payoutv1.Adoption, requestID string) error {
	stored, err := payout.GetAdoption(ctx, &payoutv1.GetAdoptionRequest{Company: a.GetCompany(), From: a.GetFrom()})
	if err == nil && stored.GetPolicy() != a.GetPolicy() {
		return usagef("on %s, %s adopted %s", a.GetFrom(), a.GetCompany(), stored.GetPolicy())
	}
	_, err = payout.DeleteAdoption(ctx, &payoutv1.DeleteAdoptionRequest{Company: a.GetCompany(), From: a.GetFrom(), RequestId: requestID})
	return err
}
