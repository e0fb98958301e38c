package ledgerapi

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/workdays"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// calendars counts one call's deadlines, and warns of the years that it had to guess. Deadlines are
// counted when they are read, so a calendar that is stored later moves them.
type calendars struct {
	load    func(id string, year int) (*marketdatav1.Calendar, error)
	byID    map[string]*workdays.Calendar
	notices []*payoutv1.Notice
}

func (s *server) calendars(ctx context.Context) *calendars {
	return &calendars{byID: map[string]*workdays.Calendar{}, load: func(id string, year int) (*marketdatav1.Calendar, error) {
		return s.peers.MarketData.GetCalendar(ctx, &marketdatav1.GetCalendarRequest{Id: id, Year: int32(year)})
	}}
}

// count returns a term's last day, or no date for one that has not started.
func (c *calendars) count(term ledger.TimeLimit) (civil.Date, error) {
	if term.Start == 0 {
		return 0, nil
	}
	if id := term.Calendar; id != "" && c.byID[id] == nil {
		c.byID[id] = workdays.New(func(year int) (*workdays.Year, error) {
			calendar, err := c.load(id, year)
			if err != nil {
				return nil, err
			}
			if calendar.GetSource() == marketdatav1.CalendarSource_CALENDAR_SOURCE_GUESSED {
				c.notices = append(c.notices, ledger.Warning("", phrase.Format("ledger.calendar_lacks_year", phrase.Args{
					"Calendar": id,
					"Year":     strconv.Itoa(year),
				})))
			}
			return workdays.FromProto(calendar)
		})
	}
	end, err := c.byID[term.Calendar].After(term.Start, term.Length)
	if errors.Is(err, workdays.ErrTooLate) {
		err = fault.Precondition(fault.RuleFailed, "%v", err)
	}
	return end.Day, err
}

func (s *server) GetDeadlines(ctx context.Context, r *payoutv1.GetDeadlinesRequest) (*payoutv1.GetDeadlinesResponse, error) {
	var f check.Fields
	f.ID("company", r.GetCompany())
	on := f.Date("date", r.GetDate())
	if err := f.Err(); err != nil {
		return nil, err
	}
	c, err := s.prepareFor(ctx, r.GetCompany(), on)
	if err != nil {
		return nil, err
	}
	var open []ledger.Deadline
	var found *survey
	var leftOut []*payoutv1.Notice
	if err := s.view(ctx, c, func(q store.Querier, l *ledger.Ledger) error {
		milestones, err := tables.Milestones.Select(ctx, q, `"company" = ? AND "date" <= ?`, c.GetId(), r.GetDate())
		if err != nil {
			return err
		}
		open = l.Deadlines(on)
		for i := range c.schedule {
			open = append(open, c.proposals(i, milestones, on)...)
		}
		leftOut = l.LeftOutWarnings(on)
		found, err = surveyOf(ctx, q, c, l)
		return err
	}); err != nil {
		return nil, err
	}
	response, days := &payoutv1.GetDeadlinesResponse{}, s.calendars(ctx)
	for _, d := range open {
		due, err := days.count(d.TimeLimit)
		if err != nil {
			return nil, err
		}
		if d.Due = due.String(); due != 0 && due < on && d.GetWaitsFor() == "" {
			d.DaysOverdue = int32(on - due)
		}
		if d.GetDaysOverdue() > 0 || !r.GetOverdueOnly() {
			response.Deadlines = append(response.Deadlines, d.Deadline)
		}
	}
	never := civil.Latest.String()
	slices.SortStableFunc(response.Deadlines, func(a, b *payoutv1.Deadline) int {
		return cmp.Compare(cmp.Or(a.GetDue(), never), cmp.Or(b.GetDue(), never))
	})
	for _, fact := range found.missing(r.GetDate()) {
		found.warn(phrase.New("ledger.amounts_await_fact").Plus(": ", phrase.FromProto(fact.GetDescription())))
	}
	response.Notices = slices.Concat(leftOut, found.notices, days.notices)
	return response, nil
}

// proposals lists those of a version of the policy that are not made by a day, for each period that
// has ended and had a meeting. A resolution shows that its proposal was made.
func (c *company) proposals(version int, milestones []*payoutv1.Milestone, on civil.Date) (open []ledger.Deadline) {
	reached := func(period policy.Period, name string) civil.Date {
		i := slices.IndexFunc(milestones, func(m *payoutv1.Milestone) bool { return m.GetPeriod() == period.ID && m.GetName() == name })
		if i < 0 {
			return 0
		}
		return civil.MustParse(milestones[i].GetDate())
	}
	resolutions := slices.DeleteFunc(slices.Clone(c.own.GetResolutions()), func(r *payoutv1.Resolution) bool { return r.GetDate() > on.String() })
	rules := c.schedule[version].Policy.Payment
	for _, p := range rules.Proposals {
		for _, period := range recalc.PeriodsOver(p.Component, recalc.DaysOf(c.roster.GetRecords().GetMeetings())) {
			if period.Window.To > on || !c.schedule.Governs(version, period.ID) ||
				reached(period, p.Name) != 0 || ledger.StandingResolution(resolutions, period.ID, p.Component.Name) != nil {
				continue
			}
			d := ledger.Deadline{
				Deadline:  &payoutv1.Deadline{Kind: payoutv1.DeadlineKind_DEADLINE_KIND_PROPOSAL, Period: period.ID, Component: p.Name, Clause: p.Clause},
				TimeLimit: ledger.TimeLimit{Calendar: rules.Calendar, Start: period.Window.To, Length: p.Term},
			}
			if p.After != "" {
				if d.TimeLimit.Start = reached(period, p.After); d.TimeLimit.Start == 0 {
					d.WaitsFor = p.After
				}
			}
			open = append(open, d)
		}
	}
	return open
}
