package posted

import (
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// Duplicate is days that two periods both pay for.
type Duplicate struct {
	// Period is the one whose awards should be taken back.
	Period, Other string
	Days          civil.Window
}

// Duplicates lists the days that are paid under two periods. The one to take back is the later to be posted
// of two that clash, or else the one whose pay the policy has moved to the other.
func (ps *Periods) Duplicates() []Duplicate {
	var duplicates []Duplicate
	for _, p := range ps.All {
		for _, other := range ps.All {
			later := p.State.FirstEntry > other.State.FirstEntry
			clashes := later && catalogue.Clash(p.Governed, other.Governed) && ps.ledger.PaysTwice(p.ID, other.ID)
			if clashes || ps.payHasMoved(p, other) {
				days := p.Window.Intersect(other.Window)
				duplicates = append(duplicates, Duplicate{Period: p.ID, Other: other.ID, Days: days})
			}
		}
	}
	return duplicates
}

// payHasMoved reports whether a period still has awards of a component that its policy has dropped, while a
// new period over the same days has awarded the same pay.
func (ps *Periods) payHasMoved(p, other Period) bool {
	if p.Retired || p.ID == other.ID || !p.Window.Overlaps(other.Window) || catalogue.Clash(p.Governed, other.Governed) {
		return false
	}
	lost, gained := compareComponents(p.AsPosted, p.Governed)
	stillAwarded := slices.ContainsFunc(lost, func(component string) bool {
		return ps.ledger.ComponentPaysTwice(p.ID, component, other.ID)
	})
	_, err := p.AsPosted.Policy.Period(other.ID)
	otherIsNew := err != nil
	return otherIsNew && len(gained) == 0 && stillAwarded
}

// SuspendDoubtful tells the ledger what must not be paid until it is put right, by setting its
// SuspendedPeriods and OrphanedWaivers. It adds no entries.
func (ps *Periods) SuspendDoubtful(schedule catalogue.Schedule) {
	l := ps.ledger
	l.SuspendedPeriods = map[string]phrase.Text{}
	for _, p := range ps.All {
		if components := l.AwardedOutside(p.InForce); len(components) > 0 {
			l.SuspendedPeriods[p.ID] = phrase.Format("ledger.awards_without_statement", phrase.Args{
				"Component": components[0],
			})
		}
	}
	for _, p := range ps.All {
		for _, other := range p.awaitedBy {
			l.SuspendedPeriods[other] = phrase.Format("periods.awaits_neighbour", phrase.Args{"Period": p.ID})
		}
	}
	for _, d := range ps.Duplicates() {
		l.SuspendedPeriods[d.Period] = phrase.Format("ledger.paid_twice", phrase.Args{
			"OtherPeriod": d.Other,
			"Period":      d.Period,
		})
	}

	for _, w := range l.Waivers {
		period, err := schedule.Find(w.GetPeriod())
		if err != nil || w.GetComponent() == "" || l.WaiverApplied(w) {
			continue
		}
		if !slices.Contains(period.Components(), w.GetComponent()) {
			l.OrphanedWaivers = append(l.OrphanedWaivers, w)
		}
	}
}
