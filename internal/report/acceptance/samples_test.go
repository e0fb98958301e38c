package acceptance

import (
	"bytes"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/pkg/exact"
)

// amounts are sums of money by a person's name, or by a component's.
type amounts map[string]exact.Number

func (a amounts) add(name string, n exact.Number) { a[name] = a[name].Add(n) }

func (a amounts) total() exact.Number { return exact.Sum(slices.Collect(maps.Values(a))...) }

func (a amounts) list() (list []string) {
	for name, n := range a {
		if !n.IsZero() {
			list = append(list, name+" "+n.Fixed(2))
		}
	}
	return slices.Sorted(slices.Values(list))
}

func TestEverySamplePrintsItsExpectedAmounts(t *testing.T) {
	files := slices.DeleteFunc(must(filepath.Glob(examples+"/*/expected.csv")), hasUnits)
	if len(files) < 3 {
		t.Fatalf("only %d samples", len(files))
	}
	for _, file := range files {
		dir := filepath.Dir(file)
		for period, want := range expectedByPeriod(dir) {
			for _, language := range []string{"en", "ru"} {
				t.Run(filepath.Base(dir)+" "+period+" "+language, func(t *testing.T) {
					t.Parallel()
					p := page(t, exitOK, dir, period, language)
					checkTotals(t, p, language, want)
					checkPayees(t, p, language, want)
					checkWorkings(t, p, language, want)
					checkWordFile(t, wordFileOf(t, exitOK, dir, "--period", period, "--lang", language), p)
					checkWords(t, p, language)
					checkWorkbook(t, book(t, exitOK, dir, period, language), want)
				})
			}
		}
	}
}

// expectedByPeriod reads a sample's expected.csv, and adds it up by person.
func expectedByPeriod(dir string) map[string]amounts {
	names := map[string]string{}
	for _, row := range records(filepath.Join(dir, "people.csv")) {
		names[row["id"]] = row["name"]
	}
	periods := map[string]amounts{}
	for _, row := range records(filepath.Join(dir, "expected.csv")) {
		if periods[row["period"]] == nil {
			periods[row["period"]] = amounts{}
		}
		periods[row["period"]].add(names[row["person"]], exact.MustParse(row["amount"]))
	}
	return periods
}

func checkTotals(t *testing.T, p node, language string, want amounts) {
	t.Helper()
	equal(t, []string{amount(t, language, p.texts(".grand strong")[0]).Fixed(2)}, want.total().Fixed(2))
	rows := p.all(".totals tbody tr")
	rows = rows[:len(rows)-2] // without the totals and the statuses
	totals := p.texts(".totals .total td")
	people := amounts{}
	columns := make([]exact.Number, len(totals))
	for _, row := range rows {
		var cells []exact.Number
		for i, text := range row.texts("td") {
			cells = append(cells, amount(t, language, text))
			columns[i] = columns[i].Add(cells[i])
		}
		last := len(cells) - 1
		people.add(row.texts("th")[0], cells[last])
		if last > 0 && exact.Sum(cells[:last]...).Cmp(cells[last]) != 0 {
			t.Errorf("%s does not add up", row.text())
		}
	}
	equal(t, people.list(), want.list()...)
	for i, text := range totals {
		equal(t, []string{amount(t, language, text).Fixed(2)}, columns[i].Fixed(2))
	}
}

func checkPayees(t *testing.T, p node, language string, want amounts) {
	t.Helper()
	resolved := amounts{}
	for _, payee := range p.all(".payees li") {
		resolved.add(payee.texts("span")[0], amount(t, language, payee.texts("span")[1]))
	}
	equal(t, resolved.list(), want.list()...)
}

func checkWorkings(t *testing.T, p node, language string, want amounts) {
	t.Helper()
	headings := amounts{}
	lines := amounts{}
	for _, person := range p.all(".people table") {
		name := person.texts(".name")[0]
		headings.add(name, amount(t, language, person.texts(".person .value")[0]))
		for _, text := range person.texts(".amount .value b") {
			lines.add(name, amount(t, language, text))
		}
	}
	equal(t, headings.list(), want.list()...)
	equal(t, lines.list(), want.list()...)
	checkLinks(t, p)
}

