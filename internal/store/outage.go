package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/fault"
)

// DatabaseUnavailable is the reason given while a service cannot reach its database.
const DatabaseUnavailable fault.Reason = "DATABASE_UNAVAILABLE"

// outage is an error that says nothing of the request. Callers see UNAVAILABLE, which they may
// retry, and only the log sees the cause.
type outage struct{ error }

func (o outage) Unwrap() error { return o.error }

func (outage) GRPCStatus() *status.Status {
	return fault.New(codes.Unavailable, DatabaseUnavailable, "the database is unavailable; try again, a write with the same request_id").GRPCStatus()
}

// classify marks the driver's errors that mean that the connection is lost or cannot be had.
func classify(err error) error {
	if err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	_, unreachable := errors.AsType[*pgconn.ConnectError](err)
	_, broken := errors.AsType[*net.OpError](err)
	lost := errors.Is(err, driver.ErrBadConn) || errors.Is(err, pgconn.ErrConnClosed) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		// Connection exceptions, exhausted resources, shutdowns, and a server that has become a standby.
		lost = strings.HasPrefix(refusal.Code, "08") || strings.HasPrefix(refusal.Code, "53") || strings.HasPrefix(refusal.Code, "57P") ||
			refusal.Code == "25006" || refusal.Code == "25P03"
	}
	if unreachable || broken || lost {
		return outage{err}
	}
	return err
}

// row is a Scanner whose errors are classified.
type row struct{ Scanner }

func (r row) Scan(dest ...any) error { return classify(r.Scanner.Scan(dest...)) }
