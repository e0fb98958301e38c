package api

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

func (s *server) ExplainStatement(
	ctx context.Context, r *payoutv1.ExplainStatementRequest,
) (*payoutv1.Explanation, error) {
	_, name, err := s.findRevision(ctx, r, r.GetRevision())
	if err != nil {
		return nil, err
	}
	explanation, err := revisions.Explanation(ctx, s.db.Querier, name)
	if err != nil {
		return nil, err
	}
	if r.GetPerson() == "" && r.GetComponent() == "" {
		return explanation, nil
	}

	statement, err := revisions.Statement(ctx, s.db.Querier, name)
	if err != nil {
		return nil, err
	}
	if err := checkLineFilter(r, name.Key, statement); err != nil {
		return nil, err
	}
	selected := map[string]bool{}
	for _, line := range statement.GetLines() {
		ofPerson := matches(r.GetPerson(), line.GetPerson())
		ofComponent := matches(r.GetComponent(), line.GetComponent())
		selected[line.GetId()] = ofPerson && ofComponent
	}
	return trace.Narrow(explanation, selected), nil
}

// checkLineFilter refuses a request for a person or a component that the statement does not have.
func checkLineFilter(r *payoutv1.ExplainStatementRequest, key revisions.Key, statement *payoutv1.Statement) error {
	var people, components []string
	for _, line := range statement.GetLines() {
		people = append(people, line.GetPerson())
	}
	for _, component := range statement.GetComponents() {
		components = append(components, component.GetComponent())
	}

	var faults fault.List
	if person := r.GetPerson(); person != "" && !slices.Contains(people, person) {
		problem := phrase.Format("payout.no_line", phrase.Args{"Company": key.Company, "Period": key.Period, "Person": person})
		faults.Add("person", problem.Plus("", phrase.Suggest(person, people)))
	}
	if component := r.GetComponent(); component != "" && !slices.Contains(components, component) {
		problem := phrase.Format("payout.no_component", phrase.Args{
			"Company":   key.Company,
			"Period":    key.Period,
			"Component": component,
		})
		faults.Add("component", problem.Plus("", phrase.Suggest(component, components)))
	}
	return faults.Err()
}

// matches reports whether a value passes an optional filter.
func matches(filter, value string) bool { return filter == "" || filter == value }
