package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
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
			tableOnly(numberCell, phrase.ID("column.total")),
			tableOnly(textCell, phrase.ID("column.cause")),
		},
	}
	mixed := slices.ContainsFunc(all, func(s *payoutv1.Statement) bool {
		return len(s.GetTotals()) > 0 || s.GetCurrency() != chosen.GetCurrency()
	})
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
			l.totalsCell(s, mixed),
			l.firstFew(causes),
		)
	}
	return listing
}

// totalsCell writes a revision's total. If the revisions are in several units, it names the unit of each total.
func (l locale) totalsCell(s *payoutv1.Statement, mixed bool) string {
	if !mixed {
		return l.cell(amountCell, s.GetTotal())
	}
	var totals []string
	for _, total := range measure.Totals(s) {
		if total.GetAmount() != "" {
			totals = append(totals, l.CodedQuantity(total.GetAmount(), wording.UnitOf(total)))
		}
	}
	return strings.Join(totals, "; ")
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
			measuredInColumn,
			tableOnly(textCell, phrase.ID("column.because_of")),
		},
	}
	mixed := len(s.GetTotals()) > 0 || hasOtherUnits(s.GetDifferences(), s.GetCurrency())
	for _, d := range s.GetDifferences() {
		unit := l.unitCell(d, mixed)
		facts := lists.Map(d.GetFacts(), func(key string) string { return l.factName(s, key) })
		causes := l.firstFew(lists.Distinct(facts))
		listing.addRow(l.lineName(s, d), d.GetBefore(), d.GetAfter(), d.GetDifference(), unit, causes)
		for _, part := range d.GetParts() {
			label := "  " + l.partLabel(difference.KeyOf(part))
			listing.addRow(label, part.GetBefore(), part.GetAfter(), part.GetDifference(), unit, "")
		}
	}
	return listing
}

// hasOtherUnits reports whether a difference is in anything but a currency. An earlier release named no unit.
func hasOtherUnits(differences []*payoutv1.LineDifference, currency string) bool {
	return slices.ContainsFunc(differences, func(d *payoutv1.LineDifference) bool {
		unit := measure.Of(d)
		return unit != "" && unit != measure.Unit(currency)
	})
}

// unitCell names a difference's unit if its listing has several. Otherwise the column stays empty, and is left out.
func (l locale) unitCell(d *payoutv1.LineDifference, mixed bool) string {
	if !mixed {
		return ""
	}
	return l.UnitName(wording.UnitOf(d))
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
