package ledgerapi

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// doubts lists what in a company's records puts the rows of a register in doubt.
func (c *company) doubts(l *ledger.Ledger, rows []*payoutv1.RegisterRow) (texts []phrase.Text) {
	for _, warning := range c.roster.GetWarnings() {
		if slices.ContainsFunc(rows, func(row *payoutv1.RegisterRow) bool { return c.bearsOn(warning, row) }) {
			texts = append(texts, phrase.FromProto(warning.GetMessage()))
		}
	}
	for _, r := range tables.RepeatedClaims(c.own.GetExpenses()) {
		if slices.ContainsFunc(rows, func(row *payoutv1.RegisterRow) bool { return paysClaim(row, r.Claim) || paysClaim(row, r.Original) }) {
			texts = append(texts, r.Warning())
		}
	}
	for _, row := range rows {
		resolution := l.PostedResolution(row.GetPeriod(), row.GetComponent())
		period, err := c.schedule.Find(row.GetPeriod())
		if resolution != nil && err == nil {
			if text, early := tables.EarlyResolution(resolution, period.Window.From); early && !slices.Contains(texts, text) {
				texts = append(texts, text)
			}
		}
		if slices.Contains(c.expected.periods(), row.GetPeriod()) {
			text := phrase.Format("ledger.period_not_begun", phrase.Args{"Period": row.GetPeriod()})
			if !slices.Contains(texts, text) {
				texts = append(texts, text)
			}
		}
	}
	for _, w := range l.Waivers {
		if _, err := c.schedule.Find(w.GetPeriod()); err != nil && slices.ContainsFunc(rows, func(row *payoutv1.RegisterRow) bool { return row.GetPerson() == w.GetPerson() }) {
			texts = append(texts, phrase.Format("ledger.waiver_of_lost_period", phrase.Args{
				"Person": w.GetPerson(),
				"Period": w.GetPeriod(),
			}))
		}
	}
	return texts
}

// bearsOn reports whether a warning of the roster is about a row's person, and about days of its period.
func (c *company) bearsOn(warning *commonv1.Warning, row *payoutv1.RegisterRow) bool {
	if !slices.Contains(warning.GetPeople(), row.GetPerson()) {
		return false
	}
	days, undated := civil.ParseWindow(warning.GetDate(), cmp.Or(warning.GetLastDate(), warning.GetDate()))
	period, retired := c.schedule.Find(row.GetPeriod())
	return undated != nil || retired != nil || days.Overlaps(period.Window)
}

func paysClaim(row *payoutv1.RegisterRow, claim *payoutv1.Expense) bool {
	return row.GetPerson() == claim.GetPerson() && ledger.ItemOf(row.GetLine()) == claim.GetId()
}

// notYetPayable says what is owed for the periods begun by a day, and is on a later register only.
func (c *company) notYetPayable(l *ledger.Ledger, on civil.Date) (texts []phrase.Text) {
	for _, later := range l.NotYetPayable(on) {
		if period, err := c.schedule.Find(later.Period); err != nil || period.Window.From <= on {
			texts = append(texts, phrase.Format("ledger.payable_later", phrase.Args{
				"Amount":   later.Amount.Fixed(2),
				"Currency": later.Currency,
				"Period":   later.Period,
				"Date":     later.From.String(),
			}))
		}
	}
	return texts
}
