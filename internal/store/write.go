package store

import (
	"context"
	"errors"
	"time"

	"github.com/tantieme/tantieme/internal/caller"
)

// ErrRollback discards the transaction without an error when a Write's function returns it.
var ErrRollback = errors.New("rolled back")

// Tx is a write transaction. Only one runs at a time for a service, across all its replicas, so
// what it has read stays true until it commits.
type Tx struct {
	Querier
	// Actor is who is writing.
	Actor string
	// Time is when.
	Time time.Time

	// sequence is that of the log's last change, counting those that this transaction has emitted.
	sequence int64
}

// Exec runs a statement.
func (tx *Tx) Exec(ctx context.Context, query string, args ...any) error {
	_, err := tx.session.ExecContext(tx.context(ctx), tx.dialect.bind(query), args...)
	return classify(err)
}

// NextSequence returns the sequence that the transaction's next event will have.
func (tx *Tx) NextSequence() int64 { return tx.sequence + 1 }

// Write runs a transaction and commits it unless the function fails. If the transaction emitted events,
// Changed fires afterwards.
func (db *DB) Write(ctx context.Context, write func(*Tx) error) error {
	sqlTx, err := db.writer.BeginTx(context.WithoutCancel(ctx), nil)
	if err != nil {
		return classify(err)
	}
	defer rollback(sqlTx)

	tx := &Tx{Querier: Querier{sqlTx, db.dialect}, Actor: caller.Actor(ctx), Time: db.Now().UTC()}
	if err := tx.Row(ctx, db.dialect.lockHead).Scan(&tx.sequence); err != nil {
		return err
	}
	sequenceBefore := tx.sequence

	err = write(tx)
	if errors.Is(err, ErrRollback) {
		return nil
	}
	if err != nil {
		return err
	}
	if tx.sequence == sequenceBefore {
		return classify(sqlTx.Commit()) // no events were emitted
	}

	if err := tx.Exec(ctx, `UPDATE log_head SET sequence = ?`, tx.sequence); err != nil {
		return err
	}
	// Waiters are woken after an error too, since a commit whose answer was lost may have taken effect.
	defer db.Changed.Fire()
	if err := sqlTx.Commit(); err != nil {
		return classify(err)
	}
	db.written.Store(tx.sequence)
	return nil
}
