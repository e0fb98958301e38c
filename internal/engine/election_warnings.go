package engine

import (
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// A choice that a person has made and that does not count is never passed over in silence.

// outcome is how an election stands for a period. Its value is nil if that is missing.
type outcome struct {
	elector
	period   civil.Window
	deadline civil.Date
	value    formula.Value
}

// warnOfLateChoices warns of the choices that would have changed the outcome had they been in time. One
// that was plainly made for later periods is left out, or every new choice would revise all past statements.
func (c *calculation) warnOfLateChoices(s *trace.Step, o outcome, choices []choice) error {
	for i, late := range choices {
		if late.Day <= o.deadline || o.means(late, o.value) {
			continue
		}
		isForLater := late.GetPeriod() == "" && late.Day > o.period.To
		if isForLater && o.deadline < o.period.To {
			continue
		}
		start, err := c.firstPeriodMet(o, late)
		if err != nil {
			return err
		}
		if isForLater && !start.isNext {
			continue
		}

		text := phrase.Compose("elections.late",
			phrase.Args{
				"Person":   o.person.Name,
				"Value":    late.GetValue(),
				"Date":     late.GetDate(),
				"Deadline": o.deadline.String(),
				"Period":   c.periodName(o.period),
			},
			phrase.Parts{"Title": o.Title},
		)
		s.Notices = append(s.Notices, warning(o.Clause, text.Plus("; ", start.describe(late, choices[i+1:]))))
	}
	return nil
}

// lateStart is the first period whose deadline a late choice meets. It is zero if none is known.
type lateStart struct {
	period   policy.Period
	deadline civil.Date
	// isNext says that the choice missed no period in between.
	isNext bool
}

// describe says from when a late choice counts, given the choices that were made after it.
func (start lateStart) describe(late choice, later []choice) phrase.Text {
	stands := func(ch choice) bool { return ch.GetPeriod() == "" }
	switch {
	case start.deadline == 0 && stands(late):
		return phrase.New("elections.counts_later")
	case start.deadline == 0:
		return phrase.New("elections.never_counts")
	case slices.ContainsFunc(madeBy(later, start.deadline), stands):
		return phrase.New("elections.replaced")
	}
	return phrase.Format("elections.counts_from", phrase.Args{"Period": start.period.ID})
}

// firstPeriodMet tries the deadlines of the following periods. It gives up at one that has no value, as
// when the next annual meeting is not known yet.
func (c *calculation) firstPeriodMet(o outcome, late choice) (lateStart, error) {
	// A deadline may be well before its period, but not by years.
	const yearsAhead = 5
	ahead := civil.Window{From: o.period.To + 1, To: max(o.period.To, late.Day).AddMonths(12 * yearsAhead)}
	if o.period.Open() {
		return lateStart{}, nil
	}
	following := lists.Filter(c.policy.Overlapping(c.kindOf(o.period), ahead), func(p policy.Period) bool {
		return p.Window.From >= ahead.From && late.covers(p.Window)
	})

	for i, period := range following {
		var deadline civil.Date
		var err error
		aside := &trace.Step{} // keeps other periods' steps out of the explanation
		c.trace.Within(aside, func() { deadline, err = c.electionDeadline(o.elector, period.Window) })
		switch {
		case formula.Fatal(err):
			return lateStart{}, err
		case err != nil:
			return lateStart{}, nil //nolint:nilerr // that period's own statement reports it
		case late.Day <= deadline:
			return lateStart{period: period, deadline: deadline, isNext: i == 0}, nil
		}
	}
	return lateStart{}, nil
}

// kindOf returns the kind of period that a window is one of, or else that of the statement.
func (c *calculation) kindOf(w civil.Window) *policy.PeriodKind {
	for _, kind := range slices.Concat([]*policy.PeriodKind{c.period.Kind}, c.policy.Kinds) {
		if _, found := c.policy.Find(kind, w); found {
			return kind
		}
	}
	return c.period.Kind
}

// warnOfPartialChoices warns of a choice for only some of the days that the policy reads it for.
func (c *calculation) warnOfPartialChoices(s *trace.Step, e elector, period civil.Window, choices []choice) {
	for _, ch := range choices {
		if ch.days.Overlaps(period) && !ch.covers(period) {
			s.Notices = append(s.Notices, warning(e.Clause, phrase.Compose("elections.partial",
				phrase.Args{"Person": e.person.Name, "Date": ch.GetDate(), "Own": ch.GetPeriod(), "Period": c.periodName(period)},
				phrase.Parts{"Title": e.Title},
			)))
		}
	}
}

// unusedElectionWarnings names the choices made by the period's end that no formula can read: the policy
// has lost their name or their period, or their person is a stranger to the company.
func (c *calculation) unusedElectionWarnings(lines []*line) (warnings []trace.Notice) {
	hasLine := map[string]bool{}
	for _, l := range lines {
		hasLine[l.personID()] = true
	}
	for _, recorded := range c.facts.Choices() {
		days, known := c.daysOf(recorded)
		if recorded.Day > c.period.Window.To || known && !days.Overlaps(c.period.Window) {
			continue
		}
		maker := recorded.Maker
		var text phrase.Text
		switch {
		case !hasLine[maker.ID] && maker.HasHeldOffice():
			continue
		case !hasLine[maker.ID]:
			text = phrase.Format("elections.stranger", phrase.Args{"Person": maker.Name, "Name": recorded.GetName()})
		case c.policy.Election(recorded.GetName()) == nil:
			text = phrase.Format("elections.unknown", phrase.Args{"Person": maker.Name, "Name": recorded.GetName()})
		case !known && c.mayBeMeantForNow(recorded.Day):
			text = phrase.Format("elections.unknown_period", phrase.Args{
				"Person": maker.Name,
				"Name":   recorded.GetName(),
				"Period": recorded.GetPeriod(),
			})
		default:
			continue
		}
		warnings = append(warnings, warning("", text))
	}
	return warnings
}

// mayBeMeantForNow reports whether a choice for one period is recent enough to be for the statement's.
func (c *calculation) mayBeMeantForNow(made civil.Date) bool {
	return made >= c.period.Window.From.AddMonths(-12)
}

// addElectionNotices completes a statement's warnings once its terms of payment are known. Those may read an
// election that no amount does, such as the day to which pay is deferred.
func (c *calculation) addElectionNotices(statement *payoutv1.Statement) {
	for _, n := range c.electionNotices {
		notice := n.Proto()
		if !slices.ContainsFunc(statement.GetNotices(), func(other *payoutv1.Notice) bool { return proto.Equal(other, notice) }) {
			statement.Notices = append(statement.Notices, notice)
		}
	}
}
