package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func importCommand() *cobra.Command {
	var options dossier.Options
	var server remote
	var actor string
	command := &cobra.Command{
		Use:   "import DOSSIER",
		Short: "Load a dossier into a server and publish its figures",
		Long: `Load a dossier, whole or in part, into a server and publish its figures. It returns once the
stored statements reflect it. A wrong dossier stores nothing, and a second load changes nothing.
DOSSIER is a workbook, a folder, one table's file, or an exchange's or a vendor's export.`,
		Example: "  tantieme import examples/uec-2016 --server " + defaultAddress + "\n  tantieme import CEA.csv --ticker CEA --venue nyse --dry-run",
		Args:    oneDossier,
		RunE: func(command *cobra.Command, args []string) error {
			if strings.ContainsFunc(actor, func(r rune) bool { return r < ' ' || r > '~' }) {
				return usagef("--actor: gRPC metadata takes only printable ASCII")
			}
			d, err := openDossier(command, args[0])
			if err != nil {
				return err
			}
			ctx := metadata.AppendToOutgoingContext(command.Context(), caller.Header, actor)
			return server.with(ctx, func(clients rpc.Clients) error {
				progress := newProgress(command.ErrOrStderr())
				options.Progress = progress.show
				loaded, err := d.Load(ctx, clients, options)
				if progress.clear(); err != nil {
					return err
				}
				if warnOf(command, loaded); options.DryRun {
					return report.DryRun(command.OutOrStdout(), loaded)
				}
				if err := report.Import(command.OutOrStdout(), loaded); err != nil {
					return err
				}
				return settle(ctx, command, clients, "the dossier")
			})
		},
	}
	command.Flags().StringVar(&options.Company, "company", "", "`ID` of the company that owns rows which name none")
	command.Flags().StringVar(&actor, "actor", "", "`NAME` to record as the author of the changes")
	command.Flags().BoolVar(&options.DryRun, "dry-run", false, "list what would be added and changed, and store nothing")
	command.Flags().BoolVar(&options.OwnPeople, "own-people", false, "its people are not those whom the server has under the same ids; they become COMPANY:ID")
	command.Flags().StringArrayVar(&options.Renamed, "renamed", nil, "the person with this `ID`, whom other companies share, has a new name; may be repeated")
	allowFutureFlag(command, &options.AllowFuture)
	server.addFlags(command, defaultAddress)
	return command
}

// settle waits until the statements reflect something that has been stored.
func settle(ctx context.Context, command *cobra.Command, clients rpc.Clients, stored string) error {
	settled, err := clients.Payout.Settle(ctx, &payoutv1.SettleRequest{})
	if err != nil {
		return fmt.Errorf("%s is stored, but waiting for its statements failed: %w", stored, err)
	}
	if failed := settled.GetFailed(); failed > 0 {
		fmt.Fprintf(command.ErrOrStderr(), "warning: statements on the server that cannot be recalculated: %d; 'tantieme statement' gives the reason\n", failed)
	}
	if waiting := settled.GetWaiting(); waiting > 0 {
		fmt.Fprintf(command.ErrOrStderr(), "warning: statements on the server whose amounts wait for an approver: %d; 'tantieme register' gives the reason\n", waiting)
	}
	return nil
}
