package store

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"sync/atomic"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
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
	// Changed fires after this process commits to the change log, or hears that another replica has.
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
	if err := db.open(ctx, options.Location, migrations); err != nil {
		err = phrase.Wrap(classify(err), "store.opening", phrase.Args{"Service": service})
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

func (db *DB) open(ctx context.Context, location Location, migrations fs.FS) error {
	if err := db.connect(ctx, location); err != nil {
		return err
	}
	db.session = db.reader
	if err := db.migrate(ctx, migrations); err != nil {
		return err
	}
	return db.initLog(ctx)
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

// rollback ends a transaction that may already be committed. It ignores a failure, after which the
// driver drops the connection.
func rollback(tx *sql.Tx) { _ = tx.Rollback() }
