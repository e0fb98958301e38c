package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/preview"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
)

// importOptions holds the flags of import.
type importOptions struct {
	load  dossier.Options
	actor string
	// confirmed is --yes.
	confirmed bool
	server    serverFlags
}

func importCommand() *cobra.Command {
	var o importOptions
	command := &cobra.Command{
		Use:   "import DOSSIER",
		Short: help.Say("import.help"),
		Long:  help.Say("import.help_long"),
		Example: `  tantieme import examples/uec-2016 --server ` + defaultAddress + `
  tantieme import motor.xlsx --sync --dry-run
  tantieme import CEA.csv --ticker CEA --venue nyse --dry-run`,
		Args: oneDossier,
		RunE: o.run,
	}

	flags := command.Flags()
	flags.StringVar(&o.load.Company, "company", "", help.Say("import.flag_company"))
	flags.StringVar(&o.actor, "actor", "", help.Say("import.flag_actor"))
	flags.BoolVar(&o.load.Sync, "sync", false, help.Say("import.flag_sync"))
	flags.BoolVar(&o.confirmed, "yes", false, help.Say("import.flag_yes"))
	flags.BoolVar(&o.load.DryRun, "dry-run", false, help.Say("import.flag_dry_run"))
	flags.BoolVar(&o.load.OwnPeople, "own-people", false, help.Say("import.flag_own_people"))
	flags.StringArrayVar(&o.load.Renamed, "renamed", nil, help.Say("import.flag_renamed"))
	allowFutureFlag(command, &o.load.AllowFuture)
	o.server.addFlags(command, defaultAddress)
	return command
}

func (o *importOptions) run(command *cobra.Command, args []string) error {
	ctx := withActor(command.Context(), o.actor)
	d, err := openDossier(command, args[0])
	if err != nil {
		return err
	}

	return o.server.connect(ctx, func(clients rpc.Clients) error {
		i := &importer{importOptions: o, command: command, dossier: d, server: clients}
		return i.run(ctx)
	})
}

// importer is one run of import.
type importer struct {
	*importOptions
	command *cobra.Command
	dossier *dossier.Dossier
	server  rpc.Clients
	// warned has the warnings that were printed before a confirmation.
	warned []dossier.Fault
}

func (i *importer) run(ctx context.Context) error {
	language := languageOf(i.command)
	progress := newProgress(i.command.ErrOrStderr(), language)
	options := i.load
	options.Progress = progress.show
	if options.Sync && !i.confirmed {
		options.Confirm = func(checked *dossier.Report) error {
			progress.clear()
			return i.confirm(ctx, checked)
		}
	}

	loaded, err := i.dossier.Load(ctx, i.server, options)
	progress.clear()
	if loaded != nil {
		isNew := func(warning dossier.Fault) bool { return !slices.Contains(i.warned, warning) }
		printWarnings(i.command, lists.Filter(loaded.Warnings, isNew))
		printWarnings(i.command, loaded.Leftovers)
	}
	if err != nil {
		return err
	}

	summary := report.Import{Dossier: i.dossier, Loaded: loaded, Sync: options.Sync}
	if options.DryRun {
		return i.printDryRun(ctx, summary)
	}
	if err := summary.Write(i.command.OutOrStdout(), language); err != nil {
		return err
	}
	return settle(ctx, i.command, i.server, phrase.ID("settle.dossier_stored"))
}

func (i *importer) printDryRun(ctx context.Context, summary report.Import) error {
	effects, err := i.foresee(ctx, summary.Loaded)
	if err != nil {
		return err
	}
	if risks := risksOf(summary.Loaded, effects); len(risks) > 0 && !i.confirmed {
		printWarnings(i.command, risks)
		printNote(i.command, phrase.New("import.will_ask"))
	}
	return summary.WriteDryRun(i.command.OutOrStdout(), effects, languageOf(i.command))
}

// foresee returns what a checked load would do to the stored statements.
func (i *importer) foresee(ctx context.Context, checked *dossier.Report) ([]preview.Effect, error) {
	options := i.load
	options.DryRun = false
	scope := preview.Scope{Companies: checked.Companies, Subjects: checked.Subjects}
	return preview.Effects(ctx, i.server, scope, func(ctx context.Context, replica rpc.Clients) error {
		_, err := i.dossier.Load(ctx, replica, options)
		return err
	})
}
