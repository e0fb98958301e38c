package ledger

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

func testFacts() Facts {
	shipped, _ := tax.Shipped("ru_ndfl")
	table := tax.Check(shipped, &check.Fields{})
	return Facts{
		Today:    civil.MustParse("2030-01-01"),
		TaxTable: func(string) (*tax.Table, error) { return table, nil },
		LatestRate: func(_ string, day civil.Date) Rate {
			return Rate{Value: exact.MustParse(fmt.Sprintf("%d.1237", 60+day%37)), From: day}
		},
	}
}

// keyOfAnn returns the key of a line of a made-up director.
func keyOfAnn(component string, unit measure.Unit) lineKey {
	return lineKey{accountKey{personUnit{"ann", unit}, componentKey{"2024", component}}, component + "/ann"}
}

func TestYenThatWereStoredWithHundredthsCanBePaidToZero(t *testing.T) {
	award := &payoutv1.Entry{
		Sequence: 1, Kind: kindAward, Date: "2025-02-03", Person: "ann", Period: "2024", Component: "fee", Line: "fee/ann",
		Amount: "5312.50", Outstanding: "5312.50", Currency: "JPY", Terms: &payoutv1.PaymentTerms{},
	}
	l, err := FromEntries("a", []*payoutv1.Entry{award})
	if err != nil {
		t.Fatal(err)
	}
	a := Action{Scope: Scope{Person: "ann"}, Date: civil.MustParse("2025-03-03")}
	if err := l.Pay(a, new(exact.MustParse("100.55")), ""); err == nil {
		t.Error("100.55 yen were paid")
	}
	for _, amount := range []string{"5000", "312.5"} {
		if err := l.Pay(a, new(exact.MustParse(amount)), ""); err != nil {
			t.Fatal(err)
		}
	}
	if got := l.NewEntries()[1].GetOutstanding(); got != "0" {
		t.Errorf("%s is outstanding", got)
	}
}

// Whatever happens in between, once the awards are withdrawn and recovered, each recipient has returned all
// that they got, and no tax or VAT is left.
func TestAllThatGoesOutCanComeBack(t *testing.T) {
	for seed := range uint64(100) {
		s := &randomStory{t: t, seed: seed, random: rand.New(rand.NewPCG(seed, 1)), day: civil.MustParse("2025-11-20")}
		s.unit = []measure.Unit{"RUB", "USD"}[seed%2]
		s.reopen(nil)
		for range 25 {
			s.step()
		}

		for _, component := range []string{"a", "b"} {
			s.correct(component, zero, &payoutv1.PaymentTerms{})
		}
		s.try(func(l *Ledger) error { return l.Recover(s.action(), nil, "") })
		s.payRegister() // VAT is owed back if it was returned on a payment that was then reversed
		s.wantNothingLeft()
	}
}

type randomStory struct {
	t      *testing.T
	seed   uint64
	random *rand.Rand
	unit   measure.Unit
	day    civil.Date
	ledger *Ledger
}

func (s *randomStory) action() Action { return Action{Scope: Scope{Person: "ann"}, Date: s.day} }

func (s *randomStory) amount() exact.Number {
	return exact.Int(s.random.Int64N(5_000_000) + 1).Mul(s.unit.Step())
}

func (s *randomStory) reopen(entries []*payoutv1.Entry) {
	l, err := FromEntries("a", entries)
	if err != nil {
		s.t.Fatalf("seed %d: %v", s.seed, err)
	}
	l.Facts = testFacts()
	s.ledger = l
}

// try keeps an operation's entries unless it is refused, and reads the ledger again.
func (s *randomStory) try(operation func(*Ledger) error) {
	entries := s.ledger.entries
	if operation(s.ledger) == nil {
		entries = s.ledger.entries
	}
	for _, e := range entries[s.ledger.storedCount:] {
		if err := auditRemittance(e); err != nil {
			s.t.Fatalf("seed %d: %v: %v", s.seed, err, e)
		}
	}
	s.reopen(entries)
}

func (s *randomStory) terms() *payoutv1.PaymentTerms {
	vat := func() *payoutv1.VatTerms {
		return []*payoutv1.VatTerms{nil, {Rate: "0.2"}, {Rate: "0.05"}}[s.random.IntN(3)]
	}
	terms := &payoutv1.PaymentTerms{TaxTable: []string{"ru_ndfl", "ru_ndfl", ""}[s.random.IntN(3)], Vat: vat()}
	if s.unit == "USD" {
		terms.Conversion = &payoutv1.ConversionTerms{Currency: "RUB", Rate: "usd_rub"}
	}
	for _, payee := range []*payoutv1.PayeeTerms{
		{Key: "#1", Name: "Shelter", Share: "1/3"},
		{Key: "#2", Name: "Fund", Share: "2/3", OwnIncome: true, TaxTable: "ru_ndfl", Vat: vat()},
	} {
		if s.random.IntN(3) == 0 {
			terms.Payees = append(terms.Payees, payee)
		}
	}
	return terms
}

