package catalogue

import (
	"context"
	"math"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Schedule lists versions in the order in which they take effect. Each is in force until the next one
// is. They are the versions of one policy, or of all the policies that a company has had. It is never empty.
type Schedule []Entry

// Schedule returns a policy's schedule.
func (c *Catalogue) Schedule(ctx context.Context, q store.Querier, id string) (Schedule, error) {
	all, err := c.knownEntries(ctx, q, id)
	if err != nil {
		return nil, err
	}
	return c.withPolicies(ctx, q, id, inForce(all))
}

// Regulations is the policies that a company has had.
type Regulations struct {
	// First governs up to the first adoption.
	First string
	// Adoptions are in the order of their days.
	Adoptions []*payoutv1.Adoption
	// Dates reads the company's dates. It is called only if the periods of some version depend on them.
	Dates func() ([]*payoutv1.CompanyDate, error)
}

// IDs lists the policies.
func (r Regulations) IDs() []string {
	ids := []string{r.First}
	for _, a := range r.Adoptions {
		ids = append(ids, a.GetPolicy())
	}
	return ids
}

// window returns the days on which the company had the i-th policy of IDs.
func (r Regulations) window(i int) civil.Window {
	days := civil.Window{To: civil.Latest}
	if i > 0 {
		days.From = civil.MustParse(r.Adoptions[i-1].GetFrom())
	}
	if i < len(r.Adoptions) {
		days.To = civil.MustParse(r.Adoptions[i].GetFrom()).AddDays(-1)
	}
	return days
}

// CompanySchedule joins the schedules of a company's policies, and gives them its dates. It treats uploads
// as if they had just been stored, so that their effect can be shown beforehand.
func (c *Catalogue) CompanySchedule(
	ctx context.Context, q store.Querier, regulations Regulations, uploads ...Entry,
) (Schedule, error) {
	var joined Schedule
	for i, id := range regulations.IDs() {
		schedule, err := c.Schedule(ctx, q, id)
		if err != nil {
			return nil, err
		}
		for _, upload := range uploads {
			if upload.Policy.ID == id {
				upload.Number = math.MaxInt // so that it replaces a stored upload for the same day
				schedule = inForce(append(schedule, upload))
			}
		}
		joined = append(joined, schedule.during(regulations.window(i))...)
	}
	if !joined.FollowsDates() {
		return joined, nil
	}
	dates, err := regulations.Dates()
	for i := range joined {
		joined[i].Policy = joined[i].Policy.WithDates(dates)
		joined[i].dates = dates
	}
	return joined, err
}

// FollowsDates reports whether the periods of some version depend on the company's dates.
func (s Schedule) FollowsDates() bool {
	return slices.ContainsFunc(s, func(entry Entry) bool { return entry.Policy.FollowsDates() })
}

// Dates returns the company's dates, if the schedule follows them.
func (s Schedule) Dates() []*payoutv1.CompanyDate { return s.Last().dates }

// LacksDateOf reports whether some version would have a period if the company recorded a date for it.
func (s Schedule) LacksDateOf(id string) bool {
	return slices.ContainsFunc(s, func(entry Entry) bool {
		_, asRecorded := entry.Policy.Period(id)
		_, asPossible := entry.Policy.PossiblePeriod(id)
		return asRecorded != nil && asPossible == nil
	})
}

// Lapses is policy.Policy.Lapses for the version that is in force on the day.
func (s Schedule) Lapses(day civil.Date) []phrase.Text {
	for i, entry := range s {
		if s.inForceOn(i, day) {
			return entry.Policy.Lapses(day)
		}
	}
	return nil
}

// during returns the part of a schedule that is in force on some days.
func (s Schedule) during(days civil.Window) (part Schedule) {
	for i, entry := range s {
		replaced := i+1 < len(s) && s[i+1].From <= days.From
		if !replaced && entry.From <= days.To {
			entry.From = max(entry.From, days.From)
			part = append(part, entry)
		}
	}
	return part
}

// Last returns the version that takes effect last.
func (s Schedule) Last() Entry { return s[len(s)-1] }

// Governs reports whether the i-th version has a period and is in force on its last day.
func (s Schedule) Governs(i int, periodID string) bool {
	period, err := s[i].Policy.Period(periodID)
	return err == nil && s.inForceOn(i, period.Window.To)
}

func (s Schedule) inForceOn(i int, day civil.Date) bool {
	return s[i].From <= day && (i == len(s)-1 || day < s[i+1].From)
}

// Periods asks periodsOf for the ids of some periods of each version, and keeps those that the version governs.
func (s Schedule) Periods(periodsOf func(*policy.Policy) []string) []string {
	var ids []string
	for i, entry := range s {
		for _, id := range periodsOf(entry.Policy) {
			if s.Governs(i, id) {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// Governed is a period with the version that governs it.
type Governed struct {
	ID     string
	Window civil.Window
	Policy *policy.Policy
	// FollowsDates says that it runs between two of the company's dates, and Provisional that the second is assumed.
	FollowsDates, Provisional bool
}

func governed(period policy.Period, p *policy.Policy) Governed {
	return Governed{
		ID:           period.ID,
		Window:       period.Window,
		Policy:       p,
		FollowsDates: period.Kind.FollowsDates(),
		Provisional:  period.Provisional,
	}
}

// Subjects returns the components of a period as its resolutions see them, or none if no version governs it.
func (s Schedule) Subjects(id string) []resolutions.Subject {
	governed, err := s.Find(id)
	if err != nil {
		return nil
	}
	period, _ := governed.Policy.Period(id) // Find has found it
	return governed.Policy.Subjects(period)
}

// Over lists the governed periods that share a day with a window.
func (s Schedule) Over(w civil.Window) (periods []Governed) {
	for i, entry := range s {
		for _, period := range entry.Policy.PeriodsOver(w) {
			if s.inForceOn(i, period.Window.To) {
				periods = append(periods, governed(period, entry.Policy))
			}
		}
	}
	return periods
}

// Find returns a period with the version that governs it. If no version does, the error is
// INVALID_ARGUMENT for the field "period".
func (s Schedule) Find(id string) (Governed, error) {
	for i, entry := range slices.Backward(s) {
		period, err := entry.Policy.Period(id)
		if err == nil && s.inForceOn(i, period.Window.To) {
			return governed(period, entry.Policy), nil
		}
	}
	last := s.Last().Policy
	if _, err := last.Period(id); err != nil {
		return Governed{}, fault.Invalid("period", phrase.Of(err))
	}
	return Governed{}, fault.Invalid("period", phrase.Format("rule.no_version_in_force", phrase.Args{
		"Policy": last.ID,
		"Period": id,
	}))
}

// Components names the components of the period's statement.
func (g Governed) Components() (names []string) {
	period, err := g.Policy.Period(g.ID)
	if err != nil {
		return nil
	}
	for _, c := range g.Policy.ComponentsOf(period) {
		names = append(names, c.Name)
	}
	return names
}

// Clash reports whether two periods overlap although neither's policy has both of them. An overlap
// within one policy is intended: it may pay by the year and also by a programme of several years.
func Clash(a, b Governed) bool {
	policyHas := func(own, other Governed) bool {
		period, err := own.Policy.Period(other.ID)
		return err == nil && period.Window == other.Window
	}
	return a.ID != b.ID && a.Window.Overlaps(b.Window) && !policyHas(a, b) && !policyHas(b, a)
}
