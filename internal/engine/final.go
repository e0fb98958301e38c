package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// storeFinalLines works out and remembers the final lines of a group of components. The components of
// a group share ceilings, so none of them can be finished without the others.
func (c *calculation) storeFinalLines(group *policy.Group, period policy.Period) {
	for _, component := range group.Components {
		c.lineSets[linesKey{component, period, policy.Total}] = nil // in progress
	}
	lines, err := c.finalLines(group, period)
	for _, component := range group.Components {
		slices.SortStableFunc(lines[component], byPersonAndBody)
		c.lineSets[linesKey{component, period, policy.Total}] = &lineSet{lines: lines[component], err: err}
	}
}

// finalLines applies each component's resolution, and then the group's ceilings, pass by pass.
func (c *calculation) finalLines(group *policy.Group, period policy.Period) (map[*policy.Component][]*line, error) {
	linesOf := map[*policy.Component][]*line{}
	for _, component := range group.Components {
		lines, err := c.linesAfterResolution(component, period)
		if err != nil {
			return nil, err
		}
		linesOf[component] = lines
	}

	for _, pass := range group.Passes {
		var covered []*line
		for _, component := range pass.Components {
			covered = append(covered, linesOf[component]...)
		}
		pass, err := c.applyApprovedAmount(pass, period, covered)
		if err != nil {
			return nil, err
		}
		if len(pass.Ceilings) == 0 {
			continue
		}
		// The ceilings of a pass divide the lines in the same way, so the first speaks for them all.
		for _, capped := range splitByLimit(covered, pass.Ceilings[0], period) {
			if err := c.applyPass(pass, period, capped); err != nil {
				return nil, err
			}
		}
	}
	return linesOf, nil
}

// linesAfterResolution returns copies of a component's accrued lines for the ceilings to change, or
// lines of zero if the general meeting refused it.
func (c *calculation) linesAfterResolution(component *policy.Component, period policy.Period) ([]*line, error) {
	resolution := c.resolution(component, period)
	if resolution.Record.GetDecision() != payoutv1.Decision_DECISION_REFUSE {
		return c.copiesOfAccrued(component, period)
	}

	isLate := func(l *line) bool { return l.isAfter(resolution.Record) }
	refused, err := c.refusedLines(component, period, resolution)
	if err != nil || !slices.ContainsFunc(refused, isLate) {
		return refused, err
	}
	accrued, err := c.copiesOfAccrued(component, period)
	return append(slices.DeleteFunc(refused, isLate), lists.Filter(accrued, isLate)...), err
}

func (c *calculation) copiesOfAccrued(component *policy.Component, period policy.Period) ([]*line, error) {
	accrued, err := c.lines(linesKey{component, period, policy.Accrued})
	if err != nil {
		return nil, err
	}
	return copyLines(accrued), nil
}

// refusedLines returns a line of zero for each recipient. The amounts are never evaluated, so a fact
// that only they need does not make the statement pending.
func (c *calculation) refusedLines(
	component *policy.Component, period policy.Period, resolution facts.Resolution,
) ([]*line, error) {
	lines, err := c.listLines(component, period)
	reason := subheading(component, "resolution", phrase.New("step.refused"))
	for _, l := range lines {
		l.reason = reason
		l.step.Note = reason.Title
		c.runStep(l.step, func() (formula.Value, error) { return l.scale.zero(), resolution.Cite() })
		err = formula.Join(err, l.step.Err)
	}
	return lines, err
}
