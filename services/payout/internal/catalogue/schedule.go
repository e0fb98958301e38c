package catalogue

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Schedule is the versions that are in force at some time, by day: those of one policy, or of all that
// a company has had. It is never empty.
type Schedule []Entry

// Schedule returns a policy's schedule.
func (c *Catalogue) Schedule(ctx context.Context, q store.Querier, id string) (Schedule, error) {
	return c.load(ctx, q, id, inForce)
}

// Regulations is the policies that a company has had.
type Regulations struct {
	// First governs up to the first adoption.
	First string
	// Adoptions are by day.
	Adoptions []*payoutv1.Adoption
}

// IDs lists the policies.
func (r Regulations) IDs() []string {
	ids := []string{r.First}
	for _, a := range r.Adoptions {
		ids = append(ids, a.GetPolicy())
	}
	return ids
}

// CompanySchedule joins the schedules of a company's policies. Uploads are versions to count as stored.
func (c *Catalogue) CompanySchedule(ctx context.Context, q store.Querier, r Regulations, uploads ...Entry) (whole Schedule, err error) {
	for i, id := range r.IDs() {
		days := civil.Window{To: civil.Latest}
		if i > 0 {
			days.From = civil.MustParse(r.Adoptions[i-1].GetFrom())
		}
		if i < len(r.Adoptions) {
			days.To = civil.MustParse(r.Adoptions[i].GetFrom()).AddDays(-1)
		}
		own, err := c.Schedule(ctx, q, id)
		if err != nil {
			return nil, err
		}
		for _, upload := range uploads {
			if upload.Policy.ID == id {
				upload.Number = math.MaxInt
				own = inForce(append(own, upload))
			}
		}
		whole = append(whole, own.during(days)...)
	}
	return whole, nil
}

// during cuts a schedule down to some days.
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
func (s Schedule) Governs(i int, id string) bool {
	period, err := s[i].Policy.Period(id)
	return err == nil && s.inForceOn(i, period.Window.To)
}

func (s Schedule) inForceOn(i int, day civil.Date) bool {
	return s[i].From <= day && (i == len(s)-1 || day < s[i+1].From)
}

// Periods lists what pick finds in each version, as far as that version governs it.
func (s Schedule) Periods(pick func(*policy.Policy) []string) (ids []string) {
	for i, entry := range s {
		ids = append(ids, slices.DeleteFunc(pick(entry.Policy), func(id string) bool { return !s.Governs(i, id) })...)
	}
	return ids
}

// Governed is a period with the version that governs it.
type Governed struct {
	ID     string
	Window civil.Window
	Policy *policy.Policy
}

// Over lists the governed periods that share a day with a window.
func (s Schedule) Over(w civil.Window) (periods []Governed) {
	for i, entry := range s {
		for _, period := range entry.Policy.PeriodsOver(w) {
			if s.inForceOn(i, period.Window.To) {
				periods = append(periods, Governed{period.ID, period.Window, entry.Policy})
			}
		}
	}
	return periods
}

// Find returns a period with the version that governs it; with none, INVALID_ARGUMENT for the field "period".
func (s Schedule) Find(id string) (Governed, error) {
	for i, entry := range slices.Backward(s) {
		period, err := entry.Policy.Period(id)
		if err == nil && s.inForceOn(i, period.Window.To) {
			return Governed{id, period.Window, entry.Policy}, nil
		}
	}
	last := s.Last().Policy
	if _, err := last.Period(id); err != nil {
		return Governed{}, fault.Invalid("period", "%v", err)
	}
	return Governed{}, fault.Invalid("period", "no version of %s that has the period %s is in force on its last day", last.ID, id)
}

// For returns the version of a policy that governs a period; with none, INVALID_ARGUMENT for the field "period".
func (c *Catalogue) For(ctx context.Context, q store.Querier, id, period string) (*policy.Policy, error) {
	s, err := c.Schedule(ctx, q, id)
	if err != nil {
		return nil, err
	}
	found, err := s.Find(period)
	return found.Policy, err
}

// Blame turns the error for an unknown policy into INVALID_ARGUMENT for a field.
func Blame(field string, err error) error {
	if errors.Is(err, ErrUnknown) {
		return fault.Invalid(field, "%v", err)
	}
	return err
}

// Components names those of the period's statement.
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

// Clash reports whether two periods share days although no policy means them to. One policy may well
// pay by the year and by a programme of several years.
func Clash(a, b Governed) bool {
	has := func(own, other Governed) bool {
		period, err := own.Policy.Period(other.ID)
		return err == nil && period.Window == other.Window
	}
	return a.ID != b.ID && a.Window.Overlaps(b.Window) && !has(a, b) && !has(b, a)
}
