package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/mattn/go-isatty"
	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
)

// joinSorted joins ids for a message, in order and without repeats.
func joinSorted(ids []string) string {
	sorted := slices.Sorted(slices.Values(ids))
	return strings.Join(slices.Compact(sorted), ", ")
}

// printLine prints a line for a person on standard output.
func printLine(command *cobra.Command, line phrase.Text) error {
	_, err := fmt.Fprintln(command.OutOrStdout(), line.In(languageOf(command)))
	return err
}

// printRemark prints a line on standard error.
func printRemark(command *cobra.Command, line phrase.Text) {
	fmt.Fprintln(command.ErrOrStderr(), line.In(languageOf(command)))
}

func printError(command *cobra.Command, text phrase.Text) {
	printRemark(command, phrase.Compose("cli.error", nil, phrase.Parts{"Text": text}))
}

func printWarning(command *cobra.Command, text phrase.Text) {
	printRemark(command, phrase.Compose("cli.warning", nil, phrase.Parts{"Text": text}))
}

func printNote(command *cobra.Command, text phrase.Text) {
	printRemark(command, phrase.Compose("cli.note", nil, phrase.Parts{"Text": text}))
}

// printWarnings prints the warnings of an import or an export.
func printWarnings[W phrase.Text | dossier.Fault](command *cobra.Command, warnings []W) {
	for _, warning := range warnings {
		switch w := any(warning).(type) {
		case phrase.Text:
			printWarning(command, w)
		case dossier.Fault:
			printWarning(command, w.Text())
		}
	}
}

func printDryRunNote(command *cobra.Command) {
	printNote(command, phrase.New("cli.dry_run"))
}

// isTerminal reports whether a person is watching what is written to w.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && isatty.IsTerminal(file.Fd())
}
