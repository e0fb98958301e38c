package store

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"io/fs"

	"github.com/pressly/goose/v3"
)

//go:embed migrations
var logMigrations embed.FS

func (db *DB) migrate(ctx context.Context, own fs.FS) error {
	return db.exclusively(ctx, func() error {
		if err := db.apply(ctx, logMigrations, "log_versions"); err != nil {
			return err
		}
		return db.apply(ctx, own, "schema_versions")
	})
}

func (db *DB) apply(ctx context.Context, files fs.FS, table string) error {
	names, err := fs.Glob(files, "migrations/*.sql")
	if err != nil {
		return err
	}
	var steps []*goose.Migration
	for _, name := range names {
		version, err := goose.NumericComponent(name)
		if err != nil {
			return err
		}
		script, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		steps = append(steps, goose.NewGoMigration(version, &goose.GoFunc{RunTx: func(ctx context.Context, tx *sql.Tx) error {
			_, err := tx.ExecContext(ctx, db.dialect.schema.Replace(string(script)))
			return err
		}}, nil))
	}
	provider, err := goose.NewProvider(db.dialect.name, db.writer, nil,
		goose.WithGoMigrations(steps...), goose.WithTableName(table), goose.WithDisableGlobalRegistry(true))
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return err
	}
	stored, known, err := provider.GetVersions(ctx)
	if err == nil && stored > known {
		return fmt.Errorf("a newer release wrote it (schema %d, this release knows %d)", stored, known)
	}
	return err
}
