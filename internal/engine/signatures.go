package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/roster"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// writeSignatures gives a statement its places to sign. One that is for particular components is left
// out if none of them has a line.
func (c *calculation) writeSignatures(statement *payoutv1.Statement, lines []*line) error {
	for _, s := range c.policy.Signatures {
		components := namesWithLines(s.Components, lines)
		if len(s.Components) > 0 && len(components) == 0 {
			continue
		}
		signature := &payoutv1.Signature{Action: s.Action, Title: s.Title.Proto(), Clause: s.Clause, Components: components}

		// A name can be written in by hand, so a missing fact only leaves it blank.
		holders, err := c.officeHolders(s)
		if failed(err) {
			return err
		}
		if len(holders) == 1 {
			signature.PersonName = holders[0].Name
		}
		statement.Signatures = append(statement.Signatures, signature)
	}
	return nil
}

func namesWithLines(components []*policy.Component, lines []*line) (names []string) {
	for _, component := range components {
		if slices.ContainsFunc(lines, func(l *line) bool { return l.component == component }) {
			names = append(names, component.Name)
		}
	}
	return names
}

// officeHolders lists the people who hold a signer's office. It looks at a day that the period fixes,
// and not at today, or each new chair would make a revision of every earlier statement.
func (c *calculation) officeHolders(s *policy.Signature) ([]*roster.Person, error) {
	if s.On != nil {
		day, err := evalUnexplained[civil.Date](c, &s.Heading, s.On, scope{period: c.period.Window})
		if err != nil {
			return nil, err
		}
		return c.holdersOn(s, day)
	}

	holders, err := c.holdersOn(s, c.period.Window.To.AddDays(1))
	if err == nil && len(holders) == 0 { // the office ended with the period, and no successor is on record
		return c.holdersOn(s, c.period.Window.To)
	}
	return holders, err
}

func (c *calculation) holdersOn(s *policy.Signature, day civil.Date) ([]*roster.Person, error) {
	if s.Body == nil {
		return c.facts.WithStatus(s.Status, day), nil
	}
	bodies, err := evalUnexplained[formula.Value](c, &s.Heading, s.Body, scope{period: c.period.Window})
	if err != nil {
		return nil, err
	}
	return facts.InRole(bodies, s.Role, day), nil
}
