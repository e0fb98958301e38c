package store

import (
	"context"
	"database/sql"
)

// prepared is a transaction that parses each statement once. SQLite's driver keeps no statements of
// its own, and parsing one of a bulk write costs more than running it.
type prepared struct {
	*sql.Tx
	statements map[string]*sql.Stmt // closed with the transaction
}

func (d *dialect) session(tx *sql.Tx) session {
	if d == sqlite {
		return prepared{tx, map[string]*sql.Stmt{}}
	}
	return tx
}

func (p prepared) statement(ctx context.Context, query string) (statement *sql.Stmt, err error) {
	if statement = p.statements[query]; statement == nil {
		statement, err = p.PrepareContext(ctx, query)
		p.statements[query] = statement
	}
	return statement, err
}

func (p prepared) ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error) {
	statement, err := p.statement(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.ExecContext(ctx, args...)
}

func (p prepared) QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error) {
	statement, err := p.statement(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.QueryContext(ctx, args...)
}
