package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A meeting cannot have seen a grant that is dated after it. So its resolution neither approves, limits nor
// refuses that grant's line, which is a proposal until a later one.

// isAfter reports whether a line needs a resolution, and is for a grant that is dated after this one.
func (l *line) isAfter(resolution *payoutv1.Resolution) bool {
	grant, ok := l.grant()
	return ok && l.component.NeedsResolution && resolution != nil && grant.GetDate() > resolution.GetDate()
}

// resolutionOn returns the resolution of a line's component, without a decision that came before the line's grant.
func (c *calculation) resolutionOn(l *line) facts.Resolution {
	resolution := c.resolution(l.component, c.period)
	if l.isAfter(resolution.Record) {
		resolution.Record = nil
	}
	return resolution
}

// isLate reports whether a line has something to decide that its component's resolution came too soon for.
func (c *calculation) isLate(l *line) bool {
	_, isGrant := l.grant()
	return isGrant && !l.isZero() && l.isAfter(c.resolution(l.component, c.period).Record)
}

// applyApprovedAmount applies the general meeting's limit by itself if some lines are too late for it, and
// returns the rest of the pass.
func (c *calculation) applyApprovedAmount(pass *policy.Pass, period policy.Period, lines []*line) (*policy.Pass, error) {
	i := slices.IndexFunc(pass.Ceilings, func(ceiling *policy.Ceiling) bool { return ceiling.ResolutionField == "amount" })
	if i < 0 {
		return pass, nil
	}
	resolution := c.resolution(pass.Ceilings[i].Components[0], period).Record
	decided := lists.Filter(lines, func(l *line) bool { return !l.isAfter(resolution) })
	if len(decided) == len(lines) {
		return pass, nil
	}

	alone, rest := *pass, *pass
	alone.Ceilings = pass.Ceilings[i : i+1]
	rest.Ceilings = slices.Concat(pass.Ceilings[:i], pass.Ceilings[i+1:])
	return &rest, c.applyPass(&alone, period, &cappedLines{scope: scope{period: period.Window}, lines: decided})
}

// lateGrantWarnings names the grants that wait for a later resolution.
func (c *calculation) lateGrantWarnings(lines []*line) []trace.Notice {
	return lists.Map(lists.Filter(lines, c.isLate), func(l *line) trace.Notice {
		grant, _ := l.grant()
		return warning(l.component.Clause, phrase.Format("grants.after_resolution", phrase.Args{
			"Grant":    grant.GetId(),
			"Person":   grant.Recipient().Name,
			"Date":     grant.GetDate(),
			"Resolved": c.resolution(l.component, c.period).Record.GetDate(),
		}))
	})
}
