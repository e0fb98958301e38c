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
	counts := countsTable(loaded)
	for _, p := range loaded.Published {
		counts.addRow(fmt.Sprintf("financials of %s for %d are at revision %d", p.Company, p.Year, p.Revision))
	}
	_, err := io.WriteString(w, counts.String())
	return err
}

// DryRun writes what loading a dossier would do.
func DryRun(w io.Writer, loaded *dossier.Report) error {
	counts := countsTable(loaded)
	for _, p := range loaded.Published {
		counts.addRow(fmt.Sprintf("financials of %s for %d would be published", p.Company, p.Year))
	}
	counts.addRow("dry run: nothing is stored")
	_, err := io.WriteString(w, changesTable(loaded).String()+counts.String())
	return err
}

// changesTable has a row for each record that would be added or changed.
func changesTable(loaded *dossier.Report) *textTable {
	table := newTextTable(alignLeft, alignLeft, alignLeft, alignLeft)
	for _, change := range loaded.Changes {
		var fields []string
		for _, field := range change.GetFields() {
			before := cmp.Or(field.GetBefore(), "(empty)")
			after := cmp.Or(field.GetAfter(), "(empty)")
			fields = append(fields, fmt.Sprintf("%s: %s → %s", field.GetName(), before, after))
		}
		action := "change"
		if len(fields) == 0 {
			action = "add"
		}
		table.addRow(action, change.GetRecord(), change.Place.En, strings.Join(fields, "; "))
	}

	total := 0
	for _, count := range loaded.Tables {
		total += int(count.GetAdded() + count.GetChanged())
	}
	if unlisted := total - len(loaded.Changes); unlisted > 0 {
		table.addRow(fmt.Sprintf("and %d more, past the first %d of a table", unlisted, dossier.MaxChanges))
	}
	if len(table.rows) > 0 {
		table.addRow("")
	}
	return table
}

// countsTable has a row for each table of the dossier.
func countsTable(loaded *dossier.Report) *textTable {
	table := newTextTable(alignLeft, alignRight, alignRight, alignRight)
	table.addRow("table", "added", "changed", "unchanged")
	for _, count := range loaded.Tables {
		table.addRow(
			count.GetTable(),
			fmt.Sprint(count.GetAdded()),
			fmt.Sprint(count.GetChanged()),
			fmt.Sprint(count.GetUnchanged()),
		)
	}
	return table
}
