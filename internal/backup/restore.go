package backup

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"os"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
)

// NotEmpty is the reason of a refusal to restore over data.
const NotEmpty fault.Reason = "NOT_EMPTY"

// Restore fills empty databases from a backup, which it leaves as it is, and returns the services
// restored. Nothing is committed until every row of every service is in place.
func Restore(ctx context.Context, dir string, to store.Location) (_ []service.Name, err error) {
	// An older release's backup has to be migrated, so the work is done on a copy.
	scratch, err := os.MkdirTemp("", "tantieme-restore-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	names, err := unpack(dir, scratch)
	if err != nil {
		return nil, err
	}

	from := store.Location{Dir: scratch}
	var filled []*sql.Tx
	for _, name := range names {
		if err := node.Migrate(ctx, from, name); err != nil {
			return nil, err
		}
		if err := node.Migrate(ctx, to, name); err != nil {
			return nil, err
		}
		target, err := open(to, name)
		if err != nil {
			return nil, err
		}
		defer func() { _ = target.Close() }() // by then it has committed or failed
		tx, err := target.BeginTx(ctx, nil)
		if err != nil {
			return nil, err
		}
		defer rollback(tx)
		if err := restoreService(ctx, from, name, tx, target); err != nil {
			return nil, phrase.Wrap(err, "backup.restoring", phrase.Args{"Service": string(name)})
		}
		filled = append(filled, tx)
	}
	for _, tx := range filled {
		if err := tx.Commit(); err != nil {
			return nil, err
		}
	}
	return names, nil
}

// restoreService copies one service's rows into a transaction on its empty database.
func restoreService(
	ctx context.Context, from store.Location, name service.Name, tx *sql.Tx, target database,
) (err error) {
	// The sequence is read with an update, whose lock keeps out any server that is running by mistake.
	const lockHead = `UPDATE log_head SET sequence = sequence RETURNING sequence`
	var changes int64
	if err := tx.QueryRowContext(ctx, lockHead).Scan(&changes); err != nil {
		return err
	}
	if changes > 0 {
		return fault.Precondition(NotEmpty, phrase.New("backup.not_empty"))
	}
	source, err := open(from, name)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, source.Close()) }()
	if err := copyRows(ctx, source, tx, target.postgres); err != nil {
		return err
	}
	// New changes will reuse the sequences of those that came after the backup. With a new log id, no
	// subscriber takes their events for repeats, and payout checks every statement.
	_, err = tx.ExecContext(ctx, `UPDATE log_head SET log_id = $1`, rand.Text())
	return err
}
