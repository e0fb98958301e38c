package api

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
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
		return nil, unknownAsNotFound(err)
	}
	return entry.Proto(), nil
}

// unknownAsNotFound turns the catalogue's error for an unknown policy into NOT_FOUND.
func unknownAsNotFound(err error) error {
	if errors.Is(err, catalogue.ErrUnknown) {
		return fault.NotFound(phrase.Of(err))
	}
	return err
}

// withoutSource describes a version of a policy, leaving out the text of its file.
func withoutSource(entry catalogue.Entry) *payoutv1.Policy {
	p := entry.Proto()
	p.Source = ""
	return p
}

func (s *server) ListPolicies(
	ctx context.Context, r *payoutv1.ListPoliciesRequest,
) (*payoutv1.ListPoliciesResponse, error) {
	var f check.Fields
	size := f.PageSize(r.GetPageSize())
	after := f.PageToken(r.GetPageToken(), 1)[0]
	if err := f.Err(); err != nil {
		return nil, err
	}
	ids, err := s.policies.IDs(ctx, s.db.Querier)
	if err != nil {
		return nil, err
	}

	ids = slices.DeleteFunc(ids, func(id string) bool { return id <= after })
	page, nextToken := check.Page(ids, size, func(id string) []string { return []string{id} })
	response := &payoutv1.ListPoliciesResponse{NextPageToken: nextToken}
	for _, id := range page {
		entry, err := s.policies.Entry(ctx, s.db.Querier, id, "")
		if err != nil {
			return nil, err
		}
		response.Policies = append(response.Policies, withoutSource(entry))
	}
	return response, nil
}

func (s *server) ListPolicyVersions(
	ctx context.Context, r *payoutv1.ListPolicyVersionsRequest,
) (*payoutv1.ListPolicyVersionsResponse, error) {
	var f check.Fields
	f.ID("id", r.GetId())
	size := f.PageSize(r.GetPageSize())
	first := f.PageNumbers(r.GetPageToken(), 1)[0] // the number of the page's first version
	if err := f.Err(); err != nil {
		return nil, err
	}
	history, err := s.policies.History(ctx, s.db.Querier, r.GetId())
	if err != nil {
		return nil, unknownAsNotFound(err)
	}

	history = slices.DeleteFunc(history, func(e catalogue.Entry) bool { return e.Number < int(first) })
	page, nextToken := check.Page(history, size, func(last catalogue.Entry) []string {
		return []string{strconv.Itoa(last.Number + 1)}
	})
	response := &payoutv1.ListPolicyVersionsResponse{NextPageToken: nextToken}
	for _, entry := range page {
		response.Policies = append(response.Policies, withoutSource(entry))
	}
	return response, nil
}

// parsePolicy parses the policy file in a field of a request. If the file has faults, it records each
// under that field and returns nil.
func parsePolicy(f *check.Fields, field, source string) *policy.Policy {
	if !f.Required(field, source) {
		return nil
	}
	p, err := policy.Parse(field, []byte(source))
	faults, _ := errors.AsType[policy.Faults](err)
	for _, found := range faults {
		f.Fail(field, phrase.Compose("payout.policy_fault",
			phrase.Args{"Line": strconv.Itoa(found.Line), "Column": strconv.Itoa(found.Column)},
			phrase.Parts{"Fault": found.Message}))
	}
	return p
}
