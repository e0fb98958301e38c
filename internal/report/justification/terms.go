package justification

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// terms says who else is paid from some lines of one component, what VAT is added to them, and when
// their units vest.
func (d *Document) terms(lines []*payoutv1.Line) []string {
	unit := d.UnitOf(lines[0])
	if partsUnknown(lines) {
		return append([]string{d.Words.Say("terms.pending")}, d.vesting(unit, lines)...)
	}
	return slices.Concat(d.otherPayees(unit, lines), d.vat(unit, lines), d.vesting(unit, lines))
}

// termsInTotal is terms for a whole table, where there is no room to name each payee.
func (d *Document) termsInTotal(unit wording.Unit, lines []*payoutv1.Line) []string {
	if partsUnknown(lines) {
		return []string{d.Words.Say("terms.pending")}
	}
	var notes []string
	if parts := payeeParts(lines); len(parts) > 0 {
		amount := sum(unit.Unit, lists.Map(parts, (*payoutv1.PayeePart).GetAmount))
		notes = append(notes, d.Words.Format("terms.other_payees", phrase.Args{"Amount": d.Words.Quantity(amount, unit)}))
	}
	return append(notes, d.vat(unit, lines)...)
}

// partsUnknown reports whether a sum of the lines' payees or VAT would lack a part that waits for a fact.
func partsUnknown(lines []*payoutv1.Line) bool {
	hasParts := func(line *payoutv1.Line) bool {
		return line.GetPartsPending() || line.GetVat() != "" || len(line.GetPayees()) > 0
	}
	return slices.ContainsFunc(lines, hasParts) && slices.ContainsFunc(lines, difference.PartsPending)
}

func payeeParts(lines []*payoutv1.Line) []*payoutv1.PayeePart {
	return slices.Concat(lists.Map(lines, (*payoutv1.Line).GetPayees)...)
}

func (d *Document) otherPayees(unit wording.Unit, lines []*payoutv1.Line) []string {
	w := d.Words
	describe := func(part *payoutv1.PayeePart) string {
		sort := lists.JoinNonEmpty(", ", w.Text(part.GetTitle()), w.Clause(part.GetClause()))
		return part.GetName() + " (" + sort + ")"
	}
	return lists.Map(lists.GroupBy(payeeParts(lines), describe), func(parts []*payoutv1.PayeePart) string {
		amount := sum(unit.Unit, lists.Map(parts, (*payoutv1.PayeePart).GetAmount))
		return w.Format("terms.other_payee", phrase.Args{"Amount": w.Quantity(amount, unit), "Payee": describe(parts[0])})
	})
}

func (d *Document) vat(unit wording.Unit, lines []*payoutv1.Line) []string {
	amounts := lists.Filter(lists.Map(lines, (*payoutv1.Line).GetVat), func(amount string) bool { return amount != "" })
	if len(amounts) == 0 {
		return nil
	}
	amount := d.Words.Quantity(sum(unit.Unit, amounts), unit)
	return []string{oneFullStop(d.Words.Format("terms.vat", phrase.Args{"Amount": amount}))}
}

// oneFullStop mends a sentence that ends in an abbreviation, such as the Russian for roubles.
func oneFullStop(sentence string) string {
	if strings.HasSuffix(sentence, "..") {
		return strings.TrimSuffix(sentence, ".")
	}
	return sentence
}

// vesting writes a sentence for the units that vest under each clause, and one for those that are forfeited.
func (d *Document) vesting(unit wording.Unit, lines []*payoutv1.Line) []string {
	type outcome struct {
		forfeited bool
		clause    string
	}
	outcomeOf := func(part *payoutv1.VestingPart) outcome { return outcome{part.GetForfeited(), part.GetClause()} }
	all := slices.Concat(lists.Map(lines, (*payoutv1.Line).GetVesting)...)

	return lists.Map(lists.GroupBy(all, outcomeOf), func(parts []*payoutv1.VestingPart) string {
		heading := d.Words.WithClause(VestingOutcome(d.Words.Locale, parts[0]), parts[0].GetClause())
		return heading + ": " + strings.Join(d.fold(d.schedule(unit, parts)), "; ") + "."
	})
}

// VestingOutcome says whether the units of a part vest or are forfeited.
func VestingOutcome(l wording.Locale, part *payoutv1.VestingPart) string {
	if part.GetForfeited() {
		return l.Say("terms.forfeiture")
	}
	return l.Say("terms.vesting")
}

// schedule writes the count for each day, earliest first. A day that is not known yet comes last.
func (d *Document) schedule(unit wording.Unit, parts []*payoutv1.VestingPart) []string {
	const afterEveryDate = "~"
	dayOf := func(part *payoutv1.VestingPart) string { return cmp.Or(part.GetDate(), afterEveryDate) }
	days := lists.GroupBy(parts, dayOf)
	slices.SortFunc(days, func(a, b []*payoutv1.VestingPart) int { return cmp.Compare(dayOf(a[0]), dayOf(b[0])) })

	w := d.Words
	return lists.Map(days, func(day []*payoutv1.VestingPart) string {
		count := w.Amount(sum(unit.Unit, lists.Map(day, (*payoutv1.VestingPart).GetAmount)))
		if day[0].GetDate() == "" {
			return w.Format("terms.on_unknown_day", phrase.Args{"Amount": count})
		}
		return w.Format("terms.on_day", phrase.Args{"Amount": count, "Date": w.ShortDate(day[0].GetDate())})
	})
}
