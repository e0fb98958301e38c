package report

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// compared is a line of a what-if with its amount in the baseline.
type compared struct {
	*payoutv1.Line
	before string
}

// compare lists the what-if's lines, then those that only the baseline has.
func compare(trial *payoutv1.EvaluateStatementResponse) (lines []compared) {
	const none = "0.00"
	earlier := map[string]string{}
	for _, line := range trial.GetBaseline().GetLines() {
		earlier[line.GetId()] = line.GetAmount()
	}
	for _, line := range trial.GetStatement().GetLines() {
		before, ok := earlier[line.GetId()]
		if delete(earlier, line.GetId()); !ok {
			before = none
		}
		lines = append(lines, compared{line, before})
	}
	for _, line := range trial.GetBaseline().GetLines() {
		if before, gone := earlier[line.GetId()]; gone {
			lines = append(lines, compared{&payoutv1.Line{
				Component: line.GetComponent(), Person: line.GetPerson(), PersonName: line.GetPersonName(),
				Body: line.GetBody(), BodyName: line.GetBodyName(), Item: line.GetItem(), Amount: none,
			}, before})
		}
	}
	return lines
}

// change is empty if either amount is pending, or if their currencies differ.
func change(trial *payoutv1.EvaluateStatementResponse, before, after string) string {
	x, xErr := exact.ParseFraction(before)
	y, yErr := exact.ParseFraction(after)
	if xErr != nil || yErr != nil || trial.GetBaseline().GetCurrency() != trial.GetStatement().GetCurrency() {
		return ""
	}
	return y.Sub(x).Fixed(amountPlaces)
}

// DifferencesCSV is CSV with the further columns before and difference.
func DifferencesCSV(w io.Writer, trial *payoutv1.EvaluateStatementResponse, language phrase.Language) error {
	rows := [][]string{append(csvHeader(), "before", "difference")}
	for _, line := range compare(trial) {
		rows = append(rows, append(csvRow(trial.GetStatement(), line.Line, language), line.before, change(trial, line.before, line.GetAmount())))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Differences writes the lines that a what-if changes, for reading.
func Differences(w io.Writer, trial *payoutv1.EvaluateStatementResponse, language phrase.Language) error {
	l, g := localeOf(language), &grid{right: []bool{false, true, true, true}}
	row := func(label, before, after string) {
		difference := change(trial, before, after)
		switch {
		case difference == "":
		case strings.HasPrefix(difference, "-") || before == after:
			difference = l.Amount(difference)
		default:
			difference = "+" + l.Amount(difference)
		}
		g.row(label, l.Amount(before), l.Amount(after), difference)
	}
	was, is := trial.GetBaseline(), trial.GetStatement()
	components := slices.Concat(is.GetComponents(), was.GetComponents())
	changed := slices.DeleteFunc(compare(trial), func(line compared) bool { return line.before == line.GetAmount() })
	g.row("")
	g.row(l.Say("differences.title"), l.Format("differences.before", phrase.Args{
		"Currency": was.GetCurrency(),
	}), l.Format("differences.after", phrase.Args{
		"Currency": is.GetCurrency(),
	}), l.Say("differences.difference"))
	for _, lines := range groupBy(changed, compared.GetComponent) {
		i := slices.IndexFunc(components, func(c *payoutv1.ComponentTotal) bool { return c.GetComponent() == lines[0].GetComponent() })
		g.row(cmp.Or(l.Text(components[i].GetTitle()), components[i].GetComponent()))
		for _, line := range lines {
			label := slices.DeleteFunc([]string{l.Person(line.Line), line.GetBodyName(), line.GetItem()}, func(part string) bool { return part == "" })
			row("  "+strings.Join(label, ", "), line.before, line.GetAmount())
		}
	}
	row(l.Say("differences.total"), was.GetTotal(), is.GetTotal())
	_, err := io.WriteString(w, g.String())
	return err
}
