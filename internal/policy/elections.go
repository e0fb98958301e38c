package policy

import (
	"github.com/tantieme/tantieme/internal/bounds"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Election is a choice that each person may make about their pay. A formula reads it as it does a rule
// that is "per: person".
type Election struct {
	Heading
	Type  *formula.Type
	Range bounds.Range
	// Default is used where no election counts. If it is nil, that is a missing fact.
	Default formula.Value
	// Deadline gives the last day on which a choice counts for the period. It sees the person.
	Deadline *Clause
}

// Election returns the election with a name, or nil.
func (p *Policy) Election(name string) *Election {
	return find(p.Elections, func(e *Election) bool { return e.Name == name })
}

// CheckElectionName reports whether a company may record elections under a name.
func (p *Policy) CheckElectionName(name string) error {
	return p.checkDeclared("elections", name, lists.Map(p.Elections, func(e *Election) string { return e.Name }))
}

// ElectionPeriod returns the period that an election names. Unlike Period, it also finds one that has no
// statement, so that a choice may be for one year of quarterly pay. A choice is made in advance, so a period
// that waits for one of the company's dates is found too, with no days.
func (p *Policy) ElectionPeriod(id string) (Period, error) {
	period, err := p.Period(id)
	if err == nil {
		return period, nil
	}
	for _, k := range p.Kinds {
		if period, ok := p.withPeriods(k).byID(id); ok {
			return period, nil
		}
		if k.FollowsDates() && k.mayHave(id) {
			return Period{ID: id, Kind: k}, nil
		}
	}
	return Period{}, err
}

// Parse reads what somebody has chosen, and checks it against the range. A text is taken as it is.
func (e *Election) Parse(text string) (formula.Value, error) {
	v, err := parseScalar(text, e.Type)
	if err != nil {
		return nil, err
	}
	return v, e.Range.Check(e.Name, v)
}

// declareElections adds the elections without their deadlines, and returns those for compileElection.
func (r *reader) declareElections(section item) (deadlines []item) {
	for _, e := range section.entries() {
		f := e.value.fields("clause", "title", "type", "values", "range", "default", "deadline")
		election := &Election{Heading: f.heading(e.key.name(), nil)}
		election.Type = readPlainType(f, election.Name)
		election.Range = readRange(f.get("range"), election.Type)
		election.Default = f.get("default").constantWithin(election.Type, election.Range, election.Name)
		r.Elections = append(r.Elections, election)
		deadlines = append(deadlines, f.require("deadline"))

		if election.Name != "" && r.symbols[election.Name] != nil {
			e.key.fail(phrase.Format("elections.name_taken", phrase.Args{"Name": election.Name}))
			continue
		}
		r.declare(e.key, &formula.Symbol{
			Name:   election.Name,
			Params: r.personOnly(),
			Result: election.Type,
			Bare:   true,
			Target: election,
		})
	}
	return deadlines
}

func (r *reader) compileElection(election *Election, deadline item) {
	heading := partOf(&election.Heading, "deadline")
	heading.Title = phrase.Compose("elections.deadline", nil, phrase.Parts{"Title": election.Title})
	election.Deadline = r.compileClause(heading, deadline, formula.DateType, r.personOnly())
	if election.Deadline != nil {
		r.uses.add(vertex{part: &election.Heading}, vertex{part: &election.Deadline.Heading}, false)
	}
}

func (r *reader) personOnly() []formula.Variable {
	return []formula.Variable{{Name: "person", Type: r.Vocabulary.Person}}
}
