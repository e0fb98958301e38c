package sheet

import (
	"encoding/xml"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

// xmlBlock is one table of an XML file. It is held whole, because any row may bring a column that the rows
// above it left out.
type xmlBlock struct {
	name    string
	columns []Cell
	// places has each column's index by its name in capitals.
	places map[string]int
	rows   [][]placedText
}

type placedText struct {
	column int
	text   string
}

// addColumn does nothing if the block has the column already.
func (b *xmlBlock) addColumn(name string) error {
	key := strings.ToUpper(name)
	if _, known := b.places[key]; known || name == "" {
		return nil
	}
	if len(b.columns) == MaxColumns {
		return errManyColumns
	}
	b.places[key] = len(b.columns)
	b.columns = append(b.columns, Cell{Text: notation.Clean(name)})
	return nil
}

func (b *xmlBlock) addRow(values []xml.Attr) error {
	if len(b.rows) == MaxRows {
		return errManyRows
	}
	var row []placedText
	for _, value := range values {
		if err := b.addColumn(value.Name.Local); err != nil {
			return err
		}
		if text := notation.Clean(value.Value); text != "" {
			row = append(row, placedText{column: b.places[strings.ToUpper(value.Name.Local)], text: text})
		}
	}
	b.rows = append(b.rows, row)
	return nil
}

// yieldRows yields the block's name, its column names and its data, and reports whether more rows are wanted.
func (b *xmlBlock) yieldRows(yield func(Row, error) bool) (more bool) {
	if len(b.columns) == 0 {
		return true
	}
	cells := slices.Clone(b.columns)
	if !yield(Row{Cells: []Cell{{Text: b.name}}}, nil) || !yield(Row{Cells: cells}, nil) {
		return false
	}
	for i, row := range b.rows {
		if len(row) == 0 {
			continue
		}
		clear(cells)
		for _, value := range row {
			cells[value.column].Text = value.text
		}
		if !yield(Row{Number: i + 1, Cells: cells}, nil) {
			return false
		}
	}
	return true
}
