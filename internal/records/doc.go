// Package records stores the plain facts of a service. A kind of record is a protobuf message and a
// SQL table with one text column for each field; this package gives every kind the same Get, List,
// Put, Delete and batch write.
//
// Start reading at [Spec] in table.go, which describes a kind, and then at [Book.Apply] in book.go, through
// which every write passes:
//
//  1. The handler (handlers.go) adds the request's records to a [Batch], which checks each by itself.
//  2. Apply loads the stored versions, checks etags, and works out what is added, changed or removed.
//  3. It calls the service's Permit and Advise hooks, writes the rows, and calls Verify, which checks the
//     records against each other. Any fault fails the whole transaction.
//  4. It emits one RecordsChanged event for each subject (events.go). The event's topics tell payout which
//     statements have become stale.
//
// # Adding a kind of record
//
// The kpi service's PerimeterEntry is a small example of every step.
//
//  1. In proto/tantieme/SERVICE/v1, add the message, with a string field "etag", and a repeated field for it in
//     the service's Records message. Fields may be strings, enums, bools, int32s or maps of strings. Add its Get,
//     List, Put and Delete RPCs, whose requests are read by field name as handlers.go describes. Run "make generate".
//  2. Add a migration (see package store) that creates the table. It has the name of the field in Records, a
//     TEXT NOT NULL column named after each stored field, "etag" included, and the key as its primary key.
//  3. In services/SERVICE/internal/tables, describe the kind with [Define], and add it to the Kinds of the
//     service's [Book]. If statements read it, give its [Scope] a topic from package wire. Checks that involve
//     other records go in the Book's Verify.
//  4. In services/SERVICE/internal/api/records.go, add four handlers that call [Table.Get], [Table.List],
//     [Table.Put] and [Table.Delete].
//  5. Give the four RPCs a rule in internal/access/rules.go. An RPC without one is refused to everybody.
//  6. Test it with recordstest.Lifecycle.
//
// To let dossiers hold the new records, see package dossier. To let formulas read them, see package facts.
package records
