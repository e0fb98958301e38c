package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// elector is one person's part in one election.
type elector struct {
	*policy.Election
	person facts.Person
}

func (e elector) during(period civil.Window) scope { return scope{period: period}.with(e.person) }

// choice is a recorded election with the days that it is for: all, unless it names a period.
type choice struct {
	facts.Choice
	days civil.Window
}

func (ch choice) covers(period civil.Window) bool {
	return ch.days.From <= period.From && period.To <= ch.days.To
}

// byPrecedence puts last the choice that wins: the later one, and on one day the one for fewer days.
func byPrecedence(a, b choice) int {
	return cmp.Or(cmp.Compare(a.Day, b.Day), cmp.Compare(b.days.Days(), a.days.Days()))
}

// election returns what a person has chosen for a period, and works it out the first time.
func (c *calculation) election(e elector, period civil.Window) (formula.Value, error) {
	key := stepKey{heading: &e.Heading, period: period, args: e.person.ID}
	if s, started := c.steps[key]; started {
		if s == nil {
			return nil, formula.Fail(phrase.Format("rule.cycle", phrase.Args{"Name": e.Name, "Period": c.periodName(period)}))
		}
		return c.trace.Use(s)
	}

	c.steps[key] = nil // in progress
	s := c.newStep(payoutv1.StepKind_STEP_KIND_FACT, &e.Heading, e.during(period))
	c.runStep(s, func() (formula.Value, error) { return c.evalElection(s, e, period) })
	s.Name = c.electionKey(e, period) // until now it had the policy's name, which a failure gives
	c.steps[key] = s
	if period.Overlaps(c.period.Window) {
		c.electionNotices = append(c.electionNotices, s.Notices...)
	}
	return c.trace.Use(s)
}

func (c *calculation) electionKey(e elector, period civil.Window) string {
	return strings.Join([]string{"elections", c.facts.Company.GetId(), e.person.ID, e.Name, c.periodName(period)}, "/")
}

// evalElection reads the deadline only if the person has chosen anything, so that a default waits for no fact.
func (c *calculation) evalElection(s *trace.Step, e elector, period civil.Window) (formula.Value, error) {
	if err := c.run.Spend(len(c.facts.Choices())); err != nil {
		return nil, err
	}
	all := c.choicesOf(e)
	c.warnOfPartialChoices(s, e, period, all)
	candidates := lists.Filter(all, func(ch choice) bool { return ch.covers(period) })
	if len(candidates) == 0 {
		return c.electionDefault(s, e, period)
	}

	deadline, err := c.electionDeadline(e, period)
	if err != nil {
		return nil, err
	}
	var v formula.Value
	if inTime := madeBy(candidates, deadline); len(inTime) > 0 {
		v, err = c.lastChosen(s, e, period, inTime)
	} else {
		v, err = c.electionDefault(s, e, period)
	}
	if failed(err) {
		return nil, err
	}
	return v, formula.Join(err, c.warnOfLateChoices(s, outcome{e, period, deadline, v}, candidates))
}

// choicesOf lists a person's choices by precedence. It leaves out one for a period that the policy lacks,
// which unusedElectionWarnings mentions.
func (c *calculation) choicesOf(e elector) (choices []choice) {
	for _, recorded := range c.facts.Choices() {
		if recorded.Maker.ID != e.person.ID || recorded.GetName() != e.Name {
			continue
		}
		if days, known := c.daysOf(recorded); known {
			choices = append(choices, choice{recorded, days})
		}
	}
	slices.SortStableFunc(choices, byPrecedence)
	return choices
}

func (c *calculation) daysOf(recorded facts.Choice) (days civil.Window, known bool) {
	if recorded.GetPeriod() == "" {
		return civil.Always(), true
	}
	period, err := c.policy.ElectionPeriod(recorded.GetPeriod())
	return period.Window, err == nil
}

func madeBy(choices []choice, deadline civil.Date) []choice {
	return lists.Filter(choices, func(ch choice) bool { return ch.Day <= deadline })
}

func (c *calculation) electionDeadline(e elector, period civil.Window) (civil.Date, error) {
	s := c.newStep(ruleStep, &e.Deadline.Heading, e.during(period))
	c.runStep(s, func() (formula.Value, error) { return c.explain(s, e.Deadline.Formula, e.during(period)) })
	day, err := c.trace.Use(s)
	if err != nil {
		return 0, err
	}
	return formula.As[civil.Date](day), nil
}

func (c *calculation) electionDefault(s *trace.Step, e elector, period civil.Window) (formula.Value, error) {
	if e.Default == nil {
		return nil, formula.Lacks(c.electionKey(e, period), phrase.Compose("elections.missing",
			phrase.Args{"Person": e.person.Name, "Period": c.periodName(period)},
			phrase.Parts{"Title": e.Title},
		))
	}
	s.Remark(phrase.New("elections.default_applies"))
	return e.Default, nil
}

// lastChosen returns the value of the last of some choices. Two people who were merged may have left two
// that rank alike. If those differ, the value is missing until one of them is removed.
func (c *calculation) lastChosen(s *trace.Step, e elector, period civil.Window, choices []choice) (formula.Value, error) {
	last := choices[len(choices)-1]
	v, err := e.Parse(last.GetValue())
	if err != nil { // it was stored under another version of the policy
		return nil, formula.Fail(phrase.Compose("elections.stored_misfit",
			phrase.Args{"Date": last.GetDate()},
			phrase.Parts{"Cause": phrase.Of(err)},
		))
	}
	for _, other := range choices {
		if byPrecedence(other, last) == 0 && !e.means(other, v) {
			return nil, formula.Lacks(c.electionKey(e, period), phrase.Compose("elections.contradict",
				phrase.Args{"Date": last.GetDate(), "First": other.GetPerson(), "Second": last.GetPerson()},
				phrase.Parts{"Title": e.Title},
			))
		}
	}
	s.Remark(phrase.Format("elections.made_on", phrase.Args{"Date": last.GetDate()}))
	return v, nil
}

// means reports whether a choice has a value, as both "50%" and "0.5" have one half.
func (e elector) means(ch choice, v formula.Value) bool {
	chosen, err := e.Parse(ch.GetValue())
	return err == nil && v != nil && chosen.String() == v.String()
}
