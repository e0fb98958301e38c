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
			var names []service.Name
			for _, word := range args[1:] {
				if names = append(names, service.Name(word)); !slices.Contains(service.Names(), service.Name(word)) {
					return usagef("%q is not one of %s", word, list(words(service.Names())))
				}
			}
			if err := backup.Take(command.Context(), from, names, args[0]); err != nil {
				return err
			}
			_, err := fmt.Fprintln(command.OutOrStdout(), "backed up to", args[0])
			return err
		},
	}
	addSettings(command, func(flags *pflag.FlagSet) { locationFlags(flags, &from) })
	return command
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
			names, err := backup.Restore(command.Context(), args[0], to)
			if err == nil {
				_, err = fmt.Fprintln(command.OutOrStdout(), "restored", list(words(names)))
			}
			return err
		},
	}
	addSettings(command, func(flags *pflag.FlagSet) { locationFlags(flags, &to) })
	return command
}
