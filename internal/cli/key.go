package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/phrase"
)

var errNoAccessFile = usageError{phrase.NewError("usage.no_access_file")}

func keyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "key",
		Short: help.Say("help.key"),
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return usage(phrase.New("usage.key_command")) },
	}
	command.AddCommand(keyCreateCommand(), keyRevokeCommand())
	return command
}

func keyCreateCommand() *cobra.Command {
	var accessFile, expires string
	var granted []string
	command := &cobra.Command{
		Use:     "create NAME --access FILE --grant GRANT...",
		Short:   help.Say("help.key.create"),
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
	flags.StringArrayVar(&granted, "grant", nil, help.Say("flag.key.grant"))
	must(command.MarkFlagRequired("grant"))
	flags.StringVar(&expires, "expires", "", help.Say("flag.key.expires"))
	accessFileFlag(command, &accessFile)
	return command
}

func keyRevokeCommand() *cobra.Command {
	var accessFile string
	command := &cobra.Command{
		Use:   "revoke NAME --access FILE",
		Short: help.Say("help.key.revoke"),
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
	addSettings(command, func(flags *pflag.FlagSet) { flags.StringVar(path, "access", "", help.Say("flag.access")) })
}
