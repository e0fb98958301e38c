package backup

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
)

// database is a plain connection to a service's database. store.Open would create or migrate it, and a backup
// must change nothing.
type database struct {
	*sql.DB
	postgres bool
}

func open(at store.Location, name service.Name) (database, error) {
	if at.PostgresURL != "" {
		config, err := pgx.ParseConfig(at.PostgresURL)
		if err != nil {
			return database{}, err
		}
		config.RuntimeParams["search_path"] = "tantieme_" + string(name)
		return database{DB: stdlib.OpenDB(*config), postgres: true}, nil
	}
	path, err := filepath.Abs(filepath.Join(at.Dir, fileOf(name)))
	if err != nil {
		return database{}, err
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return database{}, fault.NotFound(phrase.Format("backup.no_database", phrase.Args{"Path": path}))
	}
	file := url.URL{Path: filepath.ToSlash(path)}
	db, err := sql.Open("sqlite", "file:"+file.EscapedPath()+"?_pragma=busy_timeout(30000)&_pragma=synchronous(FULL)")
	return database{DB: db}, err
}

// snapshot begins a transaction that sees one instant.
func (db database) snapshot(ctx context.Context) (*sql.Tx, error) {
	if db.postgres {
		return db.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	}
	return db.BeginTx(ctx, nil)
}

// After a commit there is nothing to roll back, and after a failure nothing more to do.
func rollback(tx *sql.Tx) { _ = tx.Rollback() }
