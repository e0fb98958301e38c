package policy

import (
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
	// Money is that currency as a unit, and Units are the others.
	Money *Unit
	Units []*Unit
	// StepInHundredths is Money's step as it is where every currency has two decimals, as in the
	// revisions of storage format 1.
	StepInHundredths exact.Number

	Vocabulary *facts.Vocabulary
	Kinds      []*PeriodKind
	Parameters []*Parameter
	Rules      []*Rule
	Elections  []*Election
	Components []*Component
	// Ceilings has each component's own ceilings, and then those at the top level of the file.
	Ceilings []*Ceiling
	Warnings []*Warning
	Payment  Payment
	Examples []*Example

	Signatures []*Signature

	// dated has the kinds of period that follow a company's dates. It is nil except in a result of WithDates.
	dated map[*PeriodKind]*datedKind

	// constantTexts has the texts in its parameters and in the constant arguments of its functions of
	// facts. The tickers that the policy names are among them.
	constantTexts map[string]bool
}

// Heading identifies a part of a policy in messages and explanations.
type Heading struct {
	// Name is unique in the policy: "pool", or "board.unless[2]" for a part of something.
	Name   string
	Clause string
	Title  phrase.Text
	At     Position
}

// Label names the part in a message.
func (h *Heading) Label() string { return h.Reference().In(phrase.English) }

// Reference is Label in every language.
func (h *Heading) Reference() phrase.Text {
	if h.Clause == "" {
		return phrase.Format("policy.part_name", phrase.Args{"Name": h.Name})
	}
	return phrase.Format("policy.part_with_clause", phrase.Args{"Name": h.Name, "Clause": h.Clause})
}

// Condition is a yes-or-no formula. Its heading is the reason shown when it holds.
type Condition struct {
	Heading
	When *formula.Formula
}

// Parameter returns the parameter with a name, or nil.
func (p *Policy) Parameter(name string) *Parameter {
	return find(p.Parameters, func(x *Parameter) bool { return x.Name == name })
}

// Component returns the component that the file defines under a key, or nil.
func (p *Policy) Component(key string) *Component {
	return find(p.Components, func(c *Component) bool { return c.Key == key })
}

// Kind returns the kind of period with a name, or nil.
func (p *Policy) Kind(name string) *PeriodKind {
	return find(p.Kinds, func(k *PeriodKind) bool { return k.Name == name })
}

// find returns the first element that matches, or nil.
func find[T any](list []*T, matches func(*T) bool) *T {
	if i := slices.IndexFunc(list, matches); i >= 0 {
		return list[i]
	}
	return nil
}

// ComponentsOf lists the components of a period's statement.
func (p *Policy) ComponentsOf(period Period) []*Component {
	return slices.DeleteFunc(slices.Clone(p.Components), func(c *Component) bool {
		return !slices.Contains(c.Kinds, period.Kind)
	})
}

var attributeTypes = map[formula.Kind]payoutv1.ValueType{
	formula.KindNumber: payoutv1.ValueType_VALUE_TYPE_NUMBER,
	formula.KindBool:   payoutv1.ValueType_VALUE_TYPE_BOOLEAN,
	formula.KindDate:   payoutv1.ValueType_VALUE_TYPE_DATE,
	formula.KindText:   payoutv1.ValueType_VALUE_TYPE_TEXT,
}

// Proto describes the policy for the API.
func (p *Policy) Proto() *payoutv1.Policy {
	out := &payoutv1.Policy{
		Id:       p.ID,
		Version:  p.Version,
		Title:    p.Title.Proto(),
		Currency: p.Currency,
		Source:   string(p.Source),
		Roles:    slices.Clone(p.Vocabulary.Role.Words),
		Statuses: slices.Clone(p.Vocabulary.Status.Words),
	}
	for _, unit := range p.Units {
		described := unit.proto()
		for _, c := range p.Components {
			if c.Unit == unit && !slices.Contains(described.GetComponents(), c.Name) {
				described.Components = append(described.Components, c.Name)
			}
		}
		out.Units = append(out.Units, described)
	}
	for _, a := range p.Vocabulary.Attributes {
		out.Attributes = append(out.Attributes, &payoutv1.Attribute{
			Table:  string(a.Table),
			Name:   a.Name,
			Type:   attributeTypes[a.Type.Kind],
			Title:  a.Title.Proto(),
			Values: slices.Clone(a.Type.Words),
			Range:  a.Range.Proto(),
		})
	}
	for _, f := range p.Vocabulary.Figures {
		out.Metrics = append(out.Metrics, &payoutv1.Metric{
			Name:      f.Name,
			Title:     f.Title.Proto(),
			Frequency: f.Frequency,
			Range:     f.Range.Proto(),
		})
	}
	return out
}
