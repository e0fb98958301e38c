package ledger

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Register is a register whose due days are still to be worked out from their time limits.
type Register struct {
	*payoutv1.Register
	// TimeLimits has one for each row.
	TimeLimits []TimeLimit
}

// Register returns what would be paid on a day.
func (l *Ledger) Register(on civil.Date) (*Register, error) {
	payables := l.payables(Scope{}, on)
	rows, err := l.registerRows(payables, on)
	if err != nil {
		return nil, err
	}

	register := &Register{Register: &payoutv1.Register{
		Company: l.Company,
		Date:    on.String(),
		Rows:    rows,
		Etag:    l.registerEtag(rows, on),
		Notices: slices.Concat(l.registerWarnings(payables, on), l.highTaxWarnings(rows)),
	}}
	for _, p := range payables {
		register.TimeLimits = append(register.TimeLimits, p.timeLimit)
	}
	return register, nil
}

// registerRows returns a row for each payable. Tax is cumulative, so the ready rows are taxed first: they
// then show the tax that PayRegister would withhold.
func (l *Ledger) registerRows(payables []payable, on civil.Date) ([]*payoutv1.RegisterRow, error) {
	var readyOnes, others []int
	for i, p := range payables {
		if p.status == ready {
			readyOnes = append(readyOnes, i)
		} else {
			others = append(others, i)
		}
	}

	rows := make([]*payoutv1.RegisterRow, len(payables))
	book := l.taxBook.clone()
	for _, i := range slices.Concat(readyOnes, others) {
		row, err := l.registerRow(payables[i], book, on)
		if err != nil {
			return nil, err
		}
		rows[i] = row
	}
	return rows, nil
}

func (l *Ledger) registerRow(p payable, book taxBook, on civil.Date) (*payoutv1.RegisterRow, error) {
	var tax exact.Number
	if p.status != awaitingHeirs { // an inheritance bears no tax
		taxed, err := l.withholdTax(book, p.line, on, p.owed())
		if err != nil {
			return nil, err
		}
		tax = totalTax(taxed)
	}
	return &payoutv1.RegisterRow{
		Person:     p.line.person,
		PersonName: l.People.name(p.line.person),
		Period:     p.line.period,
		Component:  p.line.component,
		Line:       p.line.id,
		Gross:      p.line.unit.Format(p.gross),
		Waived:     p.line.unit.Format(p.waived),
		Tax:        p.line.unit.Format(tax),
		Net:        p.line.unit.Format(p.owed().Sub(tax)),
		Currency:   p.line.unit.Currency(),
		Status:     p.status,
	}, nil
}

// registerEtag is a digest of the ready rows, by which a payer makes sure of paying the register that they read.
func (l *Ledger) registerEtag(rows []*payoutv1.RegisterRow, on civil.Date) string {
	digest := sha256.New()
	fmt.Fprintf(digest, "%q %s\n", l.Company, on)
	for _, row := range rows {
		if row.GetStatus() == ready {
			fmt.Fprintf(digest, "%q %q %q %s %s %s\n",
				row.GetPersonName(), row.GetPeriod(), row.GetLine(), row.GetGross(), row.GetWaived(), row.GetTax())
		}
	}
	return hex.EncodeToString(digest.Sum(nil)[:8])
}

// FuturePay is what a period owes that becomes payable only after a register's day.
type FuturePay struct {
	Period string
	Unit   measure.Unit
	Amount exact.Number
	// From is the first day on which any of it does.
	From civil.Date
}

// NotYetPayable sums, for each period, what is outstanding and payable only after a day.
func (l *Ledger) NotYetPayable(on civil.Date) []FuturePay {
	var sums []FuturePay
	for _, ln := range l.lines {
		if !ln.unit.IsMoney() {
			continue
		}
		outstanding := ln.outstanding()
		for _, t := range slices.Backward(ln.tranches) {
			amount := take(&outstanding, t.amount)
			from := t.payableFrom()
			if amount.IsZero() || from <= on {
				continue
			}
			i := slices.IndexFunc(sums, func(s FuturePay) bool { return s.Period == ln.period && s.Unit == ln.unit })
			if i < 0 {
				i = len(sums)
				sums = append(sums, FuturePay{Period: ln.period, Unit: ln.unit, From: from})
			}
			sums[i].Amount = sums[i].Amount.Add(amount)
			sums[i].From = min(sums[i].From, from)
		}
	}
	return sums
}
