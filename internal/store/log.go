package store

import (
	"context"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/anypb"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/check"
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

// Emit appends an event to the change log, in the transaction of the change itself.
func (tx *Tx) Emit(ctx context.Context, event Event) error {
	payload, err := anypb.New(event.Payload)
	if err != nil {
		return err
	}
	tx.sequence++
	change := &commonv1.Change{
		Sequence: tx.sequence, Subject: event.Subject, Company: event.Company,
		Event: payload, Actor: tx.Actor, Time: timestamppb.New(tx.Time), TraceParent: telemetry.TraceParent(ctx),
	}
	for _, topic := range event.Topics {
		change.Topics = append(change.Topics, string(topic))
	}
	body, err := proto.Marshal(change)
	if err != nil {
		return err
	}
	return tx.Exec(ctx, `INSERT INTO changes VALUES (?, ?, ?, ?)`, tx.sequence, event.Company, string(payload.MessageName()), body)
}

// LastSequence returns the sequence of the newest change.
func (q Querier) LastSequence(ctx context.Context) (sequence int64, err error) {
	err = q.Row(ctx, `SELECT sequence FROM log_head`).Scan(&sequence)
	return sequence, err
}

// Changes returns up to limit changes after a sequence, oldest first.
func (q Querier) Changes(ctx context.Context, after int64, limit int) ([]*commonv1.Change, error) {
	return Messages[*commonv1.Change](ctx, q, `SELECT body FROM changes WHERE sequence > ? ORDER BY sequence LIMIT ?`, after, limit)
}

// CompanyChanges is Changes for one company's events of the same type as the given one.
func (q Querier) CompanyChanges(ctx context.Context, company string, like proto.Message, after int64, limit int) ([]*commonv1.Change, error) {
	return Messages[*commonv1.Change](ctx, q,
		`SELECT body FROM changes WHERE company = ? AND type = ? AND sequence > ? ORDER BY sequence LIMIT ?`,
		company, string(proto.MessageName(like)), after, limit)
}

// Messages decodes the rows of a query whose one column holds a protobuf message.
func Messages[M proto.Message](ctx context.Context, q Querier, query string, args ...any) ([]M, error) {
	bodies, err := Column[[]byte](ctx, q, query, args...)
	messages := make([]M, len(bodies))
	for i, body := range bodies {
		messages[i], _ = messages[i].ProtoReflect().New().Interface().(M)
		if err := proto.Unmarshal(body, messages[i]); err != nil {
			return nil, err
		}
	}
	return messages, err
}

// ListChanges answers the RPC of that name.
func (db *DB) ListChanges(ctx context.Context, request *commonv1.ListChangesRequest) (*commonv1.ListChangesResponse, error) {
	var fields check.Fields
	size := fields.PageSize(request.GetPageSize())
	if request.GetAfter() < 0 {
		fields.Fail("after", "must not be negative")
	}
	if err := fields.Err(); err != nil {
		return nil, err
	}
	response := &commonv1.ListChangesResponse{LogId: db.LogID}
	return response, db.View(ctx, func(q Querier) (err error) {
		if response.LastSequence, err = q.LastSequence(ctx); err == nil && response.GetLastSequence() > request.GetAfter() {
			response.Changes, err = q.Changes(ctx, request.GetAfter(), size)
		}
		return err
	})
}

// Relayed returns the sequence up to which NATS has acknowledged the log.
func (q Querier) Relayed(ctx context.Context) (sequence int64, err error) {
	err = q.Row(ctx, `SELECT relayed FROM log_head`).Scan(&sequence)
	return sequence, err
}

// MarkRelayed records that NATS has acknowledged the log up to a sequence.
func (db *DB) MarkRelayed(ctx context.Context, sequence int64) error {
	// One statement needs no transaction around it, which would keep writers waiting longer.
	_, err := db.writer.ExecContext(db.context(ctx), db.dialect.bind(`UPDATE log_head SET relayed = ? WHERE relayed < ?`), sequence, sequence)
	return classify(err)
}

// Heard fires Changed for news that the log has reached a sequence, unless this process has itself
// written that far.
func (db *DB) Heard(sequence int64) {
	if sequence > db.written.Load() {
		db.Changed.Fire()
	}
}
