package marketdata_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestAStoredYearReplacesTheGuess(t *testing.T) {
	c, log := start(t, "")
	// 30 April 2027 is a Friday, and 1 May a Saturday.
	const term = `calendar:"ru" after:"2027-04-30" working_days:1`
	rt.Equal(t, rt.Call(t, c.FindDeadline, term), `date:"2027-05-03" guessed_years:2027`)

	const year = `calendar {id:"ru" year:2027 days_off:["2027-05-03", "2027-05-01"]}`
	const stored = `id:"ru" year:2027 days_off:"2027-05-03" source:CALENDAR_SOURCE_STORED working_day_count:260`
	for range 2 {
		rt.Equal(t, rt.Call(t, c.PutCalendar, year), stored)
	}
	log.Expect(t, "RecordsChanged calendar/ru")
	rt.Equal(t, rt.Call(t, c.FindDeadline, term), `date:"2027-05-04"`)

	rt.Call(t, c.DeleteCalendar, `id:"ru" year:2027`)
	rt.Equal(t, rt.Call(t, c.FindDeadline, term), `date:"2027-05-03" guessed_years:2027`)
	if err := rt.Try(t, c.DeleteCalendar, `id:"ru" year:2024`); fault.ReasonOf(err) != fault.RecordNotFound {
		t.Errorf("removing a shipped year: got %v", err)
	}
}

func TestWrongCalendarRequestsNameTheirField(t *testing.T) {
	c, _ := start(t, "")
	const bothOffAndWorking = `calendar {id:"ru" year:2027 days_off:"2027-01-02" working_weekends:"2027-01-02"}`
	for field, err := range map[string]error{
		"calendar.days_off[0]":         rt.Try(t, c.PutCalendar, `calendar {id:"ru" year:2027 days_off:"2028-01-03"}`),
		"calendar.working_weekends[0]": rt.Try(t, c.PutCalendar, bothOffAndWorking),
		"id":                           rt.Try(t, c.GetCalendar, `id:"R U" year:2027`),
		"days":                         rt.Try(t, c.FindDeadline, `calendar:"ru" after:"2027-01-01" days:-1`),
		"after":                        rt.Try(t, c.FindDeadline, `calendar:"ru" after:"9999-12-01" months:2`),
	} {
		if faults := fault.Violations(err); len(faults) != 1 || faults[0].Field != field {
			t.Errorf("got %v, want a fault in %s", err, field)
		}
	}
}
