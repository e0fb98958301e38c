package bus

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/trace"

	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

const (
	relayBatch = 256
	// relayPoll is how soon the relay notices changes that another replica wrote and left unsent.
	relayPoll = 2 * time.Second
)

// Relay publishes a service's change log until the context ends. A change counts as sent only once
// JetStream has acknowledged it, so a crash repeats events and never loses one.
func (b *Bus) Relay(ctx context.Context, db *store.DB) {
	b.keep(ctx, "relay "+db.Service, func() error {
		for {
			changed := db.Changed.Next()
			sent, err := b.relayOnce(ctx, db)
			if err == nil && sent < relayBatch {
				err = signal.Wait(ctx, changed, relayPoll)
			}
			if err != nil {
				return err
			}
		}
	})
}

// Flush publishes what is still unsent, for a process that is about to stop.
func (b *Bus) Flush(ctx context.Context, db *store.DB) error {
	for {
		if sent, err := b.relayOnce(ctx, db); err != nil || sent < relayBatch {
			return err
		}
	}
}

func (b *Bus) relayOnce(ctx context.Context, db *store.DB) (sent int, err error) {
	relayed, err := db.Relayed(ctx)
	if err != nil {
		return 0, err
	}
	changes, err := db.Changes(ctx, relayed, relayBatch)
	if err != nil {
		return 0, err
	}
	if sent, err = b.publish(ctx, db, changes); sent > 0 {
		err = errors.Join(err, db.MarkRelayed(ctx, changes[sent-1].GetSequence()))
	}
	return sent, err
}

// publish returns how many changes, counted from the first, have been acknowledged.
func (b *Bus) publish(ctx context.Context, db *store.DB, changes []*commonv1.Change) (sent int, err error) {
	futures := make([]jetstream.PubAckFuture, len(changes))
	var ends []func(error)
	defer func() {
		for _, end := range ends[sent:] {
			end(err)
		}
	}()
	for i, change := range changes {
		payload, err := change.GetEvent().UnmarshalNew()
		if err != nil {
			return 0, err
		}
		if edit, ok := payload.(*commonv1.RecordsChanged); ok {
			edit.Records = nil // their keys hold people's ids, which are often names, and subscribers have no roles
		}
		traced, end := b.telemetry.Span(telemetry.Continue(ctx, change.GetTraceParent()), "send event", trace.SpanKindProducer,
			spanAttributes(events.Subject(db.Service, payload, change.GetSubject()))...)
		ends = append(ends, end)
		message, err := events.Encode(events.Event{
			ID: fmt.Sprintf("%s-%d", db.LogID, change.GetSequence()), Service: db.Service, Sequence: change.GetSequence(),
			Subject: change.GetSubject(), Time: change.GetTime().AsTime(), TraceParent: telemetry.TraceParent(traced), Payload: payload,
		})
		if err != nil {
			return 0, err
		}
		// The client's own retries would overtake one another.
		if futures[i], err = b.js.PublishMsgAsync(message, jetstream.WithRetryAttempts(0)); err != nil {
			return 0, err
		}
	}
	for i, future := range futures {
		select {
		case <-future.Ok():
			ends[i](nil)
		case err := <-future.Err():
			return i, err
		case <-ctx.Done():
			return i, ctx.Err()
		}
	}
	return len(changes), nil
}

func spanAttributes(subject string) []attribute.KeyValue {
	return []attribute.KeyValue{attribute.String("messaging.system", "nats"), attribute.String("messaging.destination.name", subject)}
}
