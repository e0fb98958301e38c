// Package backup copies the services' databases out of a running system, and back into an empty one. Start
// reading at [Take] in backup.go and [Restore] in restore.go.
//
// A backup is always a folder of SQLite files, whatever it was taken from. So it needs no other
// program, a later release can migrate it, and it restores into either kind of database.
package backup

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
)

// Take copies the named services' databases, or all four, into a new folder, which appears only
// when it is whole. The servers may go on running.
func Take(ctx context.Context, from store.Location, names []service.Name, dir string) (err error) {
	dir = filepath.Clean(dir)
	_, err = os.Lstat(dir)
	if err == nil {
		return fault.Invalid(dir, phrase.New("backup.folder_exists"))
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o700); err != nil {
		return err
	}
	partial, err := os.MkdirTemp(filepath.Dir(dir), filepath.Base(dir)+".partial-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(partial)) }()

	// Payout goes first, so that no statement in the backup rests on a fact that the backup lacks.
	var taken []service.Name
	for _, name := range slices.Backward(service.Names()) {
		if len(names) > 0 && !slices.Contains(names, name) {
			continue
		}
		if err := backUpService(ctx, from, name, store.Location{Dir: partial}); err != nil {
			return phrase.Wrap(err, "backup.taking", phrase.Args{"Service": string(name)})
		}
		taken = append(taken, name)
	}

	if err := writeSums(partial, taken); err != nil {
		return err
	}
	if err := os.Rename(partial, dir); err != nil {
		return err
	}
	syncFolder(dir)
	syncFolder(filepath.Dir(dir))
	return nil
}

func backUpService(ctx context.Context, from store.Location, name service.Name, to store.Location) (err error) {
	source, err := open(from, name)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, source.Close()) }()
	if !source.postgres {
		_, err := source.ExecContext(ctx, `VACUUM INTO ?`, filepath.Join(to.Dir, fileOf(name)))
		return err
	}

	// From PostgreSQL, the rows are copied into a new SQLite file.
	if err := node.Migrate(ctx, to, name); err != nil {
		return err
	}
	target, err := open(to, name)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, target.Close()) }()
	tx, err := target.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer rollback(tx)
	if err := copyRows(ctx, source, tx, target.postgres); err != nil {
		return err
	}
	return tx.Commit()
}

func fileOf(name service.Name) string { return string(name) + ".db" }

// syncFolder makes the names in a folder survive a crash. It ignores errors, because not every system can
// sync a folder.
func syncFolder(dir string) {
	folder, err := os.Open(dir)
	if err != nil {
		return
	}
	_ = folder.Sync()
	_ = folder.Close()
}
