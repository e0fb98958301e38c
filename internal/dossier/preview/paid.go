package preview

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// lineKey identifies a line within a period, in a way that can follow its person to another id.
type lineKey struct {
	component, person string
	unit              measure.Unit
	// paidFor is the rest of the line's id: its body and its item.
	paidFor string
}

func newLineKey(id, component, person string, unit measure.Unit) lineKey {
	key := lineKey{component: component, person: person, unit: unit}
	if parts := strings.SplitN(id, "/", 3); len(parts) == 3 {
		key.paidFor = parts[2]
	}
	return key
}

func compareKeys(a, b lineKey) int {
	return cmp.Or(
		cmp.Compare(a.person, b.person),
		cmp.Compare(a.component, b.component),
		cmp.Compare(a.paidFor, b.paidFor),
		cmp.Compare(a.unit, b.unit),
	)
}

// account is what a ledger has of one line.
type account struct {
	line string
	// paid is before tax, and less all that has come back or been set off. For units, it is what has been delivered.
	awarded, paid exact.Number
}

func (a account) plus(b account) account {
	return account{line: cmp.Or(a.line, b.line), awarded: a.awarded.Add(b.awarded), paid: a.paid.Add(b.paid)}
}

// payments is a company's accounts, by period.
type payments struct {
	periods map[string]map[lineKey]account
}

// readPayments adds up the entries itself, because asking for the balances makes the server calculate and post.
func readPayments(ctx context.Context, server rpc.Clients, company string) (*payments, error) {
	entries, err := listAll(ctx, server.Ledger.ListEntries, &payoutv1.ListEntriesRequest{Company: company},
		(*payoutv1.ListEntriesResponse).GetEntries)
	if err != nil {
		return nil, err
	}
	p := &payments{periods: map[string]map[lineKey]account{}}
	for _, entry := range entries {
		if err := p.add(entry); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *payments) add(e *payoutv1.Entry) error {
	amount, err := exact.ParseFraction(e.GetAmount())
	if err != nil {
		return err
	}
	change := account{line: e.GetLine()}
	switch e.GetKind() {
	case payoutv1.EntryKind_ENTRY_KIND_AWARD, payoutv1.EntryKind_ENTRY_KIND_CORRECTION:
		change.awarded = amount
	case payoutv1.EntryKind_ENTRY_KIND_PAYMENT, payoutv1.EntryKind_ENTRY_KIND_TAX, payoutv1.EntryKind_ENTRY_KIND_RECOVERY,
		payoutv1.EntryKind_ENTRY_KIND_REVERSAL, payoutv1.EntryKind_ENTRY_KIND_SET_OFF,
		payoutv1.EntryKind_ENTRY_KIND_DELIVERY, payoutv1.EntryKind_ENTRY_KIND_RETURN:
		change.paid = amount
	case payoutv1.EntryKind_ENTRY_KIND_MERGE:
		for period, accounts := range p.periods {
			p.periods[period] = underNewIDs(accounts, map[string]string{e.GetReference(): e.GetPerson()})
		}
		return nil
	default:
		return nil
	}
	if p.periods[e.GetPeriod()] == nil {
		p.periods[e.GetPeriod()] = map[lineKey]account{}
	}
	accounts := p.periods[e.GetPeriod()]
	key := newLineKey(e.GetLine(), e.GetComponent(), e.GetPerson(), measure.Of(e))
	accounts[key] = accounts[key].plus(change)
	return nil
}

// underNewIDs returns accounts with each person under the id, if any, that newIDs gives.
func underNewIDs(accounts map[lineKey]account, newIDs map[string]string) map[lineKey]account {
	moved := map[lineKey]account{}
	for key, a := range accounts {
		key.person = cmp.Or(newIDs[key.person], key.person)
		moved[key] = moved[key].plus(a)
	}
	return moved
}

func (p *payments) anyIn(period string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(p.periods[period])), account.isPaid)
}

func (a account) isPaid() bool { return a.paid.Sign() > 0 }

// amounts has a statement's lines. A pending one's amount is empty.
type amounts map[lineKey]string

