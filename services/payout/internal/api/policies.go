package api

import (
	"context"
	"errors"
	"slices"

	"google.golang.org/protobuf/proto"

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
	var p *policy.Policy
	var err error
	if r.GetVersion() == "" {
		p, err = s.policies.Current(ctx, s.db.Querier, r.GetId())
	} else {
		p, err = s.policies.Version(ctx, s.db.Querier, r.GetId(), r.GetVersion())
	}
	if errors.Is(err, catalogue.ErrUnknown) {
		return nil, fault.NotFound("%v", err)
	} else if err != nil {
		return nil, err
	}
	return p.Proto(), nil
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
		p, err := s.policies.Current(ctx, s.db.Querier, id)
		if err != nil {
			return nil, err
		}
		listed := proto.CloneOf(p.Proto())
		listed.Source = ""
		response.Policies = append(response.Policies, listed)
	}
	return response, nil
}