func (s *randomStory) correct(component string, amount exact.Number, terms *payoutv1.PaymentTerms) {
	s.try(func(l *Ledger) error {
		l.postDifference(target{key: keyOfAnn(component, s.unit), amount: amount}, s.day, &payoutv1.Entry{Terms: terms})
		l.Reconcile()
		return nil
	})
}

func (s *randomStory) step() {
	s.day = s.day.AddDays(s.random.IntN(5))
	some := []*exact.Number{nil, new(s.amount())}[s.random.IntN(2)]
	entry := &payoutv1.Entry{}
	if count := len(s.ledger.entries); count > 0 {
		entry = s.ledger.entries[s.random.IntN(count)]
	}
	switch s.random.IntN(8) {
	case 0, 1, 2:
		s.correct([]string{"a", "b"}[s.random.IntN(2)], s.amount(), s.terms())
	case 3:
		s.try(func(l *Ledger) error { return l.Pay(s.action(), some, "") })
	case 4:
		s.payRegister()
	case 5:
		s.try(func(l *Ledger) error {
			return l.Recover(s.action(), some, []string{"", "ann", "Fund"}[s.random.IntN(3)])
		})
	case 6:
		if entry.GetPayment() != 0 {
			s.try(func(l *Ledger) error { return l.Reverse(entry.GetPayment(), s.action()) })
		}
	case 7:
		if entry.GetKind() == kindPayment {
			s.try(func(l *Ledger) error { return l.Redate(entry, s.action()) })
		}
	}
}

// payRegister requires each recipient to get just what the register shows, and nothing to be left on it.
func (s *randomStory) payRegister() {
	register, err := s.ledger.Register(s.day)
	if err != nil {
		s.t.Fatalf("seed %d: %v", s.seed, err)
	}
	before := len(s.ledger.entries)
	s.try(func(l *Ledger) error { return l.PayRegister(s.day, "") })
	sent := sentIn(s.ledger.entries[before:])
	for _, row := range register.GetRows() {
		sent[row.GetPayee()] = sent[row.GetPayee()].Sub(numberOf(row.GetNet()))
	}
	for payee, difference := range sent {
		if !difference.IsZero() {
			s.t.Fatalf("seed %d: %q got %s more than the register shows", s.seed, payee, difference)
		}
	}
	if register, _ := s.ledger.Register(s.day); len(register.GetRows()) > 0 {
		s.t.Fatalf("seed %d: still on the register: %v", s.seed, register.GetRows())
	}
}

// sentIn adds up what went through the bank, by payee.
func sentIn(entries []*payoutv1.Entry) map[string]exact.Number {
	sent := map[string]exact.Number{}
	for _, e := range entries {
		if e.GetKind() == kindPayment || e.GetKind() == kindRecovery || e.GetKind() == kindReversal {
			r := e.GetRemittance()
			if r == nil {
				r = &payoutv1.Remittance{Net: e.GetAmount()}
			}
			sent[r.GetPayee()] = sent[r.GetPayee()].Add(numberOf(r.GetNet()))
		}
	}
	return sent
}

func (s *randomStory) wantNothingLeft() {
	for _, ln := range s.ledger.lines {
		if !ln.settled().IsZero() || len(ln.taxed) > 0 {
			s.t.Fatalf("seed %d: %s has %s settled, and keeps %v", s.seed, ln.id, ln.settled(), ln.taxed)
		}
	}
	for year, list := range s.ledger.taxBook {
		if !totalIncome(list).IsZero() {
			s.t.Fatalf("seed %d: %v has an income of %s", s.seed, year, totalIncome(list))
		}
	}
	left := map[transferKey]bankSums{}
	for _, e := range s.ledger.entries {
		if r := e.GetRemittance(); r != nil {
			key := transferKey{payee: r.GetPayee()}
			left[key] = left[key].plus(bankSums{gross: numberOf(r.GetGross()), vat: numberOf(r.GetVat())})
		}
	}
	for key, sums := range left {
		if !sums.gross.IsZero() || !sums.vat.IsZero() {
			s.t.Fatalf("seed %d: %q keeps %s and %s of VAT", s.seed, key.payee, sums.gross, sums.vat)
		}
	}
}
