package examples

import (
	"bytes"
	"encoding/csv"
	"os"
	"slices"

	"github.com/tantieme/tantieme/internal/policy"
)

// tableSet is an example's tables, by name.
type tableSet map[string]*table

// table is a table of a dossier. It and its rows keep their positions in the policy, for findings.
type table struct {
	at      policy.Position
	columns []string
	rows    []row
}

type row struct {
	at policy.Position
	// cells are keyed by column.
	cells map[string]string
}

// getOrAdd returns a table. If there is none of that name, it adds an empty one at the position.
func (s tableSet) getOrAdd(name string, at policy.Position) *table {
	if s[name] == nil {
		s[name] = &table{at: at}
	}
	return s[name]
}

// rows returns a table's rows; none if there is no such table.
func (s tableSet) rows(name string) []row {
	if s[name] == nil {
		return nil
	}
	return s[name].rows
}

// addRow adds a row, and any of its columns that the table lacks. The last cells may be left out.
func (t *table) addRow(at policy.Position, columns []string, cells ...string) {
	r := row{at: at, cells: map[string]string{}}
	for i, column := range columns {
		t.addColumn(column)
		if i < len(cells) {
			r.cells[column] = cells[i]
		}
	}
	t.rows = append(t.rows, r)
}

// addColumn adds a column unless the table has it.
func (t *table) addColumn(column string) {
	if !slices.Contains(t.columns, column) {
		t.columns = append(t.columns, column)
	}
}

// write writes the table as a CSV file.
func (t *table) write(path string) error {
	grid := [][]string{t.columns}
	for _, r := range t.rows {
		cells := make([]string, len(t.columns))
		for i, column := range t.columns {
			cells[i] = r.cells[column]
		}
		grid = append(grid, cells)
	}
	var out bytes.Buffer
	if err := csv.NewWriter(&out).WriteAll(grid); err != nil {
		return err
	}
	return os.WriteFile(path, out.Bytes(), 0o600)
}
