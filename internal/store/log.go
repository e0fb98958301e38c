package store

import (
	"context"
	"crypto/rand"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/anypb"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Event is something that happened, for the change log and NATS.
type Event struct {
	// Subject is the id of the company, ticker, venue or rate that it is about.
	Subject string
	// Company is empty for shared data.
	Company string
	// Topics are the facts that changed.
	Topics  []wire.Topic
	Payload proto.Message
}

// initLog gives a new change log a random id, and reads the log's id into LogID.
func (db *DB) initLog(ctx context.Context) error {
	insert := db.dialect.bind(`INSERT INTO log_head VALUES (1, ?, 0, 0) ON CONFLICT DO NOTHING`)
	if _, err := db.writer.ExecContext(ctx, insert, rand.Text()); err != nil {
		return err
	}
	return db.Row(ctx, `SELECT log_id FROM log_head`).Scan(&db.LogID)
}

// Emit appends an event to the change log, in the transaction of the change itself.
func (tx *Tx) Emit(ctx context.Context, event Event) error {
	payload, err := anypb.New(event.Payload)
	if err != nil {
		return err
	}
	tx.sequence++
	change := &commonv1.Change{
		Sequence:    tx.sequence,
		Subject:     event.Subject,
		Company:     event.Company,
		Event:       payload,
		Actor:       tx.Actor,
		Time:        timestamppb.New(tx.Time),
		TraceParent: telemetry.TraceParent(ctx),
	}
	for _, topic := range event.Topics {
		change.Topics = append(change.Topics, string(topic))
	}
	body, err := proto.Marshal(change)
	if err != nil {
		return err
	}
	eventType := string(payload.MessageName())
	return tx.Exec(ctx, `INSERT INTO changes VALUES (?, ?, ?, ?)`, tx.sequence, event.Company, eventType, body)
}

// LastSequence returns the sequence of the newest change.
func (q Querier) LastSequence(ctx context.Context) (sequence int64, err error) {
	err = q.Row(ctx, `SELECT sequence FROM log_head`).Scan(&sequence)
	return sequence, err
}

// Changes returns up to limit changes after a sequence, oldest first.
func (q Querier) Changes(ctx context.Context, after int64, limit int) ([]*commonv1.Change, error) {
	const query = `SELECT body FROM changes WHERE sequence > ? ORDER BY sequence LIMIT ?`
	return Messages[*commonv1.Change](ctx, q, query, after, limit)
}

// CompanyChanges is Changes for one company's events that have the same message type as like.
func (q Querier) CompanyChanges(
	ctx context.Context, company string, like proto.Message, after int64, limit int,
) ([]*commonv1.Change, error) {
	const query = `SELECT body FROM changes WHERE company = ? AND type = ? AND sequence > ? ORDER BY sequence LIMIT ?`
	eventType := string(proto.MessageName(like))
	return Messages[*commonv1.Change](ctx, q, query, company, eventType, after, limit)
}

// ListChanges answers the RPC of that name.
func (db *DB) ListChanges(
	ctx context.Context, request *commonv1.ListChangesRequest,
) (*commonv1.ListChangesResponse, error) {
	var fields check.Fields
	size := fields.PageSize(request.GetPageSize())
	if request.GetAfter() < 0 {
		fields.Fail("after", phrase.New("field.negative"))
	}
	if err := fields.Err(); err != nil {
		return nil, err
	}

	response := &commonv1.ListChangesResponse{LogId: db.LogID}
	err := db.View(ctx, func(q Querier) (err error) {
		response.LastSequence, err = q.LastSequence(ctx)
		if err != nil || response.GetLastSequence() <= request.GetAfter() {
			return err
		}
		response.Changes, err = q.Changes(ctx, request.GetAfter(), size)
		return err
	})
	return response, err
}

// Relayed returns the sequence up to which NATS has acknowledged the log.
func (q Querier) Relayed(ctx context.Context) (sequence int64, err error) {
	err = q.Row(ctx, `SELECT relayed FROM log_head`).Scan(&sequence)
	return sequence, err
}

// MarkRelayed records that NATS has acknowledged the log up to a sequence.
func (db *DB) MarkRelayed(ctx context.Context, sequence int64) error {
	// One statement needs no transaction around it, which would keep writers waiting longer.
	update := db.dialect.bind(`UPDATE log_head SET relayed = ? WHERE relayed < ?`)
	_, err := db.writer.ExecContext(db.context(ctx), update, sequence, sequence)
	return classify(err)
}

// Heard takes the news that the log has reached a sequence, and fires Changed if another replica wrote it.
// For this process's own writes Changed has fired already.
func (db *DB) Heard(sequence int64) {
	if sequence > db.written.Load() {
		db.Changed.Fire()
	}
}
