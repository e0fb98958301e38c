package ledger

import "github.com/tantieme/tantieme/internal/fault"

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

// redateHint ends the message of a refusal that a mistyped date may have caused.
const redateHint = "'tantieme ledger redate' corrects the date of an entry"

// OverrideHint ends the message of a refusal that an approver may override.
const OverrideHint = "a dry run shows the entries, and accept_changes (--accept-changes) posts them"

// Damaged returns the error for a ledger whose stored entries somebody has edited.
func Damaged(company string, sequence int64, err error) error {
	return fault.PreconditionOld(LedgerDamaged,
		"%s's ledger is damaged at entry %d: %v; 'tantieme verify' lists the faults", company, sequence, err)
}
