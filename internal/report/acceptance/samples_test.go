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

// owed is amounts by a person's name, or by a component's.
type owed map[string]exact.Number

func (o owed) add(name string, n exact.Number) { o[name] = o[name].Add(n) }

func (o owed) total() exact.Number { return exact.Sum(slices.Collect(maps.Values(o))...) }

func (o owed) list() (list []string) {
	for name, n := range o {
		if !n.IsZero() {
			list = append(list, name+" "+n.Fixed(2))
		}
	}
	return slices.Sorted(slices.Values(list))
}

func TestEverySamplePrintsItsExpectedAmounts(t *testing.T) {
	files := must(filepath.Glob(examples + "/*/expected.csv"))
	if len(files) < 3 {
		t.Fatalf("only %d samples", len(files))
	}
	for _, file := range files {
		dir, names, periods := filepath.Dir(file), map[string]string{}, map[string]owed{}
		for _, row := range records(filepath.Join(dir, "people.csv")) {
			names[row["id"]] = row["name"]
		}
		for _, row := range records(file) {
			if periods[row["period"]] == nil {
				periods[row["period"]] = owed{}
			}
			periods[row["period"]].add(names[row["person"]], exact.MustParse(row["amount"]))
		}
		for period, want := range periods {
			for _, language := range []string{"en", "ru"} {
				t.Run(filepath.Base(dir)+" "+period+" "+language, func(t *testing.T) {
					t.Parallel()
					p := page(t, done, dir, period, language)
					checkTotals(t, p, language, want)
					checkWorkings(t, p, language, want)
					checkWords(t, p, language)
					checkWorkbook(t, book(t, done, dir, period, language), want)
				})
			}
		}
	}
}

func checkTotals(t *testing.T, p node, language string, want owed) {
	t.Helper()
	equal(t, []string{amount(t, language, p.texts(".grand strong")[0]).Fixed(2)}, want.total().Fixed(2))
	rows := p.all(".totals tbody tr")
	rows, totals := rows[:len(rows)-2], p.texts(".totals .total td")
	people, columns := owed{}, make([]exact.Number, len(totals))
	for _, row := range rows {
		var cells []exact.Number
		for i, text := range row.texts("td") {
			cells = append(cells, amount(t, language, text))
			columns[i] = columns[i].Add(cells[i])
		}
		last := len(cells) - 1
		if people.add(row.texts("th")[0], cells[last]); last > 0 && exact.Sum(cells[:last]...).Cmp(cells[last]) != 0 {
			t.Errorf("%s does not add up", row.text())
		}
	}
	equal(t, people.list(), want.list()...)
	for i, text := range totals {
		equal(t, []string{amount(t, language, text).Fixed(2)}, columns[i].Fixed(2))
	}
	resolved := owed{}
	for _, payee := range p.all(".payees li") {
		resolved.add(payee.texts("span")[0], amount(t, language, payee.texts("span")[1]))
	}
	equal(t, resolved.list(), want.list()...)
}

func checkWorkings(t *testing.T, p node, language string, want owed) {
	t.Helper()
	heads, lines := owed{}, owed{}
	for _, person := range p.all(".people table") {
		name := person.texts(".name")[0]
		heads.add(name, amount(t, language, person.texts(".person .value")[0]))
		for _, text := range person.texts(".amount .value b") {
			lines.add(name, amount(t, language, text))
		}
	}
	equal(t, heads.list(), want.list()...)
	equal(t, lines.list(), want.list()...)
	checkLinks(t, p)
}

// checkLinks checks that each step is in one place, and that the page needs nothing outside itself.
func checkLinks(t *testing.T, p node) {
	t.Helper()
	ids := map[string]int{}
	for _, e := range p.all("*") {
		if ids["#"+e.attribute("id")]++; e.attribute("src") != "" || e.Data == "script" || e.Data == "link" {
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
	englishWords = regexp.MustCompile(`\b(in_person|absentee|ballot|chair|member|presided|approve|true|false|civil_servant|unrounded|clauses?|app)\b`)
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
	out := run(t, status, "calc", dossier, "--period", period, "--lang", language, "--format", "xlsx")
	f := must(excelize.OpenReader(bytes.NewReader(out), excelize.Options{RawCellValue: true}))
	t.Cleanup(func() { _ = f.Close() })
	return f
}

func isNumber(f *excelize.File, sheet string, column, row int) bool {
	return must(f.GetCellType(sheet, must(excelize.CoordinatesToCellName(column+1, row+1)))) == excelize.CellTypeUnset
}

func checkWorkbook(t *testing.T, f *excelize.File, want owed) {
	t.Helper()
	const lineAmount, lineStep, stepValue, stepUses = 5, 8, 5, 8
	sheets, got := f.GetSheetList(), owed{}
	values := map[string]string{}
	for _, fact := range must(f.GetRows(sheets[3]))[1:] {
		values[fact[0]] = ""
	}
	steps := must(f.GetRows(sheets[2]))[1:]
	for _, step := range steps {
		values[step[0]] = step[stepValue]
	}
	for _, step := range steps {
		for used := range strings.FieldsFuncSeq(append(step, "", "", "")[stepUses], func(r rune) bool { return r == ',' || r == ' ' }) {
			if _, ok := values[used]; !ok {
				t.Errorf("step %s uses %s, which is on no sheet", step[0], used)
			}
		}
	}
	for i, line := range must(f.GetRows(sheets[1]))[1:] {
		if got.add(line[0], exact.MustParse(line[lineAmount])); !isNumber(f, sheets[1], lineAmount, i+1) || values[line[lineStep]] != line[lineAmount] {
			t.Errorf("%v: its amount is not a number, or not that of its step", line)
		}
	}
	equal(t, got.list(), want.list()...)
	summary := must(f.GetRows(sheets[0]))
	total := summary[len(summary)-2]
	equal(t, total[len(total)-1:], want.total().Fixed(2))
}
