package store

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"hash/crc32"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
)

type dialect struct {
	name goose.Dialect
	// schema turns a migration, which is written for SQLite, into this dialect.
	schema   *strings.Replacer
	snapshot *sql.TxOptions
	// lockHead reads the log's head and keeps other writers out until the commit.
	lockHead string
	// joinByKey takes a table and a condition.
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

const (
	maxReaders   = 8
	connectLimit = 10 * time.Second
)

func (db *DB) openSQLite(dir string) error {
	db.dialect = sqlite
	if dir == "" {
		db.writer = pool(sqliteFile(":memory:"), 1)
		db.reader = db.writer
		return nil
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	path, err := filepath.Abs(filepath.Join(dir, db.Service+".db"))
	if err != nil {
		return err
	}
	// Pragmas hold for one connection, so they go in the DSN. A deferred write transaction would get
	// SQLITE_BUSY in spite of the timeout.
	dsn := "file:" + (&url.URL{Path: filepath.ToSlash(path)}).EscapedPath() + "?_pragma=busy_timeout(30000)"
	db.writer = pool(sqliteFile(dsn+"&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)&_txlock=immediate"), 1)
	db.reader = pool(sqliteFile(dsn+"&_pragma=query_only(1)"), maxReaders)
	return nil
}

func pool(connector driver.Connector, size int) *sql.DB {
	db := sql.OpenDB(connector)
	db.SetMaxOpenConns(size)
	db.SetMaxIdleConns(size)
	return db
}

func (db *DB) openPostgres(ctx context.Context, dsn string) error {
	db.dialect = postgres
	config, err := pgx.ParseConfig(dsn)
	if err != nil {
		return err
	}
	schema := "tantieme_" + db.Service
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, connectLimit)
	maps.Copy(config.RuntimeParams, map[string]string{
		"search_path": schema,
		// Every query has an index, but a plan made while its table was small would be kept as it grows.
		"enable_seqscan": "off",
		"jit":            "off",
		// A writer must see what was committed while it waited for its turn.
		"default_transaction_isolation": "read committed",
	})
	db.reader = pool(stdlib.GetConnector(*config.Copy()), maxReaders)
	// A replica that freezes in a transaction must not keep the others from writing for ever.
	config.RuntimeParams["idle_in_transaction_session_timeout"] = cmp.Or(config.RuntimeParams["idle_in_transaction_session_timeout"], "60s")
	db.writer = pool(stdlib.GetConnector(*config), 1)
	return db.exclusively(ctx, func() error {
		// IF NOT EXISTS would need the right to create schemas even where an administrator has made this one.
		found, err := Column[string](ctx, Querier{db.writer, postgres}, `SELECT nspname FROM pg_namespace WHERE nspname = ?`, schema)
		if err == nil && len(found) == 0 {
			_, err = db.writer.ExecContext(ctx, `CREATE SCHEMA `+pgx.Identifier{schema}.Sanitize())
		}
		return err
	})
}

// exclusively keeps replicas that start together from changing the schema at once.
func (db *DB) exclusively(ctx context.Context, change func() error) error {
	if db.dialect == sqlite {
		return change()
	}
	lock, err := db.reader.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer rollback(lock)
	if _, err := lock.ExecContext(ctx, `SELECT pg_advisory_xact_lock($1)`, int64(crc32.ChecksumIEEE([]byte("tantieme_"+db.Service)))); err != nil {
		return err
	}
	return change()
}
