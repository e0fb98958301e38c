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
	// relayBatch is how many changes are sent before waiting for their acknowledgements.
	relayBatch = 256
	// relayPoll is how soon the relay notices changes that another replica wrote and left unsent.
	relayPoll = 2 * time.Second
)

// Relay publishes a service's change log until the context ends. A change counts as sent only once
// JetStream has acknowledged it, so a crash repeats events and never loses one.
func (b *Bus) Relay(ctx context.Context, db *store.DB) {
	b.runWithRetry(ctx, "relay "+db.Service, func() error {
		for {
			changed := db.Changed.Next()
			sent, err := b.relayNextBatch(ctx, db)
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
		sent, err := b.relayNextBatch(ctx, db)
		if err != nil || sent < relayBatch {
			return err
		}
	}
}

// relayNextBatch publishes the oldest unsent changes, and records how far NATS has acknowledged them.
func (b *Bus) relayNextBatch(ctx context.Context, db *store.DB) (sent int, err error) {
	relayed, err := db.Relayed(ctx)
	if err != nil {
		return 0, err
	}
	changes, err := db.Changes(ctx, relayed, relayBatch)
	if err != nil {
		return 0, err
	}
	sent, err = b.publish(ctx, db, changes)
	if sent > 0 {
		err = errors.Join(err, db.MarkRelayed(ctx, changes[sent-1].GetSequence()))
	}
	return sent, err
}

// publish sends all the changes without waiting, and then collects the acknowledgements in order. It returns
// how many changes, counted from the first, have been acknowledged.
func (b *Bus) publish(ctx context.Context, db *store.DB, changes []*commonv1.Change) (sent int, err error) {
	var endSpans []func(error)
	defer func() {
		for _, endSpan := range endSpans[sent:] {
			endSpan(err)
		}
	}()

	acks := make([]jetstream.PubAckFuture, len(changes))
	for i, change := range changes {
		event, err := eventOf(db, change)
		if err != nil {
			return 0, err
		}
		attributes := spanAttributes(events.Subject(event.Service, event.Payload, event.Subject))
		writeCtx := telemetry.Continue(ctx, change.GetTraceParent())
		spanCtx, endSpan := b.telemetry.Span(writeCtx, "send event", trace.SpanKindProducer, attributes...)
		endSpans = append(endSpans, endSpan)
		event.TraceParent = telemetry.TraceParent(spanCtx)

		message, err := events.Encode(event)
		if err != nil {
			return 0, err
		}
		// The client's own retries are off, because they would let a later event overtake an earlier one.
		acks[i], err = b.js.PublishMsgAsync(message, jetstream.WithRetryAttempts(0))
		if err != nil {
			return 0, err
		}
	}

	for i, ack := range acks {
		select {
		case <-ack.Ok():
			endSpans[i](nil)
		case err := <-ack.Err():
			return i, err
		case <-ctx.Done():
			return i, ctx.Err()
		}
	}
	return len(changes), nil
}

// eventOf returns an entry of the change log as subscribers may see it.
func eventOf(db *store.DB, change *commonv1.Change) (events.Event, error) {
	payload, err := change.GetEvent().UnmarshalNew()
	if err != nil {
		return events.Event{}, err
	}
	if changed, ok := payload.(*commonv1.RecordsChanged); ok {
		// The records' keys hold people's ids, which are often names, and no role limits what a subscriber reads.
		changed.Records = nil
	}
	return events.Event{
		ID:       fmt.Sprintf("%s-%d", db.LogID, change.GetSequence()),
		Service:  db.Service,
		Sequence: change.GetSequence(),
		Subject:  change.GetSubject(),
		Time:     change.GetTime().AsTime(),
		Payload:  payload,
	}, nil
}

func spanAttributes(subject string) []attribute.KeyValue {
	return []attribute.KeyValue{
		attribute.String("messaging.system", "nats"),
		attribute.String("messaging.destination.name", subject),
	}
}
