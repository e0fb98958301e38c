package api

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

func (s *server) GetPolicy(ctx context.Context, r *payoutv1.GetPolicyRequest) (*payoutv1.Policy, error) {
	var f check.Fields
	f.ID("id", r.GetId())
	f.OptionalID("version", r.GetVersion())
	if err := f.Err(); err != nil {
		return nil, err
	}
	entry, err := s.policies.Entry(ctx, s.db.Querier, r.GetId(), r.GetVersion())
	if err != nil {
		return nil, notFound(err)
	}
	return entry.Proto(), nil
}

func notFound(err error) error {
	if errors.Is(err, catalogue.ErrUnknown) {
		return fault.NotFound("%v", err)
	}
	return err
}

func withoutSource(entry catalogue.Entry) *payoutv1.Policy {
	p := entry.Proto()
	p.Source = ""
	return p
}

func (s *server) ListPolicies(ctx context.Context, r *payoutv1.ListPoliciesRequest) (*payoutv1.ListPoliciesResponse, error) {
	var f check.Fields
	size, after := f.PageSize(r.GetPageSize()), f.PageToken(r.GetPageToken(), 1)
	if err := f.Err(); err != nil {
		return nil, err
	}
	ids, err := s.policies.IDs(ctx, s.db.Querier)
	if err != nil {
		return nil, err
	}
	response := &payoutv1.ListPoliciesResponse{}
	ids = slices.DeleteFunc(ids, func(id string) bool { return id <= after[0] })
	ids, response.NextPageToken = check.Page(ids, size, func(id string) []string { return []string{id} })
	for _, id := range ids {
		entry, err := s.policies.Entry(ctx, s.db.Querier, id, "")
		if err != nil {
			return nil, err
		}
		response.Policies = append(response.Policies, withoutSource(entry))
	}
	return response, nil
}

func (s *server) ListPolicyVersions(ctx context.Context, r *payoutv1.ListPolicyVersionsRequest) (*payoutv1.ListPolicyVersionsResponse, error) {
	var f check.Fields
	f.ID("id", r.GetId())
	size, next := f.PageSize(r.GetPageSize()), f.PageNumbers(r.GetPageToken(), 1)[0]
	if err := f.Err(); err != nil {
		return nil, err
	}
	history, err := s.policies.History(ctx, s.db.Querier, r.GetId())
	if err != nil {
		return nil, notFound(err)
	}
	response := &payoutv1.ListPolicyVersionsResponse{}
	history = slices.DeleteFunc(history, func(e catalogue.Entry) bool { return e.Number < int(next) })
	history, response.NextPageToken = check.Page(history, size, func(e catalogue.Entry) []string { return []string{strconv.Itoa(e.Number + 1)} })
	for _, entry := range history {
		response.Policies = append(response.Policies, withoutSource(entry))
	}
	return response, nil
}

// parsePolicy returns nil for a file with faults, each of which it records under the field.
func parsePolicy(f *check.Fields, field, source string) *policy.Policy {
	if !f.Required(field, source) {
		return nil
	}
	p, err := policy.Parse(field, []byte(source))
	faults, _ := errors.AsType[policy.Faults](err)
	for _, found := range faults {
		f.Fail(field, "line %d, column %d: %s", found.Line, found.Column, found.Message)
	}
	return p
}
