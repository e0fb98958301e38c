// Package store gives each service a database with one writer, a change log and idempotent requests.
// The same SQL runs on SQLite and PostgreSQL.
//
// Start reading at [Open] in db.go, and then at [DB.Write] in write.go. A service uses its database in four ways:
//
//   - It reads through a [Querier] (query.go): the DB's own for one query, or [DB.View] for several that must agree.
//   - It writes inside [DB.Write]. Writes take turns, so a check made in the transaction still holds at the commit.
//   - It answers a write RPC with [Once] (once.go), which stores the response under the request's id, so that a
//     retry gets the same response and writes nothing.
//   - It announces a change with [Tx.Emit] (log.go), which appends to the change log in the same transaction.
//     Package bus then relays the log to NATS.
//
// # Adding a migration
//
//  1. Add the file services/SERVICE/internal/tables/migrations/NNNN_name.sql, with the next number. The folder is
//     embedded, so there is nothing to register. Never edit a migration that has been released.
//  2. Write plain SQL for SQLite, with no goose annotations and no way back. For PostgreSQL, dialect.go replaces
//     " TEXT", " BLOB" and " WITHOUT ROWID", so spell those in capitals after a space; everything else must be
//     valid in both databases. Store decimals and dates as TEXT, because SQLite's NUMERIC is a float.
//  3. Run the service's tests, and again on PostgreSQL (see package storetest).
//  4. Write the next compatibility fixture with "make fixture FIXTURE=N".
//
// Open applies each missing migration in a transaction of its own, and refuses a database that a newer release
// has migrated. The tables that every service has (log_head, changes and requests) come from this package's own
// migrations folder, which is numbered separately.
package store
