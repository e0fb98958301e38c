// Package bus carries the services' change logs over NATS JetStream.
//
// The databases are the authority. While NATS is away, changes wait in their logs; a stream or a
// consumer that has vanished is made again.
package bus

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/pkg/events"
)

const (
	// retention bounds the stream. Older events can still be read with ListChanges.
	retention = 30 * 24 * time.Hour
	// answerLimit bounds the wait for any one answer from NATS.
	answerLimit = 5 * time.Second
	// A failed job is tried again after a pause that doubles from minPause to maxPause.
	minPause = 50 * time.Millisecond
	maxPause = time.Second
	// quiet is how long a job that keeps failing stays out of the log.
	quiet = 30 * time.Second
	// A server that has vanished without closing its connection is given up after two missed pings.
	pingInterval = 2 * time.Second
)

// Bus is a connection to NATS.
type Bus struct {
	conn      *nats.Conn
	js        jetstream.JetStream
	log       *slog.Logger
	replicas  int
	telemetry *telemetry.Telemetry
	connected signal.Signal
}

// Connect returns at once, even if NATS is down, and reconnects for as long as it is open.
func Connect(config Config, log *slog.Logger) (*Bus, error) {
	b := &Bus{log: log, replicas: config.Replicas, telemetry: config.Telemetry}
	up := func(*nats.Conn) { b.connected.Fire() }
	options, err := config.options()
	if err != nil {
		return nil, err
	}
	b.conn, err = nats.Connect(config.URL, append(options,
		nats.Name("tantieme"), nats.RetryOnFailedConnect(true), nats.MaxReconnects(-1), nats.IgnoreAuthErrorAbort(),
		nats.ReconnectWait(250*time.Millisecond), nats.ReconnectJitter(100*time.Millisecond, 250*time.Millisecond), nats.PingInterval(pingInterval),
		nats.ReconnectBufSize(-1), // the change log is the buffer
		nats.ConnectHandler(up), nats.ReconnectHandler(up),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Warn("NATS reported an error", "error", err) }),
	)...)
	if err != nil {
		return nil, fmt.Errorf("connecting to NATS: %w", err)
	}
	if b.js, err = jetstream.New(b.conn, jetstream.WithPublishAsyncTimeout(answerLimit)); err != nil {
		b.conn.Close()
		return nil, err
	}
	return b, nil
}

// Close drops the connection. End the contexts of Relay and Consume first.
func (b *Bus) Close() error {
	b.js.CleanupPublisher()
	b.conn.Close()
	return nil
}

// EnsureStream makes the stream if there is none. One that exists keeps its operator's settings.
func (b *Bus) EnsureStream(ctx context.Context) error {
	if !b.conn.IsConnected() {
		return errors.Join(nats.ErrDisconnected, b.conn.LastError())
	}
	ctx, cancel := context.WithTimeout(ctx, answerLimit)
	defer cancel()
	_, err := b.js.Stream(ctx, events.Stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		_, err = b.js.CreateStream(ctx, jetstream.StreamConfig{
			Name: events.Stream, Subjects: []string{events.AllSubjects}, Storage: jetstream.FileStorage, MaxAge: retention,
			Replicas: b.replicas,
		})
	}
	if errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) {
		return nil
	}
	return err
}

// keep runs a job until the context ends, starting it again whenever it fails.
func (b *Bus) keep(ctx context.Context, name string, job func() error) {
	var logged time.Time
	for pause := minPause; ; pause = min(2*pause, maxPause) {
		started, reconnected := time.Now(), b.connected.Next()
		err := b.EnsureStream(ctx)
		if err == nil {
			err = job()
		}
		if ctx.Err() != nil {
			return
		}
		if time.Since(started) > 2*answerLimit {
			pause = minPause
		}
		if b.telemetry.EventsFailed(name); time.Since(logged) > quiet {
			logged = time.Now()
			b.log.WarnContext(ctx, "events are delayed", "job", name, "error", err)
		}
		if signal.Wait(ctx, reconnected, pause) != nil {
			return
		}
	}
}
