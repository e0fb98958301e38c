package tables

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// policyCheck checks that a record fits a policy. If it does not, it returns the field at fault and
// the problem. If problem is nil, field means nothing.
type policyCheck[M companyRecord] func(*policy.Policy, M) (field protoreflect.Name, problem error)

func parameterFits(p *policy.Policy, parameter *payoutv1.Parameter) (protoreflect.Name, error) {
	err := p.CheckParameter(parameter.GetName(), parameter.GetValue())
	if errors.Is(err, policy.ErrUnknownParameter) {
		return "name", err
	}
	return "value", err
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
	hint := cmp.Or(phrase.SuggestOld(component, names), "; it has "+strings.Join(names, ", "))
	return "component", fmt.Errorf("%s has no component %q in the period %s%s", p.ID, component, period.ID, hint)
}

func milestoneFits(p *policy.Policy, m *payoutv1.Milestone) (protoreflect.Name, error) {
	if _, err := p.Period(m.GetPeriod()); err != nil {
		return "period", err
	}
	names := p.Payment.Milestones()
	if slices.Contains(names, m.GetName()) {
		return "", nil
	}
	known := cmp.Or(strings.Join(names, ", "), "none")
	return "name", fmt.Errorf("%s has no milestone %q; it has %s", p.ID, m.GetName(), known)
}
