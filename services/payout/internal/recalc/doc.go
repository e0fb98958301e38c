// Package recalc keeps statements in step with the facts. It learns of changes, calculates the
// statements that they made stale, and commits each new revision together with its ledger entries.
// The state of each statement, its head, is kept by package queue.
//
// # From a change to the ledger
//
// Read the files in this order.
//
//  1. changelog.go and changes.go: a change marks the statements that read its topics as stale.
//     Another service's changes are read from its change log, when a NATS event says that there are
//     some and in any case every 2 seconds. This service's own writes mark statements in their own
//     transaction. A publication is due at once, and an edit after a short pause.
//  2. run.go: [Calculator.Run] hands the statements that are due to a worker pool (pool.go).
//  3. calculate.go: a worker evaluates the policy, outside any write transaction. It gets the facts
//     through source.go, and prepares what the ledger will need in plan.go. It makes a revision only
//     if the outcome differs from the latest one.
//  4. commit.go: one transaction records the outcome on the head, and stores the revision and its
//     event. If a fact changed during the calculation, the statement stays stale and goes round again.
//  5. post.go: otherwise that same transaction gives the plan to the ledger, which decides on the
//     entries. So a revision that is up to date is never stored without them.
//
// A request that cannot wait for the pool runs steps 3 to 5 itself (ondemand.go), and so does an
// approval, with the meeting's resolutions added (approve.go). Several replicas may do all this at
// once: of two calculations of one statement, the first to commit stands and the other is dropped.
//
// # When a calculation fails
//
// The statement keeps its latest revision, and shows as stale, with the reason. recordOutcome in
// commit.go tells three cases apart, and queue/retry.go has the delays:
//
//   - An outage: a service or a database is unavailable. The statement is tried again after 1, 2, 4
//     and 8 seconds, and then every 15 seconds for as long as the outage lasts. It stays in the pool
//     that it was in, and this never parks it.
//   - A strike: any other failure, such as a rule that fails, a panic, a calculation that takes over
//     30 seconds, or a result that the database rejects. A separate pool of one worker tries again
//     after 1, 2, 4 and 8 seconds. The fifth strike parks the statement: it is then tried once an hour.
//   - Retirement: its company, policy or period no longer exists. It is not tried again until a change
//     marks it. If it never had a revision, it is deleted.
//
// A ledger that is found damaged at step 5 is a strike too, but the revision is stored, and the
// statement is tried every second and never parked (see [queue.Head.FailPosting]).
//
// Retrying ends with a success or a retirement. A change to a fact that the statement read clears
// its strikes and sends it back to the main pool. [Calculator.Calculate], [Calculator.Settle] and
// [Calculator.Refresh] try a failing statement at once, even a parked one.
//
// If not even the failure can be committed, as when this service's own database is down, the head is
// unchanged and so still due. The pool stops, and a new one starts 2 seconds later. If a replica dies,
// others take its statements, after 15 seconds if it had claimed them.
//
// # How a statement comes to exist
//
// A publication asks for the statements that depend on it (publications.go), and a resolution for
// that of its period (changes.go). A check of the company asks for those in which pay arises without
// a resolution (checks.go). A subsidiary's calculation makes its parent's (source.go), and
// [Calculator.Calculate] makes the one named.
package recalc
