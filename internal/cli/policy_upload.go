package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func policyUploadCommand() *cobra.Command {
	var request payoutv1.CreatePolicyVersionRequest
	var server serverFlags
	command := &cobra.Command{
		Use:     "upload FILE",
		Short:   help.Say("help.policy.upload"),
		Long:    help.Say("help.policy.upload.long"),
		Example: "  tantieme policy upload acme.yaml --from 2025-01-01 --dry-run",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			p, err := readPolicy(args[0])
			if err != nil {
				return err
			}
			request.Source = string(p.Source)
			return server.connect(command.Context(), func(clients rpc.Clients) error {
				return uploadPolicy(command, clients, &request)
			})
		},
	}
	command.Flags().StringVar(&request.EffectiveFrom, "from", "", help.Say("flag.upload.from"))
	command.Flags().BoolVar(&request.ValidateOnly, "dry-run", false, help.Say("flag.upload.dry_run"))
	server.addFlags(command, defaultAddress)
	return command
}

func uploadPolicy(command *cobra.Command, clients rpc.Clients, request *payoutv1.CreatePolicyVersionRequest) error {
	ctx := command.Context()
	stored, err := clients.Payout.CreatePolicyVersion(ctx, request)
	if err != nil {
		return err
	}
	if err := printPolicies(command, []*payoutv1.Policy{stored}); err != nil {
		return err
	}
	if request.GetValidateOnly() {
		return printDryRunChanges(command, clients, stored.GetChanges())
	}
	return settle(ctx, command, clients, phrase.ID("settle.version_stored"))
}

func printDryRunChanges(command *cobra.Command, clients rpc.Clients, changes []*payoutv1.StatementChange) error {
	stdout := command.OutOrStdout()
	fmt.Fprintln(stdout)
	printDryRunNote(command)
	if len(changes) == 0 {
		return printLine(command, phrase.New("cli.no_change"))
	}
	language := languageOf(command)
	listings := report.StatementChanges(changes, storedStatements(command.Context(), clients), language)
	return report.ListingTables(stdout, language, listings...)
}
