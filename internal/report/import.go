package report

import (
	"fmt"
	"io"

	"github.com/tantieme/tantieme/internal/dossier"
)

// Import writes what loading a dossier did.
func Import(w io.Writer, loaded *dossier.Report) error {
	g := &grid{right: []bool{false, true, true, true}}
	g.row("table", "added", "changed", "unchanged")
	for _, count := range loaded.Tables {
		g.row(count.GetTable(), fmt.Sprint(count.GetAdded()), fmt.Sprint(count.GetChanged()), fmt.Sprint(count.GetUnchanged()))
	}
	for _, p := range loaded.Published {
		g.row(fmt.Sprintf("financials of %s for %d are at revision %d", p.Company, p.Year, p.Revision))
	}
	_, err := io.WriteString(w, g.String())
	return err
}
