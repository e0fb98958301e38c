package sheet

import (
	"archive/zip"
	"io"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/pkg/exact"
)

// pack returns a workbook of one sheet, whose styles are general, date, month, per cent and money.
func pack(t testing.TB, properties, sheet string, more ...*zip.FileHeader) string {
	t.Helper()
	var file strings.Builder
	w := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r">` + properties + `<sheets><sheet name="a" r:id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="x/worksheet" Target="/xl/a.xml"/>` +
			`<Relationship Id="2" Type="x/sharedStrings" Target="s.xml"/>` +
			`<Relationship Id="3" Type="x/styles" Target="t.xml"/></Relationships>`,
		"xl/s.xml": `<sst><si><r><t>Ива</t></r><r><t>нов_x000D_</t></r><rPh><t>x</t></rPh></si></sst>`,
		"xl/t.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-419]mmmm\ yyyy;@"/>` +
			`<numFmt numFmtId="165" formatCode="#,##0&quot; days&quot;;[Red]\-0"/></numFmts>` +
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/>` +
			`<xf numFmtId="10"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
		"xl/a.xml": "<worksheet>" + sheet + "</worksheet>",
	} {
		part, err := w.Create(name)
		if err == nil {
			_, err = io.WriteString(part, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, header := range more {
		if _, err := w.CreateRaw(header); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestStoredCells(t *testing.T) {
	for cell, want := range map[string]string{
		`<c t="s"><v>0</v></c>`:                           "Иванов",
		`<c t="inlineStr"><is><t> 1,5 </t></is></c>`:      "1,5",
		`<c r="C1"><v>1.234</v></c>`:                      "||#1.234",
		`<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>`: "#0.3",
		`<c><v>1234567.8899999999</v></c>`:                "#1234567.89",
		`<c><v>9.9999999999994316E-2</v></c>`:             "#0.1",
		`<c><v>0.33333333333333331</v></c>`:               "#0.333333333333333",
		`<c><v>1000000.00000001</v></c>`:                  "#1000000",
		`<c><v>1000000000000.01</v></c>`:                  "#1000000000000.01",
		`<c><v>1.1E+9</v></c>`:                            "#1100000000",
		`<c s="1"><v>45291</v></c>`:                       "@2023-12-31",
		`<c s="1"><v>45290.999999999993</v></c>`:          "@2023-12-31",
		`<c s="1"><v>45291.5</v></c>`:                     "@2023-12-31 12:00:00",
		`<c s="1"><v>2023</v></c>`:                        "#2023",
		`<c s="2"><v>45017</v></c>`:                       "@@2023-04-01",
		`<c s="3"><v>6.5000000000000002E-2</v></c>`:       "#6.5%",
		`<c s="4"><v>45291</v></c>`:                       "#45291",
		`<c t="b"><v>0</v></c>`:                           "false",
		`<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`:           "?holds the spreadsheet's error #DIV/0!",
		`<c><f>1+1</f></c>`: "?is a formula with no stored value; " +
			"open the workbook in a spreadsheet and save it, after recalculating it (Ctrl+Shift+F9 in LibreOffice)",
		`<c t="str"><f>""</f><v></v></c><c><v>1</v></c>`: "|#1",
		`<c t="s"><v>7</v></c>`:                          `?is damaged: it stores "7"`,
	} {
		if got := dump(t, "a.xlsx", pack(t, "", "<sheetData><row>"+cell+"</row></sheetData>"), ""); got != "1:"+want {
			t.Errorf("%s: got %s", cell, got)
		}
	}
}

func TestWorkbooks(t *testing.T) {
	for _, c := range [][2]string{
		{
			pack(t, `<workbookPr date1904="1"/>`, `<sheetData><row r="3"><c s="1"><v>43829</v></c></row></sheetData>`),
			"3:@2023-12-31",
		},
		{pack(t, "", `<sheetData><row><c><v>1</v></c><c><v>2</v></c></row><row><c r="B2"><v>3</v></c></row></sheetData>`+
			`<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B2:C2"/></mergeCells>`), "1:#1|#2\n2:#1^|#3|^"},
		{pack(t, "", `<sheetData><row><c><v>1</v></c></row><row>`), "1:#1\n0!is damaged"},
		{pack(t, "", `<sheetData><row><c r="XFD1"><v>1</v></c></row></sheetData>`), "limit of 2000 columns"},
		{pack(t, "", `<sheetData><row><c><v>`+strings.Repeat("1", 2*MaxRow)+`</v></c></row></sheetData>`), "limit of 1 MiB for a row"},
		{pack(t, "", "", &zip.FileHeader{Name: "huge", UncompressedSize64: MaxFile}), "unpacks to more than the limit of 512 MiB"},
		{"\xd0\xcf\x11\xe0", "has a password"},
		{"id,name", "is not an XLSX workbook"},
	} {
		if got := dump(t, "a.xlsx", c[0], ""); !strings.Contains(got, c[1]) {
			t.Errorf("got %s, want %s", got, c[1])
		}
	}
}

func TestAFormatMayNameAScale(t *testing.T) {
	for code, want := range map[string]int8{
		`#,##0" тыс. руб."`:  3,
		`0.0\ \м\л\н`:        6,
		`#,##0," тыс. руб."`: 0,
		`#,##0.0,," млн"`:    0,
		`#,##0.000`:          0,
	} {
		if got := parseFormat(code); got.Power != want || got.Kind != Number {
			t.Errorf("%s: got %+v", code, got)
		}
	}
}

// Rows come in order, and a cell of a type has that type's form.
func FuzzWorksheet(f *testing.F) {
	f.Add(`<sheetData><row r="2"><c r="B2" s="1"><v>45291.5</v></c><c t="s"><v>0</v></c></row>` +
		`<row><c s="3"><f>1</f><v>1e-3</v></c></row></sheetData><mergeCell ref="B2:C3"/>`)
	book := &workbook{
		epoch:  notation.SpreadsheetEpoch,
		texts:  []string{"a"},
		styles: []Cell{{Kind: Number}, {Kind: Date}, {Kind: Month}, {Kind: Percent}},
	}
	f.Fuzz(func(t *testing.T, text string) {
		found := settings{book: book}
		if found.read(strings.NewReader(text)) != nil {
			return
		}
		s := &worksheet{book: book, merges: found.merges, look: found.look}
		last := 0
		_ = s.readRows(strings.NewReader(text), func(row Row, _ error) bool {
			if row.Number <= last || len(row.Cells) > MaxColumns {
				t.Errorf("row %d of %d cells after row %d", row.Number, len(row.Cells), last)
			}
			last = row.Number
			for _, cell := range row.Cells {
				_, err := exact.ParseFraction(cell.Text)
				if cell.Kind == Number && err != nil || cell.Kind == Date && !notation.IsDate(cell.Text) {
					t.Errorf("got %+v", cell)
				}
			}
			return true
		})
	})
}
