package sheet

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestXML(t *testing.T) {
	const start = `<document><data id="a"><rows>`
	const reply = start + `<row A="Юг"/><row/><row B="2" A=""/></rows></data></document>`
	const rows = "0:a\n0:A|B\n1:Юг|\n3:|2"
	for _, c := range []struct{ text, want string }{
		{reply, rows},
		{encode(t, charmap.KOI8R, `<?xml version="1.0" encoding="KOI8-R"?>`+reply), rows},
		{encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), `<?xml version="1.0" encoding="UTF-16"?>`+reply), rows},
		{"A browser's remark.\n" + reply, rows},
		{`<ValCurs Date="d"><Valute ID="i"><Value>1</Value></Valute></ValCurs>`, "0:ValCurs\n0:Date|ID|Nominal|Value\n1:d|i||1"},
		{start + `<row A="&secret;"/>`, "0!is not valid XML in line 1"},
		{start + `<row A="` + strings.Repeat("x", 2*MaxRow) + `"/>`, "0!is longer than the limit"},
		{start + strings.Repeat("<a>", 1000), "0!is neither a CSV file"},
		{"<html><body/></html>", "!is neither a CSV file"},
	} {
		if got := dump(t, "a.xml", c.text, ""); !strings.HasPrefix(got, c.want) {
			t.Errorf("%.80q: got %.200s", c.text, got)
		}
	}
}

func TestXMLOverTheLimitIsNotRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.xml")
	if err := os.WriteFile(path, []byte("<ValCurs>"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, MaxHeld+1); err != nil {
		t.Fatal(err)
	}
	source, err := Open(path, "")
	if err != nil {
		t.Fatal(err)
	}
	if _, _, err := Top(source.Sheets[0]); err == nil || !strings.Contains(err.Error(), "limit of 64 MiB") {
		t.Errorf("got %v", err)
	}
}

func FuzzXML(f *testing.F) {
	f.Add(`<document><data id="a"><metadata><columns><column name="A"/></columns></metadata><rows><row B="1"/></rows></data></document>`)
	f.Add(`<ValCurs><Record Date="1" Id="2"><Nominal>1</Nominal></Record></ValCurs>`)
	f.Fuzz(func(t *testing.T, text string) {
		_ = readXML(strings.NewReader(text), func(row Row, _ error) bool {
			if len(row.Cells) == 0 || slices.ContainsFunc(row.Cells, func(c Cell) bool { return !utf8.ValidString(c.Text) }) {
				t.Errorf("got %v", row)
			}
			return true
		})
	})
}
