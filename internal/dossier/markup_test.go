package dossier_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
)

// onlySheet is the name of a new workbook's sheet, whose table is then named by the file.
const onlySheet = "Sheet1"

// markedUp returns a workbook of one sheet. Its cells are written with semicolons between them. A cell that
// starts with "~" is struck through, one such as "old~new" has a struck run and a plain one, and one that starts
// with "=" is a formula.
func markedUp(t *testing.T, rows string, edits ...func(*excelize.File) error) string {
	t.Helper()
	book := excelize.NewFile()
	for y, line := range strings.Split(rows, "\n") {
		for x, text := range strings.Split(line, ";") {
			cell := string(rune('A'+x)) + strconv.Itoa(y+1)
			if err := setMarkedUp(book, cell, text); err != nil {
				t.Fatal(err)
			}
		}
	}
	for _, edit := range edits {
		if err := edit(book); err != nil {
			t.Fatal(err)
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func setMarkedUp(book *excelize.File, cell, text string) error {
	strike := &excelize.Font{Strike: true}
	before, after, isStruck := strings.Cut(text, "~")
	switch {
	case strings.HasPrefix(text, "="):
		return book.SetCellFormula(onlySheet, cell, text[1:])
	case !isStruck:
		return book.SetCellStr(onlySheet, cell, text)
	case before != "":
		return book.SetCellRichText(onlySheet, cell, []excelize.RichTextRun{{Text: before, Font: strike}, {Text: after}})
	}
	style, err := book.NewStyle(&excelize.Style{Font: strike})
	if err != nil {
		return err
	}
	if err := book.SetCellStr(onlySheet, cell, after); err != nil {
		return err
	}
	return book.SetCellStyle(onlySheet, cell, cell, style)
}

func hideRow(row int) func(*excelize.File) error {
	return func(book *excelize.File) error { return book.SetRowVisible(onlySheet, row, false) }
}

func hideColumn(column string) func(*excelize.File) error {
	return func(book *excelize.File) error { return book.SetColVisible(onlySheet, column, false) }
}

const (
	incomesHeader = "person;date;amount;note\n"
	annsIncome    = "ann;2023-01-10;100\n"
	annsRow       = "ann,2023-01-10,100"
)

func incomesIn(t *testing.T, rows string, edits ...func(*excelize.File) error) files {
	t.Helper()
	return files{"incomes.xlsx": markedUp(t, rows, edits...)}
}

func TestStruckRowsAndCells(t *testing.T) {
	checkForms(t, small, []form{
		{
			name:     "a row, with a plain note",
			files:    incomesIn(t, incomesHeader+annsIncome+"~bob;~2023-01-11;~200;cancelled"),
			table:    "incomes",
			rows:     annsRow,
			warnings: []string{"row 3: is struck through, and is left out"},
		},
		{
			name:     "rows that would be faults",
			files:    incomesIn(t, incomesHeader+"~nobody;~never;~1\n~ann;~2023-01-10;~7\n"+annsIncome+"~bob"),
			table:    "incomes",
			rows:     annsRow,
			warnings: []string{"rows 2-3, 5 are struck through, and are left out"},
		},
		{
			name:  "a note and a title",
			files: incomesIn(t, "~Draft\n"+incomesHeader+"ann;2023-01-10;100;~ask again"),
			table: "incomes",
			rows:  annsRow,
		},
		{
			name:   "one cell",
			files:  incomesIn(t, incomesHeader+"ann;2023-01-10;~100"),
			faults: []string{"row 2, column amount: is struck through, and the rest of its row is not"},
		},
		{
			name:   "two cells",
			files:  incomesIn(t, incomesHeader+"~ann;2023-01-10;~100"),
			faults: []string{"row 2: is struck through only in the columns person, amount"},
		},
		{
			name:   "a part of a cell, which would read as one number",
			files:  incomesIn(t, incomesHeader+"ann;2023-01-10;100~ 200"),
			faults: []string{"row 2, column amount: is partly struck through"},
		},
		{
			name:   "a column with its title",
			files:  incomesIn(t, "person;date;~amount\nann;2023-01-10;~100\nbob;2023-01-10;~200"),
			faults: []string{"row 1, column amount: cells of the column are struck through"},
		},
		{
			name:     "a column's title alone",
			files:    incomesIn(t, "person;date;~amount\n"+annsIncome),
			table:    "incomes",
			rows:     annsRow,
			warnings: []string{"row 1, column amount: the title is struck through, but the column is read"},
		},
		{
			name:   "a scale",
			files:  files{"figures.xlsx": markedUp(t, "~тыс. руб.\nmetric;period;actual\nnet_profit;2023;5")},
			faults: []string{"row 1: names a unit, and has text that is struck through"},
		},
		{
			name: "a period under a header of two rows",
			files: files{
				"figures.xlsx": markedUp(t, "Показатель;За январь - декабрь;За январь - декабрь\n;2023 г.;~2022 г.\nВыручка;5;~4"),
			},
			table:    "figures",
			rows:     "revenue,2023,5",
			warnings: []string{"the column is struck through, and is left out"},
		},
		{
			name:   "the number of the minutes",
			files:  files{"attendance.xlsx": markedUp(t, "meeting;№ протокола;person;mode\nm1;~7;ann;in_person")},
			faults: []string{"row 2, column № протокола: is struck through"},
		},
		{
			name:     "in a vendor's file",
			files:    files{"rates.xlsx": markedUp(t, "nominal;data;curs;cdx\n1;10.01.2023;70,5;Евро\n~1;~11.01.2023;~71;~Евро")},
			warnings: []string{"row 3: is struck through, and is left out"},
		},
	})
}

func TestStruckColumnsOfAGrid(t *testing.T) {
	grid := func(rows string) files { return files{"attendance.xlsx": markedUp(t, rows)} }
	checkForms(t, small, []form{
		{
			name:     "a meeting that is no longer listed",
			files:    grid("person;m1;~01.03.2023\nann;+;~+\nbob;+;~+"),
			table:    "attendance",
			rows:     "m1,ann,in_person\nm1,bob,in_person",
			warnings: []string{"row 1, column 01.03.2023: the column is struck through, and is left out"},
		},
		{
			name:     "a person",
			files:    grid("person;m1;m2\nann;+;+\n~bob;~+;~+"),
			table:    "attendance",
			rows:     "m1,ann,in_person\nm2,ann,ballot",
			warnings: []string{"row 3: is struck through"},
		},
		{
			name:   "only the title",
			files:  grid("person;m1;~m2\nann;+;+\nbob;+;+"),
			faults: []string{"row 1, column m2: the title is struck through, and some cells under it are not"},
		},
		{
			name:   "one mark",
			files:  grid("person;m1;m2\nann;+;~+\nbob;+;+"),
			faults: []string{"row 2, column m2: is struck through"},
		},
	})
}

func TestAStruckCompanyIsNotTheDossiers(t *testing.T) {
	companies := markedUp(t, "id;name;policy\nacme;Acme;uec-2016\n~old;~Old;~aeroflot-2019")
	d, err := dossier.Open(files{"companies.xlsx": companies}.write(t))
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(append(d.Companies(), d.Policies()...), " "); got != "acme uec-2016" {
		t.Errorf("got %s", got)
	}
}

func TestWhatIsHiddenIsReadAndNamed(t *testing.T) {
	const rows = incomesHeader + annsIncome + "bob;2023-01-11;200\nbob;2023-01-12;300"
	const all = annsRow + "\nbob,2023-01-11,200\nbob,2023-01-12,300"
	filter := func(book *excelize.File) error {
		return book.AutoFilter(onlySheet, "A1:D4", []excelize.AutoFilterOptions{{Column: "A", Expression: "x == ann"}})
	}
	strikeByRule := func(book *excelize.File) error {
		style, err := book.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
		if err != nil {
			return err
		}
		rule := excelize.ConditionalFormatOptions{Type: "formula", Criteria: `$D3<>""`, Format: &style}
		return book.SetConditionalFormat(onlySheet, "A3:C9", []excelize.ConditionalFormatOptions{rule})
	}
	hidden := func(name, warning string, edits ...func(*excelize.File) error) form {
		return form{name: name, files: incomesIn(t, rows, edits...), table: "incomes", rows: all, warnings: strings.Split(warning, "\n")}
	}
	checkForms(t, small, []form{
		hidden("a row", "row 3 is hidden; what is hidden is still read, so delete or strike out", hideRow(3)),
		hidden("by a filter", "rows 3-4 are hidden; a filter is on;", filter, hideRow(3), hideRow(4)),
		hidden("a row and a column", "row 2 is hidden; column C (amount) is hidden;", hideRow(2), hideColumn("C:D")),
		hidden("struck by a rule", "row 3, column person: conditional formatting may show", strikeByRule),
		{name: "a column of notes", files: incomesIn(t, rows, hideColumn("D")), table: "incomes", rows: all},
	})
}

func TestUncalculatedFormulas(t *testing.T) {
	checkForms(t, small, []form{
		{
			name:   "an amount",
			files:  incomesIn(t, incomesHeader+"ann;2023-01-10;=D2*2;50"),
			faults: []string{"row 2, column amount: is a formula with no stored value; open the workbook"},
		},
		{name: "a note", files: incomesIn(t, incomesHeader+"ann;2023-01-10;100;=C2*2"), table: "incomes", rows: annsRow},
		{
			name:   "a period's title",
			files:  files{"figures.xlsx": markedUp(t, "metric;2022;=B1+1\nnet_profit;5;6")},
			faults: []string{"row 1, column =B1+1: is a formula with no stored value"},
		},
	})
}

func TestMarkupIsWordedInRussian(t *testing.T) {
	path := small.with(incomesIn(t, incomesHeader+annsIncome+"~bob;~2023-01-11;~200", hideRow(2))).write(t)
	got := dossier.Faults(load(t, services(t), path).Warnings).Text().In(phrase.Russian)
	for _, want := range []string{"строка 3: строка зачёркнута и не учитывается", "строка 2 скрыта; скрытые данные тоже"} {
		if !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
