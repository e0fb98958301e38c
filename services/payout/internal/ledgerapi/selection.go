package ledgerapi

import (
	"context"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// selectingRequest asks for a day's register or deadlines, or for a part of them.
type selectingRequest interface {
	datedRequest
	GetPeriod() string
	GetFrom() string
}

// loadSelection validates a request, and returns its day and its company with the selection.
func (s *server) loadSelection(ctx context.Context, r selectingRequest) (c *company, on civil.Date, err error) {
	var f check.Fields
	on = checkCompanyAndDate(&f, r)
	f.OptionalID("period", r.GetPeriod())
	from := f.OptionalDate("from", r.GetFrom())
	if on != 0 && from > on {
		f.Fail("from", phrase.Format("selection.from_too_late", phrase.Args{"From": r.GetFrom(), "Date": r.GetDate()}))
	}
	if err := f.Err(); err != nil {
		return nil, 0, err
	}

	c, err = s.loadCompany(ctx, r.GetCompany())
	if err != nil {
		return nil, 0, err
	}
	if r.GetPeriod() != "" {
		if _, err := c.schedule.Find(r.GetPeriod()); err != nil {
			return nil, 0, err
		}
	}
	c.selection = ledger.Selection{Period: r.GetPeriod(), From: from}
	c.future, err = s.planFuturePeriods(ctx, c, on)
	return c, on, err
}

// selects reports whether the warnings about a whole period concern what is selected. Under a first day they do if
// the period had not ended before it, or has had a resolution or pay since.
func (c *company) selects(l *ledger.Ledger, s *payoutv1.Statement) bool {
	last := s.GetTo()
	for _, r := range c.records.GetResolutions() {
		if r.GetPeriod() == s.GetPeriod() {
			last = max(last, r.GetDate())
		}
	}
	return l.Selects(s.GetPeriod(), civil.MustParse(last))
}

// selectedFacts lists those of a period's missing facts that may keep selected pay out.
func (c *company) selectedFacts(awaited []journal.Awaited) []journal.Awaited {
	return lists.Filter(awaited, func(a journal.Awaited) bool {
		return a.Last == "" || a.Last >= c.selection.From.String()
	})
}

// selectByDueDay leaves out the deadlines of other periods, and those that were due before the first day. It is for
// deliveries and proposals, which have no day of becoming payable.
func (s *server) selectByDueDay(ctx context.Context, c *company, open []ledger.Deadline) ([]ledger.Deadline, error) {
	open = lists.Filter(open, func(d ledger.Deadline) bool { return c.selection.HasPeriod(d.GetPeriod()) })
	if c.selection.From == 0 {
		return open, nil
	}

	calendars := s.newCalendars(ctx) // its warnings are dropped, since they may be about what is left out
	var selected []ledger.Deadline
	for _, d := range open {
		due, err := calendars.lastDay(d.TimeLimit)
		if err != nil {
			return nil, err
		}
		if due == 0 || due >= c.selection.From {
			selected = append(selected, d)
		}
	}
	return selected, nil
}

// leftOutTaxWarnings warns if pay that the selection leaves out could change the tax of a register's rows.
func leftOutTaxWarnings(l *ledger.Ledger, rows []*payoutv1.RegisterRow, on civil.Date) []phrase.Text {
	if l.Selection == (ledger.Selection{}) || !l.LeavesOutTaxedPay(lists.Map(rows, (*payoutv1.RegisterRow).GetPerson), on) {
		return nil
	}
	return []phrase.Text{phrase.New("selection.tax_without_left_out")}
}
