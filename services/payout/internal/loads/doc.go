// Package loads keeps the loads: the imports that are under way or were interrupted.
//
// An import writes to four services in many calls. Between them, and for good if it is killed, the facts are a
// mix of old and new, from which no money may follow. So it first opens a load, which names the subjects that
// it writes: companies, shares, indices and rates. The statements that read one of them are paused until the
// load ends. That is never a matter of time: the load is finished, taken over by one that covers it, or abandoned.
//
//   - loads.go begins and ends a load, and rows.go stores it.
//   - parts.go says when one load covers another, and who may begin and end one.
//   - guard.go has the questions that calculations and the ledger ask. While no load is open, each costs one
//     look at an index.
package loads
