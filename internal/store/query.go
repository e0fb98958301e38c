package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"google.golang.org/protobuf/proto"
)

// session is what *sql.DB and *sql.Tx have in common.
type session interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// Querier reads from a database or a transaction. Queries use ? placeholders.
type Querier struct {
	session session
	dialect *dialect
}

// Scanner is one row of a result.
type Scanner interface{ Scan(dest ...any) error }

// context returns the context in which to run a statement. On SQLite a statement that has begun is not
// cancelled: SQLite would interrupt the whole connection, and database/sql would then discard it, which
// would lose a database in memory. Its queries are short, so they can run to their end.
func (q Querier) context(ctx context.Context) context.Context {
	if q.dialect == sqlite && ctx.Err() == nil {
		return context.WithoutCancel(ctx)
	}
	return ctx
}

// Row runs a query that yields one row; its Scan returns sql.ErrNoRows for none.
func (q Querier) Row(ctx context.Context, query string, args ...any) Scanner {
	return classifyingRow{q.session.QueryRowContext(q.context(ctx), q.dialect.bind(query), args...)}
}

// Each calls visit for every row. Visit must not query: the connection is busy until Each returns.
func (q Querier) Each(ctx context.Context, visit func(Scanner) error, query string, args ...any) (err error) {
	rows, err := q.session.QueryContext(q.context(ctx), q.dialect.bind(query), args...)
	if err != nil {
		return classify(err)
	}
	defer func() { err = errors.Join(err, classify(rows.Close())) }()
	for rows.Next() {
		if err := visit(rows); err != nil {
			return err
		}
	}
	return classify(rows.Err())
}

// JoinByKey ends a query by joining each of its rows to the one row of a table, alias t, whose key
// meets a condition. Left to themselves, both planners may walk the whole table instead. Further
// conditions may follow it, each after AND.
func (q Querier) JoinByKey(table, condition string) string {
	return fmt.Sprintf(q.dialect.joinByKey, table, condition)
}

// Column returns the values of a query with one column.
func Column[T string | int64 | []byte](ctx context.Context, q Querier, query string, args ...any) ([]T, error) {
	var values []T
	err := q.Each(ctx, func(row Scanner) error {
		var value T
		err := row.Scan(&value)
		values = append(values, value)
		return err
	}, query, args...)
	return values, err
}

// Arguments returns strings as a query's arguments.
func Arguments(values []string) []any {
	args := make([]any, len(values))
	for i, v := range values {
		args[i] = v
	}
	return args
}

// Messages decodes the rows of a query whose one column holds a protobuf message.
func Messages[M proto.Message](ctx context.Context, q Querier, query string, args ...any) ([]M, error) {
	bodies, err := Column[[]byte](ctx, q, query, args...)
	messages := make([]M, len(bodies))
	for i, body := range bodies {
		messages[i] = newMessage[M]()
		if err := proto.Unmarshal(body, messages[i]); err != nil {
			return nil, err
		}
	}
	return messages, err
}

// newMessage returns an empty message, where M is a pointer to a generated type.
func newMessage[M proto.Message]() M {
	var zero M
	message, _ := zero.ProtoReflect().New().Interface().(M)
	return message
}
