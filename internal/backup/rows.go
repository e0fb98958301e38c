package backup

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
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
	if err := checkSameSchema(ctx, from, to); err != nil {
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
			return phrase.Wrap(err, "backup.in_table", phrase.Args{"Table": t.name})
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
	var cells []any // of the rows that are read and not yet inserted, one row after another
	for rows.Next() {
		for _, columnType := range t.types {
			cells = append(cells, &cell{columnType: columnType})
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
	if err := rows.Err(); err != nil {
		return err
	}
	if len(cells) == 0 {
		return nil
	}
	return t.insert(ctx, to, toPostgres, cells)
}

func (t table) insert(ctx context.Context, to *sql.Tx, toPostgres bool, cells []any) error {
	placeholders := make([]string, len(cells))
	for i := range placeholders {
		placeholders[i] = "?"
		if toPostgres {
			placeholders[i] = "$" + strconv.Itoa(i+1)
		}
	}
	var rows []string
	for row := range slices.Chunk(placeholders, len(t.columns)) {
		rows = append(rows, "("+strings.Join(row, ", ")+")")
	}
	query := "INSERT INTO " + t.name + " (" + strings.Join(t.columns, ", ") + ") VALUES " + strings.Join(rows, ", ")
	_, err := to.ExecContext(ctx, query, cells...)
	return err
}

// cell carries one value from one driver to the other.
type cell struct {
	columnType string
	value      driver.Value
}

func (c *cell) Scan(value any) error {
	c.value = value
	switch v := value.(type) {
	case []byte:
		c.value = append([]byte{}, v...) // the driver reuses its buffer, and nil would become NULL
	case int64:
		if c.columnType == "BOOLEAN" {
			c.value = v != 0
		}
	}
	return nil
}

func (c *cell) Value() (driver.Value, error) { return c.value, nil }
