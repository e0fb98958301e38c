package ledger

import (
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

var zero exact.Number

// take subtracts as much as it can from *remaining, up to limit, and returns what it subtracted, which
// is never negative. Calling it in a loop allocates an amount over several lines or tranches in order.
func take(remaining *exact.Number, limit exact.Number) exact.Number {
	taken := atLeastZero(exact.Min(*remaining, limit))
	*remaining = remaining.Sub(taken)
	return taken
}

func atLeastZero(n exact.Number) exact.Number { return exact.Max(n, zero) }

// smallest returns the least of three amounts.
func smallest(a, b, c exact.Number) exact.Number { return exact.Min(a, exact.Min(b, c)) }

// AmountText words a statement's amount for a message. A pending one is empty.
func AmountText(amount string) phrase.Text {
	if amount == "" {
		return phrase.New("approval.pending_amount")
	}
	return phrase.Verbatim(amount)
}

// numberOf is a short name for parse.StoredNumber.
func numberOf(text string) exact.Number { return parse.StoredNumber(text) }

// parseAmount reads a stored amount, which may have more digits than a client may send.
func parseAmount(text string) (exact.Number, error) {
	amount, err := exact.ParseFraction(text)
	if err != nil {
		return zero, phrase.FormatError("parse.number", phrase.Args{"Text": text})
	}
	return amount, nil
}
