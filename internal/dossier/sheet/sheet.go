// Package sheet reads files as rows of text cells. It knows file formats and no tables.
package sheet

import "iter"

// Sheet is one grid of cells. It holds no open file, and can be read any number of times.
type Sheet interface {
	// Title is what the sheet calls its table, such as "terms".
	Title() string
	// File names the sheet in messages, such as "terms.csv".
	File() string
	// Rows yields the rows that have a value, as valid UTF-8 with no spaces around a cell. A row
	// that cannot be read comes with an error and no cells. If the rest cannot be read either, it is
	// the last one.
	Rows() iter.Seq2[Row, error]
}

// Row is a row of a sheet.
type Row struct {
	// Number counts from 1 as a spreadsheet does, empty rows included; 0 stands for the whole sheet.
	Number int
	// Cells are valid until the next row is read.
	Cells []string
}

// Source is what a path holds.
type Source struct {
	Sheets []Sheet
	// Skipped names the files in a format that is not read.
	Skipped []string
}
