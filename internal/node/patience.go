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

const openPause = 250 * time.Millisecond

// openWhenUp waits for a PostgreSQL that is not there yet. A wrong password is not waited for.
func (n *Node) openWhenUp(ctx context.Context, name service.Name, options store.Options) (service.Service, error) {
	for {
		opened, err := n.open(ctx, name, options)
		if options.Location.PostgresURL == "" || !passing(err) || ctx.Err() != nil {
			return opened, err
		}
		n.ready.note(partDatabase, err)
		if err := signal.Wait(ctx, nil, openPause); err != nil {
			return opened, err
		}
	}
}

func passing(err error) bool {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		// Classes 08, 53 and 57: a broken connection, too many of them, a server starting or stopping.
		return strings.HasPrefix(refusal.Code, "08") || strings.HasPrefix(refusal.Code, "53") || strings.HasPrefix(refusal.Code, "57")
	}
	_, network := errors.AsType[*net.OpError](err)
	_, unresolved := errors.AsType[*net.DNSError](err)
	return network || unresolved || pgconn.Timeout(err) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}
