package difference

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// PartKey identifies a part of a line: a payee's, the VAT, or what vests or is forfeited on a day.
type PartKey struct {
	Kind        payoutv1.PartKind
	Payee, Date string
}

// KeyOf returns the part that a difference is about.
func KeyOf(d *payoutv1.PartDifference) PartKey {
	return PartKey{Kind: d.GetKind(), Payee: d.GetPayee(), Date: d.GetDate()}
}

// Compare orders parts by kind and then by day, with a day that is not known last. Payees are all equal.
func (k PartKey) Compare(other PartKey) int {
	const last = "9999-99-99"
	return cmp.Or(cmp.Compare(k.Kind, other.Kind), cmp.Compare(cmp.Or(k.Date, last), cmp.Or(other.Date, last)))
}

// Part is an amount that a line lists beside its own. Several may have one key, under different clauses.
type Part struct {
	PartKey
	Amount, Clause string
	// Title is that of a payee.
	Title *commonv1.Text
}

// PartsOf lists a line's payees, its VAT and its schedule, in that order.
func PartsOf(line *payoutv1.Line) (parts []Part) {
	for _, payee := range line.GetPayees() {
		key := PartKey{Kind: payoutv1.PartKind_PART_KIND_PAYEE, Payee: payee.GetName()}
		parts = append(parts, Part{PartKey: key, Amount: payee.GetAmount(), Clause: payee.GetClause(), Title: payee.GetTitle()})
	}
	if line.GetVat() != "" {
		parts = append(parts, Part{PartKey: PartKey{Kind: payoutv1.PartKind_PART_KIND_VAT}, Amount: line.GetVat()})
	}
	for _, day := range line.GetVesting() {
		key := PartKey{Kind: payoutv1.PartKind_PART_KIND_VESTING, Date: day.GetDate()}
		if day.GetForfeited() {
			key.Kind = payoutv1.PartKind_PART_KIND_FORFEITURE
		}
		parts = append(parts, Part{PartKey: key, Amount: day.GetAmount(), Clause: day.GetClause()})
	}
	return parts
}

// PartsPending reports whether it is not known yet what parts a line has.
func PartsPending(line *payoutv1.Line) bool { return line.GetAmount() == "" || line.GetPartsPending() }

// Parts lists the line's parts that differ.
func (l Line) Parts() (differences []*payoutv1.PartDifference) {
	earlier := PartsOf(l.Before)
	later := PartsOf(l.After)
	keys := lists.Distinct(lists.Map(slices.Concat(earlier, later), func(p Part) PartKey { return p.PartKey }))
	slices.SortStableFunc(keys, PartKey.Compare)
	for _, key := range keys {
		before := l.sumOf(key, l.Before, earlier)
		after := l.sumOf(key, l.After, later)
		if !measure.Equal(before, after) {
			differences = append(differences, &payoutv1.PartDifference{
				Kind:       key.Kind,
				Payee:      key.Payee,
				Date:       key.Date,
				Before:     before,
				After:      after,
				Difference: l.Unit.Difference(before, after),
			})
		}
	}
	return differences
}

// sumOf adds up those of a line's parts that have a key.
func (l Line) sumOf(key PartKey, line *payoutv1.Line, parts []Part) string {
	if PartsPending(line) {
		return ""
	}
	var amounts []string
	for _, part := range parts {
		if part.PartKey == key {
			amounts = append(amounts, part.Amount)
		}
	}
	sum, _ := l.Unit.Sum(amounts...) // one that cannot be read is not known either
	return sum
}
