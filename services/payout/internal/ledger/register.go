package ledger

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Register is a register whose due days are still to be counted.
type Register struct {
	*payoutv1.Register
	// Terms has one for each row.
	Terms []Term
}

// Register returns what would be paid on a day.
func (l *Ledger) Register(on civil.Date) (*Register, error) {
	rows := l.rows(Scope{}, on)
	register := &Register{&payoutv1.Register{Company: l.Company, Date: on.String(), Rows: make([]*payoutv1.RegisterRow, len(rows))}, make([]Term, len(rows))}
	book, etag := l.taxes.clone(), sha256.New()
	fmt.Fprintf(etag, "%q %s\n", l.Company, on)
	// The ready rows are taxed first, as paying them would tax them.
	for _, isReady := range []bool{true, false} {
		for i, r := range rows {
			if (r.status == ready) != isReady {
				continue
			}
			row, err := l.registerRow(r, book, on)
			if err != nil {
				return nil, err
			}
			if register.Rows[i], register.Terms[i] = row, r.term; isReady {
				fmt.Fprintf(etag, "%q %q %q %s %s %s\n", row.GetPersonName(), row.GetPeriod(), row.GetLine(), row.GetGross(), row.GetWaived(), row.GetTax())
			}
		}
	}
	register.Etag, register.Notices = hex.EncodeToString(etag.Sum(nil)[:8]), l.warnings(rows, on)
	for _, row := range register.GetRows() {
		if exact.MustParse(row.GetTax()).Cmp(exact.MustParse(row.GetNet())) > 0 {
			register.Notices = append(register.Notices, Warning("", phrase.Format("ledger.tax_over_half", phrase.Args{
				"Person":    row.GetPersonName(),
				"Component": row.GetComponent(),
				"Period":    row.GetPeriod(),
			})))
		}
	}
	return register, nil
}

func (l *Ledger) registerRow(r row, book taxBook, on civil.Date) (_ *payoutv1.RegisterRow, err error) {
	var levies []levy
	if r.status != awaitingHeirs {
		levies, err = l.withhold(book, r.line, on, r.owed())
	}
	return &payoutv1.RegisterRow{
		Person: r.person, PersonName: l.People.name(r.person), Period: r.period, Component: r.component, Line: r.id,
		Gross: r.gross.Fixed(2), Waived: r.waived.Fixed(2), Tax: taxOf(levies).Fixed(2), Net: r.owed().Sub(taxOf(levies)).Fixed(2),
		Currency: r.currency, Status: r.status,
	}, err
}

// Deadline is a deadline whose day is still to be counted.
type Deadline struct {
	*payoutv1.Deadline
	Term Term
}

// Deadlines returns the payments and notices that are not done on a day.
func (l *Ledger) Deadlines(on civil.Date) (deadlines []Deadline) {
	for _, r := range l.rows(Scope{}, on) {
		if r.owed().IsZero() {
			continue
		}
		d := &payoutv1.Deadline{
			Kind: payoutv1.DeadlineKind_DEADLINE_KIND_PAYMENT, Period: r.period, Component: r.component, Clause: r.clause,
			Person: r.person, PersonName: l.People.name(r.person), Amount: r.owed().Fixed(2), Currency: r.currency,
		}
		switch r.status {
		case awaitingNotice:
			d.Kind = payoutv1.DeadlineKind_DEADLINE_KIND_NOTICE
		case awaitingConsent:
			if d.WaitsFor = "consent"; r.terms.GetConsent() != nil && r.terms.GetConsent().Days != nil {
				r.term = Term{}
			}
		case awaitingHeirs:
			d.WaitsFor = "heirs"
		}
		deadlines = append(deadlines, Deadline{d, r.term})
	}
	return deadlines
}
