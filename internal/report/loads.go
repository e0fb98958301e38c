package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Loads lists the open loads, oldest first, with a row for each subject that one writes.
func Loads(open []*payoutv1.Load, language phrase.Language) *Listing {
	listing := &Listing{
		title: phrase.New("load.listing"),
		columns: []column{
			tableOnly(textCell, phrase.ID("load.column_id")),
			tableOnly(textCell, phrase.ID("load.column_begun")),
			tableOnly(textCell, phrase.ID("load.column_actor")),
			tableOnly(textCell, phrase.ID("load.column_command")),
			tableOnly(textCell, phrase.ID("load.column_subject")),
			tableOnly(textCell, phrase.ID("load.column_tables")),
		},
	}
	byAge := func(a, b *payoutv1.Load) int { return a.GetBeginTime().AsTime().Compare(b.GetBeginTime().AsTime()) }
	for _, load := range slices.SortedStableFunc(slices.Values(open), byAge) {
		command := "import"
		if load.GetSync() {
			command = "import --sync"
		}
		lead := []string{load.GetId(), localeOf(language).moment(load.GetBeginTime().AsTime()), load.GetActor(), command}
		for _, part := range load.GetParts() {
			subject := wire.DescribeSubject(wire.SubjectOf(part)).In(language)
			listing.addRow(slices.Concat(lead, []string{subject, tablesOf(part, language)})...)
			lead = make([]string, len(lead))
		}
	}
	return listing
}

func tablesOf(part *payoutv1.LoadPart, language phrase.Language) string {
	names := make([]string, len(part.GetTables()))
	for i, table := range part.GetTables() {
		names[i] = cmp.Or(vocabulary.Tables.Usual(table, language), table)
	}
	tables := strings.Join(names, ", ")
	if part.GetFrom() == "" {
		return tables
	}
	return language.Format("load.tables_and_days", phrase.Args{"Tables": tables, "From": part.GetFrom(), "To": part.GetTo()})
}
