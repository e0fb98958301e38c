package acceptance

import (
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/lists"
)

// The checks of this file are for the faults that make Word refuse a file, or offer to repair it.

// checkReferences checks that every part, style, numbering and bookmark that is named exists just once.
func checkReferences(t *testing.T, f wordFile) {
	t.Helper()
	exists := func(kind string, named, defined []string) {
		if len(lists.Distinct(defined)) != len(defined) {
			t.Errorf("a %s is defined twice", kind)
		}
		for _, name := range lists.Distinct(named) {
			if !slices.Contains(defined, name) {
				t.Errorf("there is no %s %q", kind, name)
			}
		}
	}

	var parts []string
	for name := range f.parts {
		parts = append(parts, "/"+name)
	}
	exists("part", f.parts["[Content_Types].xml"].values("Override", "PartName"), parts)
	for folder, name := range map[string]string{"/": "_rels/.rels", "/word": "word/_rels/document.xml.rels"} {
		targets := f.parts[name].values("Relationship", "Target")
		exists("part", lists.Map(targets, func(target string) string { return path.Join(folder, target) }), parts)
	}
	relationships := f.parts["word/_rels/document.xml.rels"].values("Relationship", "Id")
	exists("relationship", f.document.values("footerReference", "id"), relationships)

	styles := f.parts["word/styles.xml"].values("style", "styleId")
	for _, part := range f.parts {
		for _, reference := range []string{"pStyle", "rStyle", "tblStyle", "basedOn", "next"} {
			exists("style", part.values(reference, "val"), styles)
		}
		exists("numbering", part.values("numId", "val"), f.parts["word/numbering.xml"].values("num", "numId"))
	}
	exists("bookmark", f.document.values("hyperlink", "anchor"), f.document.values("bookmarkStart", "name"))
	exists("bookmark's id", f.document.values("bookmarkEnd", "id"), f.document.values("bookmarkStart", "id"))
}

// childOrder has the order that ECMA-376 gives to the children of an element, as far as they are used.
var childOrder = map[string]string{
	"pPr":   "pStyle keepNext pageBreakBefore widowControl numPr pBdr shd tabs spacing ind jc outlineLvl",
	"rPr":   "rStyle rFonts b i noProof color sz bdr shd lang",
	"r":     "rPr t tab br",
	"tbl":   "tblPr tblGrid tr",
	"tblPr": "tblStyle tblW tblBorders tblLayout tblCellMar tblLook",
	"tr":    "trPr tc",
	"tc":    "tcPr p",
	"tcPr":  "tcW gridSpan tcBorders shd vAlign",
	"style": "name basedOn next qFormat pPr rPr tblPr tblStylePr",
}

func checkOrder(t *testing.T, f wordFile) {
	t.Helper()
	for parent, order := range childOrder {
		names := strings.Fields(order)
		for _, part := range f.parts {
			for _, e := range part.all(parent) {
				places := lists.Map(e.Children, func(child markup) int { return slices.Index(names, child.XMLName.Local) })
				if slices.Contains(places, -1) || !slices.IsSorted(places) {
					t.Fatalf("the children of %s are at the places %v of %q", parent, places, order)
				}
			}
		}
	}
}

// checkTables checks that every row fills its table, every cell has a paragraph, and a paragraph follows
// every table.
func checkTables(t *testing.T, document markup) {
	t.Helper()
	blocks := document.all("body")[0].Children
	for i, table := range blocks {
		if table.XMLName.Local != "tbl" {
			continue
		}
		if blocks[i+1].XMLName.Local != "p" {
			t.Errorf("no paragraph follows the table %q", table.text())
		}
		for _, row := range table.all("tr") {
			columns := len(row.all("tc"))
			for _, span := range row.values("gridSpan", "val") {
				columns += must(strconv.Atoi(span)) - 1
			}
			hasParagraph := func(cell markup) bool { return len(cell.all("p")) > 0 }
			if columns != len(table.all("gridCol")) || !lists.All(row.all("tc"), hasParagraph) {
				t.Errorf("the row %q does not fill its table", row.text())
			}
		}
	}
}
