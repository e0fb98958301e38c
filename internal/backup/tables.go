package backup

import (
	"context"
	"database/sql"
	"errors"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

// OtherRelease is the reason of a refusal to copy between different schemas.
const OtherRelease fault.Reason = "OTHER_RELEASE"

// undefinedTable is PostgreSQL's code for a table that does not exist.
const undefinedTable = "42P01"

type table struct {
	name string
	// columns are quoted, and types are as the migrations declare them.
	columns, types []string
}

// tablesOf reads the tables of a SQLite database, in the order of their creation. It leaves out those that list
// the applied migrations, since each side of a copy keeps its own.
func tablesOf(ctx context.Context, sqlite *sql.Tx) (tables []table, err error) {
	rows, err := sqlite.QueryContext(ctx, `
		SELECT t.name, c.name, c.type FROM sqlite_schema t, pragma_table_info(t.name) c
		WHERE t.type = 'table' AND t.name NOT GLOB 'sqlite_*' AND t.name NOT IN ('log_versions', 'schema_versions')
		ORDER BY t.rowid, c.cid`)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	for rows.Next() {
		var name, column, columnType string
		if err := rows.Scan(&name, &column, &columnType); err != nil {
			return nil, err
		}
		name = `"` + name + `"`
		if len(tables) == 0 || tables[len(tables)-1].name != name {
			tables = append(tables, table{name: name})
		}
		t := &tables[len(tables)-1]
		t.columns = append(t.columns, `"`+column+`"`)
		t.types = append(t.types, columnType)
	}
	return tables, rows.Err()
}

// checkSameSchema fails unless two databases have had the same migrations.
func checkSameSchema(ctx context.Context, from, to *sql.Tx) error {
	const query = `
		SELECT (SELECT max(version_id) FROM log_versions) || '.' || (SELECT max(version_id) FROM schema_versions)`
	var stored, known string
	err := errors.Join(from.QueryRowContext(ctx, query).Scan(&stored), to.QueryRowContext(ctx, query).Scan(&known))
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == undefinedTable {
		return fault.NotFound(phrase.New("backup.no_tables"))
	}
	if err != nil {
		return phrase.Wrap(err, "backup.reading_version", nil)
	}
	if stored != known {
		return fault.Precondition(OtherRelease,
			phrase.Format("backup.other_release", phrase.Args{"Stored": stored, "Known": known}))
	}
	return nil
}