// checkLinks checks that each step is in one place, and that the page needs nothing outside itself.
func checkLinks(t *testing.T, p node) {
	t.Helper()
	ids := map[string]int{}
	for _, e := range p.all("*") {
		ids["#"+e.attribute("id")]++
		if e.attribute("src") != "" || e.Data == "script" || e.Data == "link" {
			t.Errorf("the page has a %s", e.Data)
		}
	}
	for _, link := range p.all("a") {
		if to := link.attribute("href"); ids[to] != 1 {
			t.Errorf("%s leads to %d places", to, ids[to])
		}
	}
}

var (
	machineWords = regexp.MustCompile(`\b(branch|chart):|cases\[|%!|\d{4}-\d\d-\d\d`)
	englishWords = regexp.MustCompile(
		`\b(in_person|absentee|ballot|chair|member|presided|approve|true|false|civil_servant|unrounded|clauses?|app)\b`)
)

func checkWords(t *testing.T, p node, language string) {
	t.Helper()
	for _, code := range p.all("code") { // the policy's own text
		code.Parent.RemoveChild(code.Node)
	}
	text := p.texts("body")[0]
	found := machineWords.FindAllString(text, -1)
	if language == "ru" {
		found = append(found, englishWords.FindAllString(text, -1)...)
	}
	equal(t, found)
}

func book(t *testing.T, status int, dossier, period, language string) *excelize.File {
	t.Helper()
	out := calc(t, status, dossier, "--period", period, "--lang", language, "--format", "xlsx")
	f := must(excelize.OpenReader(bytes.NewReader(out), excelize.Options{RawCellValue: true}))
	t.Cleanup(func() { _ = f.Close() })
	return f
}

// cellName takes a column and a row that count from 0.
func cellName(column, row int) string { return must(excelize.CoordinatesToCellName(column+1, row+1)) }

func isNumber(f *excelize.File, sheet string, column, row int) bool {
	return must(f.GetCellType(sheet, cellName(column, row))) == excelize.CellTypeUnset
}

func checkWorkbook(t *testing.T, f *excelize.File, want amounts) {
	t.Helper()
	const amountColumn, stepColumn = 5, 8
	sheets := f.GetSheetList()
	summarySheet, linesSheet, stepsSheet, factsSheet := sheets[0], sheets[1], sheets[2], sheets[3]
	stepValues := checkSteps(t, must(f.GetRows(stepsSheet))[1:], must(f.GetRows(factsSheet))[1:])

	got := amounts{}
	for i, line := range must(f.GetRows(linesSheet))[1:] {
		got.add(line[0], exact.MustParse(line[amountColumn]))
		if !isNumber(f, linesSheet, amountColumn, i+1) || stepValues[line[stepColumn]] != line[amountColumn] {
			t.Errorf("%v: its amount is not a number, or not that of its step", line)
		}
	}
	equal(t, got.list(), want.list()...)

	summary := must(f.GetRows(summarySheet))
	total := summary[len(summary)-2]
	equal(t, total[len(total)-1:], want.total().Fixed(2))
}

// checkSteps checks that every input of a step has a row. It returns the steps' values by their numbers.
func checkSteps(t *testing.T, steps, facts [][]string) map[string]string {
	t.Helper()
	const valueColumn, inputsColumn = 5, 8
	values := map[string]string{}
	for _, fact := range facts {
		values[fact[0]] = ""
	}
	for _, step := range steps {
		values[step[0]] = step[valueColumn]
	}
	isSeparator := func(r rune) bool { return r == ',' || r == ' ' }
	for _, step := range steps {
		if len(step) <= inputsColumn {
			continue // a row is read without its last empty cells
		}
		for input := range strings.FieldsFuncSeq(step[inputsColumn], isSeparator) {
			if _, ok := values[input]; !ok {
				t.Errorf("step %s uses %s, which is on no sheet", step[0], input)
			}
		}
	}
	return values
}
