package docx

import (
	"slices"
	"strconv"
)

const (
	// textWidth is what the margins leave of an A4 page, in millimetres.
	textWidth = 175
	// rest is the width of a column that takes what the others leave.
	rest = 0
)

// tableStyle is the id of a style in parts/styles.xml.
type tableStyle string

const (
	ruledTable     tableStyle = "RuledTable"
	gridTable      tableStyle = "AttendanceTable"
	signatureTable tableStyle = "SignatureTable"
)

const (
	totalFill   = "EEF2F7"
	outsideFill = "E6E9ED"
)

type table struct {
	style tableStyle
	// widths are in millimetres.
	widths []int
	rows   []row
	// whole keeps the table on one page, if it fits on one.
	whole bool
}

type row struct {
	cells []cell
	// heading repeats the row on every page, and keepNext keeps it on one page with the next row.
	heading, keepNext bool
}

type cell struct {
	paragraphs []paragraph
	span       int
	fill       string
	// underlined draws a line under it to write on.
	underlined bool
}

func newTable(widths ...int) *table {
	if i := slices.Index(widths, rest); i >= 0 {
		left := textWidth
		for _, width := range widths {
			left -= width
		}
		widths[i] = left
	}
	return &table{style: ruledTable, widths: widths}
}

func (t *table) add(cells ...cell) { t.rows = append(t.rows, row{cells: cells}) }

// lead adds a row that must not be the last on a page.
func (t *table) lead(cells ...cell) { t.rows = append(t.rows, row{cells: cells, keepNext: true}) }

func (t *table) head(cells ...cell) {
	t.rows = append(t.rows, row{cells: cells, heading: true, keepNext: true})
}

// total adds a row of sums, which never begins a page.
func (t *table) total(cells ...cell) {
	if len(t.rows) > 0 {
		t.rows[len(t.rows)-1].keepNext = true
	}
	for i := range cells {
		cells[i] = cells[i].bold().filled(totalFill)
	}
	t.add(cells...)
}

// cellOf needs at least one paragraph.
func cellOf(paragraphs ...paragraph) cell { return cell{paragraphs: paragraphs, span: 1} }

func textCell(text string) cell { return cellOf(para(cellStyle, run(text))) }

func numberCell(text string) cell { return cellOf(para(numberStyle, run(text))) }

func (c cell) across(columns int) cell {
	c.span = columns
	return c
}

func (c cell) filled(colour string) cell {
	c.fill = colour
	return c
}

// bold sets in bold the runs that have no style of their own.
func (c cell) bold() cell {
	for _, p := range c.paragraphs {
		for i, r := range p.runs {
			if r.is("r") && r.Children[0].is("t") {
				p.runs[i] = styled(strong, r.Children[0].Text)
			}
		}
	}
	return c
}

func (t *table) element() element {
	var grid []element
	for _, width := range t.widths {
		grid = append(grid, tag("gridCol").with("w", twips(width)))
	}
	// The style sets its heading row apart only in a table that says it has one.
	look := setting("tblLook", "0600").with("firstRow", "0")
	if t.rows[0].heading {
		look = setting("tblLook", "0620").with("firstRow", "1")
	}
	properties := tag("tblPr",
		setting("tblStyle", string(t.style)),
		widthOf("tblW", t.widths),
		tag("tblLayout").with("type", "fixed"),
		look,
	)

	children := []element{properties, tag("tblGrid", grid...)}
	for i, r := range t.rows {
		r.keepNext = r.keepNext || t.whole && i < len(t.rows)-1
		children = append(children, r.element(t.widths))
	}
	return tag("tbl", children...)
}

func widthOf(name string, columns []int) element {
	total := 0
	for _, width := range columns {
		total += width
	}
	return tag(name).with("w", twips(total)).with("type", "dxa")
}

func (r row) element(widths []int) element {
	properties := []element{tag("cantSplit")}
	if r.heading {
		properties = append(properties, tag("tblHeader"))
	}
	children := []element{tag("trPr", properties...)}
	for _, c := range r.cells {
		children = append(children, c.element(widths[:c.span], r.keepNext))
		widths = widths[c.span:]
	}
	return tag("tr", children...)
}

func (c cell) element(widths []int, keepNext bool) element {
	properties := []element{widthOf("tcW", widths)}
	if c.span > 1 {
		properties = append(properties, setting("gridSpan", strconv.Itoa(c.span)))
	}
	if c.underlined {
		properties = append(properties, tag("tcBorders", setting("bottom", "single").with("sz", "4").with("color", "auto")))
	}
	if c.fill != "" {
		properties = append(properties, setting("shd", "clear").with("color", "auto").with("fill", c.fill))
	}
	if c.underlined {
		properties = append(properties, setting("vAlign", "bottom"))
	}

	children := []element{tag("tcPr", properties...)}
	for _, p := range c.paragraphs {
		p.keepNext = keepNext
		children = append(children, p.element())
	}
	return tag("tc", children...)
}
