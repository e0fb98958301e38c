package sheet

import (
	"archive/zip"
	"io"
	"strings"
	"testing"
)

// zipped returns an archive. It takes each part's name and then its content.
func zipped(t *testing.T, namesAndContents ...string) string {
	t.Helper()
	var file strings.Builder
	w := zip.NewWriter(&file)
	for i := 0; i < len(namesAndContents); i += 2 {
		part, err := w.Create(namesAndContents[i])
		if err == nil {
			_, err = io.WriteString(part, namesAndContents[i+1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// relationships takes each link's kind and then its target. The kind is its id too.
func relationships(kindsAndTargets ...string) string {
	const strict = "http://purl.oclc.org/ooxml/officeDocument/relationships/"
	var links strings.Builder
	for i := 0; i < len(kindsAndTargets); i += 2 {
		kind := kindsAndTargets[i]
		links.WriteString(`<Relationship Id="` + kind + `" Type="` + strict + kind + `" Target="` + kindsAndTargets[i+1] + `"/>`)
	}
	return "<Relationships>" + links.String() + "</Relationships>"
}

const (
	strictIndex = `<x:workbook xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main" xmlns:r="r">` +
		`<x:sheets><x:sheet name="a" r:id="worksheet"/></x:sheets></x:workbook>`
	oneCell = `<worksheet><sheetData><row><c t="s"><v>0</v></c></row></sheetData></worksheet>`
	oneText = `<sst><si><t>found</t></si></sst>`
)

func TestPartsAreFoundByTheirRelationships(t *testing.T) {
	for _, c := range []struct{ indexTarget, index, links, textsTarget, texts string }{
		{"xl/workbook.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "sharedStrings.xml", "xl/SharedStrings.xml"},
		{"/xl/workbook.xml", "XL/Workbook.XML", "XL/_RELS/WORKBOOK.XML.RELS", "/xl/t.xml", "xl/t.xml"},
		{"book.xml", "book.xml", "_rels/book.xml.rels", "./t.xml", "/t.xml"},
		{"a/b/book.xml", "a/b/book.xml", "a/b/_rels/book.xml.rels", "../c/t.xml", "a/c/t.xml"},
		{"my%20book/b.xml", "my book/b.xml", "my book/_rels/b.xml.rels", "%D0%A2.xml", "my book/т.xml"},
		{"a b/b.xml", "a%20b/b.xml", "a%20b/_rels/b.xml.rels", "100%.xml", "a%20b/100%25.xml"},
		{`xl\b.xml`, `xl\b.xml`, `xl\_rels\b.xml.rels`, `\xl\t.xml`, `xl\t.xml`},
	} {
		book := zipped(t,
			"_rels/.rels", relationships("officeDocument", c.indexTarget),
			c.index, strictIndex,
			c.links, relationships("worksheet", "/sheet.xml", "sharedStrings", c.textsTarget),
			"sheet.xml", oneCell,
			c.texts, oneText,
		)
		if got := dump(t, "a.xlsx", book, ""); got != "1:found" {
			t.Errorf("%v: got %s", c, got)
		}
	}
}

func TestMissingAndRepeatedParts(t *testing.T) {
	book := func(links string, more ...string) string {
		usual := []string{"xl/workbook.xml", strictIndex, "xl/_rels/workbook.xml.rels", links, "xl/s.xml", oneCell}
		return zipped(t, append(usual, more...)...)
	}
	links := relationships("worksheet", "s.xml", "sharedStrings", "tt.xml")
	for want, content := range map[string]string{
		"1:found":                                 book(links, "xl/TT.xml", "<sst/>", "xl/tt.xml", oneText),
		"has more than one part named xl/tt.xml":  book(links, "xl/TT.xml", "<sst/>", "xl/Tt.xml", oneText),
		"it lacks xl/tt.xml":                      book(links),
		`lists the sheet "a", and lacks its part`: book(relationships()),
		"is damaged in word/document.xml": zipped(t,
			"_rels/.rels", relationships("officeDocument", "word/document.xml"), "word/document.xml", "<document/>"),
	} {
		if got := dump(t, "a.xlsx", content, ""); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
