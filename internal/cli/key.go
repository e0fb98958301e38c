package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/access"
)

func keyCommand() *cobra.Command {
	var path, expires string
	var granted []string
	onFile := func(run func(command *cobra.Command, name string) error) func(*cobra.Command, []string) error {
		return func(command *cobra.Command, args []string) error {
			if path == "" {
				return usagef("give the access file with --access")
			}
			return run(command, args[0])
		}
	}
	create := &cobra.Command{
		Use:     "create NAME --access FILE --grant GRANT...",
		Short:   "Make an API key, print it once, and store its hash",
		Example: "  tantieme key create year-end --access access.yaml --grant editor@motor --grant market > year-end.key",
		Args:    cobra.ExactArgs(1),
		RunE: onFile(func(command *cobra.Command, name string) error {
			grants := make([]access.Grant, len(granted))
			for i, grant := range granted {
				grants[i] = access.Grant(grant)
			}
			secret, err := access.CreateKey(path, name, expires, grants)
			if err == nil {
				_, err = fmt.Fprintln(command.OutOrStdout(), secret)
			}
			return err
		}),
	}
	create.Flags().StringArrayVar(&granted, "grant", nil, "`GRANT` of the key: ROLE@COMPANY, ROLE@* or market (required)")
	must(create.MarkFlagRequired("grant"))
	create.Flags().StringVar(&expires, "expires", "", "the last `DAY` on which the key works, as YYYY-MM-DD")
	revoke := &cobra.Command{
		Use:   "revoke NAME --access FILE",
		Short: "Remove an API key; servers that read the file refuse it from their next call",
		Args:  cobra.ExactArgs(1),
		RunE:  onFile(func(_ *cobra.Command, name string) error { return access.RevokeKey(path, name) }),
	}
	group := &cobra.Command{
		Use: "key", Short: "Make and revoke API keys", Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return usagef("give create or revoke") },
	}
	for _, command := range []*cobra.Command{create, revoke} {
		addSettings(command, func(flags *pflag.FlagSet) { flags.StringVar(&path, "access", "", "the access `FILE`") })
		group.AddCommand(command)
	}
	return group
}
