package ledger

import (
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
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
	MissingRate   fault.Reason = "MISSING_RATE"
	LedgerDamaged fault.Reason = "LEDGER_DAMAGED"
)

// Damaged returns the error for a ledger whose stored entries somebody has edited.
func Damaged(company string, sequence int64, err error) error {
	return fault.Precondition(LedgerDamaged, phrase.Compose("audit.damaged",
		phrase.Args{"Company": company, "Entry": strconv.FormatInt(sequence, 10)},
		phrase.Parts{"Cause": phrase.Of(err)}))
}
