package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/access"
)

var errNoAccessFile = usagef("give the access file with --access")

func keyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "key",
		Short: "Make and revoke API keys",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return usagef("give create or revoke") },
	}
	command.AddCommand(keyCreateCommand(), keyRevokeCommand())
	return command
}

func keyCreateCommand() *cobra.Command {
	var accessFile, expires string
	var granted []string
	command := &cobra.Command{
		Use:     "create NAME --access FILE --grant GRANT...",
		Short:   "Make an API key, print it once, and store its hash",
		Example: "  tantieme key create year-end --access access.yaml --grant editor@motor --grant market > year-end.key",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if accessFile == "" {
				return errNoAccessFile
			}
			grants := make([]access.Grant, len(granted))
			for i, grant := range granted {
				grants[i] = access.Grant(grant)
			}

			secret, err := access.CreateKey(accessFile, args[0], expires, grants)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintln(command.OutOrStdout(), secret)
			return err
		},
	}
	flags := command.Flags()
	flags.StringArrayVar(&granted, "grant", nil, "`GRANT` of the key: ROLE@COMPANY, ROLE@* or market (required)")
	must(command.MarkFlagRequired("grant"))
	flags.StringVar(&expires, "expires", "", "the last `DAY` on which the key works, as YYYY-MM-DD")
	accessFileFlag(command, &accessFile)
	return command
}

func keyRevokeCommand() *cobra.Command {
	var accessFile string
	command := &cobra.Command{
		Use:   "revoke NAME --access FILE",
		Short: "Remove an API key; servers that read the file refuse it from their next call",
		Args:  cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if accessFile == "" {
				return errNoAccessFile
			}
			return access.RevokeKey(accessFile, args[0])
		},
	}
	accessFileFlag(command, &accessFile)
	return command
}

func accessFileFlag(command *cobra.Command, path *string) {
	addSettings(command, func(flags *pflag.FlagSet) { flags.StringVar(path, "access", "", "the access `FILE`") })
}
