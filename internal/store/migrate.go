package store

import (
	"context"
	"database/sql"
	"embed"
	"hash/crc32"
	"io/fs"
	"strconv"

	"github.com/pressly/goose/v3"

	"github.com/tantieme/tantieme/internal/phrase"
)

// logMigrations makes the tables that every service has.
//
//go:embed migrations
var logMigrations embed.FS

// migrate applies this package's migrations and then the service's own.
func (db *DB) migrate(ctx context.Context, own fs.FS) error {
	return db.withSchemaLock(ctx, func() error {
		if err := db.applyMigrations(ctx, logMigrations, "log_versions"); err != nil {
			return err
		}
		return db.applyMigrations(ctx, own, "schema_versions")
	})
}

// applyMigrations runs the migrations that versionTable does not list yet. It fails if that table lists
// a later one than files has.
func (db *DB) applyMigrations(ctx context.Context, files fs.FS, versionTable string) error {
	migrations, err := db.dialect.readMigrations(files)
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(db.dialect.name, db.writer, nil,
		goose.WithGoMigrations(migrations...),
		goose.WithTableName(versionTable),
		goose.WithDisableGlobalRegistry(true),
	)
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return err
	}

	stored, known, err := provider.GetVersions(ctx)
	if err != nil {
		return err
	}
	if stored > known {
		return phrase.FormatError("store.newer_schema", phrase.Args{
			"Stored": strconv.FormatInt(stored, 10),
			"Known":  strconv.FormatInt(known, 10),
		})
	}
	return nil
}

// readMigrations reads the files migrations/NNNN_name.sql, and adapts each to the dialect.
func (d *dialect) readMigrations(files fs.FS) ([]*goose.Migration, error) {
	names, err := fs.Glob(files, "migrations/*.sql")
	if err != nil {
		return nil, err
	}
	var migrations []*goose.Migration
	for _, name := range names {
		version, err := goose.NumericComponent(name)
		if err != nil {
			return nil, err
		}
		script, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		up := func(ctx context.Context, tx *sql.Tx) error {
			_, err := tx.ExecContext(ctx, d.schema.Replace(string(script)))
			return err
		}
		migrations = append(migrations, goose.NewGoMigration(version, &goose.GoFunc{RunTx: up}, nil))
	}
	return migrations, nil
}

// withSchemaLock keeps replicas that start together from changing the schema at once.
func (db *DB) withSchemaLock(ctx context.Context, change func() error) error {
	if db.dialect == sqlite {
		return change()
	}
	lock, err := db.reader.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer rollback(lock)

	lockID := int64(crc32.ChecksumIEEE([]byte(db.schemaName())))
	if _, err := lock.ExecContext(ctx, `SELECT pg_advisory_xact_lock($1)`, lockID); err != nil {
		return err
	}
	return change()
}
