package sheet

import (
	"iter"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Sheet is one grid of cells. It holds no open file, and can be read any number of times.
type Sheet interface {
	// Title is what the sheet calls its table, such as "terms".
	Title() string
	// File names the sheet in messages, such as "terms.csv".
	File() string
	// Form says how the sheet is kept.
	Form() Form
	// Rows yields the rows that have a value. After a row that comes with an error there are no more.
	Rows() iter.Seq2[Row, error]
}

// Form is what a sheet's format says of its rows and values.
type Form struct {
	// Separator stands between the cells of a text file, whose rows are all of one length. It is 0
	// for other sheets, whose rows end at their last value.
	Separator byte
	// Epoch is the day from which a workbook counts dates; 0 for other sheets.
	Epoch civil.Date
}

// Row is a row of a sheet.
type Row struct {
	// Number counts from 1 as a spreadsheet does, empty rows included; 0 stands for the whole sheet.
	Number int
	// Cells are valid until the next row is read.
	Cells []Cell
	// Hidden says that a spreadsheet does not show the row.
	Hidden bool
}

// At returns an empty cell for a place outside the row.
func (r Row) At(i int) Cell {
	return at(r.Cells, i)
}

// Filled returns the cells that have a value.
func (r Row) Filled() []Cell {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(c Cell) bool { return c.Text == "" })
}

// Texts returns the text of each cell.
func (r Row) Texts() []string {
	texts := make([]string, len(r.Cells))
	for i, cell := range r.Cells {
		texts[i] = cell.Text
	}
	return texts
}

// put sets a cell, and lengthens the row if need be.
func (r *Row) put(column int, cell Cell) {
	if missing := column + 1 - len(r.Cells); missing > 0 {
		r.Cells = append(r.Cells, make([]Cell, missing)...)
	}
	r.Cells[column] = cell
}

// Cell is a value as valid UTF-8, with single spaces within it and none around it.
type Cell struct {
	Text string
	Kind Kind
	// Merged says that the cell repeats the one above, or with no text continues the one to its left.
	Merged bool
	// Power is 3 for a Number whose format writes "thousand" after it without dividing it, and so on.
	Power int8
	// Struck is how much of the text is struck through.
	Struck Strike
	// Stale says that the cell is a formula whose stored value may be out of date.
	Stale bool

	flaw flaw
}

// Strike is how much of a text is struck through.
type Strike uint8

// The extents of a strike.
const (
	NotStruck Strike = iota
	Partly
	Wholly
)

// flaw is why a cell is Broken.
type flaw uint8

const (
	damaged flaw = iota
	uncalculated
	spreadsheetError
	partlyStruck
)

// Err says why a Broken cell has no value.
func (c Cell) Err() error {
	switch c.flaw {
	case uncalculated:
		return phrase.NewError("cell.uncalculated")
	case spreadsheetError:
		return phrase.FormatError("cell.error", phrase.Args{"Text": c.Text})
	case partlyStruck:
		return phrase.NewError("cell.partly_struck")
	default:
		return phrase.FormatError("cell.damaged", phrase.Args{"Text": c.Text})
	}
}

// IsUncalculated reports whether a cell is Broken because it is a formula that nothing has calculated.
func (c Cell) IsUncalculated() bool { return c.flaw == uncalculated }

// AsPartlyStruck returns the cell as one that is Broken, because only some of its text may be meant.
func (c Cell) AsPartlyStruck() Cell { return Cell{Text: c.Text, Kind: Broken, flaw: partlyStruck} }

// Kind is what the file itself says that a cell is.
type Kind uint8

// The kinds of cell.
const (
	// Text is anything as somebody typed it.
	Text Kind = iota
	// Number is a plain decimal, such as "-1234.5".
	Number
	// Percent is a plain decimal and a per cent sign: a stored 0.065 is "6.5%".
	Percent
	// Date is YYYY-MM-DD, with the time of day after it if that is not midnight.
	Date
	// Month is a Date that is shown without its day.
	Month
	// Broken has no value, and Err says why. Its text is the formula or the error that it holds.
	Broken
)

// Top returns a sheet's first rows, where its title and header are. If an error ends them early, it also
// returns the row that failed.
func Top(s Sheet) (rows []Row, failed Row, err error) {
	const most = 30
	for row, err := range s.Rows() {
		if err != nil {
			return rows, row, err
		}
		rows = append(rows, Row{Number: row.Number, Cells: slices.Clone(row.Cells), Hidden: row.Hidden})
		if len(rows) == most {
			break
		}
	}
	return rows, Row{}, nil
}

// Readable yields a sheet's rows up to the first error, which it drops. It is for looking ahead: the
// pass that reads the records meets the same error, and reports it.
func Readable(s Sheet) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for row, err := range s.Rows() {
			if err != nil || !yield(row) {
				return
			}
		}
	}
}
