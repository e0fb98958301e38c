package bus

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/pkg/events"
)

const (
	// retention bounds the stream. Older events can still be read with ListChanges.
	retention = 30 * 24 * time.Hour
	// answerTimeout bounds the wait for any one answer from NATS.
	answerTimeout = 5 * time.Second
	// A failed job is tried again after a pause that doubles from minPause to maxPause.
	minPause = 50 * time.Millisecond
	maxPause = time.Second
	// logInterval is the least time between two warnings about a job that keeps failing.
	logInterval = 30 * time.Second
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
	// connected fires at each connection and reconnection, so that failed jobs need not wait out their pause.
	connected signal.Signal
}

// Connect returns at once, even if NATS is down, and reconnects for as long as it is open.
func Connect(config Config, log *slog.Logger) (*Bus, error) {
	security, err := config.securityOptions()
	if err != nil {
		return nil, err
	}
	b := &Bus{log: log, replicas: config.Replicas, telemetry: config.Telemetry}
	b.conn, err = nats.Connect(config.URL, append(security, b.connectionOptions()...)...)
	if err != nil {
		return nil, phrase.Wrap(err, "node.nats_connecting", nil)
	}
	b.js, err = jetstream.New(b.conn, jetstream.WithPublishAsyncTimeout(answerTimeout))
	if err != nil {
		b.conn.Close()
		return nil, err
	}
	return b, nil
}

// connectionOptions make the client keep trying to connect, whatever the error.
func (b *Bus) connectionOptions() []nats.Option {
	onConnect := func(*nats.Conn) { b.connected.Fire() }
	onError := func(_ *nats.Conn, _ *nats.Subscription, err error) {
		b.log.Warn("NATS reported an error", "error", err)
	}
	return []nats.Option{
		nats.Name("tantieme"),
		nats.RetryOnFailedConnect(true),
		nats.MaxReconnects(-1),
		nats.IgnoreAuthErrorAbort(),
		nats.ReconnectWait(250 * time.Millisecond),
		nats.ReconnectJitter(100*time.Millisecond, 250*time.Millisecond),
		nats.PingInterval(pingInterval),
		nats.ReconnectBufSize(-1), // no buffer, since unsent events wait in the change log
		nats.ConnectHandler(onConnect),
		nats.ReconnectHandler(onConnect),
		nats.ErrorHandler(onError),
	}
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
	ctx, cancel := context.WithTimeout(ctx, answerTimeout)
	defer cancel()
	_, err := b.js.Stream(ctx, events.Stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		_, err = b.js.CreateStream(ctx, jetstream.StreamConfig{
			Name:     events.Stream,
			Subjects: []string{events.AllSubjects},
			Storage:  jetstream.FileStorage,
			MaxAge:   retention,
			Replicas: b.replicas,
		})
	}
	if errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) {
		return nil // another process made it in the meantime
	}
	return err
}

// runWithRetry runs a job until the context ends, and starts it again after a pause whenever it fails.
// Before each attempt it makes sure that the stream exists.
func (b *Bus) runWithRetry(ctx context.Context, name string, job func() error) {
	var lastLogged time.Time
	for pause := minPause; ; pause = min(2*pause, maxPause) {
		started := time.Now()
		reconnected := b.connected.Next()
		err := b.EnsureStream(ctx)
		if err == nil {
			err = job()
		}
		if ctx.Err() != nil {
			return
		}

		// A job that ran this long was working, so its failure starts a new series of pauses.
		if time.Since(started) > 2*answerTimeout {
			pause = minPause
		}
		b.telemetry.EventsFailed(name)
		if time.Since(lastLogged) > logInterval {
			lastLogged = time.Now()
			b.log.WarnContext(ctx, "events are delayed", "job", name, "error", err)
		}
		if signal.Wait(ctx, reconnected, pause) != nil {
			return
		}
	}
}
