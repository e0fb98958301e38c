package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"

	modernc "modernc.org/sqlite"
)

// maxCachedStatements bounds a connection's cache, because bulk writes make a statement for each number
// of rows. A full cache is emptied.
const maxCachedStatements = 256

// sqliteConnector connects to a DSN, and gives each connection a cache of prepared statements. SQLite's
// driver has none, and parsing a query costs more than running most of them.
type sqliteConnector string

func (sqliteConnector) Driver() driver.Driver { return &modernc.Driver{} }

func (f sqliteConnector) Connect(context.Context) (driver.Conn, error) {
	opened, err := f.Driver().Open(string(f))
	if err != nil {
		return nil, err
	}
	conn, ok := opened.(sqliteConn)
	if !ok {
		return nil, errors.Join(fmt.Errorf("unexpected SQLite connection %T", opened), opened.Close())
	}
	return &cachingConn{conn, map[string]sqliteStatement{}}, nil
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

// cachingConn is a connection that parses each statement once. It runs one statement at a time.
type cachingConn struct {
	sqliteConn
	statements map[string]sqliteStatement
}

func (p *cachingConn) statement(ctx context.Context, query string) (sqliteStatement, error) {
	if cached, ok := p.statements[query]; ok {
		return cached, nil
	}
	if len(p.statements) == maxCachedStatements {
		if err := p.closeStatements(); err != nil {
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

func (p *cachingConn) closeStatements() (err error) {
	for _, statement := range p.statements {
		err = errors.Join(err, statement.Close())
	}
	clear(p.statements)
	return err
}

func (p *cachingConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	statement, err := p.statement(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.ExecContext(ctx, args)
}

func (p *cachingConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	statement, err := p.statement(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.QueryContext(ctx, args)
}

func (p *cachingConn) Close() error { return errors.Join(p.closeStatements(), p.sqliteConn.Close()) }
