package cli

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// whatIfFlags holds --set and --forecast. With either, a command shows what a statement would be
// under other assumptions, and nothing is stored.
type whatIfFlags struct {
	// changes holds NAME=VALUE for each --set.
	changes  []string
	forecast bool
}

func (w *whatIfFlags) addFlags(command *cobra.Command) {
	command.Flags().StringArrayVar(&w.changes, "set", nil, help.Say("flag.set"))
	markInput(command.Flags(), "set", "policy=")
	command.Flags().BoolVar(&w.forecast, "forecast", false, help.Say("flag.forecast"))
}

// given reports whether the user asked for a what-if.
func (w *whatIfFlags) given() bool {
	return len(w.changes) > 0 || w.forecast
}

// assumptions lists what the what-if assumes, for a reader.
func (w *whatIfFlags) assumptions(language phrase.Language) []string {
	assumed := slices.Clone(w.changes)
	if w.forecast {
		assumed = append(assumed, phrase.New("whatif.forecast_basis").In(language))
	}
	return assumed
}

// evaluate calculates one company's what-if, with its explanation if explain is set.
func (w *whatIfFlags) evaluate(
	ctx context.Context, payout payoutv1.PayoutServiceClient, company, period string, explain bool,
) (*payoutv1.EvaluateStatementResponse, error) {
	request := &payoutv1.EvaluateStatementRequest{
		Company:    company,
		Period:     period,
		Forecast:   w.forecast,
		Explain:    explain,
		Parameters: map[string]string{},
	}
	if err := applyChanges(ctx, payout, request, w.changes); err != nil {
		return nil, err
	}
	return payout.EvaluateStatement(ctx, request)
}

// print evaluates one company's what-if and prints it. A table or a CSV file also shows how it
// differs from the baseline, which is the statement without the changes.
func (w *whatIfFlags) print(
	command *cobra.Command, payout payoutv1.PayoutServiceClient, out statementPrinter, company, period string,
) error {
	needsExplanation := out.format.isJustification()
	result, err := w.evaluate(command.Context(), payout, company, period, needsExplanation)
	if err != nil {
		return err
	}

	showsDifferences := out.format == formatTable || out.format == formatCSV
	if showsDifferences && result.GetBaseline() != nil {
		return printDifferences(command, out, result)
	}

	out.stored = false
	out.whatIf = *w
	explain := func(context.Context, *payoutv1.Statement) (*payoutv1.Explanation, error) {
		return result.GetExplanation(), nil
	}
	return out.print(command, explain, result.GetStatement())
}

func printDifferences(command *cobra.Command, out statementPrinter, result *payoutv1.EvaluateStatementResponse) error {
	statements := []*payoutv1.Statement{result.GetStatement()}
	err := out.writeWhole(command, func(w io.Writer) error {
		if out.format == formatCSV {
			return errors.Join(
				report.DifferencesCSV(w, result, languageFor(command, formatCSV)),
				report.Notices(command.ErrOrStderr(), statements, languageOf(command)),
			)
		}
		return errors.Join(
			report.Table(w, statements, languageOf(command)),
			report.Differences(w, result, languageOf(command)),
		)
	})
	if err != nil {
		return err
	}
	return reportWhyNotFinal(command, statements)
}
