package store

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
)

const (
	maxReaders     = 8
	connectTimeout = 10 * time.Second
)

// connect sets the dialect, and makes a pool of readers and a pool of one writer.
func (db *DB) connect(ctx context.Context, location Location) error {
	if location.PostgresURL != "" {
		return db.openPostgres(ctx, location.PostgresURL)
	}
	return db.openSQLite(location.Dir)
}

func (db *DB) openSQLite(dir string) error {
	db.dialect = sqlite
	if dir == "" {
		db.writer = newPool(sqliteConnector(":memory:"), 1)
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

	// Pragmas hold for one connection, so they go in the DSN. Write transactions are immediate, because
	// a deferred one would get SQLITE_BUSY in spite of the timeout.
	file := url.URL{Path: filepath.ToSlash(path)}
	dsn := "file:" + file.EscapedPath() + "?_pragma=busy_timeout(30000)"
	writerDSN := dsn + "&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)&_txlock=immediate"
	db.writer = newPool(sqliteConnector(writerDSN), 1)
	db.reader = newPool(sqliteConnector(dsn+"&_pragma=query_only(1)"), maxReaders)
	return nil
}

func newPool(connector driver.Connector, size int) *sql.DB {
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
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, connectTimeout)
	maps.Copy(config.RuntimeParams, map[string]string{
		"search_path": db.schemaName(),
		// Every query has an index, but a plan made while its table was small would be kept as it grows.
		"enable_seqscan": "off",
		"jit":            "off",
		// A writer must see what was committed while it waited for its turn.
		"default_transaction_isolation": "read committed",
	})
	db.reader = newPool(stdlib.GetConnector(*config.Copy()), maxReaders)

	// A replica that freezes in a transaction must not keep the others from writing for ever.
	const idleTimeout = "idle_in_transaction_session_timeout"
	config.RuntimeParams[idleTimeout] = cmp.Or(config.RuntimeParams[idleTimeout], "60s")
	db.writer = newPool(stdlib.GetConnector(*config), 1)

	return db.withSchemaLock(ctx, func() error { return db.ensureSchema(ctx) })
}

// schemaName returns the PostgreSQL schema that holds the service's tables.
func (db *DB) schemaName() string { return "tantieme_" + db.Service }

// ensureSchema creates the service's PostgreSQL schema if it is missing. It looks first, because
// IF NOT EXISTS needs the right to create schemas even where an administrator has made this one.
func (db *DB) ensureSchema(ctx context.Context) error {
	writer := Querier{db.writer, postgres}
	found, err := Column[string](ctx, writer, `SELECT nspname FROM pg_namespace WHERE nspname = ?`, db.schemaName())
	if err != nil || len(found) > 0 {
		return err
	}
	_, err = db.writer.ExecContext(ctx, `CREATE SCHEMA `+pgx.Identifier{db.schemaName()}.Sanitize())
	return err
}
