package tables

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// policyCheck checks that a record fits a policy. If it does not, it returns the field at fault and
// the problem. If problem is nil, field means nothing.
type policyCheck[M companyRecord] func(*policy.Policy, M) (field protoreflect.Name, problem error)

func parameterFits(p *policy.Policy, parameter *payoutv1.Parameter) (protoreflect.Name, error) {
	err := p.CheckParameter(parameter.GetName(), parameter.GetValue())
	if p.Parameter(parameter.GetName()) == nil {
		return "name", err
	}
	return "value", err
}

func dateFits(p *policy.Policy, date *payoutv1.CompanyDate) (protoreflect.Name, error) {
	return "name", p.CheckDateName(date.GetName())
}

func electionFits(p *policy.Policy, election *payoutv1.Election) (protoreflect.Name, error) {
	if err := p.CheckElectionName(election.GetName()); err != nil {
		return "name", err
	}
	if id := election.GetPeriod(); id != "" {
		if _, err := p.ElectionPeriod(id); err != nil {
			return "period", err
		}
	}
	_, err := p.Election(election.GetName()).Parse(election.GetValue())
	return "value", err
}

func grantFits(p *policy.Policy, grant *payoutv1.Grant) (protoreflect.Name, error) {
	return "kind", p.CheckGrantKind(grant.GetKind())
}

// periodRecord is a record about a period, or about one component in it.
type periodRecord interface {
	companyRecord
	GetPeriod() string
	GetComponent() string
}

func periodAndComponentFit[M periodRecord](p *policy.Policy, record M) (protoreflect.Name, error) {
	period, err := p.Period(record.GetPeriod())
	if err != nil {
		return "period", err
	}
	component := record.GetComponent()
	if component == "" {
		return "", nil
	}
	var names []string
	for _, c := range p.ComponentsOf(period) {
		names = append(names, c.Name)
	}
	if slices.Contains(names, component) {
		return "", nil
	}
	hint := formula.SuggestOrList(component, names)
	return "component", phrase.Compose("rule.no_component",
		phrase.Args{"Policy": p.ID, "Component": component, "Period": period.ID},
		phrase.Parts{"Hint": hint},
	).Err()
}

func milestoneFits(p *policy.Policy, m *payoutv1.Milestone) (protoreflect.Name, error) {
	if _, err := p.Period(m.GetPeriod()); err != nil {
		return "period", err
	}
	names := p.Payment.Milestones()
	if slices.Contains(names, m.GetName()) {
		return "", nil
	}
	if len(names) == 0 {
		return "name", phrase.FormatError("rule.no_milestones", phrase.Args{"Policy": p.ID, "Name": m.GetName()})
	}
	known := strings.Join(names, ", ")
	return "name", phrase.FormatError("rule.no_milestone", phrase.Args{
		"Policy": p.ID,
		"Name":   m.GetName(),
		"Known":  known,
	})
}
