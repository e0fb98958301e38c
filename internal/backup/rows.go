package backup

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// valuesPerInsert keeps a statement within both databases' limits, and its rows within memory.
const valuesPerInsert = 900

// copyRows makes a transaction's tables equal to the source's at one instant. One side is SQLite.
func copyRows(ctx context.Context, source database, to *sql.Tx, toPostgres bool) error {
	from, err := source.snapshot(ctx)
	if err != nil {
		return err
	}
	defer rollback(from)
	if err := sameSchema(ctx, from, to); err != nil {
		return err
	}
	sqlite := from
	if source.postgres {
		sqlite = to
	}
	tables, err := tablesOf(ctx, sqlite)
	if err != nil {
		return err
	}
	for _, t := range slices.Backward(tables) { // a new database has a few rows of its own
		if _, err := to.ExecContext(ctx, "DELETE FROM "+t.name); err != nil {
			return err
		}
	}
	for _, t := range tables {
		if err := t.copy(ctx, from, to, toPostgres); err != nil {
			return fmt.Errorf("table %s: %w", t.name, err)
		}
	}
	return nil
}

func (t table) copy(ctx context.Context, from, to *sql.Tx, toPostgres bool) (err error) {
	rows, err := from.QueryContext(ctx, "SELECT "+strings.Join(t.columns, ", ")+" FROM "+t.name)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	var cells []any
	for rows.Next() {
		for _, kind := range t.types {
			cells = append(cells, &cell{kind: kind})
		}
		if err := rows.Scan(cells[len(cells)-len(t.types):]...); err != nil {
			return err
		}
		if len(cells) >= valuesPerInsert {
			if err := t.insert(ctx, to, toPostgres, cells); err != nil {
				return err
			}
			cells = nil
		}
	}
	if err := rows.Err(); err != nil || len(cells) == 0 {
		return err
	}
	return t.insert(ctx, to, toPostgres, cells)
}

func (t table) insert(ctx context.Context, to *sql.Tx, numbered bool, cells []any) error {
	marks := make([]string, len(cells))
	for i := range marks {
		if marks[i] = "?"; numbered {
			marks[i] = "$" + strconv.Itoa(i+1)
		}
	}
	var rows []string
	for row := range slices.Chunk(marks, len(t.columns)) {
		rows = append(rows, "("+strings.Join(row, ", ")+")")
	}
	_, err := to.ExecContext(ctx, "INSERT INTO "+t.name+" ("+strings.Join(t.columns, ", ")+") VALUES "+strings.Join(rows, ", "), cells...)
	return err
}

// cell carries one value from one driver to the other.
type cell struct {
	kind  string
	value driver.Value
}

func (c *cell) Scan(value any) error {
	c.value = value
	switch v := value.(type) {
	case []byte:
		c.value = append([]byte{}, v...) // the driver reuses its buffer, and nil would become NULL
	case int64:
		if c.kind == "BOOLEAN" {
			c.value = v != 0
		}
	}
	return nil
}

func (c *cell) Value() (driver.Value, error) { return c.value, nil }
