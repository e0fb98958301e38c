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

func (s *server) ExplainStatement(ctx context.Context, r *payoutv1.ExplainStatementRequest) (*payoutv1.Explanation, error) {
	_, name, err := s.named(ctx, r, r.GetRevision())
	if err != nil {
		return nil, err
	}
	explanation, err := revisions.Explanation(ctx, s.db.Querier, name)
	if err != nil || r.GetPerson() == "" && r.GetComponent() == "" {
		return explanation, err
	}
	statement, err := revisions.Statement(ctx, s.db.Querier, name)
	if err != nil {
		return nil, err
	}
	var people, components []string
	for _, component := range statement.GetComponents() {
		components = append(components, component.GetComponent())
	}
	lines := map[string]bool{}
	for _, line := range statement.GetLines() {
		people = append(people, line.GetPerson())
		lines[line.GetId()] = matches(r.GetPerson(), line.GetPerson()) && matches(r.GetComponent(), line.GetComponent())
	}
	var faults fault.List
	if person := r.GetPerson(); person != "" && !slices.Contains(people, person) {
		faults.Add("person", "%s has no line for %.128q%s", name.Key, person, phrase.Suggest(person, people))
	}
	if component := r.GetComponent(); component != "" && !slices.Contains(components, component) {
		faults.Add("component", "%s has no component %.128q%s", name.Key, component, phrase.Suggest(component, components))
	}
	return trace.Narrow(explanation, lines), faults.Err()
}

// matches reports whether a value passes an optional filter.
func matches(filter, value string) bool { return filter == "" || filter == value }
