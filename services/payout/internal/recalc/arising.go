package recalc

import (
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// ArisingPeriods lists the periods that begin within a window, and in which pay that needs no resolution,
// such as a fee for each meeting, may arise. Nothing else would create their statements before the
// year's financials are published.
func ArisingPeriods(
	schedule catalogue.Schedule, own *payoutv1.Records, roster *attendancev1.Records, begin civil.Window,
) []string {
	return schedule.Periods(func(p *policy.Policy) []string {
		periods := map[string]bool{}
		for _, component := range p.Components {
			if component.NeedsResolution {
				continue
			}
			days := payableDays(component, own, roster, begin.To)
			if p.GoesByGrants(component) {
				days = daysOfGrants(own.GetGrants(), begin.To)
			}
			for _, period := range PeriodsOver(p, component, days) {
				if begin.Contains(period.Window.From) {
					periods[period.ID] = true
				}
			}
		}
		return slices.Sorted(maps.Keys(periods))
	})
}

// payableDays returns the days for which a component may give pay: those of the expenses or the meetings,
// if it pays for each of those. Otherwise every day from the start of the first term counts, because a
// policy may pay after a term has ended.
func payableDays(
	component *policy.Component, own *payoutv1.Records, roster *attendancev1.Records, until civil.Date,
) []civil.Window {
	switch {
	case component.Variable("expense") >= 0:
		return DaysOf(own.GetExpenses())
	case component.Variable("meeting") >= 0:
		return DaysOf(roster.GetMeetings())
	}

	span := civil.Window{From: civil.Latest, To: until}
	for _, term := range roster.GetTerms() {
		if from, err := civil.Parse(term.GetFrom()); err == nil {
			span.From = min(span.From, from)
		}
	}
	if span.Days() == 0 {
		return nil
	}
	return []civil.Window{span}
}

// daysOfGrants returns the grants' days and all that follow them, since a policy may pay a grant in instalments.
func daysOfGrants(grants []*payoutv1.Grant, until civil.Date) []civil.Window {
	days := DaysOf(grants)
	for i := range days {
		days[i].To = max(days[i].To, until)
	}
	return days
}

// DaysOf returns the days of some records, each once.
func DaysOf[M interface{ GetDate() string }](dated []M) (days []civil.Window) {
	seen := map[civil.Date]bool{}
	for _, record := range dated {
		day, err := civil.Parse(record.GetDate())
		if err == nil && !seen[day] {
			seen[day] = true
			days = append(days, civil.Day(day))
		}
	}
	return days
}

// PeriodsOver lists a component's periods that share a day with one of some spans.
func PeriodsOver(p *policy.Policy, component *policy.Component, spans []civil.Window) (periods []policy.Period) {
	for _, span := range spans {
		for _, kind := range component.Kinds {
			for _, period := range p.Overlapping(kind, span) {
				if !slices.Contains(periods, period) {
					periods = append(periods, period)
				}
			}
		}
	}
	return periods
}
