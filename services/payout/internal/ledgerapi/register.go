package ledgerapi

import (
	"cmp"
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

func (s *server) GetRegister(ctx context.Context, r *payoutv1.GetRegisterRequest) (*payoutv1.Register, error) {
	c, on, err := s.loadSelection(ctx, r)
	if err != nil {
		return nil, err
	}

	var register *ledger.Register
	var outlook *companyOutlook
	err = s.viewLedger(ctx, c, func(q store.Querier, l *ledger.Ledger) (err error) {
		outlook, err = loadOutlook(ctx, q, c, l)
		if err != nil {
			return err
		}
		l.Statements = outlook.latest
		register, err = l.Register(on)
		if err != nil {
			return err
		}
		outlook.warn(c.recordWarnings(l, register.GetRows())...)
		outlook.warn(c.notYetPayableWarnings(l, on)...)
		outlook.warn(c.schedule.Lapses(on)...)
		outlook.warn(leftOutTaxWarnings(l, register.GetRows(), on)...)
		return nil
	})
	if err != nil {
		return nil, err
	}

	calendars := s.newCalendars(ctx)
	for i, row := range register.GetRows() {
		due, err := calendars.lastDay(register.TimeLimits[i])
		if err != nil {
			return nil, err
		}
		row.Due = due.String()
	}
	register.CompanyName = c.GetName()
	missing := slices.Concat(outlook.missingFacts(r.GetDate()), register.GetMissing())
	register.Missing = lists.DistinctBy(missing, (*commonv1.MissingFact).GetKey)
	register.Notices = slices.Concat(register.GetNotices(), outlook.warnings, calendars.warnings)
	if !r.GetReadsPayees() {
		renamePayeeRows(register.Register)
	}
	return register.Register, nil
}

// renamePayeeRows keeps a client that knows of no payees from taking their rows for the director's own. It would
// show a row's person as the one to pay.
func renamePayeeRows(register *payoutv1.Register) {
	rows := lists.Filter(register.GetRows(), func(row *payoutv1.RegisterRow) bool { return row.GetPayee() != "" })
	for _, row := range rows {
		row.Person = ""
		row.PersonName = row.GetPayee()
	}
	if len(rows) > 0 {
		register.Notices = append(register.Notices, ledger.Warning("", phrase.New("remittance.old_client")))
	}
}

// recordWarnings lists what in a company's records puts the rows of a register in doubt.
func (c *company) recordWarnings(l *ledger.Ledger, rows []*payoutv1.RegisterRow) []phrase.Text {
	var texts []phrase.Text
	for _, warning := range c.roster.GetWarnings() {
		if slices.ContainsFunc(rows, func(row *payoutv1.RegisterRow) bool { return c.concerns(warning, row) }) {
			texts = append(texts, phrase.FromProto(warning.GetMessage()))
		}
	}
	for _, repeated := range tables.Repeats(c.records) {
		if paysItem(rows, repeated.Copy) || paysItem(rows, repeated.Original) {
			texts = append(texts, repeated.Warning())
		}
	}
	for _, row := range rows {
		for _, text := range c.dateWarnings(l, row) {
			if !slices.Contains(texts, text) {
				texts = append(texts, text)
			}
		}
	}
	for _, w := range l.Waivers {
		_, err := c.schedule.Find(w.GetPeriod())
		isOfPerson := func(row *payoutv1.RegisterRow) bool { return row.GetPerson() == w.GetPerson() }
		if err != nil && slices.ContainsFunc(rows, isOfPerson) {
			texts = append(texts, phrase.Format("ledger.waiver_of_lost_period", phrase.Args{
				"Person": w.GetPerson(),
				"Period": w.GetPeriod(),
			}))
		}
	}
	return texts
}

// concerns reports whether a warning of the roster is about a row's person, and about days of its period.
// If the days of either are not known, the person is enough.
func (c *company) concerns(warning *commonv1.Warning, row *payoutv1.RegisterRow) bool {
	if !slices.Contains(warning.GetPeople(), row.GetPerson()) {
		return false
	}
	days, daysErr := civil.ParseWindow(warning.GetDate(), cmp.Or(warning.GetLastDate(), warning.GetDate()))
	period, periodErr := c.schedule.Find(row.GetPeriod())
	return daysErr != nil || periodErr != nil || days.Overlaps(period.Window)
}

// paysItem reports whether one of some rows pays a claim or a grant.
func paysItem(rows []*payoutv1.RegisterRow, item tables.Item) bool {
	return slices.ContainsFunc(rows, func(row *payoutv1.RegisterRow) bool {
		return row.GetPerson() == item.GetPerson() && ledger.IsFor(row.GetLine(), item.GetId())
	})
}

// dateWarnings warns if a row's period had not begun by the day of its resolution, or has not begun today.
func (c *company) dateWarnings(l *ledger.Ledger, row *payoutv1.RegisterRow) []phrase.Text {
	var texts []phrase.Text
	resolution := l.PostedResolution(row.GetPeriod(), row.GetComponent())
	period, err := c.schedule.Find(row.GetPeriod())
	if resolution != nil && err == nil {
		subject := resolutions.Find(c.schedule.Subjects(row.GetPeriod()), row.GetPeriod(), row.GetComponent())
		if text, early := tables.EarlyResolution(resolution, period.Window.From, []resolutions.Subject{subject}); early {
			texts = append(texts, text)
		}
	}
	if slices.Contains(c.future.ids(), row.GetPeriod()) {
		texts = append(texts, phrase.Format("ledger.period_not_begun", phrase.Args{"Period": row.GetPeriod()}))
	}
	return texts
}

// notYetPayableWarnings says what is owed for the periods begun by a day, and is only on a later register.
func (c *company) notYetPayableWarnings(l *ledger.Ledger, on civil.Date) []phrase.Text {
	var texts []phrase.Text
	// Pay that has no day yet is told apart from pay that has one.
	byPeriod := func(pay ledger.FuturePay) ledger.FuturePay {
		group := ledger.FuturePay{Period: pay.Period, Unit: pay.Unit}
		if pay.From == civil.Latest {
			group.From = pay.From
		}
		return group
	}
	for _, days := range lists.GroupBy(l.NotYetPayable(on), byPeriod) {
		period, err := c.schedule.Find(days[0].Period)
		if err != nil || period.Window.From <= on {
			texts = append(texts, describeFuturePay(days))
		}
	}
	return texts
}

// describeFuturePay says how much of a period's pay becomes payable on each day. Past the first few, days are summed.
func describeFuturePay(days []ledger.FuturePay) phrase.Text {
	const mostParts = 4
	first := days[0]
	sumOf := func(some []ledger.FuturePay) string {
		return first.Unit.Format(exact.Sum(lists.Map(some, func(pay ledger.FuturePay) exact.Number { return pay.Amount })...))
	}
	if first.From == civil.Latest {
		return phrase.Format("ledger.deferred", phrase.Args{
			"Amount":   sumOf(days),
			"Currency": string(first.Unit),
			"Period":   first.Period,
		})
	}
	if len(days) == 1 {
		return phrase.Format("ledger.payable_later", phrase.Args{
			"Amount":   sumOf(days),
			"Currency": string(first.Unit),
			"Period":   first.Period,
			"Date":     first.From.String(),
		})
	}

	var parts []phrase.Text
	for i, pay := range days {
		if rest := days[i:]; i == mostParts-1 && len(rest) > 1 {
			parts = append(parts, phrase.Format("ledger.payable_between", phrase.Args{
				"Amount": sumOf(rest),
				"From":   pay.From.String(),
				"To":     rest[len(rest)-1].From.String(),
			}))
			break
		}
		parts = append(parts, phrase.Format("ledger.payable_from", phrase.Args{
			"Amount": pay.Unit.Format(pay.Amount),
			"Date":   pay.From.String(),
		}))
	}
	return phrase.Compose("ledger.payable_in_parts",
		phrase.Args{"Amount": sumOf(days), "Currency": string(first.Unit), "Period": first.Period},
		phrase.Parts{"Parts": phrase.Join(parts, "; ")})
}
