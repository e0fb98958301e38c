package report

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// CSV writes one row for each line. Only the reason depends on the language.
func CSV(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	rows := [][]string{slices.Concat(csvHeader(), csvPartsHeader())}
	for _, s := range statements {
		for _, line := range s.GetLines() {
			rows = append(rows, slices.Concat(csvRow(s, line, language), csvParts(line)))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func csvHeader() []string {
	return []string{
		"company", "period", "person", "component", "body", "amount",
		"currency", "item", "person_name", "reason", "values",
	}
}

func csvRow(s *payoutv1.Statement, line *payoutv1.Line, language phrase.Language) []string {
	var values []string
	for _, v := range line.GetValues() {
		values = append(values, v.GetName()+"="+v.GetValue().GetText())
	}
	return []string{
		escapeFormula(s.GetCompany()),
		escapeFormula(s.GetPeriod()),
		escapeFormula(line.GetPerson()),
		escapeFormula(line.GetComponent()),
		escapeFormula(line.GetBody()),
		line.GetAmount(),
		escapeFormula(measure.In(s, line).Currency()),
		escapeFormula(line.GetItem()),
		escapeFormula(line.GetPersonName()),
		escapeFormula(localeOf(language).Reason(line)),
		strings.Join(values, "; "),
	}
}

// csvPartsHeader has the columns that follow a what-if's own, which keep the places that they were released in.
func csvPartsHeader() []string { return []string{"unit", "vat", "payees"} }

func csvParts(line *payoutv1.Line) []string {
	if line.GetPartsPending() {
		const pending = "pending" // an empty cell would say that there are none
		return []string{escapeFormula(line.GetUnit()), pending, pending}
	}
	var payees []string
	for _, payee := range line.GetPayees() {
		payees = append(payees, payee.GetName()+"="+payee.GetAmount())
	}
	return []string{escapeFormula(line.GetUnit()), line.GetVat(), escapeFormula(strings.Join(payees, "; "))}
}

// escapeFormula puts an apostrophe before text that a spreadsheet would run as a formula.
func escapeFormula(cell string) string {
	if start := strings.TrimSpace(cell); start != "" && strings.ContainsAny(start[:1], "=+-@") {
		return "'" + cell
	}
	return cell
}
