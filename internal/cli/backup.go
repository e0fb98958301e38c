package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/backup"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
)

func backupCommand() *cobra.Command {
	var from store.Location
	command := &cobra.Command{
		Use:     "backup DIR [attendance] [kpi] [marketdata] [payout]",
		Short:   "Copy the databases into a new folder, while the servers run",
		Example: "  tantieme backup backups/2024-06-30 --data data",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			dir := args[0]
			services, err := parseServiceNames(args[1:])
			if err != nil {
				return err
			}
			if err := backup.Take(command.Context(), from, services, dir); err != nil {
				return err
			}
			_, err = fmt.Fprintln(command.OutOrStdout(), "backed up to", dir)
			return err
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
			return nil, usagef("%q is not one of %s", arg, joinSorted(toStrings(service.Names())))
		}
		names = append(names, name)
	}
	return names, nil
}

func restoreCommand() *cobra.Command {
	var to store.Location
	command := &cobra.Command{
		Use:     "restore DIR",
		Short:   "Fill empty databases from a backup",
		Long:    "Fill empty SQLite or PostgreSQL databases from a backup of either. Start the servers afterwards.",
		Example: "  tantieme restore backups/2024-06-30 --postgres postgres://127.0.0.1/pay",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if to.Dir == "" {
				return usagef("--data cannot be empty")
			}
			services, err := backup.Restore(command.Context(), args[0], to)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintln(command.OutOrStdout(), "restored", joinSorted(toStrings(services)))
			return err
		},
	}
	addSettings(command, func(flags *pflag.FlagSet) { locationFlags(flags, &to) })
	return command
}
