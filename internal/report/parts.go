package report

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// part is a row below an amount: what a payee gets of it, or the VAT on top of it.
type part struct{ label, amount, remark string }

// partsOf lists the payees and the VAT of some lines in one unit. While one line's are not known, no sum of
// them is.
func (l locale) partsOf(lines []*payoutv1.Line, unit measure.Unit) ([]part, error) {
	if slices.ContainsFunc(lines, (*payoutv1.Line).GetPartsPending) {
		return []part{{label: l.Say("parts.payees_or_vat")}}, nil
	}

	var payees []*payoutv1.PayeePart
	var vat []string
	for _, line := range lines {
		payees = append(payees, line.GetPayees()...)
		if line.GetVat() != "" {
			vat = append(vat, line.GetVat())
		}
	}
	var unknown []string // a pending line makes each sum pending
	if slices.ContainsFunc(lines, func(line *payoutv1.Line) bool { return line.GetAmount() == "" }) {
		unknown = []string{""}
	}

	var parts []part
	for _, same := range lists.GroupBy(payees, (*payoutv1.PayeePart).GetName) {
		sum, err := unit.Sum(slices.Concat(unknown, lists.Map(same, (*payoutv1.PayeePart).GetAmount))...)
		if err != nil {
			return nil, err
		}
		grounds := lists.Distinct(lists.Map(same, l.payeeGround))
		parts = append(parts, part{label: l.partLabel(same[0].GetName()), amount: sum, remark: lists.JoinNonEmpty("; ", grounds...)})
	}
	if len(vat) == 0 {
		return parts, nil
	}
	sum, err := unit.Sum(slices.Concat(unknown, vat)...)
	return append(parts, part{label: l.partLabel(""), amount: sum}), err
}

// payeeGround says what sort of payee it is, and under which clause.
func (l locale) payeeGround(payee *payoutv1.PayeePart) string {
	return l.WithClause(l.Text(payee.GetTitle()), payee.GetClause())
}

// partLabel names a payee's part, or the VAT if there is no payee.
func (l locale) partLabel(payee string) string {
	if payee == "" {
		return l.Say("parts.vat")
	}
	return l.Format("parts.payee", phrase.Args{"Name": payee})
}
