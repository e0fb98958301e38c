package ledger

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// A mistyped date is corrected by a redating entry, which names the wrong entry and has the right date.
// From then on dateOfEntry gives the right one. No amount changes.

// Redate corrects the date of a payment, a recovery, a reversal, a hold, a release, a notice or a consent.
// An approval or a waiver has a record to correct as well: see RedateApproval and RedateWaiver.
func (l *Ledger) Redate(e *payoutv1.Entry, a Action) error {
	if l.dateOfEntry(e.GetSequence()) == a.Date {
		return errDatedAlready(e, a.Date)
	}
	switch e.GetKind() {
	case kindPayment, kindRecovery:
		return l.redateTransfer(e.GetPayment(), a)
	case kindDelivery, kindReturn:
		return l.redateDelivery(e.GetPayment(), a)
	case kindHold, kindRelease:
		return l.redateHold(e, a)
	case kindNotice, kindConsent, kindReversal:
		for _, other := range l.recordedWith(e) {
			l.addRedating(other, a)
		}
		return nil
	}
	return fault.Invalid("entry", phrase.Compose("redating.derived_date",
		phrase.Args{"Entry": strconv.FormatInt(e.GetSequence(), 10)},
		phrase.Parts{"Kind": kindText(e.GetKind())}))
}

// kindText names a kind of entry as the listing of entries does, and in English as the API does.
func kindText(kind payoutv1.EntryKind) phrase.Text {
	word := wire.Word(kind)
	text := phrase.Collect(func(language phrase.Language) string {
		cell, _ := language.Lookup(phrase.ID("cell."+word), nil)
		return cmp.Or(cell, word)
	})
	text.En = word
	return text
}

func errDatedAlready(e *payoutv1.Entry, date civil.Date) error {
	return fault.Precondition(NothingToDo, phrase.Format("redating.same_date", phrase.Args{
		"Entry": strconv.FormatInt(e.GetSequence(), 10),
		"Date":  date.String(),
	}))
}

// addRedating gives an entry the action's date.
func (l *Ledger) addRedating(e *payoutv1.Entry, a Action) {
	key := keyOf(e)
	if ln := l.lineByEntry[e.GetSequence()]; ln != nil {
		key = ln.lineKey // its person may have another id by now
	}
	l.addEntry(kindRedating, key, a.Date, zero, &payoutv1.Entry{Corrects: e.GetSequence(), Reference: a.Reference})
}

// recordedWith lists an entry and the others of its kind, person and date that the same call made.
func (l *Ledger) recordedWith(e *payoutv1.Entry) []*payoutv1.Entry {
	return lists.Filter(l.entries, func(other *payoutv1.Entry) bool {
		return other.GetKind() == e.GetKind() &&
			other.GetPerson() == e.GetPerson() &&
			other.GetDate() == e.GetDate() &&
			proto.Equal(other.GetCreateTime(), e.GetCreateTime())
	})
}

// RedateApproval corrects the date of all the approvals that a period got at one meeting, and returns
// their resolutions as they were. The amounts stay, and the next Post gives them their new terms.
func (l *Ledger) RedateApproval(e *payoutv1.Entry, a Action, onRecord []*payoutv1.Resolution) ([]*payoutv1.Resolution, error) {
	wrong := l.resolutionOf(e)
	if wrong == nil {
		return nil, fault.Invalid("entry", phrase.Format("redating.withdrawal", phrase.Args{
			"Entry": strconv.FormatInt(e.GetSequence(), 10),
		}))
	}
	if wrong.GetDate() == a.Date.String() {
		return nil, errDatedAlready(e, a.Date)
	}

	ofSameMeeting := lists.Filter(l.entries, func(other *payoutv1.Entry) bool {
		resolution := l.resolutionOf(other)
		return resolution.GetPeriod() == wrong.GetPeriod() && resolution.GetDate() == wrong.GetDate()
	})
	var moved []*payoutv1.Resolution
	for _, approval := range ofSameMeeting {
		if err := l.checkApprovalDate(approval, a.Date, onRecord); err != nil {
			return nil, err
		}
		resolution := l.resolutionOf(approval)
		if !containsResolution(moved, resolution) {
			moved = append(moved, resolution)
		}
		l.addRedating(approval, a)
	}
	return moved, nil
}

