package report

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// DifferencesCSV writes a what-if as CSV does, with the further columns "before" and "difference".
func DifferencesCSV(w io.Writer, whatIf *payoutv1.EvaluateStatementResponse, language phrase.Language) error {
	rows := [][]string{slices.Concat(csvHeader(), []string{"before", "difference"}, csvPartsHeader())}
	for _, line := range difference.Lines(whatIf.GetBaseline(), whatIf.GetStatement()) {
		rows = append(rows, slices.Concat(
			csvRow(whatIf.GetStatement(), line.After, language),
			[]string{line.Before.GetAmount(), line.Amount()},
			csvParts(line.After),
		))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// differenceTable lays out what a what-if changes.
type differenceTable struct {
	locale
	*textTable
	// mixed says that the amounts are in several units, so each row names its own.
	mixed bool
}

// Differences writes the lines that a what-if changes, for reading.
func Differences(w io.Writer, whatIf *payoutv1.EvaluateStatementResponse, language phrase.Language) error {
	baseline := whatIf.GetBaseline()
	statement := whatIf.GetStatement()
	totals := difference.Totals(baseline, statement)
	t := differenceTable{
		locale:    localeOf(language),
		textTable: newTextTable(alignLeft, alignRight, alignRight, alignRight, alignLeft),
		mixed:     len(totals) != 1,
	}
	t.addHeader(totals)

	components := slices.Concat(statement.GetComponents(), baseline.GetComponents())
	changed := lists.Filter(difference.Lines(baseline, statement), difference.Line.Changed)
	for _, lines := range lists.GroupBy(changed, func(line difference.Line) string { return line.After.GetComponent() }) {
		i := slices.IndexFunc(components, func(c *payoutv1.ComponentTotal) bool {
			return c.GetComponent() == lines[0].After.GetComponent()
		})
		t.addRow(t.componentTitle(components[i]))
		for _, line := range lines {
			t.addLine(line)
		}
	}
	for _, total := range totals {
		t.addAmounts(t.Say("differences.total"), total.GetBefore(), total.GetAfter(), wording.UnitOf(total))
	}
	_, err := io.WriteString(w, t.String())
	return err
}

func (t differenceTable) addHeader(totals []*payoutv1.TotalChange) {
	before := t.Say("differences.before_in_any_unit")
	after := t.Say("differences.after_in_any_unit")
	if !t.mixed {
		name := t.UnitName(wording.UnitOf(totals[0]))
		before = t.Format("differences.before", phrase.Args{"Currency": name})
		after = t.Format("differences.after", phrase.Args{"Currency": name})
	}
	t.addRow("")
	t.addRow(t.Say("differences.title"), before, after, t.Say("differences.difference"))
}

func (t differenceTable) addLine(line difference.Line) {
	unit := wording.Unit{Unit: line.Unit, Title: line.UnitTitle}
	label := lists.JoinNonEmpty(", ", t.Person(line.After), line.After.GetBodyName(), t.Item(line.After))
	t.addAmounts("  "+label, line.Before.GetAmount(), line.After.GetAmount(), unit)
	for _, part := range line.Parts() {
		t.addAmounts("    "+t.partLabel(difference.KeyOf(part)), part.GetBefore(), part.GetAfter(), unit)
	}
}

func (t differenceTable) addAmounts(label, before, after string, unit wording.Unit) {
	name := ""
	if t.mixed {
		name = t.UnitName(unit)
	}
	t.addRow(label, t.Amount(before), t.Amount(after), t.signed(unit.Difference(before, after)), name)
}

// signed writes a difference with a plus sign if it is an increase.
func (l locale) signed(amount string) string {
	switch {
	case amount == "":
		return ""
	case strings.HasPrefix(amount, "-") || measure.IsZero(amount):
		return l.Amount(amount)
	default:
		return "+" + l.Amount(amount)
	}
}
