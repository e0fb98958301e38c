package posted

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// PeriodsInUse is the reason for refusing a policy whose periods do not fit those in the ledger.
const PeriodsInUse fault.Reason = "PERIODS_IN_USE"

// Advice says what to do instead of a change that is refused.
func Advice() phrase.Text { return phrase.New("in_use.advice") }

// maxListed is the most periods or faults that a message lists.
const maxListed = 6

// Change is a move from one schedule of a company to another.
type Change struct {
	Before, After catalogue.Schedule
	// From is the day from which it is meant to apply; no date if it applies to all periods.
	From civil.Date
}

// Check returns what a change would do to the periods that have entries, or no text if it is safe. The
// periods must have been loaded with the schedule before it.
func (ps *Periods) Check(change Change) phrase.Text {
	if len(ps.All) == 0 {
		return phrase.Text{}
	}
	horizon := ps.horizon(change)
	before, after := change.Before.Over(horizon), change.After.Over(horizon)
	kept, faults := ps.checkPosted(change, after)
	faults = append(faults, ps.checkMovedPay(change, after)...)
	faults = append(faults, checkOverlaps(before, after, kept)...)
	faults = append(faults, checkRepeatedIDs(after)...)
	faults = append(faults, ps.checkGaps(before, after)...)
	if len(faults) > 0 && change.After.FollowsDates() && len(change.After.Dates()) == 0 {
		faults = slices.Insert(faults, 0, phrase.New("periods.dates_first"))
	}
	return enumerate(faults, "; ")
}

// horizon returns the days over which to compare two schedules: those of the periods that have entries, and
// on to the start of each schedule's last version, with two years to spare at both ends.
func (ps *Periods) horizon(change Change) civil.Window {
	const margin = 2 * 366
	w := civil.Window{From: civil.Latest, To: max(change.Before.Last().From, change.After.Last().From)}
	for _, p := range ps.All {
		w.From = min(w.From, p.Window.From)
		w.To = max(w.To, p.Window.To)
	}
	return civil.Window{From: w.From.AddDays(-margin), To: min(w.To.AddDays(margin), civil.Latest)}
}

// checkPosted finds the periods with entries that would be lost or change their currency. It also returns
// those whose days stay paid for as they were posted, which no new period may overlap.
func (ps *Periods) checkPosted(change Change, after []catalogue.Governed) (kept []catalogue.Governed, faults []phrase.Text) {
	duplicates := ps.Duplicates()
	for _, p := range ps.All {
		isDuplicate := slices.ContainsFunc(duplicates, func(d Duplicate) bool { return d.Period == p.ID })
		now, err := change.After.Find(p.ID)
		remains := err == nil
		switch {
		case isDuplicate || p.State.Superseded:
			// Another period pays for its days, so losing it does no harm.
		case remains && !p.State.ActedOn:
			// Its awards needed no resolution, and will follow its new statement.
		case remains && now.Policy.Currency != p.Policy.Currency:
			faults = append(faults, describeNewCurrency(p, now))
		case remains || p.Retired:
			kept = append(kept, p.Governed)
		case !p.State.ActedOn && change.From != 0 && change.From <= p.Window.From:
			// Its awards needed no resolution, and will be posted again in the periods that replace it.
		default:
			faults = append(faults, describeLoss(p, after))
		}
	}
	return kept, faults
}

func describeNewCurrency(p Period, now catalogue.Governed) phrase.Text {
	return phrase.Format("in_use.currency", phrase.Args{
		"Period":   p.ID,
		"Currency": p.Policy.Currency,
		"New":      now.Policy.Currency,
	})
}

func describeLoss(p Period, after []catalogue.Governed) phrase.Text {
	successors := clashing(p.Governed, after)
	if len(successors) == 0 {
		return phrase.Format("in_use.lost", phrase.Args{"Period": p.ID})
	}
	return phrase.Compose("in_use.replaced",
		phrase.Args{"Period": p.ID},
		phrase.Parts{"Successors": enumerateIDs(successors)})
}

// checkMovedPay names the periods whose pay would pass to others over the same days, where their resolutions,
// waivers and holds could not follow it.
func (ps *Periods) checkMovedPay(change Change, after []catalogue.Governed) (faults []phrase.Text) {
	for _, p := range ps.All {
		now, err := change.After.Find(p.ID)
		if err != nil || p.Retired || !p.State.ActedOn {
			continue
		}
		lost, gained := compareComponents(p.Governed, now)
		if len(lost) == 0 || len(gained) > 0 {
			continue
		}
		var gainers []string
		for _, other := range after {
			if other.ID != p.ID && other.Window.Overlaps(p.Window) && gainsPay(change.Before, other) {
				gainers = append(gainers, other.ID)
			}
		}
		if len(gainers) > 0 {
			faults = append(faults, phrase.Compose("in_use.moved_pay",
				phrase.Args{"Period": p.ID},
				phrase.Parts{"Components": enumerateIDs(lost), "Gainers": enumerateIDs(gainers)}))
		}
	}
	return faults
}

