// Package recalc keeps statements in step with the facts. It learns of changes, calculates the
// statements that they made stale, and commits each new revision together with its ledger entries.
// The state of each statement, its head, is kept by package queue.
//
// # From a change to the ledger
//
// Read this package's files in the order below. Three words first. A topic names a group of facts, such
// as one company's roster. A statement is marked when a topic that it read has changed and no calculation
// has seen that. A publication is a call of PublishFinancials in services/kpi, or of PublishAverage in
// services/marketdata; a figure is restated by publishing its year again.
//
//  1. changelog.go and changes.go: a change marks the statements that read its topics. pull reads
//     another service's changes from its change log, when a NATS event says that there are some and in
//     any case every 2 seconds. [NoteWrite] handles this service's own writes, in their transaction.
//     A publication is due at once, and an edit after a short pause.
//  2. run.go: dispatch, started by [Calculator.Run], hands the statements that are due to a worker
//     pool (pool.go).
//  3. calculate.go: a worker calls calculate, which evaluates the policy outside any write transaction.
//     It gets the facts through source.go, and makePlan (plan.go) prepares what the ledger will need.
//     It makes a revision only if the outcome differs from the latest one.
//  4. commit.go: in one transaction, storeResult records the outcome on the head, and stores the revision
//     and its event. If a fact changed during the calculation, the statement stays marked, and returns
//     to step 2.
//  5. post.go: otherwise post, in that same transaction, gives the plan to [ledger.Ledger.Post], which
//     decides on the entries. So a revision that is up to date is stored together with them.
//
// A request that cannot wait for the pool runs steps 3 to 5 itself (runJob in ondemand.go). Several
// replicas may do all this at once: of two calculations of one statement, the first to commit stands
// and the other is dropped.
//
// # How an approval or a correction reaches the ledger
//
// Pay that needs no resolution, such as expenses, takes the path above: step 5 awards it, and corrects it
// when a fact changes. Other pay is posted once for each resolution. If a fact changes after that, the
// statement gets a new revision, but the correction waits until that revision is approved too. It then
// takes the same path as a first approval, in this package's approve.go:
//
//  1. The handler of ApproveStatement, in package ledgerapi, calls [Calculator.PrepareApproval]. That
//     brings the statement up to date, and refuses a revision that is not the latest or is pending.
//  2. The handler's [DecideFunc] turns the request into resolutions.
//  3. A policy can read resolutions, so calculate runs again with them. sourceForApproval first checks
//     that without them the facts still give the revision that the meeting saw. The result shows each
//     resolution's decision and date, so unless those are the same as before it is a further revision:
//     approving revision 3 posts entries that cite revision 4.
//  4. The handler opens a transaction and calls [Approval.Commit]. That stores the resolutions, and then
//     goes through storeResult and post like any other result, so all is stored or nothing is.
//  5. [ledger.Ledger.Post] adds an approval entry for each component. A first approval awards each line.
//     A later one adds a correction for each line that has changed or is new. The comment of package
//     ledger goes on from there.
//
// If a fact changes meanwhile, step 3 or 4 returns [ErrFactsChanged], and the handler starts again, a few
// times at most. A resolution that is written as a plain record, as by an import, needs none of this: the
// write marks its statement or asks for it ([Calculator.NoteResolutions]), and a worker posts it.
//
// # When a calculation fails
//
// A missing fact is not a failure. It gives a revision with pending lines, and is not retried: the fact's
// arrival marks the statement.
//
// After a failure the statement keeps its latest revision, and shows as stale, with the reason. There is no
// separate retry loop. The failure is committed like any other result, which sets the head's timer, and
// dispatch finds the statement due when that runs out. The timer is in the database, so it survives a
// restart. recordOutcome in commit.go tells three cases apart, and queue/retry.go has the delays:
//
//   - An outage: a service or a database is unavailable. The statement is tried again after 1, 2, 4
//     and 8 seconds, and then every 15 seconds for as long as the outage lasts. This never parks it.
//   - A strike: any other failure, such as a rule that fails, an evaluation that panics or takes over
//     30 seconds, or a worker's result that the database rejects. The statement moves to the strike lane,
//     which has one worker of its own. It is tried again after 1, 2, 4 and 8 seconds; the first of these
//     may be a second late (waitForDue in run.go). The fifth strike parks it: it is then tried an hour
//     after each attempt.
//   - Retirement: its company, policy or period no longer exists. No retry is scheduled. If it never had
//     a revision, it is deleted.
//
// A ledger that post finds damaged is a strike too, but the revision is stored, and the statement is
// tried every second or two and never parked (see [queue.Head.FailPosting]).
//
// Retrying ends with a success or a retirement. A change to a fact that the statement read clears
// its strikes and sends it back to the main lane.
//
// Requests make attempts too, without waiting for the timer, and those count towards parking like any
// other. [Calculator.Calculate] tries one statement, even a retired one, and [Calculator.Settle] all that
// are failing. [Calculator.Refresh] tries a company's, and nearly every RPC of the ledger calls it, so
// reading a register is an attempt. None of the three gets that far while another service is down, because
// each reads the change logs first. A subsidiary's retry also tries its failing parent (source.go).
//
// If not even the failure can be committed, as when this service's own database is down, the head is
// unchanged and so still due. The pool stops, and a new one starts 2 seconds later. If a replica dies,
// others take its statements, after 15 seconds if it had claimed them.
//
// # While a load is open
//
// An import makes many writes, and between them the facts are a mix of old and new. So it opens a load, and
// the statements that read its facts are paused until that ends: see loading.go and package loads. A pause
// is no failure. It sets no timer and counts no strike.
//
// # How a statement comes to exist
//
// A publication asks for the statements that depend on it (publications.go), and a resolution for
// that of its period (changes.go). A check of the company asks for those in which pay arises without
// a resolution (checks.go). A subsidiary's calculation makes its parent's (source.go), and
// [Calculator.Calculate] makes the one named.
package recalc
