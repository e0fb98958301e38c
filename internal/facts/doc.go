// Package facts is what a policy's formulas can read about a company: its people, bodies and meetings,
// its figures, market data, and its own records of expenses and resolutions.
//
// It has two halves. A [Vocabulary] (vocabulary.go) declares the types and functions, so that a policy
// can be checked without any data. A [Reader] (reader.go) evaluates those functions for one calculation.
// It gets its data from a [Source], and records each fact that it reads as a step of the explanation
// (fact.go). A fact that is not recorded is a formula.Missing, never zero.
//
// Start with reader.go and fact.go, and then read figures.go as an example of a group of functions. The
// other groups are in offices.go, meetings.go, company.go, dates.go, grants.go and market.go.
//
// # Adding a function that reads facts
//
// Add a line with define (function.go) to the list at the top of its group's file, and write a method on
// call that reads the value. Ask the services through ask, so that the statement is recalculated when
// the answer changes. Do that inside [Reader.fact], so that the explanation shows the value. Then
// describe the function in docs/formulas.md.
//
// A request that no other function sends also needs a case in services/payout/internal/facts: in peers.go,
// which sends it, and in topics.go, which names the changes that affect its answer.
package facts
