package node

import (
	"context"
	"errors"
	"io"
	"net"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/store"
)

const openRetryPause = 250 * time.Millisecond

// openWhenUp opens a service, and keeps trying while its PostgreSQL is not there yet. An error that waiting
// will not cure, such as a wrong password, is returned at once.
func (n *Node) openWhenUp(ctx context.Context, name service.Name, options store.Options) (service.Service, error) {
	for {
		opened, err := n.openService(ctx, name, options)
		if options.Location.PostgresURL == "" || !isTransient(err) || ctx.Err() != nil {
			return opened, err
		}
		n.ready.record(partDatabase, err)
		if err := signal.Wait(ctx, nil, openRetryPause); err != nil {
			return opened, err
		}
	}
}

// isTransient reports whether an error means that PostgreSQL cannot be reached for the moment.
func isTransient(err error) bool {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		// Classes 08, 53 and 57: a broken connection, too many of them, a server starting or stopping.
		code := refusal.Code
		return strings.HasPrefix(code, "08") || strings.HasPrefix(code, "53") || strings.HasPrefix(code, "57")
	}
	_, network := errors.AsType[*net.OpError](err)
	_, unresolved := errors.AsType[*net.DNSError](err)
	return network || unresolved || pgconn.Timeout(err) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}
