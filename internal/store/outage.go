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
	"github.com/tantieme/tantieme/internal/phrase"
)

// DatabaseUnavailable is the reason given while a service cannot reach its database.
const DatabaseUnavailable fault.Reason = "DATABASE_UNAVAILABLE"

// outageError means that the database could not be reached, and not that the request was wrong. Callers
// see UNAVAILABLE, which they may retry. The cause is left out of the status.
type outageError struct{ error }

func (o outageError) Unwrap() error { return o.error }

func (o outageError) GRPCStatus() *status.Status { return o.refusal().GRPCStatus() }

// As lets package fault find the refusal, which has its words in every language.
func (o outageError) As(target any) bool {
	refusal, ok := target.(**fault.Error)
	if ok {
		*refusal = o.refusal()
	}
	return ok
}

func (outageError) refusal() *fault.Error {
	return fault.New(codes.Unavailable, DatabaseUnavailable, phrase.New("store.unavailable"))
}

// classify wraps a driver's error in outageError if it means that the connection is lost or cannot be made.
func classify(err error) error {
	if err == nil || errors.Is(err, context.Canceled) || !isDatabaseDown(err) {
		return err
	}
	return outageError{err}
}

func isDatabaseDown(err error) bool {
	_, unreachable := errors.AsType[*pgconn.ConnectError](err)
	_, broken := errors.AsType[*net.OpError](err)
	if unreachable || broken {
		return true
	}
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		return isOutageCode(refusal.Code)
	}
	return errors.Is(err, driver.ErrBadConn) || errors.Is(err, pgconn.ErrConnClosed) ||
		errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}

// isOutageCode reports whether a PostgreSQL error code is about the server rather than the statement.
func isOutageCode(code string) bool {
	return strings.HasPrefix(code, "08") || // a connection exception
		strings.HasPrefix(code, "53") || // exhausted resources
		strings.HasPrefix(code, "57P") || // a shutdown
		code == "25006" || // a read-only transaction: the server has become a standby
		code == "25P03" // the transaction was idle for too long
}

// classifyingRow is a Scanner whose errors are classified.
type classifyingRow struct{ Scanner }

func (r classifyingRow) Scan(dest ...any) error { return classify(r.Scanner.Scan(dest...)) }
