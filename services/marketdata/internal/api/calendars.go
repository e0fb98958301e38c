package api

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/workdays"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/services/marketdata/internal/tables"
)

const (
	stored = marketdatav1.CalendarSource_CALENDAR_SOURCE_STORED
	// maxTerm bounds each part of a term, and so the years that one call reads.
	maxTerm = 10_000
)

// calendarName is any message that names a year of a calendar.
type calendarName interface {
	GetId() string
	GetYear() int32
}

// checkCalendarName checks the id and the year, and returns the year.
func checkCalendarName(f *check.Fields, name calendarName) int {
	f.Name("id", name.GetId())
	return f.Year("year", name.GetYear())
}

func (s *server) GetCalendar(ctx context.Context, r *marketdatav1.GetCalendarRequest) (*marketdatav1.Calendar, error) {
	var f check.Fields
	year := checkCalendarName(&f, r)
	if err := f.Err(); err != nil {
		return nil, err
	}
	return tables.Calendar(ctx, s.db.Querier, r.GetId(), year)
}

func (s *server) PutCalendar(ctx context.Context, r *marketdatav1.PutCalendarRequest) (*marketdatav1.Calendar, error) {
	calendar, err := checkCalendar(r.GetCalendar())
	if err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*marketdatav1.Calendar, error) {
		current, err := tables.Calendar(ctx, tx.Querier, calendar.GetId(), int(calendar.GetYear()))
		if err != nil || proto.Equal(current, calendar) {
			return current, err
		}
		return calendar, tables.ReplaceCalendar(ctx, tx, calendar.GetId(), int(calendar.GetYear()), calendar)
	})
}

// checkCalendar checks a year of a calendar, and returns it in the form in which it is stored.
func checkCalendar(given *marketdatav1.Calendar) (*marketdatav1.Calendar, error) {
	f := check.Fields{Prefix: "calendar."}
	year := &workdays.Year{Number: checkCalendarName(&f, given)}
	if err := f.Err(); err != nil {
		return nil, err
	}
	off := map[string]bool{}
	set := func(name string, days []string, working bool) {
		for i, text := range days {
			field := fmt.Sprintf("%s[%d]", name, i)
			d := f.Date(field, text)
			switch {
			case d == 0: // f.Date has reported it
			case d.Year() != year.Number:
				f.Fail(field, phrase.Format("market.day_of_other_year", phrase.Args{"Date": text, "Year": strconv.Itoa(year.Number)}))
			case working && off[text]:
				f.Fail(field, phrase.Format("market.day_off_too", phrase.Args{"Date": text}))
			default:
				year.Set(d, working)
				off[text] = !working
			}
		}
	}
	set("days_off", given.GetDaysOff(), false)
	set("working_weekends", given.GetWorkingWeekends(), true)
	calendar := year.Proto(given.GetId())
	calendar.Source = stored
	return calendar, f.Err()
}

func (s *server) DeleteCalendar(ctx context.Context, r *marketdatav1.DeleteCalendarRequest) (*emptypb.Empty, error) {
	var f check.Fields
	year := checkCalendarName(&f, r)
	if err := f.Err(); err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*emptypb.Empty, error) {
		current, err := tables.Calendar(ctx, tx.Querier, r.GetId(), year)
		if err != nil {
			return nil, err
		}
		if current.GetSource() != stored {
			return nil, fault.NotFound(
				phrase.Format("market.no_stored_year", phrase.Args{"Calendar": r.GetId(), "Year": strconv.Itoa(year)}))
		}
		return &emptypb.Empty{}, tables.ReplaceCalendar(ctx, tx, r.GetId(), year, nil)
	})
}

func (s *server) FindDeadline(
	ctx context.Context, r *marketdatav1.FindDeadlineRequest,
) (*marketdatav1.FindDeadlineResponse, error) {
	var f check.Fields
	f.Name("calendar", r.GetCalendar())
	after := f.Date("after", r.GetAfter())
	count := func(field string, n int32) int {
		if n < 0 || n > maxTerm {
			f.Fail(field, phrase.Format("market.term_range", phrase.Args{"Most": strconv.Itoa(maxTerm)}))
		}
		return int(n)
	}
	term := workdays.Term{
		Months:      count("months", r.GetMonths()),
		Days:        count("days", r.GetDays()),
		WorkingDays: count("working_days", r.GetWorkingDays()),
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	readYear := func(year int) (*workdays.Year, error) {
		calendar, err := tables.Calendar(ctx, s.db.Querier, r.GetCalendar(), year)
		if err != nil {
			return nil, err
		}
		return workdays.FromProto(calendar)
	}
	end, err := workdays.New(readYear).After(after, term)
	if errors.Is(err, workdays.ErrTooLate) {
		return nil, fault.Invalid("after", phrase.Of(err))
	}
	response := &marketdatav1.FindDeadlineResponse{Date: end.Day.String()}
	for _, year := range end.Guessed {
		response.GuessedYears = append(response.GuessedYears, int32(year))
	}
	return response, err
}
