package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/mattn/go-isatty"
	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
)

// joinSorted joins ids for a message, in order and without repeats. It returns "none" if there are none.
func joinSorted(ids []string) string {
	sorted := slices.Sorted(slices.Values(ids))
	joined := strings.Join(slices.Compact(sorted), ", ")
	return cmp.Or(joined, "none")
}

// printWarnings prints the warnings of an import or an export on standard error.
func printWarnings[W string | dossier.Fault](command *cobra.Command, warnings []W) {
	for _, warning := range warnings {
		fmt.Fprintln(command.ErrOrStderr(), "warning:", warning)
	}
}

func printDryRunNote(command *cobra.Command) {
	fmt.Fprintln(command.ErrOrStderr(), "note: a dry run; nothing was stored")
}

// isTerminal reports whether a person is watching what is written to w.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && isatty.IsTerminal(file.Fd())
}
