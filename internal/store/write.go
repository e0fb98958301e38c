package store

import (
	"bytes"
	"context"
	"crypto/sha256"
	"database/sql"
	"errors"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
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

	sequence int64
}

// Exec runs a statement.
func (tx *Tx) Exec(ctx context.Context, query string, args ...any) error {
	_, err := tx.session.ExecContext(tx.context(ctx), tx.dialect.bind(query), args...)
	return classify(err)
}

// NextSequence returns the sequence that the transaction's next event will have.
func (tx *Tx) NextSequence() int64 { return tx.sequence + 1 }

// Write runs a transaction and commits it unless the function fails.
func (db *DB) Write(ctx context.Context, write func(*Tx) error) error {
	inner, err := db.writer.BeginTx(context.WithoutCancel(ctx), nil)
	if err != nil {
		return classify(err)
	}
	defer rollback(inner)
	tx := &Tx{Querier: Querier{inner, db.dialect}, Actor: caller.Actor(ctx), Time: db.Now().UTC()}
	if err := tx.Row(ctx, db.dialect.lockHead).Scan(&tx.sequence); err != nil {
		return err
	}
	start := tx.sequence
	if err := write(tx); errors.Is(err, ErrRollback) {
		return nil
	} else if err != nil {
		return err
	}
	if tx.sequence == start {
		return classify(inner.Commit())
	}
	if err := tx.Exec(ctx, `UPDATE log_head SET sequence = ?`, tx.sequence); err != nil {
		return err
	}
	defer db.Changed.Fire()
	if err = inner.Commit(); err == nil {
		db.written.Store(tx.sequence)
	}
	return classify(err)
}

// Request is a write that may be retried.
type Request interface {
	proto.Message
	GetRequestId() string
}

// Once is Write for a request. If its id has been seen, it returns the first answer and writes
// nothing; the same id with other content is refused. Call it before changing the request.
func Once[R proto.Message](ctx context.Context, db *DB, request Request, write func(*Tx) (R, error)) (R, error) {
	var response R
	id, fields := request.GetRequestId(), check.Fields{}
	if fields.OptionalID("request_id", id); fields.Err() != nil {
		return response, fields.Err()
	}
	err := db.Write(ctx, func(tx *Tx) (err error) {
		if id == "" {
			response, err = write(tx)
			return err
		}
		digest, err := digestOf(request)
		if err != nil {
			return err
		}
		var seen bool
		if response, seen, err = answered[R](ctx, tx.Querier, id, digest); seen || err != nil {
			return err
		}
		if response, err = write(tx); err != nil {
			return err
		}
		answer, err := proto.Marshal(response)
		if err != nil {
			return err
		}
		return tx.Exec(ctx, `INSERT INTO requests VALUES (?, ?, ?)`, caller.RequestKey(ctx, id), digest, append([]byte{}, answer...))
	})
	return response, err
}

func answered[R proto.Message](ctx context.Context, q Querier, id string, digest []byte) (response R, seen bool, err error) {
	var first, answer []byte
	err = q.Row(ctx, `SELECT digest, response FROM requests WHERE id = ?`, caller.RequestKey(ctx, id)).Scan(&first, &answer)
	switch {
	case errors.Is(err, sql.ErrNoRows):
		return response, false, nil
	case err != nil:
		return response, false, err
	case !bytes.Equal(first, digest):
		refusal := fault.New(codes.InvalidArgument, fault.RequestIDReused, "request_id: %q was already used for a different request", id)
		refusal.Violations = fault.List{{Field: "request_id", Description: "was already used for a different request"}}
		return response, true, refusal
	}
	response, _ = response.ProtoReflect().New().Interface().(R)
	return response, true, proto.Unmarshal(answer, response)
}

func digestOf(request proto.Message) ([]byte, error) {
	content, err := proto.MarshalOptions{Deterministic: true}.MarshalAppend([]byte(proto.MessageName(request)), request)
	sum := sha256.Sum256(content)
	return sum[:], err
}
