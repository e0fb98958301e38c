package cli

import (
	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
)

// importOptions holds the flags of import.
type importOptions struct {
	load   dossier.Options
	actor  string
	server serverFlags
}

func importCommand() *cobra.Command {
	var o importOptions
	command := &cobra.Command{
		Use:   "import DOSSIER",
		Short: "Load a dossier into a server and publish its figures",
		Long: `Load a dossier, whole or in part, into a server and publish its figures. It returns once the
stored statements reflect it. A wrong dossier stores nothing, and a second load changes nothing.
DOSSIER is a workbook, a folder, one table's file, or an exchange's or a vendor's export.`,
		Example: `  tantieme import examples/uec-2016 --server ` + defaultAddress + `
  tantieme import CEA.csv --ticker CEA --venue nyse --dry-run`,
		Args: oneDossier,
		RunE: o.run,
	}

	flags := command.Flags()
	flags.StringVar(&o.load.Company, "company", "", "`ID` of the company that owns rows which name none")
	flags.StringVar(&o.actor, "actor", "", "`NAME` to record as the author of the changes")
	flags.BoolVar(&o.load.DryRun, "dry-run", false, "list what would be added and changed, and store nothing")
	flags.BoolVar(&o.load.OwnPeople, "own-people", false,
		"its people are not those whom the server has under the same ids; they become COMPANY:ID")
	flags.StringArrayVar(&o.load.Renamed, "renamed", nil,
		"the person with this `ID`, whom other companies share, has a new name; may be repeated")
	allowFutureFlag(command, &o.load.AllowFuture)
	o.server.addFlags(command, defaultAddress)
	return command
}

func (o *importOptions) run(command *cobra.Command, args []string) error {
	ctx, err := withActor(command.Context(), o.actor)
	if err != nil {
		return err
	}
	d, err := openDossier(command, args[0])
	if err != nil {
		return err
	}

	return o.server.connect(ctx, func(clients rpc.Clients) error {
		progress := newProgress(command.ErrOrStderr())
		o.load.Progress = progress.show
		loaded, err := d.Load(ctx, clients, o.load)
		progress.clear()
		if err != nil {
			return err
		}

		printWarnings(command, loaded.Warnings)
		if o.load.DryRun {
			return report.DryRun(command.OutOrStdout(), loaded)
		}
		if err := report.Import(command.OutOrStdout(), loaded); err != nil {
			return err
		}
		return settle(ctx, command, clients, phrase.ID("settle.dossier_stored"))
	})
}
