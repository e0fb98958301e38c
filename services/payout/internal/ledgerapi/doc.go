// Package ledgerapi answers the RPCs of LedgerService. A handler checks its request, waits until the
// company's statements reflect the writes so far, and calls package ledger, which makes the decisions.
// ListEntries, Verify and the RPCs on tax tables do not wait.
//
// Start with server.go, which loads a company and opens its ledger. Then:
//
//   - approve.go has ApproveStatement, by which awards and corrections are posted. decide.go turns its request
//     into resolutions, unseen_changes.go refuses one that would mislead, and close.go deals with a period that
//     the policy no longer has. The comment of package ledger follows a correction from there on.
//   - write.go has the steps that the other writes share, and actions.go and redate.go have their handlers.
//   - register.go, deadlines.go, balances.go and entries.go have the reads. outlook.go adds to them what the
//     statements have and the ledger has not.
//   - loads.go stops the writes and empties the register while an import is unfinished.
//   - future.go lets a read or a write about a later day see the periods that will have begun by then.
package ledgerapi
