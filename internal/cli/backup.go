package cli

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/backup"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
)

func backupCommand() *cobra.Command {
	var from store.Location
	command := &cobra.Command{
		Use:     "backup DIR [attendance] [kpi] [marketdata] [payout]",
		Short:   help.Say("help.backup"),
		Example: "  tantieme backup backups/2024-06-30 --data data",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			dir := args[0]
			services, err := parseServiceNames(args[1:])
			if err != nil {
				return err
			}
			if err := checkFolderName(dir); err != nil {
				return err
			}
			if err := backup.Take(command.Context(), from, services, dir); err != nil {
				return err
			}
			return printLine(command, phrase.Format("cli.backed_up", phrase.Args{"Folder": dir}))
		},
	}
	addSettings(command, func(flags *pflag.FlagSet) { locationFlags(flags, &from) })
	return command
}

func parseServiceNames(args []string) ([]service.Name, error) {
	var names []service.Name
	for _, arg := range args {
		name := service.Name(arg)
		if !slices.Contains(service.Names(), name) {
			return nil, usage(phrase.Format("usage.not_a_service", phrase.Args{
				"Name":     arg,
				"Services": joinSorted(toStrings(service.Names())),
			}))
		}
		names = append(names, name)
	}
	return names, nil
}

func restoreCommand() *cobra.Command {
	var to store.Location
	command := &cobra.Command{
		Use:     "restore DIR",
		Short:   help.Say("help.restore"),
		Long:    help.Say("help.restore.long"),
		Example: "  tantieme restore backups/2024-06-30 --postgres postgres://127.0.0.1/pay",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if to.Dir == "" {
				return usage(phrase.New("usage.empty_data"))
			}
			services, err := backup.Restore(command.Context(), args[0], to)
			if err != nil {
				return err
			}
			restored := joinSorted(toStrings(services))
			return printLine(command, phrase.Format("cli.restored", phrase.Args{"Services": restored}))
		},
	}
	addSettings(command, func(flags *pflag.FlagSet) { locationFlags(flags, &to) })
	return command
}