// gainsPay reports whether a period is new, or has gained a component and lost none.
func gainsPay(before catalogue.Schedule, period catalogue.Governed) bool {
	was, err := before.Find(period.ID)
	if err != nil {
		return true
	}
	lost, gained := compareComponents(was, period)
	return len(lost) == 0 && len(gained) > 0
}

// checkOverlaps names the new periods that would share days with an older one.
func checkOverlaps(before, after, kept []catalogue.Governed) (faults []phrase.Text) {
	for _, period := range after {
		existed := slices.ContainsFunc(before, func(old catalogue.Governed) bool {
			return old.ID == period.ID && old.Window == period.Window
		})
		if existed {
			continue
		}
		for _, other := range slices.Concat(kept, after) {
			if !catalogue.Clash(period, other) {
				continue
			}
			text := phrase.Format("in_use.overlap", phrase.Args{
				"Period": period.ID,
				"Other":  other.ID,
				"Days":   period.Window.Intersect(other.Window).String(),
			})
			if !slices.Contains(faults, text) {
				faults = append(faults, text)
			}
		}
	}
	return faults
}

// checkGaps names the days that a period covers now and none would. Days before the first period or after
// the last count only if they are in, or just after, a period that has entries.
func (ps *Periods) checkGaps(before, after []catalogue.Governed) (faults []phrase.Text) {
	for _, gap := range uncovered(after) {
		wasCovered := slices.ContainsFunc(before, func(old catalogue.Governed) bool { return old.Window.Overlaps(gap) })
		if !wasCovered || awaitsDate(gap, after) {
			continue
		}
		withDayBefore := civil.Window{From: gap.From.AddDays(-1), To: gap.To}
		var near []string
		for _, p := range ps.All {
			if !p.Retired && p.Window.Overlaps(withDayBefore) {
				near = append(near, p.ID)
			}
		}

		betweenPeriods := gap.From != civil.Earliest && !gap.Open()
		switch {
		case len(near) > 0:
			faults = append(faults, phrase.Compose("in_use.gap_beside", nil, phrase.Parts{
				"Days":    describeDays(gap),
				"Periods": enumerateIDs(near),
			}))
		case betweenPeriods:
			faults = append(faults, phrase.Compose("in_use.gap", nil, phrase.Parts{"Days": describeDays(gap)}))
		}
	}
	return faults
}

// uncovered lists the runs of days that are in none of some periods.
func uncovered(periods []catalogue.Governed) (gaps []civil.Window) {
	inOrder := slices.SortedFunc(slices.Values(periods), func(a, b catalogue.Governed) int {
		return cmp.Compare(a.Window.From, b.Window.From)
	})
	next := civil.Earliest
	for _, period := range inOrder {
		if period.Window.From > next {
			gaps = append(gaps, civil.Window{From: next, To: period.Window.From.AddDays(-1)})
		}
		next = max(next, period.Window.To.AddDays(1))
	}
	return append(gaps, civil.Window{From: next, To: civil.Latest})
}

func describeDays(w civil.Window) phrase.Text {
	switch {
	case w.From == civil.Earliest && w.Open():
		return phrase.New("in_use.all_days")
	case w.From == civil.Earliest:
		return phrase.Format("in_use.days_up_to", phrase.Args{"Date": w.To.String()})
	case w.Open():
		return phrase.Format("in_use.days_from", phrase.Args{"Date": w.From.String()})
	}
	return phrase.Format("in_use.days", phrase.Args{"Days": w.String()})
}

func enumerateIDs(ids []string) phrase.Text {
	var items []phrase.Text
	for _, id := range ids {
		items = append(items, phrase.Verbatim(id))
	}
	return enumerate(items, ", ")
}

func enumerate(items []phrase.Text, separator string) phrase.Text {
	if rest := len(items) - maxListed; rest > 0 {
		more := phrase.Format("list.and_more", phrase.Args{"Count": strconv.Itoa(rest)})
		return phrase.Join(items[:maxListed], separator).Plus(separator, more)
	}
	return phrase.Join(items, separator)
}
