package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/policies"
)

func policyCommand() *cobra.Command {
	command := parentCommand("policy", help.Say("help.policy"),
		policyCheckCommand(), policyTestCommand(), policyListCommand(), policyShowCommand(),
		policyUploadCommand(), policyAdoptCommand(), policySchemaCommand())
	command.Long = help.Format("help.policy.long", phrase.Args{"Shipped": joinSorted(policy.ShippedIDs())})
	return command
}

func policySchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: help.Say("help.policy.schema"),
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := io.WriteString(command.OutOrStdout(), policies.Schema)
			return err
		},
	}
}

// readPolicy returns the shipped policy with this id, or else reads the file with this name.
// If the file is not a valid policy, the error is policy.Faults.
func readPolicy(name string) (*policy.Policy, error) {
	if p, ok := policy.Shipped(name); ok {
		return p, nil
	}

	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		shipped := strings.Join(policy.ShippedIDs(), ", ")
		return nil, usage(phrase.Format("usage.unknown_policy", phrase.Args{"Name": name, "Shipped": shipped}))
	}
	if err != nil {
		return nil, usageError{err}
	}
	defer func() { _ = file.Close() }() // it was only read

	// Read a little past the limit, so that Parse can tell that a file is too large.
	source, err := io.ReadAll(io.LimitReader(file, policy.MaxSize+4))
	if err != nil {
		return nil, usageError{err}
	}
	return policy.Parse(name, source)
}
