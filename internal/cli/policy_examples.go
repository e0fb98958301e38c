package cli

import (
	"fmt"
	"log/slog"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/examples"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

func policyTestCommand() *cobra.Command {
	var strict bool
	command := &cobra.Command{
		Use:     "test POLICY...",
		Short:   help.Say("help.policy.test"),
		Long:    help.Say("help.policy.test.long"),
		Example: "  tantieme policy test acme.yaml --strict",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, names []string) error {
			return testPolicies(command, names, strict)
		},
	}
	command.Flags().BoolVar(&strict, "strict", false, help.Say("flag.policy.strict"))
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

		passed := printExamples(command, name, p, result)
		if !passed || (strict && len(result.Unreached) > 0) {
			failed = append(failed, name)
		}
	}
	if len(failed) > 0 {
		return phrase.FormatError("policy_test.failed", phrase.Args{"Files": joinSorted(failed)})
	}
	return nil
}

// printExamples prints how each example went, the parts of the policy that none reached, and a
// summary. It reports whether every example passed.
func printExamples(command *cobra.Command, file string, p *policy.Policy, result *examples.Report) (passed bool) {
	w := command.OutOrStdout()
	language := languageOf(command)
	printAt := func(at policy.Position, message phrase.Text) {
		fmt.Fprintln(w, "    ", policy.Fault{File: file, Position: at, Message: message}.Text().In(language))
	}

	failures := 0
	for _, outcome := range result.Outcomes {
		verdict := language.Say("policy_test.ok")
		if len(outcome.Findings) > 0 {
			verdict = language.Say("policy_test.fail")
			failures++
		}
		fmt.Fprintln(w, verdict, outcome.Example.Name)
		for _, finding := range outcome.Findings {
			printAt(finding.At, finding.Message)
		}
	}

	if len(result.Unreached) > 0 {
		fmt.Fprintln(w, language.Say("policy_test.unreached"))
	}
	for _, part := range result.Unreached {
		printAt(part.At, part.Unreached())
	}

	total := len(p.Examples)
	parts := len(p.Parts())
	fmt.Fprintln(w, language.Format("policy_test.summary", phrase.Args{
		"File":     file,
		"Passed":   strconv.Itoa(total - failures),
		"Examples": strconv.Itoa(total),
		"Reached":  strconv.Itoa(parts - len(result.Unreached)),
		"Parts":    strconv.Itoa(parts),
	}))
	return failures == 0
}
