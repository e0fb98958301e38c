package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"strings"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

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
	return []string{"company", "period", "person", "component", "body", "amount", "currency", "item", "person_name", "reason", "values"}
}

func csvRow(s *payoutv1.Statement, line *payoutv1.Line, language phrase.Language) []string {
	var values []string
	for _, v := range line.GetValues() {
		values = append(values, v.GetName()+"="+v.GetValue().GetText())
	}
	return []string{
		asText(s.GetCompany()), asText(s.GetPeriod()), asText(line.GetPerson()), asText(line.GetComponent()), asText(line.GetBody()),
		line.GetAmount(), asText(s.GetCurrency()), asText(line.GetItem()), asText(line.GetPersonName()), asText(localeOf(language).Reason(line)),
		strings.Join(values, "; "),
	}
}

// asText puts an apostrophe before what a spreadsheet would run as a formula.
func asText(cell string) string {
	if start := strings.TrimSpace(cell); start != "" && strings.ContainsAny(start[:1], "=+-@") {
		return "'" + cell
	}
	return cell
}

// JSON writes a message with the protos' field names.
func JSON(w io.Writer, message proto.Message) error {
	loose, err := protojson.MarshalOptions{UseProtoNames: true}.Marshal(message)
	if err != nil {
		return err
	}
	// protojson varies its spacing from build to build on purpose.
	var out bytes.Buffer
	if err := json.Indent(&out, loose, "", "  "); err != nil {
		return err
	}
	out.WriteByte('\n')
	_, err = out.WriteTo(w)
	return err
}
