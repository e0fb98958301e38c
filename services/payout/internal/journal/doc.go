// Package journal stores ledgers. Package ledger decides on the entries; this one keeps them in a hash chain,
// and emits events for them in the same transaction.
//
// Start with [Update] in open.go, which is how every write reaches a ledger: it reads and checks the stored
// entries, runs an operation, and appends what that added (entries.go, events.go).
//
// The other files have what is stored beside the entries or checked against them:
//
//   - basis.go: the policy and resolutions that a period was posted under.
//   - outlook.go: what a statement has that is not in the ledger yet.
//   - taxes.go: the tax tables.
//   - records.go and redated.go: what a write of records does to a ledger.
//   - waivers.go, moved_items.go, dates.go and schedules.go: when a ledger forbids such a write.
//   - recorded.go: the warnings about records that clash with those that the ledger made.
package journal
