package dossier

import (
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// markup deals with what makes a workbook's sheet look otherwise than it reads. What is plainly struck out is
// left out. What is hidden is read, since a filter hides rows that count. Neither happens in silence.
//
// Only the columns that are read matter, so a note may be struck through or hidden freely.
type markup struct {
	found *findings
	// header is used only for its file and its titles.
	header *header
	look   sheet.Look
	// positions has the columns that are read, and across those of them that are each a meeting or a period.
	positions, across []int

	// The rest is gathered from the rows, for report.
	hasRecords             bool
	struckRows, hiddenRows rowSet
	// filtered says that a filter is the cause of some of the hidden rows.
	filtered bool
	// stale and struckByRule are the first cells of their kind.
	stale, struckByRule Fault
}

// newMarkup checks the sheet's titles, and returns what checks its rows.
func (r *reader) newMarkup() *markup {
	m := &markup{found: &r.found, header: r.header, look: sheet.LookOf(r.source.Sheet)}
	if r.source.Form().Epoch == 0 { // a text file has no markup, and may be huge
		return m
	}
	shared := r.header.readPositions()
	m.positions = shared
	for _, h := range r.recordHeaders {
		if r.grid == nil || !r.grid.notMeeting[h] {
			m.positions = append(m.positions, h.readPositions()...)
		}
	}
	m.positions = slices.Compact(slices.Sorted(slices.Values(m.positions)))
	m.across = slices.DeleteFunc(slices.Clone(m.positions), func(i int) bool { return slices.Contains(shared, i) })
	m.checkTitles()
	if r.table.hasNumbers() {
		m.checkHeading(r.source.top)
	}
	return m
}

// newVendorMarkup is newMarkup for a vendor's file.
func (r *reader) newVendorMarkup() *markup {
	s, titles, positions := r.source.export.Layout()
	slices.Sort(positions)
	return &markup{found: &r.found, header: newHeader(r.table, s.File(), titles), look: sheet.LookOf(s), positions: positions}
}

// readPositions lists the cells of a row that the header reads.
func (h *header) readPositions() []int {
	positions := append(slices.Clone(h.positions), h.codePosition)
	positions = slices.AppendSeq(positions, maps.Values(h.side))
	for _, a := range h.attributes {
		positions = append(positions, a.position)
	}
	return slices.DeleteFunc(positions, func(position int) bool { return position < 0 })
}

// isStruckOut reports whether all that a row has in the header's columns is struck through.
func (h *header) isStruckOut(row sheet.Row) bool {
	isStruck := func(cell sheet.Cell) bool { return cell.Struck == sheet.Wholly }
	return slices.ContainsFunc(row.Cells, isStruck) && isStruckOut(row, h.readPositions())
}

// isStruckOut passes over a dash, and over a merged cell that the row shares with those above it.
func isStruckOut(row sheet.Row, positions []int) bool {
	struck := false
	for _, position := range positions {
		switch cell := row.At(position); {
		case cell.Struck == sheet.Wholly:
			struck = struck || !cell.Merged
		case !isBlank(cell) && !cell.Merged:
			return false
		}
	}
	return struck
}

// title returns a column's title with its markup. In a header of several rows, the lowest text is the column's own.
func (m *markup) title(position int) sheet.Cell {
	title := sheet.Row{Cells: m.header.titles}.At(position)
	for _, row := range m.header.rows {
		switch piece := row.At(position); {
		case piece.IsUncalculated():
			return piece
		case piece.Struck != sheet.NotStruck:
			title.Struck = piece.Struck
		case piece.Text != "" && title.Struck == sheet.Wholly:
			title.Struck = sheet.Partly
		}
	}
	return title
}

func (m *markup) titleFault(position int, cause phrase.Text) Fault {
	return m.header.fault(m.title(position).Text, cause)
}

func (m *markup) cellFault(row sheet.Row, position int, cause phrase.Text) Fault {
	return Fault{File: m.header.file, Row: row.Number, Column: m.title(position).Text, Cause: cause}
}

// checkTitles refuses a title whose date or unit is in doubt.
func (m *markup) checkTitles() {
	for position := range m.header.titles {
		title := m.title(position)
		isAcross := slices.Contains(m.across, position)
		switch {
		case title.IsUncalculated():
			m.found.fail(m.titleFault(position, phrase.Of(title.Err())))
		case title.Struck == sheet.NotStruck || !slices.Contains(m.positions, position):
		case title.Struck == sheet.Partly && (isAcross || hasScale(title)):
			m.found.fail(m.titleFault(position, phrase.Of(title.AsPartlyStruck().Err())))
		case !isAcross:
			m.found.warn(m.titleFault(position, phrase.New("markup.struck_title")))
		}
	}
}

// checkHeading refuses a scale above the header that may be struck out.
func (m *markup) checkHeading(top []sheet.Row) {
	for _, row := range top {
		isDoubtful := func(cell sheet.Cell) bool { return cell.Struck != sheet.NotStruck && hasScale(cell) }
		if row.Number < m.header.headerRow && slices.ContainsFunc(row.Cells, isDoubtful) {
			m.found.fail(m.header.rowFault(row, phrase.New("markup.struck_scale")))
		}
	}
}

func hasScale(cell sheet.Cell) bool { return notation.UnitIn(cell.Text).Power > 0 }

// leavesOut reports whether a row is struck out.
func (m *markup) leavesOut(row sheet.Row) bool {
	if !isStruckOut(row, m.positions) {
		return false
	}
	m.struckRows.add(row.Number)
	return true
}

// check looks at a row of records before they are read. It empties the cells of a column that is struck out,
// and refuses any other cell that is struck through.
func (m *markup) check(row sheet.Row) {
	m.hasRecords = true
	if row.Hidden {
		m.hiddenRows.add(row.Number)
		m.filtered = m.filtered || m.look.Filters(row.Number)
	}
	var struck []string
	for _, position := range m.positions {
		if row.At(position).Text == "" {
			continue
		}
		row.Cells[position] = m.checkStrike(row, position)
		if row.Cells[position].Struck == sheet.Wholly {
			struck = append(struck, m.title(position).Text)
		}
		if row.Cells[position].Stale && m.stale.Row == 0 {
			m.stale = m.cellFault(row, position, phrase.New("markup.stale"))
		}
		if m.struckByRule.Row == 0 && m.look.MayStrike(row.Number, position) {
			m.struckByRule = m.cellFault(row, position, phrase.New("markup.struck_by_rule"))
		}
	}
	m.failStruckCells(row, struck)
}

// failStruckCells gives one fault for the cells of a row that are struck through. It takes their columns' titles.
func (m *markup) failStruckCells(row sheet.Row, titles []string) {
	switch {
	case len(titles) == 1:
		m.found.fail(Fault{File: m.header.file, Row: row.Number, Column: titles[0], Cause: phrase.New("markup.struck_cell")})
	case len(titles) > 1:
		m.found.fail(m.header.rowFault(row, phrase.Format("markup.struck_cells", phrase.Args{"Columns": shortList(titles)})))
	}
}

// checkStrike returns what is to be read in place of a cell.
func (m *markup) checkStrike(row sheet.Row, position int) sheet.Cell {
	cell := row.At(position)
	titleStruck := m.title(position).Struck == sheet.Wholly
	isAcross := titleStruck && slices.Contains(m.across, position)
	switch {
	case isAcross && (cell.Struck == sheet.Wholly || isBlank(cell)):
		m.found.warn(m.titleFault(position, phrase.New("markup.struck_column")))
		return sheet.Cell{}
	case isAcross:
		m.found.fail(m.titleFault(position, phrase.New("markup.half_struck_column")))
		return sheet.Cell{}
	case cell.Struck == sheet.Partly:
		// The fault is noted here, because not every reading of a cell asks whether it is broken.
		cell = cell.AsPartlyStruck()
		m.found.fail(m.cellFault(row, position, phrase.Of(cell.Err())))
	case cell.Struck == sheet.Wholly && titleStruck: // one fault stands for the whole column
		m.found.fail(m.titleFault(position, phrase.New("markup.struck_field")))
		cell.Struck = sheet.NotStruck
	}
	return cell
}

// report gives the warnings that are about many rows, each once for the sheet.
func (m *markup) report() {
	switch rows := m.struckRows; {
	case rows.count == 1:
		m.found.warn(Fault{File: m.header.file, Row: rows.spans[0].first, Cause: phrase.New("markup.struck_row")})
	case rows.count > 1:
		m.found.warn(Fault{File: m.header.file, Cause: phrase.Format("markup.struck_rows", phrase.Args{"Rows": rows.String()})})
	}
	if hidden := m.whatIsHidden(); m.hasRecords && len(hidden) > 0 {
		m.found.warn(Fault{File: m.header.file, Cause: phrase.Join(append(hidden, phrase.New("markup.hidden_advice")), "; ")})
	}
	for _, warning := range []Fault{m.stale, m.struckByRule} {
		if warning.Row > 0 {
			m.found.warn(warning)
		}
	}
}

func (m *markup) whatIsHidden() []phrase.Text {
	var hidden []phrase.Text
	if m.look.Hidden {
		hidden = append(hidden, phrase.New("markup.hidden_sheet"))
	}
	switch rows := m.hiddenRows; {
	case rows.count == 1:
		hidden = append(hidden, phrase.Format("markup.hidden_row", phrase.Args{"Row": rows.String()}))
	case rows.count > 1:
		hidden = append(hidden, phrase.Format("markup.hidden_rows", phrase.Args{"Rows": rows.String()}))
	}
	if m.filtered {
		hidden = append(hidden, phrase.New("markup.filter"))
	}

	var columns []string
	for _, position := range m.positions {
		if m.look.Hides(position) {
			columns = append(columns, columnLabel(position, m.title(position).Text))
		}
	}
	switch {
	case len(columns) == 1:
		hidden = append(hidden, phrase.Format("markup.hidden_column", phrase.Args{"Column": columns[0]}))
	case len(columns) > 1:
		hidden = append(hidden, phrase.Format("markup.hidden_columns", phrase.Args{"Columns": shortList(columns)}))
	}
	return hidden
}
