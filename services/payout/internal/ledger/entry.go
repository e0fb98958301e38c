package ledger

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Short names for the kinds of entry. The comments on EntryKind, in ledger.proto, say what each records.
const (
	kindApproval     = payoutv1.EntryKind_ENTRY_KIND_APPROVAL
	kindAcceptance   = payoutv1.EntryKind_ENTRY_KIND_ACCEPTANCE
	kindAward        = payoutv1.EntryKind_ENTRY_KIND_AWARD
	kindCorrection   = payoutv1.EntryKind_ENTRY_KIND_CORRECTION
	kindCancellation = payoutv1.EntryKind_ENTRY_KIND_CANCELLATION
	kindRescheduling = payoutv1.EntryKind_ENTRY_KIND_RESCHEDULING
	kindWaiver       = payoutv1.EntryKind_ENTRY_KIND_WAIVER
	kindWriteOff     = payoutv1.EntryKind_ENTRY_KIND_WRITE_OFF
	kindHold         = payoutv1.EntryKind_ENTRY_KIND_HOLD
	kindRelease      = payoutv1.EntryKind_ENTRY_KIND_RELEASE
	kindCarry        = payoutv1.EntryKind_ENTRY_KIND_CARRY
	kindNotice       = payoutv1.EntryKind_ENTRY_KIND_NOTICE
	kindConsent      = payoutv1.EntryKind_ENTRY_KIND_CONSENT
	kindPayment      = payoutv1.EntryKind_ENTRY_KIND_PAYMENT
	kindRecovery     = payoutv1.EntryKind_ENTRY_KIND_RECOVERY
	kindReversal     = payoutv1.EntryKind_ENTRY_KIND_REVERSAL
	kindSetOff       = payoutv1.EntryKind_ENTRY_KIND_SET_OFF
	kindTax          = payoutv1.EntryKind_ENTRY_KIND_TAX
	kindRedating     = payoutv1.EntryKind_ENTRY_KIND_REDATING
	kindMerge        = payoutv1.EntryKind_ENTRY_KIND_MERGE
	kindVesting      = payoutv1.EntryKind_ENTRY_KIND_VESTING
	kindForfeiture   = payoutv1.EntryKind_ENTRY_KIND_FORFEITURE
	kindDelivery     = payoutv1.EntryKind_ENTRY_KIND_DELIVERY
	kindReturn       = payoutv1.EntryKind_ENTRY_KIND_RETURN
)

// addEntry appends a new entry and applies it at once, so that the next decision sees its effect.
// Every new entry is made here. The caller gives e with the fields that are particular to its kind;
// addEntry fills in the common ones. The author, time and hash are added when journal stores it.
func (l *Ledger) addEntry(kind payoutv1.EntryKind, key lineKey, date civil.Date, amount exact.Number, e *payoutv1.Entry) {
	e.Company = l.Company
	e.Sequence = l.nextSequence()
	e.Kind = kind
	e.Date = date.String()
	e.Amount = key.unit.Format(amount)
	e.Person = key.person
	e.Currency = key.unit.Currency()
	e.Unit = key.unit.Counted()
	e.Period = key.period
	e.Component = key.component
	e.Line = key.id

	if err := l.apply(e); err != nil {
		panic(fmt.Errorf("the ledger made an entry that it cannot read: %w", err))
	}
	// This is the balance after this one entry. It may be negative until the next entries have shrunk a waiver.
	if key.person != "" {
		e.Outstanding = key.unit.Format(l.outstanding[key.personUnit])
	}
}

// nextSequence returns the sequence that the next entry will get. Sequences start at 1.
func (l *Ledger) nextSequence() int64 { return int64(len(l.entries)) + 1 }

// entryAt returns the entry with a sequence that is known to exist.
func (l *Ledger) entryAt(sequence int64) *payoutv1.Entry { return l.entries[sequence-1] }

// Entry returns the entry with a sequence, or NOT_FOUND.
func (l *Ledger) Entry(sequence int64) (*payoutv1.Entry, error) {
	if sequence < 1 || sequence >= l.nextSequence() {
		return nil, fault.NotFound(phrase.Format("redating.unknown_entry", phrase.Args{
			"Company": l.Company,
			"Entry":   strconv.FormatInt(sequence, 10),
		}))
	}
	return l.entryAt(sequence), nil
}

// dateOfEntry returns an entry's date, or the corrected date if it has been redated.
func (l *Ledger) dateOfEntry(sequence int64) civil.Date {
	if sequence < 1 || sequence >= l.nextSequence() {
		return 0 // only in a damaged ledger, which verify still reads
	}
	return cmp.Or(l.correctedDates[sequence], dateOf(l.entryAt(sequence).GetDate()))
}

// earliestDate returns the earliest date within a window that any of some entries has, or no date.
func (l *Ledger) earliestDate(sequences []int64, within civil.Window) civil.Date {
	var earliest civil.Date
	for _, sequence := range sequences {
		date := l.dateOfEntry(sequence)
		if within.Contains(date) && (earliest == 0 || date < earliest) {
			earliest = date
		}
	}
	return earliest
}

// amountOf returns the amount of an entry that has been applied, and so is known to parse.
func amountOf(e *payoutv1.Entry) exact.Number { return numberOf(e.GetAmount()) }

// dateOf parses a date that has been validated before. An empty text gives no date, which is 0.
func dateOf(text string) civil.Date {
	date, _ := civil.Parse(text)
	return date
}
