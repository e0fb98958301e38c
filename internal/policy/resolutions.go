package policy

import (
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/resolutions"
)

// ResolutionRule is what a component says about the resolution that approves it.
type ResolutionRule struct {
	NeedsResolution bool
	// AfterPeriod says that a resolution approves it only if it is dated after the period's last day.
	AfterPeriod bool
	// InAdvance says that a resolution may well be dated before the period begins.
	InAdvance bool
	// ResolutionClause is the clause that says so.
	ResolutionClause string
}

// readResolutionRule reads a component's "resolution", which is a word or a mapping.
func readResolutionRule(it item) ResolutionRule {
	if !it.isMapping() {
		return ResolutionRule{NeedsResolution: it.word("need for a resolution", "required", "none") != "none"}
	}
	f := it.fields("clause", "after_period", "in_advance")
	if !f.get("in_advance").present() {
		f.require("after_period")
	}
	rule := ResolutionRule{
		NeedsResolution:  true,
		AfterPeriod:      f.get("after_period").boolean(),
		InAdvance:        f.get("in_advance").boolean(),
		ResolutionClause: f.get("clause").line(),
	}
	if rule.AfterPeriod && rule.InAdvance {
		f.get("in_advance").fail(phrase.New("decision.after_and_in_advance"))
	}
	return rule
}

// Subject returns a component of a period as its resolutions see it.
func (c *Component) Subject(period Period) resolutions.Subject {
	subject := resolutions.Subject{
		Period:          period.ID,
		Component:       c.Name,
		Title:           c.Title,
		NeedsResolution: c.NeedsResolution,
		InAdvance:       c.InAdvance,
	}
	if c.AfterPeriod {
		subject.ApprovedAfter = period.Window.To
		subject.Clause = c.ResolutionClause
	}
	return subject
}

// Subjects returns each of a period's components as its resolutions see it.
func (p *Policy) Subjects(period Period) []resolutions.Subject {
	return lists.Map(p.ComponentsOf(period), func(c *Component) resolutions.Subject { return c.Subject(period) })
}

// resolutionCeilings limit a component to the amounts that the general meeting approves and that the board
// recommends.
func resolutionCeilings(c *Component) (approved, recommended *Ceiling) {
	ceiling := func(name, field string, title phrase.Text) *Ceiling {
		heading := Heading{Name: c.Key + "." + name, Clause: c.Clause, Title: title, At: c.At}
		return &Ceiling{Heading: heading, Components: []*Component{c}, Unit: c.Unit, ResolutionField: field}
	}
	approved = ceiling("resolution", "amount", phrase.New("step.approved_amount"))
	recommended = ceiling("recommendation", "recommended", phrase.New("step.recommended_amount"))
	return approved, recommended
}
