package bus

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"go.opentelemetry.io/otel/trace"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/pkg/events"
)

const (
	// heartbeat is how the consumer finds out that the server has forgotten it.
	heartbeat = time.Second
	// redeliveryDelay keeps an event that cannot be handled yet from coming straight back.
	redeliveryDelay = time.Second
	// ackWait is how soon the events that a dead replica held go to another.
	ackWait = 5 * time.Second
)

// Notify handles the news that a service's change log has grown to a sequence. After an error the
// event is delivered again.
type Notify func(ctx context.Context, source service.Name, sequence int64) error

// Consume passes every event to a follower until the context ends. That includes the follower's own events,
// which may come from another of its replicas. The consumer is durable and named after the follower, so the
// replicas share it.
func (b *Bus) Consume(ctx context.Context, follower service.Name, notify Notify) {
	config := jetstream.ConsumerConfig{
		Durable:   string(follower),
		AckPolicy: jetstream.AckExplicitPolicy,
		AckWait:   ackWait,
	}
	b.runWithRetry(ctx, "consume for "+string(follower), func() error {
		consumer, err := b.js.CreateOrUpdateConsumer(ctx, events.Stream, config)
		if err != nil {
			return err
		}
		messages, err := consumer.Messages(jetstream.PullHeartbeat(heartbeat))
		if err != nil {
			return err
		}
		defer messages.Stop()
		for {
			message, err := messages.Next(jetstream.NextContext(ctx))
			if err != nil {
				return err
			}
			if err := b.deliver(ctx, message, notify); err != nil {
				return err
			}
		}
	})
}

// deliver passes one message to notify, and then acknowledges it or asks for it again.
func (b *Bus) deliver(ctx context.Context, message jetstream.Msg, notify Notify) error {
	// The follower reads the change itself from its source, so it need not know the payload's type.
	event, err := events.Decode(message.Headers(), message.Data())
	if err != nil && !errors.Is(err, events.ErrUnknownType) {
		b.log.WarnContext(ctx, "dropped a message that is no event", "subject", message.Subject(), "error", err)
		return message.Term()
	}

	ctx = telemetry.Continue(ctx, event.TraceParent)
	ctx, endSpan := b.telemetry.Span(ctx, "process event", trace.SpanKindConsumer, spanAttributes(message.Subject())...)
	err = notify(ctx, service.Name(event.Service), event.Sequence)
	endSpan(err)
	if err != nil {
		if ctx.Err() == nil {
			b.log.WarnContext(ctx, "an event will be delivered again", "subject", message.Subject(), "error", err)
		}
		return message.NakWithDelay(redeliveryDelay) // a plain Nak ignores any back-off
	}
	return message.Ack()
}
