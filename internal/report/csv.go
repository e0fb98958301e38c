package report

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// CSV writes one row for each line. Only the reason depends on the language.
func CSV(w io.Writer, statements []*payoutv1.Statement, language phrase.Language) error {
	rows := [][]string{csvHeader()}
	for _, s := range statements {
		for _, line := range s.GetLines() {
			rows = append(rows, csvRow(s, line, language))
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
		escapeFormula(s.GetCurrency()),
		escapeFormula(line.GetItem()),
		escapeFormula(line.GetPersonName()),
		escapeFormula(localeOf(language).Reason(line)),
		strings.Join(values, "; "),
	}
}

// escapeFormula puts an apostrophe before text that a spreadsheet would run as a formula.
func escapeFormula(cell string) string {
	if start := strings.TrimSpace(cell); start != "" && strings.ContainsAny(start[:1], "=+-@") {
		return "'" + cell
	}
	return cell
}
