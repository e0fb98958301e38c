// Package posted compares the periods that a company's ledger has with those that its policies give. It
// finds days that are paid for twice, and refuses a change of policy that would bring that about.
//
// Start with [Load] in posted.go. duplicates.go finds what is wrong already and suspends its payment, and
// change.go checks a change of policy before it is stored. dates.go does both for a change of the dates
// between which periods run.
package posted

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Period is a period that has entries.
type Period struct {
	// Governed is the period as the company's schedule has it, or AsPosted if it is retired.
	catalogue.Governed
	State ledger.PeriodState
	// InForce is the newest revision posted, without its lines.
	InForce *payoutv1.Statement
	// AsPosted is the period as that revision has it.
	AsPosted catalogue.Governed
	// Retired says that the schedule no longer has it.
	Retired bool
	// awaitedBy has the periods that have taken over days which were paid for here, and whose pay has yet to
	// be taken off this period.
	awaitedBy []string
}

// Periods is a ledger's periods.
type Periods struct {
	All    []Period
	ledger *ledger.Ledger
}

// Load reads the periods of a ledger, and looks each up in the company's schedule.
func Load(
	ctx context.Context, q store.Querier, policies *catalogue.Catalogue, l *ledger.Ledger, schedule catalogue.Schedule,
) (*Periods, error) {
	periods := &Periods{ledger: l}
	for _, state := range l.Periods() {
		name := revisions.Name{Key: revisions.Key{Company: l.Company, Period: state.ID}, Revision: state.Revision}
		inForce, err := revisions.Summary(ctx, q, name)
		if err != nil {
			return nil, err
		}
		p := Period{State: state, InForce: inForce}
		p.AsPosted, err = asPosted(ctx, q, policies, inForce)
		if err != nil {
			return nil, err
		}
		p.AsPosted.Policy = p.AsPosted.Policy.WithDates(schedule.Dates())
		p.Governed, err = schedule.Find(state.ID)
		if err != nil {
			p.Retired = true
			p.Governed = p.AsPosted
		}
		p.awaitedBy, err = awaitedBy(ctx, q, l, schedule, state.ID)
		if err != nil {
			return nil, err
		}
		periods.All = append(periods.All, p)
	}
	return periods, nil
}

func asPosted(
	ctx context.Context, q store.Querier, policies *catalogue.Catalogue, s *payoutv1.Statement,
) (catalogue.Governed, error) {
	window, err := civil.ParseWindow(s.GetFrom(), s.GetTo())
	if err != nil {
		return catalogue.Governed{}, err
	}
	p, err := policies.Version(ctx, q, s.GetPolicy(), s.GetPolicyVersion())
	return catalogue.Governed{ID: s.GetPeriod(), Window: window, Policy: p}, err
}

// Overlapping lists the periods that had entries before a given one, and clash with it (see catalogue.Clash).
func (ps *Periods) Overlapping(period catalogue.Governed) (ids []string) {
	own := slices.IndexFunc(ps.All, func(p Period) bool { return p.ID == period.ID })
	for _, other := range ps.All {
		earlier := own < 0 || other.State.FirstEntry < ps.All[own].State.FirstEntry
		if earlier && catalogue.Clash(period, other.Governed) {
			ids = append(ids, other.ID)
		}
	}
	return ids
}

// Successors lists the governed periods that have taken over the days of a retired one.
func Successors(retired Period, schedule catalogue.Schedule) []string {
	return clashing(retired.Governed, schedule.Over(retired.Window))
}

// clashing returns the ids of those of some periods that clash with a given one.
func clashing(period catalogue.Governed, others []catalogue.Governed) (ids []string) {
	for _, other := range others {
		if catalogue.Clash(period, other) {
			ids = append(ids, other.ID)
		}
	}
	return ids
}

// Find returns a period, and whether it has entries.
func (ps *Periods) Find(id string) (Period, bool) {
	i := slices.IndexFunc(ps.All, func(p Period) bool { return p.ID == id })
	if i < 0 {
		return Period{}, false
	}
	return ps.All[i], true
}

// compareComponents lists the components that a period loses and gains from one policy to another.
func compareComponents(before, after catalogue.Governed) (lost, gained []string) {
	was, is := before.Components(), after.Components()
	lost = slices.DeleteFunc(slices.Clone(was), func(name string) bool { return slices.Contains(is, name) })
	gained = slices.DeleteFunc(is, func(name string) bool { return slices.Contains(was, name) })
	return lost, gained
}