// FollowRedatedResolution moves the approvals of a resolution whose record has been given another date. onRecord
// has the record with that date. If RedateApproval would refuse the date, it is that of another meeting: the
// approvals then stay, and Post takes the record for a new resolution.
func (l *Ledger) FollowRedatedResolution(old *payoutv1.Resolution, date string, onRecord []*payoutv1.Resolution) {
	approvals := lists.Filter(l.entries, func(e *payoutv1.Entry) bool { return sameResolution(l.resolutionOf(e), old) })
	others := lists.Filter(onRecord, func(r *payoutv1.Resolution) bool { return r.GetDate() != date })
	isRefused := func(approval *payoutv1.Entry) bool { return l.checkApprovalDate(approval, dateOf(date), others) != nil }
	if slices.ContainsFunc(approvals, isRefused) {
		return
	}
	for _, approval := range approvals {
		l.addRedating(approval, Action{Date: dateOf(date)})
	}
}

// checkApprovalDate refuses a date that would put an approval after a payment made under it, or put its
// resolution past another and so change which one stands.
func (l *Ledger) checkApprovalDate(approval *payoutv1.Entry, date civil.Date, onRecord []*payoutv1.Resolution) error {
	for _, ln := range l.linesIn(Scope{Period: approval.GetPeriod(), Component: approval.GetComponent()}) {
		firstApprovedByIt := len(ln.tranches) > 0 && ln.tranches[0].approval == approval.GetSequence()
		paid := l.firstPaymentDate(ln)
		if firstApprovedByIt && paid != 0 && paid < date {
			return fault.Invalid("date", phrase.Format("redating.after_payment", phrase.Args{
				"Date": date.String(),
				"Paid": paid.String(),
			}))
		}
	}

	oldDate := dateOf(l.resolutionOf(approval).GetDate())
	between := civil.Window{From: min(oldDate, date), To: max(oldDate, date)}
	for _, r := range onRecord {
		if r.GetPeriod() != approval.GetPeriod() || r.GetComponent() != approval.GetResolution().GetComponent() {
			continue
		}
		otherDate := dateOf(r.GetDate())
		if resolutions.Recommends(r) && otherDate != date {
			continue // it never stands in place of a decision, but it cannot share its key
		}
		if otherDate != oldDate && between.Contains(otherDate) {
			return fault.Precondition(NotAllowed, phrase.Format("redating.past_another", phrase.Args{
				"Date":      date.String(),
				"Component": approval.GetComponent(),
				"Period":    approval.GetPeriod(),
				"Other":     otherDate.String(),
			}))
		}
	}
	return nil
}

// RedateWaiver corrects the date of the waiver behind an entry, and returns its record as it was and as it is now.
func (l *Ledger) RedateWaiver(e *payoutv1.Entry, a Action) (old, moved *payoutv1.Waiver, err error) {
	i := l.waiverIndex(l.waiverByEntry[e.GetSequence()])
	if i < 0 {
		return nil, nil, fault.Precondition(NothingToDo, phrase.Format("redating.waiver_removed", phrase.Args{
			"Entry": strconv.FormatInt(e.GetSequence(), 10),
		}))
	}
	old = l.Waivers[i]
	moved = proto.CloneOf(old)
	moved.Date = a.Date.String()
	moved.Etag = ""
	if l.waiverIndex(l.waiverReference(moved)) >= 0 {
		return nil, nil, fault.Precondition(NotAllowed, phrase.Format("redating.waiver_exists", phrase.Args{
			"Date": a.Date.String(),
		}))
	}

	l.Waivers[i] = moved
	l.addRedating(e, a)
	l.Reconcile()
	return old, moved, nil
}

// FollowRedatedWaiver gives the entries of a waiver the date that its record now has. Call Reconcile afterwards.
func (l *Ledger) FollowRedatedWaiver(old *payoutv1.Waiver, date string) {
	if first := l.firstWaiverEntry[l.waiverReference(old)]; first != 0 {
		l.addRedating(l.entryAt(first), Action{Date: dateOf(date)})
	}
}

// applyRedating notes an entry's right date. A waiver's reference ends with its date, and so changes with it.
func (l *Ledger) applyRedating(corrected int64, date civil.Date) {
	l.correctedDates[corrected] = date
	oldReference, isWaiver := l.waiverByEntry[corrected]
	if !isWaiver {
		return
	}

	withoutDate := oldReference[:strings.LastIndex(oldReference, "/")+1]
	newReference := withoutDate + date.String()
	if newReference != oldReference {
		l.forgetWaiver(newReference)
	}
	l.renameWaivers(func(reference string) string {
		if reference == oldReference {
			return newReference
		}
		return reference
	})
	for _, ln := range l.lines {
		if part, found := ln.waivers[newReference]; found {
			part.date = date
			ln.waivers[newReference] = part
		}
	}
}

