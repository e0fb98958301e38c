package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/examples"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/tax"
	"github.com/tantieme/tantieme/policies"
)

func policyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "policy",
		Short: "Check, test, show and upload regulations written as files",
		Long:  "Check, test, show and upload regulations written as files.\n\nPOLICY is a YAML file, or one of " + list(policy.ShippedIDs()) + ".",
		Args:  cobra.NoArgs,
		RunE:  func(command *cobra.Command, _ []string) error { return command.Help() },
	}
	command.AddCommand(policyCheckCommand(), policyTestCommand(), policyListCommand(), policyShowCommand(), policyUploadCommand(), policyAdoptCommand(), &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of a policy file, for editors",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := io.WriteString(command.OutOrStdout(), policies.Schema)
			return err
		},
	})
	return command
}

// readPolicy finds a shipped policy by its id, or reads a file. The error for a faulty one is policy.Faults.
func readPolicy(name string) (*policy.Policy, error) {
	if p, ok := policy.Shipped(name); ok {
		return p, nil
	}
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, usagef("the policy %q is neither a file nor one of %s", name, strings.Join(policy.ShippedIDs(), ", "))
	} else if err != nil {
		return nil, usageError{err}
	}
	defer func() { _ = file.Close() }() // it was only read
	source, err := io.ReadAll(io.LimitReader(file, policy.MaxSize+4))
	if err != nil {
		return nil, usageError{err}
	}
	return policy.Parse(name, source)
}

func policyCheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "check POLICY...",
		Short:   "Report every fault in policy files, with line and column",
		Example: "  tantieme policy check acme.yaml",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, names []string) error {
			var all policy.Faults
			for _, name := range names {
				p, err := readPolicy(name)
				if faults, ok := errors.AsType[policy.Faults](err); ok {
					all = append(all, faults...)
					continue
				} else if err != nil {
					return err
				}
				if faults := taxFaults(name, p); len(faults) > 0 {
					all = append(all, faults...)
					continue
				}
				fmt.Fprintf(command.OutOrStdout(), "%s: no faults (%s, version %s)\n", name, p.ID, p.Version)
			}
			if len(all) > 0 {
				return all
			}
			return nil
		},
	}
}

// taxFaults checks a policy against a tax table that comes with the product. A server checks its own.
func taxFaults(file string, p *policy.Policy) policy.Faults {
	table, shipped := tax.Shipped(p.Payment.TaxTable)
	if !shipped {
		return nil
	}
	if err := tax.Check(table, &check.Fields{}).CheckCurrency(p.Currency); err != nil {
		return policy.Faults{{File: file, Position: p.Payment.TaxTableAt, Message: err.Error()}}
	}
	return nil
}

func policyTestCommand() *cobra.Command {
	var strict bool
	command := &cobra.Command{
		Use:     "test POLICY...",
		Short:   "Run the examples in policy files, and list what none of them reaches",
		Long:    "Run the examples in policy files, and list what none of them reaches. The exit status is 1 if one fails.",
		Example: "  tantieme policy test acme.yaml --strict",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, names []string) error {
			var failed []string
			for _, name := range names {
				p, err := readPolicy(name)
				if err != nil {
					return err
				}
				report, err := examples.Run(command.Context(), p, logger(command, slog.LevelError))
				if err != nil {
					return err
				}
				if passed := printExamples(command.OutOrStdout(), name, p, report); !passed || strict && len(report.Unreached) > 0 {
					failed = append(failed, name)
				}
			}
			if len(failed) > 0 {
				return fmt.Errorf("the test of %s failed", list(failed))
			}
			return nil
		},
	}
	command.Flags().BoolVar(&strict, "strict", false, "also fail if some part of the policy is not reached")
	return command
}

func printExamples(w io.Writer, file string, p *policy.Policy, report *examples.Report) (passed bool) {
	failures := 0
	for _, outcome := range report.Outcomes {
		verdict := "ok  "
		if len(outcome.Findings) > 0 {
			verdict, failures = "FAIL", failures+1
		}
		fmt.Fprintln(w, verdict, outcome.Example.Name)
		for _, finding := range outcome.Findings {
			fmt.Fprintln(w, "    ", policy.Fault{File: file, Position: finding.At, Message: finding.Message})
		}
	}
	if len(report.Unreached) > 0 {
		fmt.Fprintln(w, "Not reached by any example:")
	}
	for _, part := range report.Unreached {
		fmt.Fprintln(w, "    ", policy.Fault{File: file, Position: part.At, Message: fmt.Sprintf("the %s %s %s", part.What, part.Label(), part.Reach)})
	}
	parts := len(p.Parts())
	fmt.Fprintf(w, "%s: %d of %d examples pass; they reach %d of %d parts\n", file, len(p.Examples)-failures, len(p.Examples), parts-len(report.Unreached), parts)
	return failures == 0
}