// amountsOf adds up the lines that newIDs gives to one person.
func amountsOf(s *payoutv1.Statement, newIDs map[string]string) amounts {
	all := amounts{}
	for _, line := range s.GetLines() {
		person := cmp.Or(newIDs[line.GetPerson()], line.GetPerson())
		key := newLineKey(line.GetId(), line.GetComponent(), person, measure.In(s, line))
		other, repeated := all[key]
		if repeated {
			all[key], _ = key.unit.Sum(other, line.GetAmount()) // one that cannot be read is not known either
		} else {
			all[key] = line.GetAmount()
		}
	}
	return all
}

// of returns a line's amount. All the lines of a component are pending while its recipients are not known.
func (a amounts) of(key lineKey) string {
	if amount, ok := a[key]; ok {
		return amount
	}
	if _, ok := a[lineKey{component: key.component, unit: key.unit}]; ok {
		return ""
	}
	return key.unit.Zero()
}

// takeRekeyed finds the line that has taken the place of one, as when a claim gets another id: it has the same
// person, component and amount, and did not have that amount before. No line is found twice.
func (a amounts) takeRekeyed(key lineKey, amount string, before amounts, taken map[lineKey]bool) bool {
	for _, other := range slices.SortedFunc(maps.Keys(a), compareKeys) {
		sameAccount := other.person == key.person && other.component == key.component && other.unit == key.unit
		if sameAccount && measure.Equal(a[other], amount) && !measure.Equal(before.of(other), amount) && !taken[other] {
			taken[other] = true
			return true
		}
	}
	return false
}

// changedLines returns the paid lines of a stored statement that a result changes. The roster is the one
// after the load, which may have given people other ids.
func (p *payments) changedLines(
	stored *payoutv1.Statement, after result, roster *attendancev1.Roster, newIDs map[string]string,
) []PaidLine {
	accounts := underNewIDs(p.periods[stored.GetPeriod()], newIDs)
	was := amountsOf(stored, newIDs)
	will := amountsOf(after.statement, nil)

	var changed []PaidLine
	taken := map[lineKey]bool{}
	for _, key := range slices.SortedFunc(maps.Keys(accounts), compareKeys) {
		a := accounts[key]
		line := PaidLine{Before: was.of(key), After: will.of(key)}
		if after.outcome == Fails {
			line.After = ""
		}
		// While a line is pending, its payment rests on the amount that was last awarded.
		basis := cmp.Or(line.Before, key.unit.Format(a.awarded))
		unchanged := measure.Equal(line.After, basis) || line.After == line.Before && after.outcome != Fails
		if !a.isPaid() || unchanged || will.takeRekeyed(key, basis, was, taken) {
			continue
		}
		line.Line = a.line
		line.Person = key.person
		line.PersonName = nameOf(key.person, stored, roster, newIDs)
		line.Component = key.component
		line.Title = titleOf(key.component, stored)
		line.BodyName = bodyNameOf(a.line, stored)
		line.Unit = key.unit
		line.UnitTitle = measure.TitleIn(stored, key.unit)
		line.Paid = key.unit.Format(a.paid)
		changed = append(changed, line)
	}
	return changed
}

func nameOf(person string, stored *payoutv1.Statement, roster *attendancev1.Roster, newIDs map[string]string) string {
	for _, line := range stored.GetLines() {
		if cmp.Or(newIDs[line.GetPerson()], line.GetPerson()) == person && line.GetPersonName() != "" {
			return line.GetPersonName()
		}
	}
	for _, p := range slices.Concat(roster.GetRecords().GetPeople(), roster.GetPayees()) {
		if p.GetId() == person && p.GetName() != "" {
			return p.GetName()
		}
	}
	return person
}

func titleOf(component string, stored *payoutv1.Statement) phrase.Text {
	for _, total := range stored.GetComponents() {
		if total.GetComponent() == component && total.GetTitle() != nil {
			return phrase.FromProto(total.GetTitle())
		}
	}
	return phrase.Verbatim(component)
}

func bodyNameOf(lineID string, stored *payoutv1.Statement) string {
	for _, line := range stored.GetLines() {
		if line.GetId() == lineID {
			return line.GetBodyName()
		}
	}
	return ""
}
