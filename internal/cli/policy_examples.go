package cli

import (
	"fmt"
	"io"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/examples"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

func policyTestCommand() *cobra.Command {
	var strict bool
	command := &cobra.Command{
		Use:   "test POLICY...",
		Short: "Run the examples in policy files, and list what none of them reaches",
		Long: "Run the examples in policy files, and list what none of them reaches. " +
			"The exit status is 1 if one fails.",
		Example: "  tantieme policy test acme.yaml --strict",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, names []string) error {
			return testPolicies(command, names, strict)
		},
	}
	command.Flags().BoolVar(&strict, "strict", false, "also fail if some part of the policy is not reached")
	return command
}

func testPolicies(command *cobra.Command, names []string, strict bool) error {
	var failed []string
	for _, name := range names {
		p, err := readPolicy(name)
		if err != nil {
			return err
		}
		result, err := examples.Run(command.Context(), p, newLogger(command, slog.LevelError))
		if err != nil {
			return err
		}

		passed := printExamples(command.OutOrStdout(), name, p, result)
		if !passed || (strict && len(result.Unreached) > 0) {
			failed = append(failed, name)
		}
	}
	if len(failed) > 0 {
		return fmt.Errorf("the test of %s failed", joinSorted(failed))
	}
	return nil
}

// printExamples prints how each example went, the parts of the policy that none reached, and a
// summary. It reports whether every example passed.
func printExamples(w io.Writer, file string, p *policy.Policy, result *examples.Report) (passed bool) {
	printAt := func(at policy.Position, message phrase.Text) {
		fmt.Fprintln(w, "    ", policy.Fault{File: file, Position: at, Message: message})
	}

	failures := 0
	for _, outcome := range result.Outcomes {
		verdict := "ok  "
		if len(outcome.Findings) > 0 {
			verdict = "FAIL"
			failures++
		}
		fmt.Fprintln(w, verdict, outcome.Example.Name)
		for _, finding := range outcome.Findings {
			printAt(finding.At, finding.Message)
		}
	}

	if len(result.Unreached) > 0 {
		fmt.Fprintln(w, "Not reached by any example:")
	}
	for _, part := range result.Unreached {
		printAt(part.At, part.Unreached())
	}

	total := len(p.Examples)
	parts := len(p.Parts())
	fmt.Fprintf(w, "%s: %d of %d examples pass; they reach %d of %d parts\n",
		file, total-failures, total, parts-len(result.Unreached), parts)
	return failures == 0
}
