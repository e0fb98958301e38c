package report

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// comparedLine is a line of a what-if, with its amount in the baseline.
type comparedLine struct {
	*payoutv1.Line
	before string
}

func (c comparedLine) changed() bool { return c.before != c.GetAmount() }

// compareLines lists the what-if's lines, and then those that only the baseline has. A line that one
// side lacks is zero there.
func compareLines(whatIf *payoutv1.EvaluateStatementResponse) []comparedLine {
	const zero = "0.00"
	unmatched := map[string]string{} // the baseline's amounts, by line id
	for _, line := range whatIf.GetBaseline().GetLines() {
		unmatched[line.GetId()] = line.GetAmount()
	}

	var lines []comparedLine
	for _, line := range whatIf.GetStatement().GetLines() {
		before, ok := unmatched[line.GetId()]
		if !ok {
			before = zero
		}
		delete(unmatched, line.GetId())
		lines = append(lines, comparedLine{line, before})
	}
	for _, line := range whatIf.GetBaseline().GetLines() {
		if before, ok := unmatched[line.GetId()]; ok {
			removed := &payoutv1.Line{
				Component:  line.GetComponent(),
				Person:     line.GetPerson(),
				PersonName: line.GetPersonName(),
				Body:       line.GetBody(),
				BodyName:   line.GetBodyName(),
				Item:       line.GetItem(),
				Amount:     zero,
			}
			lines = append(lines, comparedLine{removed, before})
		}
	}
	return lines
}

// difference returns after minus before. It is empty if either is pending, or if the what-if is in
// another currency than its baseline.
func difference(whatIf *payoutv1.EvaluateStatementResponse, before, after string) string {
	x, xErr := exact.ParseFraction(before)
	y, yErr := exact.ParseFraction(after)
	if xErr != nil || yErr != nil || whatIf.GetBaseline().GetCurrency() != whatIf.GetStatement().GetCurrency() {
		return ""
	}
	return y.Sub(x).Fixed(amountPlaces)
}

// DifferencesCSV writes a what-if as CSV does, with the further columns "before" and "difference".
func DifferencesCSV(w io.Writer, whatIf *payoutv1.EvaluateStatementResponse, language phrase.Language) error {
	rows := [][]string{append(csvHeader(), "before", "difference")}
	for _, line := range compareLines(whatIf) {
		row := csvRow(whatIf.GetStatement(), line.Line, language)
		row = append(row, line.before, difference(whatIf, line.before, line.GetAmount()))
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Differences writes the lines that a what-if changes, for reading.
func Differences(w io.Writer, whatIf *payoutv1.EvaluateStatementResponse, language phrase.Language) error {
	l := localeOf(language)
	baseline := whatIf.GetBaseline()
	statement := whatIf.GetStatement()

	table := newTextTable(alignLeft, alignRight, alignRight, alignRight)
	addAmounts := func(label, before, after string) {
		table.addRow(label, l.Amount(before), l.Amount(after), l.signedDifference(whatIf, before, after))
	}
	table.addRow("")
	table.addRow(
		l.Say("differences.title"),
		l.Format("differences.before", phrase.Args{"Currency": baseline.GetCurrency()}),
		l.Format("differences.after", phrase.Args{"Currency": statement.GetCurrency()}),
		l.Say("differences.difference"),
	)

	components := slices.Concat(statement.GetComponents(), baseline.GetComponents())
	changed := lists.Filter(compareLines(whatIf), comparedLine.changed)
	for _, lines := range lists.GroupBy(changed, comparedLine.GetComponent) {
		i := slices.IndexFunc(components, func(c *payoutv1.ComponentTotal) bool {
			return c.GetComponent() == lines[0].GetComponent()
		})
		table.addRow(l.componentTitle(components[i]))
		for _, line := range lines {
			label := lists.JoinNonEmpty(", ", l.Person(line.Line), line.GetBodyName(), line.GetItem())
			addAmounts("  "+label, line.before, line.GetAmount())
		}
	}
	addAmounts(l.Say("differences.total"), baseline.GetTotal(), statement.GetTotal())
	_, err := io.WriteString(w, table.String())
	return err
}

// signedDifference writes a difference with a plus sign if it is an increase.
func (l locale) signedDifference(whatIf *payoutv1.EvaluateStatementResponse, before, after string) string {
	switch amount := difference(whatIf, before, after); {
	case amount == "":
		return ""
	case strings.HasPrefix(amount, "-") || before == after:
		return l.Amount(amount)
	default:
		return "+" + l.Amount(amount)
	}
}
