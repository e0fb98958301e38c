// Package ledger decides what goes into a company's ledger. A Ledger is the entries folded into
// lines; its operations check a request against them and append to them. It does no storage.
//
// Start with fold.go, which reads entries, and post.go, which brings a period into line with a revision.
package ledger

import (
	"fmt"

	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The reasons for which the ledger refuses a request.
const (
	ExceedsOwed   fault.Reason = "EXCEEDS_OWED"
	NothingToDo   fault.Reason = "NOTHING_TO_DO"
	AmountHeld    fault.Reason = "AMOUNT_HELD"
	NeedsNotice   fault.Reason = "NEEDS_NOTICE"
	NeedsConsent  fault.Reason = "NEEDS_CONSENT"
	NeedsHeir     fault.Reason = "NEEDS_HEIR"
	NeedsApproval fault.Reason = "NEEDS_APPROVAL"
	UnseenChanges fault.Reason = "UNSEEN_CHANGES"
	NotAllowed    fault.Reason = "NOT_ALLOWED"
	NoTaxRates    fault.Reason = "NO_TAX_RATES"
	LedgerDamaged fault.Reason = "LEDGER_DAMAGED"
)

const (
	approval     = payoutv1.EntryKind_ENTRY_KIND_APPROVAL
	award        = payoutv1.EntryKind_ENTRY_KIND_AWARD
	correction   = payoutv1.EntryKind_ENTRY_KIND_CORRECTION
	rescheduling = payoutv1.EntryKind_ENTRY_KIND_RESCHEDULING
	waiver       = payoutv1.EntryKind_ENTRY_KIND_WAIVER
	writeOff     = payoutv1.EntryKind_ENTRY_KIND_WRITE_OFF
	hold         = payoutv1.EntryKind_ENTRY_KIND_HOLD
	release      = payoutv1.EntryKind_ENTRY_KIND_RELEASE
	cancellation = payoutv1.EntryKind_ENTRY_KIND_CANCELLATION
	notice       = payoutv1.EntryKind_ENTRY_KIND_NOTICE
	consent      = payoutv1.EntryKind_ENTRY_KIND_CONSENT
	payment      = payoutv1.EntryKind_ENTRY_KIND_PAYMENT
	withholding  = payoutv1.EntryKind_ENTRY_KIND_TAX
	recovery     = payoutv1.EntryKind_ENTRY_KIND_RECOVERY
	reversal     = payoutv1.EntryKind_ENTRY_KIND_REVERSAL
	setOff       = payoutv1.EntryKind_ENTRY_KIND_SET_OFF
	acceptance   = payoutv1.EntryKind_ENTRY_KIND_ACCEPTANCE
	carry        = payoutv1.EntryKind_ENTRY_KIND_CARRY
	redating     = payoutv1.EntryKind_ENTRY_KIND_REDATING
	merge        = payoutv1.EntryKind_ENTRY_KIND_MERGE
)

var zero exact.Number

// Ledger is one company's entries and what they add up to.
type Ledger struct {
	Company string
	Facts

	entries []*payoutv1.Entry
	stored  int
	lines   []*line
	byKey   map[lineKey]*line
	// lineOf has the line of each entry that has one, by sequence.
	lineOf      map[int64]*line
	periods     map[string]*period
	outstanding map[purse]exact.Number
	reversed    map[int64]bool
	// redated has the corrected dates, by sequence.
	redated map[int64]civil.Date
	// currentIDs maps the ids that people gave up to those that they have now.
	currentIDs map[string]string
	taxes      taxBook

	// waiverStarts has the first entry of each waiver, by its reference.
	waiverStarts map[string]int64
	// waiverOf has the reference that each waiver's entry goes by now.
	waiverOf map[int64]string
	// waivedComponents has the components that waivers have followed their money to, and cover whole.
	waivedComponents map[waivedComponent]bool
	displaced        []*displacement

	// setOffSource and redatedTax carry the first entry of a pair over to the second.
	setOffSource *line
	redatedTax   []taxedLine
}

type componentKey struct{ period, component string }

// purse is one person's money in one currency.
type purse struct{ person, currency string }

// account is one person's lines of one component of a period.
type account struct {
	purse
	componentKey
}

type lineKey struct {
	account
	id string
}

func keyOf(e *payoutv1.Entry) lineKey {
	return lineKey{account{purse{e.GetPerson(), e.GetCurrency()}, componentKey{e.GetPeriod(), e.GetComponent()}}, e.GetLine()}
}

// headingKey is the key of an entry about a component or a whole period, and no person.
func headingKey(currency, period, component string) lineKey {
	return lineKey{account: account{purse{currency: currency}, componentKey{period, component}}}
}

func empty(company string) *Ledger {
	return &Ledger{
		Company:          company,
		byKey:            map[lineKey]*line{},
		lineOf:           map[int64]*line{},
		periods:          map[string]*period{},
		outstanding:      map[purse]exact.Number{},
		reversed:         map[int64]bool{},
		redated:          map[int64]civil.Date{},
		currentIDs:       map[string]string{},
		taxes:            taxBook{},
		waiverStarts:     map[string]int64{},
		waiverOf:         map[int64]string{},
		waivedComponents: map[waivedComponent]bool{},
	}
}

// Fold adds stored entries up. It refuses entries that do not give the balances that they carry.
func Fold(company string, entries []*payoutv1.Entry) (*Ledger, error) {
	l := empty(company)
	for _, e := range entries {
		err := l.apply(e)
		if err == nil {
			err = l.checkCarried(e)
		}
		if err != nil {
			return nil, Damaged(company, e.GetSequence(), err)
		}
	}
	l.stored = len(entries)
	return l, nil
}

// Damaged refuses to work with a ledger that somebody has edited.
func Damaged(company string, sequence int64, err error) error {
	return fault.Precondition(LedgerDamaged, "%s's ledger is damaged at entry %d: %v; 'tantieme verify' lists the faults", company, sequence, err)
}

// Fresh returns the entries posted since Fold.
func (l *Ledger) Fresh() []*payoutv1.Entry { return l.entries[l.stored:] }

// StoredHash returns the hash of the last entry that Fold was given, if any.
func (l *Ledger) StoredHash() string {
	if l.stored == 0 {
		return ""
	}
	return l.entries[l.stored-1].GetHash()
}

func (l *Ledger) next() int64 { return int64(len(l.entries)) + 1 }

// post appends an entry. The given one has the fields that its kind needs.
func (l *Ledger) post(kind payoutv1.EntryKind, key lineKey, date civil.Date, amount exact.Number, e *payoutv1.Entry) {
	e.Company, e.Sequence, e.Kind, e.Date, e.Amount = l.Company, l.next(), kind, date.String(), amount.Fixed(2)
	e.Person, e.Currency, e.Period, e.Component, e.Line = key.person, key.currency, key.period, key.component, key.id
	if err := l.apply(e); err != nil {
		panic(fmt.Errorf("the ledger made an entry that it cannot read: %w", err))
	}
	if key.person != "" {
		e.Outstanding = l.outstanding[key.purse].Fixed(2)
	}
}

func (l *Ledger) checkCarried(e *payoutv1.Entry) error {
	sum := l.outstanding[keyOf(e).purse].Fixed(2)
	if e.GetPerson() != "" && sum != e.GetOutstanding() {
		return fmt.Errorf("it carries an outstanding balance of %s for %s, but the entries add up to %s", e.GetOutstanding(), e.GetPerson(), sum)
	}
	return nil
}

// Scope selects a person's lines. Period and Component are optional.
type Scope struct{ Person, Period, Component string }

func (s Scope) has(key lineKey) bool {
	return (s.Person == "" || s.Person == key.person) && (s.Period == "" || s.Period == key.period) && (s.Component == "" || s.Component == key.component)
}

func (s Scope) String() string {
	switch {
	case s.Period != "" && s.Component != "":
		return fmt.Sprintf("%s for %s of %s", s.Person, s.Component, s.Period)
	case s.Period+s.Component != "":
		return s.Person + " for " + s.Period + s.Component
	}
	return s.Person
}

func (l *Ledger) linesIn(scope Scope) (lines []*line) {
	among := l.lines
	if scope.Period != "" {
		among = l.period(scope.Period).lines
	}
	for _, ln := range among {
		if scope.has(ln.lineKey) {
			lines = append(lines, ln)
		}
	}
	return lines
}

// take removes up to limit from a pool, and returns what it took, which is never negative.
func take(pool *exact.Number, limit exact.Number) exact.Number {
	taken := atLeastZero(exact.Min(*pool, limit))
	*pool = pool.Sub(taken)
	return taken
}

func atLeastZero(n exact.Number) exact.Number { return exact.Max(n, zero) }

// amountOf reads an entry that has been folded in.
func amountOf(e *payoutv1.Entry) exact.Number {
	amount, _ := exact.ParseFraction(e.GetAmount())
	return amount
}
