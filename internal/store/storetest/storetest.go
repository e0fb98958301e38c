// Package storetest gives each test a database of its own: see [Location]. Tests use SQLite, unless
// [PostgresVariable] is set, as "scripts/postgres with go test ./..." does.
package storetest

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/tantieme/tantieme/internal/store"
)

// PostgresVariable names the environment variable that moves tests to PostgreSQL. It holds the URL
// of a server on which they may create databases.
const PostgresVariable = "TANTIEME_TEST_POSTGRES"

// Location returns an empty place for databases, which is removed when the test ends: a SQLite
// folder, or a PostgreSQL database when PostgresVariable is set.
func Location(t testing.TB) store.Location {
	t.Helper()
	server := os.Getenv(PostgresVariable)
	if server == "" {
		return store.Location{Dir: t.TempDir()}
	}
	own, err := url.Parse(server)
	if err != nil || own.Scheme == "" {
		t.Fatalf("%s must be a URL such as postgres://user@127.0.0.1:5432/postgres", PostgresVariable)
	}
	name := "tantieme_test_" + strings.ToLower(rand.Text())
	execOnServer(t, server, "CREATE DATABASE "+name)
	t.Cleanup(func() { execOnServer(t, server, "DROP DATABASE "+name+" WITH (FORCE)") })
	own.Path = "/" + name
	return store.Location{PostgresURL: own.String()}
}

func execOnServer(t testing.TB, server, statement string) {
	t.Helper()
	ctx := context.WithoutCancel(t.Context()) // the test's context is cancelled before its cleanup runs
	conn, err := pgx.Connect(ctx, server)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close(ctx) }()
	if _, err := conn.Exec(ctx, statement); err != nil {
		t.Fatal(err)
	}
}