// redateHold corrects the day on which the holds of one call began, or on which they were released.
func (l *Ledger) redateHold(e *payoutv1.Entry, a Action) error {
	before := l.nextSequence()
	for _, other := range l.recordedWith(e) {
		ln := l.lineByEntry[other.GetSequence()]
		if !ln.holdBeginsOrEndsAt(other.GetSequence()) {
			continue
		}
		status := ln.terms.GetHold().GetStatus()
		if e.GetKind() == kindHold && status != "" && !l.People.hasStatus(ln.person, status, a.Date) {
			return errLacksHoldStatus(ln.holdClause(), status, ln.person, a.Date)
		}
		l.addRedating(other, a)
	}
	if l.nextSequence() == before {
		return fault.Invalid("entry", phrase.Format("redating.hold_amount", phrase.Args{
			"Entry": strconv.FormatInt(e.GetSequence(), 10),
		}))
	}

	if err := l.checkReleasesFollowHolds(l.lineByEntry[e.GetSequence()].person); err != nil {
		return err
	}
	l.Reconcile()
	return nil
}

// holdBeginsOrEndsAt reports whether an entry began or released one of the line's holds.
func (ln *line) holdBeginsOrEndsAt(sequence int64) bool {
	if ln.hold != nil && ln.hold.entry == sequence {
		return true
	}
	return slices.ContainsFunc(ln.pastHolds, func(h pastHold) bool { return h.entry == sequence || h.release == sequence })
}

func (l *Ledger) checkReleasesFollowHolds(person string) error {
	for _, ln := range l.linesIn(Scope{Person: person}) {
		for _, h := range ln.pastHolds {
			held := l.dateOfEntry(h.entry)
			released := l.dateOfEntry(h.release)
			if released < held {
				return fault.Invalid("date", phrase.Format("redating.release_before_hold", phrase.Args{
					"Released": released.String(),
					"Held":     held.String(),
				}))
			}
		}
	}
	return nil
}

// redateTransfer keeps the amounts, since that money has moved. The income and its tax go to the new
// day. If that leaves a year with too little or too much withheld, the year's next payment makes it up.
func (l *Ledger) redateTransfer(number int64, a Action) error {
	if l.reversed[number] {
		return fault.Precondition(NothingToDo, phrase.Format("redating.reversed", phrase.Args{
			"Payment": strconv.FormatInt(number, 10),
		}))
	}
	entries, taxes := l.transferEntries(number)
	for _, e := range entries {
		if err := l.checkTransferDate(e, a.Date); err != nil {
			return err
		}
	}

	remittances := lists.Map(taxes, lineTax.remittance)
	firstRedating := l.nextSequence()
	for _, e := range entries {
		if e.GetRemittance() != nil {
			remittances = append(remittances, l.remittanceIn(e))
		}
		l.addRedating(e, a)
	}
	if entries[0].GetKind() == kindRecovery {
		return nil // its tax comes out of the year in which it was withheld, whenever the money comes back
	}
	if l.isPartlyRecovered(entries, taxes) {
		return errPartlyRecovered(number)
	}

	// A pair of tax entries takes the income off the old day and puts it on the new one.
	for _, r := range remittances {
		l.addTaxOf(r.negated(), a, number, firstRedating)
		for i := range r.taxes {
			r.taxes[i].date = a.Date
		}
		l.addTaxOf(r, a, number, firstRedating)
	}
	l.warnOfRates(&l.warnings, Scope{}, func(e *payoutv1.Entry) bool { return e.GetPayment() == number })
	return nil
}

// checkTransferDate refuses to date a recovery before the payment, or a payment before its line was payable.
func (l *Ledger) checkTransferDate(e *payoutv1.Entry, date civil.Date) error {
	ln := l.lineByEntry[e.GetSequence()]
	if e.GetKind() == kindRecovery {
		if paid := l.firstPaymentDate(ln); date < paid {
			return fault.Invalid("date", phrase.Format("paying.before_payment", phrase.Args{
				"Date": date.String(),
				"Paid": paid.String(),
			}))
		}
		return nil
	}
	if len(ln.tranches) > 0 && date < ln.tranches[0].payableFrom() {
		return fault.Invalid("date", phrase.Format("redating.before_payable", phrase.Args{
			"Date":      date.String(),
			"Component": ln.component,
			"Period":    ln.period,
			"From":      ln.tranches[0].terms.GetPayableFrom(),
		}))
	}
	return nil
}
