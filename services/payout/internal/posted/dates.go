package posted

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// When a date between two periods is recorded or corrected, some days pass from one to the other, and their
// pay with them. The period that loses them is corrected, and what it overpaid is set off in the one that gains
// them. Until that correction is posted, the one that gains them is not paid.

// Ceded returns, by component, the periods that now have some of the days for which a period's component was
// last posted.
func Ceded(
	ctx context.Context, q store.Querier, l *ledger.Ledger, schedule catalogue.Schedule, id string,
) (map[string][]string, error) {
	if !schedule.FollowsDates() {
		return nil, nil
	}
	period, _ := schedule.Find(id) // one that the schedule has lost follows nothing
	if !period.FollowsDates {
		return nil, nil
	}

	ceded := map[string][]string{}
	key := revisions.Key{Company: l.Company, Period: id}
	for _, component := range l.PostedComponents(id) {
		s, err := revisions.Summary(ctx, q, revisions.Name{Key: key, Revision: l.PostedRevision(id, component)})
		if err != nil {
			return nil, err
		}
		days, err := civil.ParseWindow(s.GetFrom(), s.GetTo())
		if err != nil {
			return nil, err
		}
		for _, other := range schedule.Over(days) {
			if other.FollowsDates && !other.Window.Overlaps(period.Window) {
				ceded[component] = append(ceded[component], other.ID)
			}
		}
	}
	return ceded, nil
}

// awaitedBy returns the value of Period.awaitedBy.
func awaitedBy(
	ctx context.Context, q store.Querier, l *ledger.Ledger, schedule catalogue.Schedule, id string,
) (waiting []string, err error) {
	ceded, err := Ceded(ctx, q, l, schedule, id)
	if err != nil || len(ceded) == 0 {
		return nil, err
	}
	head, err := queue.Find(ctx, q, revisions.Key{Company: l.Company, Period: id})
	if err != nil {
		return nil, err
	}
	latest, err := revisions.Statement(ctx, q, head.Latest())
	if err != nil {
		return nil, err
	}
	for component, periods := range ceded {
		if head.Failing() || l.AwaitsReduction(latest, component) {
			waiting = append(waiting, periods...)
		}
	}
	return waiting, nil
}

// CheckDates is Check for a change of the company's dates alone. A period may gain or lose days by it, but must
// not go while it has pay that could not follow to another.
func (ps *Periods) CheckDates(change Change) phrase.Text {
	if len(ps.All) == 0 {
		return phrase.Text{}
	}
	var faults []phrase.Text
	for _, p := range ps.All {
		now, err := change.After.Find(p.ID)
		switch {
		case p.Retired || !ps.ledger.Committed(p.ID):
		case err != nil:
			faults = append(faults, phrase.Format("periods.would_be_lost", phrase.Args{"Period": p.ID}))
		case now.Policy.Currency != p.Policy.Currency: // its last day has moved under another version
			faults = append(faults, describeNewCurrency(p, now))
		}
	}

	horizon := ps.horizon(change)
	before, after := change.Before.Over(horizon), change.After.Over(horizon)
	faults = append(faults, checkOverlaps(before, after, nil)...)
	faults = append(faults, checkRepeatedIDs(after)...)
	for _, gap := range uncovered(after) {
		betweenPeriods := gap.From != civil.Earliest && !gap.Open()
		wasCovered := slices.ContainsFunc(before, func(old catalogue.Governed) bool { return old.Window.Overlaps(gap) })
		if betweenPeriods && wasCovered {
			faults = append(faults, phrase.Compose("in_use.gap", nil, phrase.Parts{"Days": describeDays(gap)}))
		}
	}
	return enumerate(faults, "; ")
}

// checkRepeatedIDs names the periods between dates that have the id of another version's period, as 2025/26
// may of a fiscal year. The ledger would take the two for one.
func checkRepeatedIDs(periods []catalogue.Governed) (faults []phrase.Text) {
	for i, period := range periods {
		repeats := func(other catalogue.Governed) bool {
			return other.ID == period.ID && (other.FollowsDates || period.FollowsDates)
		}
		if slices.ContainsFunc(periods[:i], repeats) {
			faults = append(faults, phrase.Format("periods.repeated_id", phrase.Args{"Period": period.ID}))
		}
	}
	return faults
}

// awaitsDate reports whether some days are in no period only because the company's next date is yet to come.
func awaitsDate(gap civil.Window, periods []catalogue.Governed) bool {
	return gap.Open() && slices.ContainsFunc(periods, func(p catalogue.Governed) bool {
		return p.Provisional && p.Window.To.AddDays(1) == gap.From
	})
}
