package acceptance

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/internal/cli"
)

func TestUsersTextStaysText(t *testing.T) {
	const (
		person  = `=1+1 <b id=x>%s</b> & Co`
		company = `</style><script>a()</script>\ {{.}}`
		body    = `@SUM(A1) <img src=x>`
	)
	dossier := editedSample(t, map[string]func(string) string{
		"people.csv":    replacing("Антонов Сергей Петрович", person),
		"companies.csv": replacing("АО «Моторный завод»", company),
		"bodies.csv":    replacing("Комитет по аудиту", body),
	})
	p := page(t, exitOK, dossier, "2023", "en")
	checkLinks(t, p)
	equal(t, p.texts(".company"), company)
	contains(t, p.rows(".totals tr"), person+" | 540,855.00")
	contains(t, p.texts(".attendance h3"), body)

	f := book(t, exitOK, dossier, "2023", "en")
	for _, sheet := range f.GetSheetList() {
		for y, row := range must(f.GetRows(sheet)) {
			for x, text := range row {
				formula := must(f.GetCellFormula(sheet, cellName(x, y)))
				if formula != "" || text == person && isNumber(f, sheet, x, y) {
					t.Errorf("%s has %q as a formula or a number", sheet, text)
				}
			}
		}
	}
	equal(t, must(f.GetRows("Lines"))[2][:3], person, "Committee remuneration", body)

	rows := parseCSV(run(t, exitOK, "calc", dossier, "--period", "2023", "--format", "csv"))
	equal(t, []string{rows[1][slices.Index(rows[0], "person_name")]}, "'"+person)
}

func TestTheWorkbookHasRealDatesAndNumbers(t *testing.T) {
	f := book(t, exitOK, motor, "2023", "ru")
	equal(t, f.GetSheetList()[:6], "Свод", "Начисления", "Шаги", "Данные", "Участие", "КПЭ")
	// 1 January 2023 is day 44927, so 14 February is 44 days on.
	equal(t, must(f.GetRows("Участие"))[1],
		"Совет директоров", "Антонов Сергей Петрович", "b-1", "44971", "очно", "очно", "1", "1")
	shown := must(f.GetCellValue("Участие", "D2", excelize.Options{}))
	if shown != "14.02.2023" || !isNumber(f, "Участие", 3, 1) {
		t.Errorf("the date shows as %s, or is text", shown)
	}
	facts := must(f.GetRows("Данные"))
	row := slices.IndexFunc(facts, func(row []string) bool { return row[len(row)-1] == "figures/motor/net_profit/2023" })
	if facts[row][6] != "180000000" || !isNumber(f, "Данные", 6, row) {
		t.Errorf("the profit is %q", facts[row])
	}
}

func TestAHoldingGetsACover(t *testing.T) {
	// The second company is the first one again, so the holding owes twice 1,906,623.74.
	twice := func(text string) string {
		header, rows, _ := strings.Cut(text, "\n")
		text = "company," + header + "\n"
		for row := range strings.Lines(rows) {
			text += "motor," + row + "twin," + row
		}
		return text
	}
	edits := map[string]func(string) string{
		"companies.csv": func(text string) string { return text + "twin,Twin,uec-2016\n" },
	}
	for _, table := range []string{"attendance", "bodies", "expenses", "figures", "meetings", "statuses", "terms"} {
		edits[table+".csv"] = twice
	}
	dossier := editedSample(t, edits)
	p := page(t, exitOK, dossier, "2023", "en")
	checkLinks(t, p)
	equal(t, p.rows(".holding .total"), "Total, RUB | RUB 3,813,247.48")
	equal(t, p.texts(".grand strong"), "RUB 1,906,623.74", "RUB 1,906,623.74")
	equal(t, must(book(t, exitOK, dossier, "2023", "en").GetRows("Summary"))[3], "Total", "3813247.48", "RUB")

	word := wordFileOf(t, exitOK, dossier, "--period", "2023")
	contains(t, word.rows(), "Total, RUB | RUB 3,813,247.48")
	equal(t, word.paragraphs("Heading1"), "АО «Моторный завод»", "Twin")
	// Each company's motions have a numbering of their own, which starts from 1.
	equal(t, word.document.values("numId", "val"), "5", "5", "5", "6", "6", "6")
}

func TestNoWorkbookOrWordDocumentGoesToATerminal(t *testing.T) {
	terminal, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil {
		t.Skip("no pseudo-terminals here:", err)
	}
	defer func() { _ = terminal.Close() }()
	// There is no such dossier: the refusal comes before any work.
	var stderr bytes.Buffer
	args := []string{"calc", "none", "--period", "2023", "--format", "xlsx"}
	if status := cli.Run(t.Context(), args, terminal, &stderr); status != 2 {
		t.Errorf("exit status %d", status)
	}
	contains(t, []string{stderr.String()}, "give --output FILE.xlsx")
	for _, output := range []string{"-", terminal.Name()} {
		stderr.Reset()
		args = []string{"calc", "none", "--period", "2023", "--format", "docx", "--output", output}
		if status := cli.Run(t.Context(), args, terminal, &stderr); status != 2 {
			t.Errorf("%s: exit status %d", output, status)
		}
		contains(t, []string{stderr.String()}, "give --output FILE.docx")
	}
	file := filepath.Join(t.TempDir(), "board.xlsx")
	args = []string{"calc", motor, "--period", "2023", "-o", file}
	if status := cli.Run(t.Context(), args, terminal, &stderr); status != exitOK {
		t.Fatalf("exit status %d: %s", status, &stderr)
	}
	equal(t, must(excelize.OpenReader(bytes.NewReader(must(os.ReadFile(file))))).GetSheetList()[:1], "Summary")
}
