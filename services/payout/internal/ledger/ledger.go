package ledger

import (
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Ledger is one company's entries and what they add up to. It is built for one transaction and then
// thrown away, and is not safe for concurrent use.
//
// An operation that returns an error may have added some entries already. The caller must then
// discard the Ledger and store nothing.
type Ledger struct {
	Company string
	Facts

	// entries are in order: the entry with sequence n is entries[n-1].
	entries []*payoutv1.Entry
	// storedCount is how many of them were read from storage. The rest are new.
	storedCount int

	// warnings are what the operations have to say about their new entries.
	warnings warningList

	// The remaining fields are derived from the entries, by apply.

	// lines are in the order of their first awards.
	lines       []*line
	lineByKey   map[lineKey]*line
	lineByEntry map[int64]*line
	periods     map[string]*period
	// outstanding is the running balance that each entry about a person carries.
	outstanding map[personUnit]exact.Number
	taxBook     taxBook
	// vatEntries are the entries that paid or returned only VAT.
	vatEntries []*payoutv1.Entry
	// reversed has the numbers of the transfers that have been reversed.
	reversed map[int64]bool
	// correctedDates has the right date of each entry that has been redated, by sequence.
	correctedDates map[int64]civil.Date
	// currentIDs maps the ids that people gave up to those that they have now.
	currentIDs map[string]string

	// severalUnits says that the lines are not all in one currency or unit. Most ledgers' are, and skip a search.
	severalUnits bool
	// hasReversedSetOff says that some line has had a reversedSetOff. Few ledgers have, and the others skip a search.
	hasReversedSetOff bool

	// firstWaiverEntry has the sequence of each waiver's first entry, by the waiver's reference.
	firstWaiverEntry map[string]int64
	// waiverByEntry has the present reference of the waiver behind each waiver entry, by sequence.
	// A merge or a redating changes a reference, but not the entries that have the old one.
	waiverByEntry map[int64]string
	// waivedComponents has the components that a waiver covers in full although its record names
	// another: they are that component under a new name.
	waivedComponents map[waivedComponent]bool
	// lostCoverage is waived or held money that corrections have taken off its line, and that has not
	// been found on another line yet.
	lostCoverage []*lostCoverage

	// Set-offs and redated tax are entered in pairs. These keep what the first entry of a pair took
	// until the second says where it goes.
	setOffSource *line
	redatedTax   []lineTax
}

// Action says what a hold, a payment or another such operation applies to, and when it was done.
type Action struct {
	Scope
	Date civil.Date
	// Reference is free text for the entries, such as the number of a payment order.
	Reference string
}

func newLedger(company string) *Ledger {
	return &Ledger{
		Company:          company,
		lineByKey:        map[lineKey]*line{},
		lineByEntry:      map[int64]*line{},
		periods:          map[string]*period{},
		outstanding:      map[personUnit]exact.Number{},
		taxBook:          taxBook{},
		reversed:         map[int64]bool{},
		correctedDates:   map[int64]civil.Date{},
		currentIDs:       map[string]string{},
		firstWaiverEntry: map[string]int64{},
		waiverByEntry:    map[int64]string{},
		waivedComponents: map[waivedComponent]bool{},
	}
}

// FromEntries builds a ledger from its stored entries. It returns a LedgerDamaged error if one cannot
// be applied, or carries another balance than the entries add up to. The caller sets the Facts.
func FromEntries(company string, entries []*payoutv1.Entry) (*Ledger, error) {
	l := newLedger(company)
	for _, e := range entries {
		if err := l.apply(e); err != nil {
			return nil, Damaged(company, e.GetSequence(), err)
		}
		if err := l.checkRunningBalance(e); err != nil {
			return nil, Damaged(company, e.GetSequence(), err)
		}
	}
	l.storedCount = len(entries)
	return l, nil
}

// checkRunningBalance compares the balance on the entry just applied with the sum of the entries.
func (l *Ledger) checkRunningBalance(e *payoutv1.Entry) error {
	if e.GetPerson() == "" {
		return nil
	}
	key := keyOf(e)
	sum := l.outstanding[key.personUnit]
	stated, err := parseAmount(e.GetOutstanding())
	if err != nil || stated.Cmp(sum) != 0 {
		return phrase.FormatError("audit.wrong_balance", phrase.Args{
			"Stated": e.GetOutstanding(),
			"Person": e.GetPerson(),
			"Sum":    key.unit.Format(sum),
		})
	}
	return nil
}

// NewEntries returns the entries added since FromEntries, which are yet to be stored.
func (l *Ledger) NewEntries() []*payoutv1.Entry { return l.entries[l.storedCount:] }

// Warnings returns what the caller should know about the new entries.
func (l *Ledger) Warnings() []*payoutv1.Notice { return l.warnings }

// LastStoredHash returns the hash of the last entry that FromEntries was given, or "" if it had none.
func (l *Ledger) LastStoredHash() string {
	if l.storedCount == 0 {
		return ""
	}
	return l.entries[l.storedCount-1].GetHash()
}
