package ledgerapi

import (
	"context"
	"errors"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/workdays"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// calendars works out one call's due days, and warns of the years whose working days had to be guessed.
// Due days are worked out when they are read, so a calendar that is stored later moves them.
type calendars struct {
	fetch    func(id string, year int) (*marketdatav1.Calendar, error)
	byID     map[string]*workdays.Calendar
	warnings []*payoutv1.Notice
}

func (s *server) newCalendars(ctx context.Context) *calendars {
	fetch := func(id string, year int) (*marketdatav1.Calendar, error) {
		return s.peers.MarketData.GetCalendar(ctx, &marketdatav1.GetCalendarRequest{Id: id, Year: int32(year)})
	}
	return &calendars{fetch: fetch, byID: map[string]*workdays.Calendar{}}
}

// lastDay returns the last day of a time limit, or no date for one that has not begun to run.
func (c *calendars) lastDay(limit ledger.TimeLimit) (civil.Date, error) {
	if limit.Start == 0 {
		return 0, nil
	}
	end, err := c.calendar(limit.Calendar).After(limit.Start, limit.Length)
	if errors.Is(err, workdays.ErrTooLate) {
		err = fault.Precondition(fault.RuleFailed, phrase.Of(err))
	}
	return max(end.Day, min(limit.NotBefore, limit.Start)), err
}

// calendar returns the calendar with an id, which fetches each year when it needs it. It is nil for "".
func (c *calendars) calendar(id string) *workdays.Calendar {
	if id != "" && c.byID[id] == nil {
		c.byID[id] = workdays.New(func(year int) (*workdays.Year, error) { return c.loadYear(id, year) })
	}
	return c.byID[id]
}

func (c *calendars) loadYear(id string, year int) (*workdays.Year, error) {
	calendar, err := c.fetch(id, year)
	if err != nil {
		return nil, err
	}
	if calendar.GetSource() == marketdatav1.CalendarSource_CALENDAR_SOURCE_GUESSED {
		c.warnings = append(c.warnings, ledger.Warning("", guessedYearText(calendar)))
	}
	return workdays.FromProto(calendar)
}

// guessedYearText says what a guessed year counts as days off, and how to supply the real one.
func guessedYearText(calendar *marketdatav1.Calendar) phrase.Text {
	id, year := calendar.GetId(), strconv.Itoa(int(calendar.GetYear()))
	text := phrase.Format("calendar.only_weekends", phrase.Args{"Calendar": id, "Year": year})
	if len(calendar.GetDaysOff()) > 0 {
		text = phrase.Format("ledger.calendar_lacks_year", phrase.Args{"Calendar": id, "Year": year})
	}
	return text.Plus("; ", phrase.Format("calendar.how_to_supply", phrase.Args{"Calendar": id}))
}
