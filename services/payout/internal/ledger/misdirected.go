package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// misdirection is how much a recipient will still lack once a line is settled. It is negative for one who keeps too much.
type misdirection struct {
	// payee is empty for the person.
	payee  string
	amount exact.Number
}

func (l *Ledger) misdirections(ln *line) []misdirection {
	all := ln.recipients(atLeastZero(ln.settled()), l.People.hasDied(ln.person, l.Today))
	unpaid := ln.unsettled().Sub(ln.waived).Sub(ln.cancelled)
	toPay, toReturn := all.toPay(atLeastZero(unpaid)), all.toReturn(ln.overpaid())
	var list []misdirection
	for i, gap := range all.shortfalls(unpaid) {
		if ln.overpaid().IsZero() {
			gap = gap.Sub(toPay[i])
		}
		list = append(list, misdirection{all.list[i].payee.GetName(), gap.Add(toReturn[i])})
	}
	return list
}

// warnOfMisdirected says where some lines' money went to other recipients than the statement gives it to, and no
// payment or recovery will put that right. A person's lines of a period are netted, since set-offs move pay between them.
func (l *Ledger) warnOfMisdirected(warnings *warningList, lines []*line) {
	lines = lists.Filter(lines, func(ln *line) bool {
		return ln.isMoney() && (len(ln.terms.GetPayees()) > 0 || ln.hasRemittances())
	})
	slices.SortStableFunc(lines, func(a, b *line) int { return compareAccounts(a.accountKey, b.accountKey) })
	for _, group := range lists.GroupBy(lines, func(ln *line) accountKey {
		return accountKey{ln.personUnit, componentKey{period: ln.period}}
	}) {
		first := group[0]
		if differences := l.describeMisdirected(group); len(differences) > 0 && lists.All(group, l.isAsStated) {
			warnings.add("", phrase.Compose("remittance.misdirected",
				phrase.Args{"Person": l.People.name(first.person), "Period": first.period},
				phrase.Parts{"Differences": phrase.Join(differences, ", ")}))
		}
	}
}

// isAsStated reports whether a line's award is what the latest statement says. Until it is, its shares may be those
// of another amount.
func (l *Ledger) isAsStated(ln *line) bool {
	statement := l.Statements[ln.period]
	return statement == nil || !slices.ContainsFunc(l.targets(statement, ln.componentKey), func(t target) bool {
		return t.key == ln.lineKey && t.amount.Cmp(ln.awarded) != 0
	})
}

// describeMisdirected words each recipient's difference on some lines of one person and currency.
func (l *Ledger) describeMisdirected(lines []*line) []phrase.Text {
	var all []misdirection
	for _, ln := range lines {
		all = append(all, l.misdirections(ln)...)
	}

	var texts []phrase.Text
	person, unit := lines[0].person, lines[0].unit
	for _, own := range lists.GroupBy(all, func(m misdirection) string { return m.payee }) {
		sum := exact.Sum(lists.Map(own, func(m misdirection) exact.Number { return m.amount })...)
		name, amount, currency := cmp.Or(own[0].payee, l.People.name(person)), unit.Format(sum.Abs()), string(unit)
		switch {
		case sum.Abs().Cmp(unit.Step()) <= 0: // rounding alone can leave that
		case sum.Sign() > 0:
			texts = append(texts, phrase.Format("remittance.too_little",
				phrase.Args{"Recipient": name, "Amount": amount, "Currency": currency}))
		default:
			texts = append(texts, phrase.Format("remittance.too_much",
				phrase.Args{"Recipient": name, "Amount": amount, "Currency": currency}))
		}
	}
	return texts
}
