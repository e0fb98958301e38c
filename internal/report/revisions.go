package report

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Revisions lists a statement's revisions with their causes, and then the facts and the lines that the
// chosen revision changed.
func Revisions(all []*payoutv1.Statement, chosen *payoutv1.Statement, language phrase.Language) []*Listing {
	l := localeOf(language)
	history := l.revisionHistory(all, chosen)
	if chosen.GetRevision() == 1 {
		return []*Listing{history}
	}
	return []*Listing{history, l.changedFacts(chosen), l.changedLines(chosen)}
}

func (l locale) revisionHistory(all []*payoutv1.Statement, chosen *payoutv1.Statement) *Listing {
	listing := &Listing{
		title: phrase.Format("listing.revisions", phrase.Args{
			"Company": chosen.GetCompanyName(),
			"Period":  chosen.GetPeriod(),
		}),
		columns: []column{
			tableOnly(numberCell, phrase.ID("column.number")),
			tableOnly(textCell, phrase.ID("column.made_utc")),
			tableOnly(wordCell, phrase.ID("column.state")),
			tableOnly(amountCell, phrase.ID("column.total")),
			tableOnly(textCell, phrase.ID("column.cause")),
		},
	}
	for _, s := range all {
		var causes []string
		for _, cause := range s.GetCauses() {
			description := l.TextOr(cause.GetDescriptionText(), cause.GetDescription())
			causes = append(causes, description+" ("+cmp.Or(cause.GetActor(), cause.GetService())+")")
		}
		listing.addRow(
			blankIfZero(s.GetRevision()),
			l.moment(s.GetCreateTime().AsTime()),
			wire.Word(s.GetState()),
			s.GetTotal(),
			l.firstFew(causes),
		)
	}
	return listing
}

func (l locale) changedFacts(s *payoutv1.Statement) *Listing {
	listing := &Listing{
		title: phrase.Format("listing.revision_facts", phrase.Args{"Revision": strconv.Itoa(int(s.GetRevision()))}),
		columns: []column{
			tableOnly(textCell, phrase.ID("column.fact")),
			tableOnly(numberCell, phrase.ID("column.before")),
			tableOnly(numberCell, phrase.ID("column.after")),
		},
	}
	for _, d := range s.GetFactDifferences() {
		name := l.factName(s, d.GetKey())
		if name != d.GetKey() {
			name += " [" + d.GetKey() + "]" // the title does not say whose fact it is
		}
		listing.addRow(name, l.factValue(d.GetBefore()), l.factValue(d.GetAfter()))
	}
	return listing
}

func (l locale) changedLines(s *payoutv1.Statement) *Listing {
	listing := &Listing{
		title: phrase.Format("listing.revision_lines", phrase.Args{"Revision": strconv.Itoa(int(s.GetRevision()))}),
		columns: []column{
			tableOnly(textCell, phrase.ID("column.line")),
			tableOnly(amountCell, phrase.ID("column.before")),
			tableOnly(amountCell, phrase.ID("column.after")),
			tableOnly(amountCell, phrase.ID("column.difference")),
			tableOnly(textCell, phrase.ID("column.because_of")),
		},
	}
	for _, d := range s.GetDifferences() {
		facts := lists.Map(d.GetFacts(), func(key string) string { return l.factName(s, key) })
		listing.addRow(l.lineName(s, d), d.GetBefore(), d.GetAfter(), d.GetDifference(), l.firstFew(lists.Distinct(facts)))
	}
	return listing
}

// firstFew joins as many items as fit a table's cell, and counts the rest.
func (l locale) firstFew(items []string) string {
	const few = 2
	if len(items) <= few {
		return strings.Join(items, "; ")
	}
	return l.Format("list.first_and_more", phrase.Args{
		"First": strings.Join(items[:few], "; "),
		"Count": strconv.Itoa(len(items) - few),
	})
}
