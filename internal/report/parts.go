package report

import (
	"slices"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// partRow is a row below an amount: what a payee gets of it, the VAT on top, or what vests on a day.
type partRow struct {
	kind                  payoutv1.PartKind
	label, amount, remark string
}

// partRows adds up the parts of some lines in one unit. While one line's are not known, no sum of them is.
func (l locale) partRows(lines []*payoutv1.Line, unit measure.Unit) ([]partRow, error) {
	if slices.ContainsFunc(lines, (*payoutv1.Line).GetPartsPending) {
		return []partRow{{label: l.Say("parts.payees_or_vat")}}, nil
	}

	var parts []difference.Part
	for _, line := range lines {
		parts = append(parts, difference.PartsOf(line)...)
	}
	slices.SortStableFunc(parts, func(a, b difference.Part) int { return a.Compare(b.PartKey) })

	var rows []partRow
	for _, same := range lists.GroupBy(parts, func(p difference.Part) difference.PartKey { return p.PartKey }) {
		sum, err := unit.Sum(lists.Map(same, func(p difference.Part) string { return p.Amount })...)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(lines, difference.PartsPending) {
			sum = ""
		}
		key := same[0].PartKey
		grounds := lists.JoinNonEmpty("; ", lists.Distinct(lists.Map(same, l.partGround))...)
		rows = append(rows, partRow{kind: key.Kind, label: l.partLabel(key), amount: sum, remark: grounds})
	}
	return rows, nil
}

// partGround says what sort of payee it is, if it is one, and under which clause.
func (l locale) partGround(part difference.Part) string {
	if part.Title == nil {
		return l.Clause(part.Clause)
	}
	return l.WithClause(l.Text(part.Title), part.Clause)
}

func (l locale) partLabel(key difference.PartKey) string {
	day := l.Say("parts.day_not_known")
	if key.Date != "" {
		day = l.ShortDate(key.Date)
	}
	switch key.Kind {
	case payoutv1.PartKind_PART_KIND_VAT:
		return l.Say("parts.vat")
	case payoutv1.PartKind_PART_KIND_VESTING:
		return l.Format("parts.vesting", phrase.Args{"Day": day})
	case payoutv1.PartKind_PART_KIND_FORFEITURE:
		return l.Format("parts.forfeiture", phrase.Args{"Day": day})
	default:
		return l.Format("parts.payee", phrase.Args{"Name": key.Payee})
	}
}
