package cli

import (
	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func exportCommand() *cobra.Command {
	var company string
	var server serverFlags
	command := &cobra.Command{
		Use:     "export PATH --company ID",
		Short:   help.Say("help.export"),
		Long:    help.Say("help.export.long"),
		Example: "  tantieme export motor.xlsx --company motor --server " + defaultAddress,
		Args:    oneDossier,
		RunE: func(command *cobra.Command, args []string) error {
			if _, err := checkNewDossier(args[0]); err != nil {
				return err
			}
			return server.connect(command.Context(), func(clients rpc.Clients) error {
				exported, err := dossier.Export(command.Context(), clients, company)
				if err != nil {
					return err
				}
				printWarnings(command, exported.Warnings)
				warnOfUnshippedPolicies(command, exported.Policies)
				return writeBook(command, exported.Book, args[0])
			})
		},
	}
	companyFlag(command, &company)
	server.addFlags(command, defaultAddress)
	return command
}

// warnOfUnshippedPolicies names the policies that an exported dossier cannot be calculated without.
// A dossier only refers to its policies, and does not hold them.
func warnOfUnshippedPolicies(command *cobra.Command, used []*payoutv1.Policy) {
	for _, p := range used {
		shipped, ok := policy.Shipped(p.GetId())
		if ok && shipped.Version == p.GetVersion() {
			continue
		}
		printWarning(command, phrase.Format("cli.unshipped_policy", phrase.Args{
			"Policy":  p.GetId(),
			"Version": p.GetVersion(),
		}))
	}
}
