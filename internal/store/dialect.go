package store

import (
	"database/sql"
	"strconv"
	"strings"

	"github.com/pressly/goose/v3"
)

// dialect holds what differs between SQLite and PostgreSQL.
type dialect struct {
	name goose.Dialect
	// schema turns a migration, which is written for SQLite, into this dialect.
	schema *strings.Replacer
	// snapshot begins a transaction whose reads all see the same instant.
	snapshot *sql.TxOptions
	// lockHead reads the log's last sequence and keeps other writers out until the commit.
	lockHead string
	// joinByKey is the format of Querier.JoinByKey. It takes a table and a condition.
	joinByKey string
}

var (
	sqlite = &dialect{
		name:      goose.DialectSQLite3,
		schema:    strings.NewReplacer(),
		lockHead:  `SELECT sequence FROM log_head`,
		joinByKey: `CROSS JOIN %s t WHERE %s`,
	}
	postgres = &dialect{
		name: goose.DialectPostgres,
		// The C collation sorts in byte order, as SQLite does.
		schema:   strings.NewReplacer(" TEXT", ` TEXT COLLATE "C"`, " BLOB", " BYTEA", " WITHOUT ROWID", ""),
		snapshot: &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true},
		lockHead: `SELECT sequence FROM log_head FOR UPDATE`,
		// The limit keeps the planner from flattening this into a hash join.
		joinByKey: `CROSS JOIN LATERAL (SELECT * FROM %s t WHERE %s LIMIT 1) t WHERE true`,
	}
)

// bind rewrites ? placeholders for the dialect.
func (d *dialect) bind(query string) string {
	if d == sqlite {
		return query
	}
	var out strings.Builder
	for i, part := range strings.Split(query, "?") {
		if i > 0 {
			out.WriteString("$" + strconv.Itoa(i))
		}
		out.WriteString(part)
	}
	return out.String()
}
