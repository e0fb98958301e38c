package ledger

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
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
	payables, lacking := l.withRates(l.dividedPayables(Scope{}, on), on)
	rows, err := l.registerRows(payables, on)
	if err != nil {
		return nil, err
	}

	register := &Register{Register: &payoutv1.Register{Company: l.Company, Date: on.String()}}
	for _, row := range rows {
		register.Rows = append(register.Rows, l.rowProto(row))
		register.TimeLimits = append(register.TimeLimits, row.timeLimit)
	}
	register.Etag = l.registerEtag(register.GetRows(), on)
	register.Notices = slices.Concat(l.registerWarnings(payables, lacking, on), l.highTaxWarnings(rows))
	missing := lists.Map(lacking, func(p unconverted) *commonv1.MissingFact { return p.missing })
	register.Missing = lists.DistinctBy(missing, (*commonv1.MissingFact).GetKey)
	return register, nil
}

// registerRow is a remittance as the register shows it.
type registerRow struct {
	remittance
	// waived is in the currency that is paid, and lineWaived in the line's.
	waived, lineWaived exact.Number
	status             payoutv1.PayStatus
	timeLimit          TimeLimit
	// position is that of its payable.
	position int
}

// registerRows returns a row for each recipient of each payable. Tax is cumulative, so the ready rows are
// drafted first: they then show what PayRegister would pay.
func (l *Ledger) registerRows(payables []payable, on civil.Date) ([]registerRow, error) {
	var rows []registerRow
	d := l.newDraft(on)
	for _, isReady := range []bool{true, false} {
		var some []registerRow
		for position, p := range payables {
			if isReady != (p.status == ready) {
				continue
			}
			remittances, err := d.pay(p)
			if err != nil {
				return nil, err
			}
			waived := lists.Map(p.parts, func(part recipientPart) exact.Number { return part.waived })
			for i, converted := range p.convert(waived) {
				some = append(some, registerRow{remittances[i], converted, waived[i], p.status, p.timeLimit, position})
			}
		}
		for _, r := range d.payVAT(func(r remittance) bool { return !isReady || d.statusOfVAT(r) == ready }) {
			some = withVAT(some, registerRow{remittance: r, status: d.statusOfVAT(r), position: len(payables)})
		}
		rows = append(rows, some...)
	}
	slices.SortStableFunc(rows, func(a, b registerRow) int {
		return cmp.Or(cmp.Compare(a.line.person, b.line.person), cmp.Compare(a.position, b.position))
	})
	return rows, nil
}

// withVAT adds VAT that is owed apart to its recipient's row for the line. If they have none it gets its own,
// which goes with any other row of the line.
func withVAT(rows []registerRow, vat registerRow) []registerRow {
	for i, row := range rows {
		if row.line != vat.line {
			continue
		}
		if row.transferKey() == vat.transferKey() {
			rows[i].bank = row.bank.plus(vat.bank)
			return rows
		}
		if !row.route.GetOwnIncome() {
			vat.status = row.status
			vat.timeLimit = row.timeLimit
			vat.position = row.position
		}
	}
	return append(rows, vat)
}

func (l *Ledger) rowProto(row registerRow) *payoutv1.RegisterRow {
	ln, currency := row.line, row.currency()
	out := &payoutv1.RegisterRow{
		Person:     ln.person,
		PersonName: l.People.name(ln.person),
		Payee:      row.route.GetPayee(),
		Period:     ln.period,
		Component:  ln.component,
		Line:       ln.id,
		Gross:      currency.Format(row.bank.gross.Add(row.waived)),
		Waived:     currency.Format(row.waived),
		Tax:        currency.Format(row.bank.tax),
		Net:        currency.Format(row.bank.net()),
		Currency:   currency.Currency(),
		Status:     row.status,
		Rate:       row.route.GetRate(),
		RateDate:   row.route.GetRateDate(),
	}
	if !row.bank.vat.IsZero() {
		out.Vat = currency.Format(row.bank.vat)
	}
	if row.route.GetConversion() != nil {
		out.LineAmount = ln.unit.Format(row.gross.Add(row.lineWaived))
		out.LineCurrency = ln.unit.Currency()
	}
	return out
}

// registerEtag is a digest of the ready rows, by which a payer makes sure of paying the register that they read.
func (l *Ledger) registerEtag(rows []*payoutv1.RegisterRow, on civil.Date) string {
	digest := sha256.New()
	fmt.Fprintf(digest, "%q %s\n", l.Company, on)
	for _, row := range rows {
		if row.GetStatus() != ready {
			continue
		}
		fmt.Fprintf(digest, "%q %q %q %s %s %s\n",
			row.GetPersonName(), row.GetPeriod(), row.GetLine(), row.GetGross(), row.GetWaived(), row.GetTax())
		if row.GetPayee() != "" || row.GetVat() != "" || row.GetRate() != "" {
			fmt.Fprintf(digest, "%q %q %s %q %q %q\n",
				row.GetPayee(), row.GetVat(), row.GetCurrency(), row.GetLineAmount(), row.GetRate(), row.GetRateDate())
		}
	}
	return hex.EncodeToString(digest.Sum(nil)[:8])
}

// FuturePay is what a period owes in one currency that becomes payable on one day after a register's.
type FuturePay struct {
	Period string
	Unit   measure.Unit
	Amount exact.Number
	From   civil.Date
}

// NotYetPayable sums what is outstanding and payable only after a day, the soonest first.
func (l *Ledger) NotYetPayable(on civil.Date) []FuturePay {
	var sums []FuturePay
	for _, ln := range lists.Filter(l.selectedLines(), (*line).isMoney) {
		outstanding := ln.outstanding()
		for _, t := range slices.Backward(ln.tranches) {
			amount := take(&outstanding, t.amount)
			from := t.payableFrom()
			if amount.IsZero() || from <= on {
				continue
			}
			i := slices.IndexFunc(sums, func(s FuturePay) bool {
				return s.Period == ln.period && s.Unit == ln.unit && s.From == from
			})
			if i < 0 {
				i = len(sums)
				sums = append(sums, FuturePay{Period: ln.period, Unit: ln.unit, From: from})
			}
			sums[i].Amount = sums[i].Amount.Add(amount)
		}
	}
	slices.SortStableFunc(sums, func(a, b FuturePay) int { return cmp.Compare(a.From, b.From) })
	return sums
}
