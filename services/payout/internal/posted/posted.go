// Package posted compares the periods that a company's ledger has with those that its policies give. It
// finds days that are paid for twice, and refuses a change of policy that would bring that about.
package posted

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Period is a period that has entries.
type Period struct {
	// Governed is as the company's schedule has it, or for a retired one as it was last posted.
	catalogue.Governed
	State ledger.PeriodState
	// InForce is the newest revision posted, without its lines.
	InForce *payoutv1.Statement
	// AsPosted is as that revision has it.
	AsPosted catalogue.Governed
	// Retired says that the schedule no longer has it.
	Retired bool
}

// Periods is a ledger's periods.
type Periods struct {
	All    []Period
	ledger *ledger.Ledger
}

// Load reads the periods of a ledger.
func Load(ctx context.Context, q store.Querier, policies *catalogue.Catalogue, l *ledger.Ledger, schedule catalogue.Schedule) (*Periods, error) {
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
		p.Governed, err = schedule.Find(state.ID)
		if err != nil {
			p.Retired = true
			p.Governed = p.AsPosted
		}
		periods.All = append(periods.All, p)
	}
	return periods, nil
}

func asPosted(ctx context.Context, q store.Querier, policies *catalogue.Catalogue, s *payoutv1.Statement) (catalogue.Governed, error) {
	window, err := civil.ParseWindow(s.GetFrom(), s.GetTo())
	if err != nil {
		return catalogue.Governed{}, err
	}
	p, err := policies.Version(ctx, q, s.GetPolicy(), s.GetPolicyVersion())
	return catalogue.Governed{ID: s.GetPeriod(), Window: window, Policy: p}, err
}

// Overlapping lists the periods that clash with one and had entries before it.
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
func Successors(retired Period, schedule catalogue.Schedule) (ids []string) {
	for _, period := range schedule.Over(retired.Window) {
		if catalogue.Clash(retired.Governed, period) {
			ids = append(ids, period.ID)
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

// Double is days that two periods both pay for.
type Double struct {
	// Period is the one to take back.
	Period, Other string
	Days          civil.Window
}

// Doubles lists the days that are paid under two periods. Of two that clash, the later to be posted
// yields. So does one whose pay the policy has moved to the other.
func (ps *Periods) Doubles() (doubles []Double) {
	for _, p := range ps.All {
		for _, other := range ps.All {
			later := p.State.FirstEntry > other.State.FirstEntry
			clashes := later && catalogue.Clash(p.Governed, other.Governed) && ps.ledger.PaysTwice(p.ID, other.ID)
			if clashes || ps.hasMoved(p, other) {
				doubles = append(doubles, Double{p.ID, other.ID, p.Window.Intersect(other.Window)})
			}
		}
	}
	return doubles
}

// hasMoved reports whether a period keeps awards of a component that it has lost, while another over
// the same days, which its own policy did not have, has been awarded.
func (ps *Periods) hasMoved(p, other Period) bool {
	if p.Retired || p.ID == other.ID || !p.Window.Overlaps(other.Window) || catalogue.Clash(p.Governed, other.Governed) {
		return false
	}
	lost, gained := compareComponents(p.AsPosted, p.Governed)
	_, unknown := p.AsPosted.Policy.Period(other.ID)
	stillAwarded := slices.ContainsFunc(lost, func(component string) bool { return ps.ledger.ComponentPaysTwice(p.ID, component, other.ID) })
	return unknown != nil && len(gained) == 0 && stillAwarded
}

// compareComponents lists what a period loses and gains from one policy to another.
func compareComponents(before, after catalogue.Governed) (lost, gained []string) {
	was, is := before.Components(), after.Components()
	lost = slices.DeleteFunc(slices.Clone(was), func(name string) bool { return slices.Contains(is, name) })
	gained = slices.DeleteFunc(is, func(name string) bool { return slices.Contains(was, name) })
	return lost, gained
}

// Dispute tells the ledger what must not be paid from until it is put right.
func (ps *Periods) Dispute(schedule catalogue.Schedule) {
	l := ps.ledger
	l.SuspendedPeriods = map[string]phrase.Text{}
	for _, p := range ps.All {
		if unbacked := l.AwardedOutside(p.InForce); len(unbacked) > 0 {
			l.SuspendedPeriods[p.ID] = phrase.Format("ledger.awards_without_statement", phrase.Args{
				"Component": unbacked[0],
			})
		}
	}
	for _, d := range ps.Doubles() {
		l.SuspendedPeriods[d.Period] = phrase.Format("ledger.paid_twice", phrase.Args{
			"OtherPeriod": d.Other,
			"Period":      d.Period,
		})
	}
	for _, w := range l.Waivers {
		period, err := schedule.Find(w.GetPeriod())
		if err == nil && w.GetComponent() != "" && !l.WaiverApplied(w) && !slices.Contains(period.Components(), w.GetComponent()) {
			l.OrphanedWaivers = append(l.OrphanedWaivers, w)
		}
	}
}
