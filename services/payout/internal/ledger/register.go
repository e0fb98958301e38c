package ledger

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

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
				fmt.Fprintf(etag, "%q %q %s %s %s\n", row.GetPeriod(), row.GetLine(), row.GetGross(), row.GetWaived(), row.GetTax())
			}
		}
	}
	register.Etag, register.Notices = hex.EncodeToString(etag.Sum(nil)[:8]), l.warnings(rows, on)
	for _, row := range register.GetRows() {
		if exact.MustParse(row.GetTax()).Cmp(exact.MustParse(row.GetNet())) > 0 {
			register.Notices = append(register.Notices, Warning("", phrase.New("%s: tax takes over half of %s of %s, as it makes up what is due for the year",
				"%s: налог превышает половину выплаты %s за %s, так как доудерживается за год", row.GetPersonName(), row.GetComponent(), row.GetPeriod())))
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

// Warning returns a notice for a payer.
func Warning(clause string, text phrase.Text) *payoutv1.Notice {
	return &payoutv1.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Clause: clause, Text: text.Proto()}
}

var statusWarnings = map[payoutv1.PayStatus]phrase.Text{
	awaitingNotice: {
		En: "%s has waived pay: send a notice and get written consent before paying",
		Ru: "%s: есть отказ от вознаграждения; до выплаты нужны уведомление и письменное согласие",
	},
	awaitingConsent: {
		En: "%s has waived pay: get written consent before paying",
		Ru: "%s: есть отказ от вознаграждения; до выплаты нужно письменное согласие",
	},
	awaitingHeirs: {En: "%s has died: pay each heir by name", Ru: "%s: выплата производится наследникам"},
}

func (l *Ledger) warnings(rows []row, on civil.Date) (notices []*payoutv1.Notice) {
	warn := func(clause string, text phrase.Text) {
		if !slices.ContainsFunc(notices, func(n *payoutv1.Notice) bool { return n.GetText().GetEn() == text.En }) {
			notices = append(notices, Warning(clause, text))
		}
	}
	for _, r := range rows {
		if text, ok := statusWarnings[r.status]; ok {
			warn(r.clause, phrase.New(text.En, text.Ru, l.People.name(r.person)))
		}
		if r.owed().Cmp(r.outstanding()) > 0 {
			warn("", phrase.New("%s waived %s of %s after this day, so this register cannot be paid; take one of a later day",
				"%s: отказ от %s за %s датирован позже, поэтому этот реестр оплатить нельзя; возьмите реестр на более позднюю дату", l.People.name(r.person), r.component, r.period))
		}
		if terms := r.terms.GetHold(); r.owed().Sign() > 0 && l.People.has(r.person, terms.GetStatus(), on) {
			warn(terms.GetClause(), phrase.New("%s has the status %s, so the payment may be held", "%s: статус %s; выплату можно приостановить",
				l.People.name(r.person), terms.GetStatus()))
		}
	}
	accounts := map[account]sums{}
	for _, ln := range l.lines {
		accounts[ln.account] = accounts[ln.account].plus(ln, zero)
	}
	for _, ln := range l.lines {
		name, sum := l.People.name(ln.person), accounts[ln.account]
		if ln.held.Sign() > 0 {
			warn(ln.terms.GetHold().GetClause(), phrase.New("%s: %s of %s, %s, is held and left out", "%s: выплата %s за %s, %s, приостановлена и не включена",
				name, ln.component, ln.period, sum.held.Fixed(2)))
		}
		if sum.recoverable.Sign() > 0 {
			warn("", phrase.New("%s: %s of %s was overpaid by %s, which is recoverable", "%s: по %s за %s переплата %s подлежит возврату",
				name, ln.component, ln.period, sum.recoverable.Fixed(2)))
		}
	}
	for _, w := range l.Waivers {
		if amount, err := exact.Parse(w.GetAmount()); err == nil && dateOf(w.GetDate()) <= on && amount.Cmp(l.waivedUnder(w)) > 0 {
			warn("", phrase.New("%s waived %s of %s, but only %s could be waived so far", "%s: отказ от %s за %s, но пока применён только к %s",
				l.People.name(w.GetPerson()), amount.Fixed(2), w.GetPeriod(), l.waivedUnder(w).Fixed(2)))
		} else if err != nil && l.waivedUnder(w).IsZero() && slices.ContainsFunc(l.linesWaivedBy(w), func(ln *line) bool { return ln.settled().Sign() > 0 }) {
			warn("", phrase.New("%s waived pay of %s that has already been paid", "%s: отказ от вознаграждения за %s, которое уже выплачено", l.People.name(w.GetPerson()), w.GetPeriod()))
		}
	}
	return notices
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
