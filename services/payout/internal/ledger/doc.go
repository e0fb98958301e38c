// Package ledger decides what goes into a company's ledger: what each person is awarded, and what of
// that is paid, withheld, waived or held. It does no storage. Package journal reads the stored entries
// into a [Ledger], an operation here adds entries to it, and journal stores the new ones.
//
// An entry never changes, and a mistake is put right by a later one. So most of this package works in one
// way: it finds what a line should have, and adds an entry for the difference from what it has.
//
// Start with line.go, which has the sums kept for each line of a statement, and apply.go, which says what
// each kind of entry does to them. Then follow the path below.
//
// # Words
//
//   - A statement is one company's pay for one period. A component is one kind of pay in it, such as board
//     pay, and a line is one person's amount of a component. A line's terms say when and how it is paid.
//   - A resolution is the record of the general meeting's decision on a component: to approve, cut or refuse
//     it. An approval entry says that a resolution has been posted. An acceptance entry is about something
//     else: an approver has accepted a new policy for the period.
//   - An award is the entry that first makes a line owed, and a correction is one that changes its amount.
//     Entry.corrects has nothing to do with corrections: it names the entry whose date or terms are changed.
//   - Amounts are before tax, except that a payment or a recovery is net, with a tax entry beside it. So
//     line.paid is net, and line.settled is the same money with its tax.
//   - A line's sums are in its own currency and without VAT. A remittance is what one recipient gets of a line,
//     as the bank sees it.
//   - The register lists what would be paid on a day.
//
// # How a correction is posted
//
// Suppose that a period was approved, and a fact then changes. The statement gets a new revision, and
// package recalc passes it to [Ledger.Post]. An approved component keeps its awards, because no resolution
// covers the new amounts; only a deduction of another period's award can lower them meanwhile (deductions.go).
// [Ledger.Unapproved] lists it, and the register warns of it. Then an approver approves the new revision:
//
//  1. ApproveStatement (ledgerapi/approve.go) turns the request into a resolution for each component that
//     has changed, keeping any earlier cut or refusal; a request may also name other decisions
//     (ledgerapi/decide.go). Package recalc calculates a further revision with those resolutions, and makes a
//     [Plan]. Its Approval.Commit stores them, and calls Post inside journal.Update. That and all the steps
//     below, whose files are in this package, are one transaction.
//  2. Post (post.go) asks reviewPlan (review.go) which components have a resolution that is yet to be
//     posted, and whether a change of policy blocks the revision.
//  3. For each such component, postResolution (post.go) adds an approval entry. It then takes each line's
//     amount in the revision as the line's target, or zero if the revision has lost the line.
//  4. postDifference (targets.go) adds a correction entry for the target less what is awarded so far, dated
//     the day of the resolution. A rise becomes a new tranche of the line, with its own due day. A reduction
//     comes off the newest tranches (applyAward in apply.go). Payments are left as they are.
//  5. updateTerms (terms.go) adds a rescheduling entry, dated today, for each line that is not fully paid and
//     has new payment terms, as when the resolution sets a due day. A waived part counts as not paid.
//  6. reconcileAfterPosting (reconcile.go) adds the entries that follow from the new awards, in this order.
//     First set-off (setoff.go): what was settled above a line's new award counts as settled on the person's other
//     lines. Any rest stays as a negative outstanding amount, until [Ledger.Recover] records its return.
//     Then waivers (waiver_allocation.go): each is allocated again over what is unpaid, so it may shrink or grow.
//     Then holds (holds.go): what is left of a held line is held, or cancelled.
//     If waived or held money has moved to another line, its waiver or hold is carried there (carry.go).
//     A waiver is carried only after a change of policy, never for new facts or a withdrawn resolution alone.
//  7. journal.Append stores the new entries in the hash chain, with their events.
//
// A correction withholds no tax. Its Tax field is only a forecast, from forecastTax (withholding.go). Tax
// entries are made when money moves, and are dated that day. [Ledger.Pay] withholds tax on a rise, in the tax
// year of that payment. Recover gives back the tax on an overpayment; that entry's TaxBase.Date is the day of
// the original payment, so it lowers the tax of that payment's year. Money that is set off keeps the tax that
// it was paid with (taxed_income.go).
//
// For example, Ann was awarded 10,000 as board pay and was paid it, as 8,700 and 1,300 of tax. She is still
// owed 1,500 as committee pay. Revision 3 has 8,000 of board pay. Approving it adds these entries, of which
// the first two cite revision 4, the one that shows the resolution:
//
//	approval    board      8,000   the component's new total
//	correction  board     -2,000   the line is now overpaid by 2,000
//	set_off     board     -1,500
//	set_off     committee  1,500   nothing more is owed here, and 500 is recoverable on the board line
//
// When she returns the overpayment, Recover adds these:
//
//	recovery    board       -435   what had reached her
//	tax         board        -65
//
// A component that needs no resolution, such as expenses, does not wait for an approver. Each new revision
// takes it straight to step 4 (postWithoutResolution in post.go), unless it uses a total whose correction awaits
// approval (reliance.go).
//
// # The other operations
//
//   - Paying: payable.go finds what can be paid on a day, less what suspension.go keeps back. register.go
//     and deadlines.go list it, with the warnings of warnings.go, and payments.go pays it.
//     draft.go works out what each recipient gets, with payees.go, rates.go and vat.go, and remittance.go enters it.
//   - Units, such as shares: vesting.go vests and forfeits them, deliveries.go delivers them, and holdings.go
//     reports on them. other_units.go deals with value that moves from one unit or currency to another.
//   - Undoing a payment: recovery.go and reversal.go.
//   - Waivers, the letters that follow them, and holds: waivers.go, consents.go and holds.go.
//   - Changes other than of amounts: a resolution that was removed (withdraw.go), a mistyped date
//     (redate.go), and a person's new id (merge.go).
//   - Periods that pay for the same days: overlaps.go and deductions.go. Pay that moves between periods: moves.go.
//   - Reports: balances.go, and audit.go for 'tantieme verify'.
package ledger
