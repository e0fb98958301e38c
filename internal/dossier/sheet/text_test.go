package sheet

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

// dump returns a file's rows as "number:cell|cell", and its error after a "!".
func dump(t testing.TB, name, content string, encoding Encoding) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	source, err := Open(path, encoding)
	if err != nil {
		return "!" + err.Error()
	}
	var lines []string
	for _, s := range source.Sheets {
		for row, err := range s.Rows() {
			if err != nil {
				return strings.Join(append(lines, fmt.Sprintf("%d!%v", row.Number, err)), "\n")
			}
			var cells []string
			for _, cell := range row.Cells {
				cells = append(cells, dumpCell(cell))
			}
			lines = append(lines, fmt.Sprintf("%d:%s", row.Number, strings.Join(cells, "|")))
		}
	}
	return strings.Join(lines, "\n")
}

// dumpCell puts a sign for the cell's kind before its text, and after it "~" or "~~" if it is partly or wholly
// struck through, "*" if it is stale and "^" if it is merged.
func dumpCell(cell Cell) string {
	signs := map[Kind]string{Number: "#", Percent: "#", Date: "@", Month: "@@"}
	text := signs[cell.Kind] + cell.Text
	if cell.Kind == Broken {
		text = "?" + cell.Err().Error()
	}
	text += map[Strike]string{Partly: "~", Wholly: "~~"}[cell.Struck]
	if cell.Stale {
		text += "*"
	}
	if cell.Merged {
		text += "^"
	}
	return text
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestEveryEncodingSeparatorAndLineEnd(t *testing.T) {
	const content = "Отчёт\n\nимя| сумма\nООО \"Север\"| \"1,5\" \n|\n\"две\nстроки\"|'=1"
	const want = "1:Отчёт\n3:имя|сумма\n4:ООО \"Север\"|1,5\n6:две строки|=1"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":               unicode.UTF8,
		"UTF-8 with a mark":   unicode.UTF8BOM,
		"Windows-1251":        charmap.Windows1251,
		"UTF-16LE":            unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":            unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 with no mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		for _, separator := range []string{",", ";", "\t"} {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				text := strings.NewReplacer("|", separator, "\n", end).Replace(content)
				if got := dump(t, "a.csv", encode(t, e, text), ""); got != want {
					t.Errorf("%s, %q, %q:\n%s", name, separator, end, got)
				}
			}
		}
	}
}

func TestText(t *testing.T) {
	koi := encode(t, charmap.KOI8R, "a,b\n1,Иванов\n")
	for _, c := range []struct {
		text     string
		encoding Encoding
		want     string
	}{
		{text: "a;b;c\n1,5;2,5;3,5\n", want: "1:a|b|c\n2:1,5|2,5|3,5"},
		{text: "a,b\nx;y;z,1\nw,2\n", want: "1:a|b\n2:x;y;z|1\n3:w|2"},
		{text: "sep=;\na,b;c\n", want: "2:a,b|c"},
		{text: "a,b\n\"open,1\nnext,2\n", want: "2!has a cell whose quotation marks do not close"},
		{text: "a,b\n1,x\x00\n", want: "2!has a zero byte"},
		{text: "a,b\n1,Zo\xeb\n", want: "2!is neither UTF-8 nor Russian"},
		{text: "a,b\n1,Zo\xeb\n", encoding: "windows-1252", want: "2:1|Zoë"},
		{text: koi, want: "--encoding"},
		{text: koi, encoding: "koi8-r", want: "2:1|Иванов"},
		{text: "a,b\n1,Иванов\n", encoding: "koi8-r", want: "2:1|Иванов"},
		{text: "a,b\n1,Иванов\n2,\xcf\xe5\xf2\xf0\n", want: "3!is not in the UTF-8 encoding, and row 2 is"},
		{text: "PK\x03\x04", want: "is a workbook"},
		{text: "a\n" + strings.Repeat("x", MaxRow+1), want: "2!is longer than the limit"},
		{text: strings.Repeat("x,", MaxColumns+1), want: "limit of 2000 columns"},
		{text: strings.Repeat("\n", MaxRows+1), want: "limit of 5000000 rows"},
	} {
		if got := dump(t, "a.csv", c.text, c.encoding); !strings.Contains(got, c.want) {
			t.Errorf("%.40q: got %.200s", c.text, got)
		}
	}
}

func TestAFileOverTheLimitIsNotRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.csv")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, MaxFile+1); err != nil {
		t.Fatal(err)
	}
	if _, _, err := Top(&textFile{path: path}); err == nil || !strings.Contains(err.Error(), "limit of 512 MiB") {
		t.Errorf("got %v", err)
	}
}

// Any bytes are read or refused, and what the standard library writes is read back.
func FuzzCSV(f *testing.F) {
	f.Add("a;\"b\"\"\"\r\n1,5;2", "x")
	f.Add("\xff\xfea\x00", "\xc0\xe1")
	f.Fuzz(func(t *testing.T, first, second string) {
		_, _, _ = Encoding("").detect(strings.NewReader(first), MaxRow)
		readCSV(strings.NewReader(first), separatorOf(first), func(Row, error) bool { return true })
		if both := first + "," + second; !utf8.ValidString(both) || strings.ContainsAny(both, "\x00'\ufffd") {
			return
		}
		var text bytes.Buffer
		if err := csv.NewWriter(&text).WriteAll([][]string{{"x", first, second}}); err != nil {
			t.Fatal(err)
		}
		var got []Cell
		readCSV(&text, ',', func(row Row, _ error) bool {
			got = append(got, row.Cells...)
			return true
		})
		want := []Cell{{Text: "x"}, {Text: notation.Clean(first)}, {Text: notation.Clean(second)}}
		if !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func FuzzJSON(f *testing.F) {
	f.Add([]byte(`{"history": {"columns": ["A", "B"], "data": [[1.5e3, null], ["x", true]]}}`))
	f.Add([]byte(`[{"history": [{"A": 1}, {"A": "x", "B": 2}]}]`))
	f.Fuzz(func(t *testing.T, data []byte) {
		_ = readJSON(data, func(row Row, _ error) bool {
			if slices.ContainsFunc(row.Cells, func(c Cell) bool { return !utf8.ValidString(c.Text) }) {
				t.Errorf("got %v", row)
			}
			return true
		})
	})
}
