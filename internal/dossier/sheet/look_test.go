package sheet

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// packStruck returns a workbook whose styles are plain, struck through, and with the strike turned off.
func packStruck(t *testing.T, sheet string, more ...string) string {
	t.Helper()
	return zipped(t, append(more,
		"xl/workbook.xml", strings.Replace(strictIndex, `name="a"`, `name="a" state="veryHidden"`, 1),
		"xl/_rels/workbook.xml.rels", relationships("worksheet", "a.xml", "sharedStrings", "s.xml", "styles", "t.xml"),
		"xl/t.xml", `<styleSheet><fonts><font/><font><strike/></font><font><strike val="false"/></font></fonts>`+
			`<cellXfs><xf fontId="0"/><xf fontId="1"/><xf fontId="2"/></cellXfs></styleSheet>`,
		"xl/s.xml", `<sst><si><t>a</t></si><si><r><rPr><strike/></rPr><t>a</t></r><r><t>b</t></r></si>`+
			`<si><r><t>a</t></r><r><rPr><b/></rPr><t>b</t></r></si></sst>`,
		"xl/a.xml", "<worksheet>"+sheet+"</worksheet>",
	)...)
}

func TestStrikes(t *testing.T) {
	const struckRun = `<r><rPr><strike val="1"/></rPr><t>`
	for row, want := range map[string]string{
		`<row><c s="1"><v>1</v></c><c s="2"><v>2</v></c><c s="1"/>`:             "#1~~|#2",
		`<row s="1" customFormat="1"><c><v>1</v></c><c s="0"><v>2</v></c>`:      "#1~~|#2",
		`<row s="1"><c><v>1</v></c><c r="C1"><v>3</v></c>`:                      "#1||#3~~",
		`<row><c t="s" s="1"><v>0</v></c><c t="s"><v>0</v></c>`:                 "a~~|a",
		`<row><c t="s" s="1"><v>1</v></c><c t="s"><v>1</v></c>`:                 "ab~~|ab~",
		`<row><c t="s" s="1"><v>2</v></c><c t="s"><v>2</v></c>`:                 "ab~|ab",
		`<row><c t="inlineStr"><is>` + struckRun + `a</t></r></is></c>`:         "a~~",
		`<row><c t="inlineStr"><is><t>a</t>` + struckRun + `b</t></r></is></c>`: "ab~",
		`<row><c t="inlineStr"><is><t>a</t>` + struckRun + ` </t></r></is></c>`: "a",
	} {
		book := packStruck(t, `<cols><col min="3" max="3" style="1"/></cols><sheetData>`+row+"</row></sheetData>")
		if got := dump(t, "a.xlsx", book, ""); got != "1:"+want {
			t.Errorf("%s: got %s, want %s", row, got, want)
		}
	}
}

func TestWhatIsHidden(t *testing.T) {
	const cell = `<c><v>1</v></c></row>`
	book := packStruck(t,
		`<cols><col min="1" max="1" width="9" hidden="false"/><col min="2" max="2" width="0"/>`+
			`<col min="4" max="16384" hidden="1"/></cols><sheetData><row ht="15">`+cell+`<row hidden="true">`+cell+
			`<row ht="0" customHeight="1">`+cell+`<row outlineLevel="1" hidden="1">`+cell+`<row collapsed="1">`+cell+
			`</sheetData><autoFilter ref="A4:B5"/>`,
		"xl/_rels/a.xml.rels", relationships("table", "table.xml"),
		"xl/table.xml", `<table><autoFilter ref="A1:B3"><filterColumn colId="0"><filters blank="1"/></filterColumn></autoFilter></table>`,
	)
	path := filepath.Join(t.TempDir(), "a.xlsx")
	if err := os.WriteFile(path, []byte(book), 0o600); err != nil {
		t.Fatal(err)
	}
	source, err := Open(path, "")
	if err != nil {
		t.Fatal(err)
	}
	var rows, filtered, columns []bool
	for row := range Readable(source.Sheets[0]) {
		look := LookOf(source.Sheets[0])
		rows = append(rows, row.Hidden)
		filtered = append(filtered, look.Filters(row.Number))
		columns = append(columns, look.Hides(row.Number-1))
	}
	for _, c := range []struct {
		what      string
		got, want []bool
	}{
		{"hidden rows", rows, []bool{false, true, true, true, false}},
		{"filtered rows", filtered, []bool{true, true, true, false, false}},
		{"hidden columns", columns, []bool{false, true, false, true, true}},
		{"hidden sheet", []bool{LookOf(source.Sheets[0]).Hidden}, []bool{true}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", c.what, c.got, c.want)
		}
	}
}

func TestFormulasThatMayNotBeCalculated(t *testing.T) {
	const (
		excel       = `<calcPr calcId="191029"/>`
		libreOffice = `<fileVersion appName="Calc"/><calcPr iterate="false"/>`
		library     = `<calcPr calcId="124519" fullCalcOnLoad="1"/>`
		zero        = `<c><f>B1-C1</f><v>0</v></c>`
		five        = `<c><f>B1-C1</f><v>5</v></c>`
		emptyText   = `<c t="str"><f>B1</f><v></v></c>`
		refused     = "?is a formula with no stored value"
	)
	for _, c := range []struct{ settings, cells, want string }{
		{excel, zero + emptyText + five, "#0||#5"},
		{library, zero, refused},
		{library, emptyText, refused},
		{library, `<c t="b"><f>B1=1</f><v>0</v></c>`, refused},
		{library, `<c><f t="shared" si="0"/><v>0.0</v></c>`, refused},
		{library, `<c t="s"><f>B1</f><v>0</v></c><c><v>0</v></c>`, "Иванов*|#0"},
		{library, five, "#5*"},
		{library, `<c><f>7-2</f><v>5</v></c><c><f>6-2*3</f><v>0</v></c>`, "#5|#0"},
		{`<calcPr calcCompleted="0"/>`, zero, refused},
		{`<calcPr calcMode="manual"/>`, five, "#5"},
		{`<calcPr calcMode="manual" calcOnSave="0"/>`, five, "#5*"},
		{libreOffice, zero + five, "#0|#5"},
		{libreOffice, zero + zero, "#0*|#0*"},
		{libreOffice, `<c><f>900 - 40/2</f><v>0</v></c>`, refused},
		{libreOffice, `<c><f>0.1+0.2-0.3</f><v>0</v></c>`, "#0"},
		{"", zero, "#0*"},
	} {
		got := dump(t, "a.xlsx", pack(t, c.settings, "<sheetData><row>"+c.cells+"</row></sheetData>"), "")
		if got, _, _ = strings.Cut(got, ";"); got != "1:"+c.want {
			t.Errorf("%s %s: got %s, want %s", c.settings, c.cells, got, c.want)
		}
	}
}

func TestColumnLetters(t *testing.T) {
	for column, want := range map[int]string{0: "A", 25: "Z", 26: "AA", 701: "ZZ", 702: "AAA"} {
		if got := ColumnLetters(column); got != want {
			t.Errorf("%d: got %s, want %s", column, got, want)
		}
	}
}
