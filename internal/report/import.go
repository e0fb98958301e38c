package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/preview"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Import is what loading a dossier did, or would do.
type Import struct {
	Dossier *dossier.Dossier
	Loaded  *dossier.Report
	// Sync adds a count of the rows removed.
	Sync bool
}

// Write writes what the load did.
func (i Import) Write(w io.Writer, language phrase.Language) error {
	counts := i.counts(language)
	for _, p := range i.Loaded.Published {
		counts.addRow(language.Format("import.published", phrase.Args{
			"Company":  p.Company,
			"Year":     strconv.Itoa(p.Year),
			"Revision": strconv.Itoa(p.Revision),
		}))
	}
	removed := i.sum((*commonv1.TableCount).GetRemoved)
	_, err := io.WriteString(w, i.changes(language, removed).String()+counts.String())
	return err
}

// WriteDryRun writes what the load would do to the records, and to the stored statements.
func (i Import) WriteDryRun(w io.Writer, effects []preview.Effect, language phrase.Language) error {
	counts := i.counts(language)
	for _, p := range i.Loaded.Published {
		counts.addRow(language.Format("import.would_publish", phrase.Args{"Company": p.Company, "Year": strconv.Itoa(p.Year)}))
	}
	touched := i.sum(func(c *commonv1.TableCount) int32 { return c.GetAdded() + c.GetChanged() + c.GetRemoved() })

	var out strings.Builder
	out.WriteString(i.changes(language, touched).String())
	out.WriteString(counts.String())
	if len(effects) > 0 {
		out.WriteString("\n")
		if err := Effects(&out, effects, language); err != nil {
			return err
		}
		out.WriteString("\n")
	}
	_, err := fmt.Fprintln(w, out.String()+language.Say("import.dry_run"))
	return err
}

func (i Import) sum(of func(*commonv1.TableCount) int32) int {
	total := 0
	for _, count := range i.Loaded.Tables {
		total += int(of(count))
	}
	return total
}

var actionWords = map[commonv1.Action]phrase.ID{
	commonv1.Action_ACTION_ADDED:   phrase.ID("import.add"),
	commonv1.Action_ACTION_CHANGED: phrase.ID("import.change"),
	commonv1.Action_ACTION_REMOVED: phrase.ID("import.remove"),
}

// changes has a row for each person who gets another id and each record listed, and says how many of the
// total are not listed.
func (i Import) changes(language phrase.Language, total int) *textTable {
	table := newTextTable(alignLeft, alignLeft, alignLeft, alignLeft)
	for _, move := range i.Loaded.Moves {
		table.addRow(move.Text().In(language))
	}
	showPlaces := slices.ContainsFunc(i.Loaded.Changes, hasPlace)
	for _, change := range i.Loaded.Changes {
		cells := []string{language.Say(actionWords[change.GetAction()]), change.Name.In(language)}
		if showPlaces {
			cells = append(cells, change.Place.In(language))
		}
		table.addRow(append(cells, change.Detail.In(language))...)
	}
	if unlisted := total - len(i.Loaded.Changes); unlisted > 0 {
		table.addRow(language.Format("import.unlisted", phrase.Args{
			"Count": strconv.Itoa(unlisted),
			"Most":  strconv.Itoa(dossier.MaxChanges),
		}))
	}
	if len(table.rows) > 0 {
		table.addRow("")
	}
	return table
}

// hasPlace is false for a removal, which is nowhere in the dossier.
func hasPlace(change dossier.Change) bool { return change.Place != phrase.Text{} }

// counts has a row for each table of the dossier.
func (i Import) counts(language phrase.Language) *textTable {
	table := newTextTable(alignLeft, alignRight, alignRight, alignRight, alignRight)
	addRow := func(name, added, changed, unchanged, removed string) {
		if i.Sync {
			table.addRow(name, added, changed, unchanged, removed)
		} else {
			table.addRow(name, added, changed, unchanged)
		}
	}
	addRow(
		language.Say("import.table"),
		language.Say("import.added"),
		language.Say("import.changed"),
		language.Say("import.unchanged"),
		language.Say("import.removed"),
	)
	for _, count := range i.Loaded.Tables {
		addRow(
			i.Dossier.TableName(count.GetTable()).In(language),
			fmt.Sprint(count.GetAdded()),
			fmt.Sprint(count.GetChanged()),
			fmt.Sprint(count.GetUnchanged()),
			fmt.Sprint(count.GetRemoved()),
		)
	}
	return table
}
