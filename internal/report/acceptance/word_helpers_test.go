package acceptance

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"slices"
	"strings"
	"testing"
)

// markup is an element of one of a Word file's parts.
type markup struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []markup   `xml:",any"`
}

// all finds an element's descendants by their name without its prefix.
func (m markup) all(name string) (found []markup) {
	for _, child := range m.Children {
		if child.XMLName.Local == name {
			found = append(found, child)
		}
		found = append(found, child.all(name)...)
	}
	return found
}

// values returns an attribute of each descendant with a name.
func (m markup) values(name, attribute string) (values []string) {
	for _, e := range m.all(name) {
		for _, a := range e.Attrs {
			if a.Name.Local == attribute {
				values = append(values, a.Value)
			}
		}
	}
	return values
}

func (m markup) rawText() string {
	switch m.XMLName.Local {
	case "t":
		return m.Text
	case "tab", "br", "pPr":
		return " "
	}
	var text strings.Builder
	for _, child := range m.Children {
		text.WriteString(child.rawText())
	}
	return text.String()
}

// text returns an element's text, with each run of white space made one plain space.
func (m markup) text() string { return strings.Join(strings.Fields(m.rawText()), " ") }

type wordFile struct {
	document markup
	parts    map[string]markup
}

// wordFileOf runs calc, and checks that the file is sound.
func wordFileOf(t *testing.T, status int, dossier string, flags ...string) wordFile {
	t.Helper()
	data := calc(t, status, dossier, append(flags, "--format", "docx")...)
	archive := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	f := wordFile{parts: map[string]markup{}}
	for _, file := range archive.File {
		var part markup
		if err := xml.Unmarshal(must(fs.ReadFile(archive, file.Name)), &part); err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		f.parts[file.Name] = part
	}
	f.document = f.parts["word/document.xml"]
	checkReferences(t, f)
	checkOrder(t, f)
	checkTables(t, f.document)
	return f
}

func (f wordFile) paragraphs(style string) (texts []string) {
	for _, p := range f.document.all("p") {
		if slices.Contains(p.values("pStyle", "val"), style) {
			texts = append(texts, p.text())
		}
	}
	return texts
}

// rows writes each table row with bars between the cells that have text.
func (f wordFile) rows() (rows []string) {
	for _, row := range f.document.all("tr") {
		var cells []string
		for _, cell := range row.all("tc") {
			if text := cell.text(); text != "" {
				cells = append(cells, text)
			}
		}
		rows = append(rows, strings.Join(cells, " | "))
	}
	return rows
}
