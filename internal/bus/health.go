package bus

import (
	"context"
	"errors"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/pkg/events"
)

// Check reports whether the stream can take events. A cluster that has lost its quorum cannot,
// though its connection stands.
func (b *Bus) Check(ctx context.Context) error {
	if !b.conn.IsConnected() {
		return errors.Join(nats.ErrDisconnected, b.conn.LastError())
	}
	stream, err := b.js.Stream(ctx, events.Stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return b.EnsureStream(ctx) // a relay with nothing to send would not notice that it is gone
	}
	if err != nil {
		return err
	}
	cluster := stream.CachedInfo().Cluster
	if cluster != nil && cluster.Leader == "" {
		return errors.New("the stream has no leader")
	}
	return nil
}

// Lag counts the events that a follower has yet to acknowledge.
func (b *Bus) Lag(ctx context.Context, follower service.Name) (int64, error) {
	consumer, err := b.js.Consumer(ctx, events.Stream, string(follower))
	if err != nil {
		return 0, err
	}
	info := consumer.CachedInfo()
	return int64(info.NumPending) + int64(info.NumAckPending), nil
}
