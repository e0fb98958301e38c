package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"

	modernc "modernc.org/sqlite"
)

// keptStatements bounds a connection's statements: bulk writes make one for each number of rows.
const keptStatements = 256

// sqliteFile connects to a DSN. SQLite's driver keeps no statements of its own, and parsing a query
// costs more than running most of them.
type sqliteFile string

func (sqliteFile) Driver() driver.Driver { return &modernc.Driver{} }

func (f sqliteFile) Connect(context.Context) (driver.Conn, error) {
	opened, err := f.Driver().Open(string(f))
	if err != nil {
		return nil, err
	}
	conn, ok := opened.(sqliteConn)
	if !ok {
		return nil, errors.Join(fmt.Errorf("unexpected SQLite connection %T", opened), opened.Close())
	}
	return &prepared{conn, map[string]sqliteStatement{}}, nil
}

type sqliteConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ConnPrepareContext
	driver.Pinger
	driver.SessionResetter
	driver.Validator
}

type sqliteStatement interface {
	driver.Stmt
	driver.StmtExecContext
	driver.StmtQueryContext
}

// prepared is a connection that parses each statement once. It runs one statement at a time.
type prepared struct {
	sqliteConn
	statements map[string]sqliteStatement
}

func (p *prepared) statement(ctx context.Context, query string) (sqliteStatement, error) {
	if kept, ok := p.statements[query]; ok {
		return kept, nil
	}
	if len(p.statements) == keptStatements {
		if err := p.forget(); err != nil {
			return nil, err
		}
	}
	parsed, err := p.PrepareContext(ctx, query)
	if err != nil {
		return nil, err
	}
	statement, ok := parsed.(sqliteStatement)
	if !ok {
		return nil, errors.Join(fmt.Errorf("unexpected SQLite statement %T", parsed), parsed.Close())
	}
	p.statements[query] = statement
	return statement, nil
}

func (p *prepared) forget() (err error) {
	for _, statement := range p.statements {
		err = errors.Join(err, statement.Close())
	}
	clear(p.statements)
	return err
}

func (p *prepared) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	statement, err := p.statement(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.ExecContext(ctx, args)
}

func (p *prepared) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	statement, err := p.statement(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.QueryContext(ctx, args)
}

func (p *prepared) Close() error { return errors.Join(p.forget(), p.sqliteConn.Close()) }
