// Package engine evaluates a policy over a company's facts. One evaluation yields the amounts and
// their explanation, because each value is recorded as a trace.Step while it is computed.
//
// Start with [Calculate], in engine.go. For each component of the policy it goes through these stages:
//
//  1. lines.go lists the lines: one for each recipient, or for each recipient and item.
//  2. accrue.go works out each line's amount, by its formula or as a share of a total (allocate.go).
//     These are the accrued lines.
//  3. final.go applies the general meeting's resolution, and then the ceilings (ceilings.go), some of
//     which span several statements (running_limits.go). These are the final lines.
//  4. statement.go writes the statement and its explanation.
//  5. payment.go, terms.go and deferred.go work out when and how the lines are paid.
//
// Whenever a formula mentions a name, it calls back into the calculation: for a rule (rules.go,
// scorecard.go), a parameter (parameters.go), a component's total or resolution (queries.go), or a fact
// (package facts). Rules, totals and lines are worked out when first needed, and then remembered.
//
// Throughout, an error may be a formula.Missing. That stops nothing: only the lines that depend on the
// missing fact are pending. The function failed tells it from an error that does stop the calculation.
package engine
