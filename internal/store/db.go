// Package store gives each service a database with one writer, a change log and idempotent requests.
// The same SQL runs on SQLite and PostgreSQL.
package store

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"sync/atomic"
	"time"

	"github.com/tantieme/tantieme/internal/signal"
)

// Location says where databases live. The zero value is memory.
type Location struct {
	// Dir holds one SQLite file for each service.
	Dir string
	// PostgresURL names a PostgreSQL database with one schema for each service. It wins over Dir.
	PostgresURL string
}

// Options configures Open.
type Options struct {
	Location Location
	// Now is the clock; time.Now when nil.
	Now func() time.Time
}

// DB is one service's database. Its Querier reads committed data; inside Write or View use only
// the transaction, because a database in memory has a single connection.
type DB struct {
	Querier
	// Service names the owner.
	Service string
	// LogID identifies this database's change log.
	LogID string
	// Now is the clock.
	Now func() time.Time
	// Changed fires after this process commits to the change log.
	Changed signal.Signal

	reader, writer *sql.DB
	// written is the last sequence that this process has committed.
	written atomic.Int64
}

// Open opens a service's database, creating and migrating it as needed. The migrations are the
// files migrations/NNNN_name.sql.
func Open(ctx context.Context, service string, migrations fs.FS, options Options) (*DB, error) {
	db := &DB{Service: service, Now: options.Now}
	if db.Now == nil {
		db.Now = time.Now
	}
	var err error
	if options.Location.PostgresURL != "" {
		err = db.openPostgres(ctx, options.Location.PostgresURL)
	} else {
		err = db.openSQLite(options.Location.Dir)
	}
	if err == nil {
		db.session = db.reader
		err = db.migrate(ctx, migrations)
	}
	if err == nil {
		_, err = db.writer.ExecContext(ctx, db.dialect.bind(`INSERT INTO log_head VALUES (1, ?, 0, 0) ON CONFLICT DO NOTHING`), rand.Text())
	}
	if err == nil {
		err = db.Row(ctx, `SELECT log_id FROM log_head`).Scan(&db.LogID)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("opening the %s database: %w", service, classify(err)), db.Close())
	}
	return db, nil
}

// Ping reports whether the database answers.
func (db *DB) Ping(ctx context.Context) error { return classify(db.reader.PingContext(ctx)) }

// Close releases the connections.
func (db *DB) Close() error {
	var errs []error
	for _, pool := range []*sql.DB{db.reader, db.writer} {
		if pool != nil {
			errs = append(errs, pool.Close())
		}
	}
	return errors.Join(errs...)
}

// View runs reads that must all see the same instant.
func (db *DB) View(ctx context.Context, read func(Querier) error) error {
	tx, err := db.reader.BeginTx(context.WithoutCancel(ctx), db.dialect.snapshot)
	if err != nil {
		return classify(err)
	}
	defer rollback(tx)
	return read(Querier{tx, db.dialect})
}

// A failed rollback leaves nothing to do: the driver drops the connection.
func rollback(tx *sql.Tx) { _ = tx.Rollback() }
