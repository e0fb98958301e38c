// Package policy reads a regulation written as a YAML file, and checks it whole before any use.
package policy

import (
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Policy is one version of a regulation. It never changes, and is safe for concurrent use.
type Policy struct {
	ID string
	// Version is the first 16 hex digits of the SHA-256 of Source.
	Version  string
	Source   []byte
	Title    phrase.Text
	Currency string
	// Step is what every amount is a multiple of.
	Step exact.Number

	Vocabulary *facts.Vocabulary
	Kinds      []*PeriodKind
	Parameters []*Parameter
	Rules      []*Rule
	Components []*Component
	// Ceilings are those of one component and those of several.
	Ceilings []*Ceiling
	Payment  Payment
	Examples []*Example

	// words are the texts in its constants, among which are the tickers that it names.
	words map[string]bool
}

// Heading is what a reader sees of a part of a policy.
type Heading struct {
	// Name is unique in the policy: "pool", or "board.unless[2]" for a part of something.
	Name   string
	Clause string
	Title  phrase.Text
	At     Position
}

// Label names the part in a message.
func (h *Heading) Label() string {
	if h.Clause == "" {
		return fmt.Sprintf("%q", h.Name)
	}
	return fmt.Sprintf("%q (clause %s)", h.Name, h.Clause)
}

// Condition is a test with a reason.
type Condition struct {
	Heading
	When *formula.Formula
}

// Parameter returns the parameter with a name, or nil.
func (p *Policy) Parameter(name string) *Parameter {
	if i := slices.IndexFunc(p.Parameters, func(x *Parameter) bool { return x.Name == name }); i >= 0 {
		return p.Parameters[i]
	}
	return nil
}

// Component returns the component that the file defines under a key, or nil.
func (p *Policy) Component(key string) *Component {
	if i := slices.IndexFunc(p.Components, func(c *Component) bool { return c.Key == key }); i >= 0 {
		return p.Components[i]
	}
	return nil
}

// ComponentsOf lists the components of a period's statement.
func (p *Policy) ComponentsOf(period Period) []*Component {
	return slices.DeleteFunc(slices.Clone(p.Components), func(c *Component) bool { return !slices.Contains(c.Kinds, period.Kind) })
}

// Proto describes the policy for the API.
func (p *Policy) Proto() *payoutv1.Policy {
	v := p.Vocabulary
	out := &payoutv1.Policy{
		Id: p.ID, Version: p.Version, Title: p.Title.Proto(), Currency: p.Currency, Source: string(p.Source),
		Roles: slices.Clone(v.Role.Words), Statuses: slices.Clone(v.Status.Words),
	}
	types := map[formula.Kind]payoutv1.ValueType{
		formula.KindNumber: payoutv1.ValueType_VALUE_TYPE_NUMBER, formula.KindBool: payoutv1.ValueType_VALUE_TYPE_BOOLEAN,
		formula.KindDate: payoutv1.ValueType_VALUE_TYPE_DATE, formula.KindText: payoutv1.ValueType_VALUE_TYPE_TEXT,
	}
	for _, a := range v.Attributes {
		out.Attributes = append(out.Attributes, &payoutv1.Attribute{
			Table: string(a.Table), Name: a.Name, Type: types[a.Type.Kind], Title: a.Title.Proto(), Values: slices.Clone(a.Type.Words),
		})
	}
	for _, f := range v.Figures {
		out.Metrics = append(out.Metrics, &payoutv1.Metric{Name: f.Name, Title: f.Title.Proto(), Frequency: f.Frequency})
	}
	return out
}
