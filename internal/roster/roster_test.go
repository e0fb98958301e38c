package roster_test

import (
	"slices"
	"testing"

	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

type row struct{ role, from, to string }

// office returns Ann's office on the board, made from rows of the terms table.
func office(t *testing.T, rows ...row) *roster.Office {
	t.Helper()
	records := &attendancev1.Records{Bodies: []*attendancev1.Body{{Id: "board"}}}
	for _, row := range rows {
		term := &attendancev1.Term{Body: "board", Person: "ann", Role: row.role, From: row.from, To: row.to}
		records.Terms = append(records.Terms, term)
	}
	r, err := roster.New(records)
	if err != nil {
		t.Fatal(err)
	}
	return r.Body("board").Office(r.Person("ann"))
}

func TestTheDayOfReElectionCountsOnceAndForTheLaterTerm(t *testing.T) {
	o := office(t, row{"member", "2023-06-20", ""}, row{"member", "2022-06-25", "2023-06-20"})
	if days := o.Days(civil.Year(2023)); days != 365 {
		t.Errorf("%d days in office", days)
	}
	for day, want := range map[string]int{"2022-06-24": -1, "2023-06-19": 0, "2023-06-20": 1} {
		if got := o.TermOn(civil.MustParse(day)); got != want {
			t.Errorf("%s is in term %d, want %d", day, got, want)
		}
	}
}

func TestARoleIsATermOnlyWithoutAMemberRow(t *testing.T) {
	alone := office(t, row{"chair", "2023-01-01", "2023-01-31"})
	if len(alone.Terms) != 1 || alone.Days(civil.Always()) != 31 {
		t.Errorf("terms %v", alone.Terms)
	}
	// The role is left open, but lapses with the term.
	within := office(t, row{"member", "2023-01-01", "2023-01-31"}, row{"chair", "2023-01-22", ""})
	chair := []string{roster.Chair}
	days := within.DaysInRole(chair, civil.Year(2023))
	if len(within.Terms) != 1 || days != 10 || within.HasRole(chair, civil.Month(2023, 2)) {
		t.Errorf("terms %v, %d days as chair", within.Terms, days)
	}
}

func TestPresidingIsTakingPartWhateverTheMark(t *testing.T) {
	const absentee = attendancev1.MeetingForm_MEETING_FORM_ABSENTEE
	r, err := roster.New(&attendancev1.Records{
		Bodies:   []*attendancev1.Body{{Id: "board"}},
		Meetings: []*attendancev1.Meeting{{Id: "m", Body: "board", Date: "2023-03-01", Form: absentee, Chair: "ann"}},
		Attendance: []*attendancev1.Attendance{
			{Meeting: "m", Person: "ann", Mode: attendancev1.Mode_MODE_ABSENT},
			{Meeting: "m", Person: "bob", Mode: attendancev1.Mode_MODE_ABSENT},
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	m := r.Meeting("m")
	othersAttended := m.Attended(r.Person("bob")) || m.Attended(r.Person("cat"))
	if m.Mode(r.Person("ann")) != attendancev1.Mode_MODE_BALLOT || othersAttended {
		t.Errorf("marks %v", m.Marks)
	}
}

func TestTheDaysOfARoleOutsideItsHoldersTerms(t *testing.T) {
	o := office(t,
		row{"chair", "2023-01-01", "2023-12-31"},
		row{"member", "2023-02-01", "2023-03-31"},
		row{"member", "2023-03-31", "2023-04-30"},
		row{"member", "2023-06-01", "2023-11-30"},
		row{"chair", "2024-01-01", ""},
	)
	var got []string
	for _, row := range o.Rows {
		for _, days := range o.DaysOutsideTerms(row) {
			got = append(got, days.From.String()+" "+days.To.String())
		}
	}
	if want := []string{"2023-01-01 2023-01-31", "2023-05-01 2023-05-31", "2023-12-01 2023-12-31"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
