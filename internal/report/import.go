package report

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier"
)

// Import writes what loading a dossier did.
func Import(w io.Writer, loaded *dossier.Report) error {
	g := counts(loaded)
	for _, p := range loaded.Published {
		g.row(fmt.Sprintf("financials of %s for %d are at revision %d", p.Company, p.Year, p.Revision))
	}
	_, err := io.WriteString(w, g.String())
	return err
}

// DryRun writes what loading a dossier would do.
func DryRun(w io.Writer, loaded *dossier.Report) error {
	changes, unlisted := &grid{right: make([]bool, 4)}, -len(loaded.Changes)
	for _, change := range loaded.Changes {
		var fields []string
		for _, f := range change.GetFields() {
			fields = append(fields, fmt.Sprintf("%s: %s → %s", f.GetName(), cmp.Or(f.GetBefore(), "(empty)"), cmp.Or(f.GetAfter(), "(empty)")))
		}
		changes.row(map[bool]string{true: "add", false: "change"}[len(fields) == 0], change.GetRecord(), change.Place, strings.Join(fields, "; "))
	}
	for _, count := range loaded.Tables {
		unlisted += int(count.GetAdded() + count.GetChanged())
	}
	if unlisted > 0 {
		changes.row(fmt.Sprintf("and %d more, past the first %d of a table", unlisted, dossier.MaxChanges))
	}
	if len(changes.rows) > 0 {
		changes.row("")
	}
	g := counts(loaded)
	for _, p := range loaded.Published {
		g.row(fmt.Sprintf("financials of %s for %d would be published", p.Company, p.Year))
	}
	g.row("dry run: nothing is stored")
	_, err := io.WriteString(w, changes.String()+g.String())
	return err
}

func counts(loaded *dossier.Report) *grid {
	g := &grid{right: []bool{false, true, true, true}}
	g.row("table", "added", "changed", "unchanged")
	for _, count := range loaded.Tables {
		g.row(count.GetTable(), fmt.Sprint(count.GetAdded()), fmt.Sprint(count.GetChanged()), fmt.Sprint(count.GetUnchanged()))
	}
	return g
}
