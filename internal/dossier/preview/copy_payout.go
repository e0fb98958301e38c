package preview

import (
	"context"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// copyCompanies copies the table companies. A company needs its parent and its policy, so where the parent is
// hidden from the caller, or the policy cannot be copied, there is a stand-in that no calculation gets to use.
func (r *replica) copyCompanies(ctx context.Context) error {
	anyPolicy := policy.ShippedIDs()[0]
	put := &payoutv1.Records{}
	hidden := map[string]bool{}
	for _, stored := range r.companies {
		company := proto.CloneOf(stored)
		company.Etag = ""
		err := r.provide(part{policyHistory, company.GetPolicy()})
		if isOutage(err) {
			return err
		}
		if err != nil {
			company.Policy = anyPolicy
		}
		put.Companies = append(put.Companies, company)
		if parent := company.GetParent(); parent != "" && r.companies[parent] == nil {
			hidden[parent] = true
		}
	}
	for id := range hidden {
		put.Companies = append(put.Companies, &payoutv1.Company{Id: id, Name: id, Policy: anyPolicy})
	}
	return r.putPayout(ctx, put)
}

func (r *replica) isHiddenParent(id string) bool {
	if r.companies[id] != nil {
		return false
	}
	for _, company := range r.companies {
		if company.GetParent() == id {
			return true
		}
	}
	return false
}

// copyCompanyRecords also copies the records of the company's parents, whose statements the payout service
// calculates with no call that would name them first.
func (r *replica) copyCompanyRecords(ctx context.Context, id string) error {
	if err := r.provide(part{kind: allCompanies}); err != nil {
		return err
	}
	records, err := dossier.CompanyRecords[*payoutv1.Records](ctx, r.server, id)
	company := r.companies[id]
	if err != nil || company == nil {
		return err
	}
	needed := []part{{policyHistory, company.GetPolicy()}}
	if company.GetParent() != "" {
		needed = append(needed, part{parentRecords, company.GetParent()})
	}
	for _, adoption := range records.GetAdoptions() {
		needed = append(needed, part{policyHistory, adoption.GetPolicy()})
	}
	if err := r.provide(needed...); err != nil {
		return err
	}
	return r.putPayout(ctx, records)
}

func (r *replica) putPayout(ctx context.Context, records *payoutv1.Records) error {
	if proto.Size(records) == 0 {
		return nil
	}
	_, err := r.Payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{Put: records, AllowFuture: true})
	return err
}

func (r *replica) copyPolicy(ctx context.Context, id string) error {
	versions, err := policyVersions(ctx, r.server, id)
	if err != nil {
		return err
	}
	shipped, isShipped := policy.Shipped(id)
	for i, version := range versions {
		if i == 0 && isShipped && version.GetVersion() == shipped.Version && version.GetEffectiveFrom() == "" {
			continue
		}
		_, err := r.Payout.CreatePolicyVersion(ctx, &payoutv1.CreatePolicyVersionRequest{
			Source:        version.GetSource(),
			EffectiveFrom: version.GetEffectiveFrom(),
			// Tax tables are not copied, since no statement reads one.
			AllowTaxMismatch: true,
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// policyVersions returns a policy's versions with their sources, in the order of their upload. An unknown
// policy has none.
func policyVersions(ctx context.Context, server rpc.Clients, id string) ([]*payoutv1.Policy, error) {
	versions, err := listAll(ctx, server.Payout.ListPolicyVersions, &payoutv1.ListPolicyVersionsRequest{Id: id},
		(*payoutv1.ListPolicyVersionsResponse).GetPolicies)
	if hasCode(err, codes.NotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	for _, version := range versions {
		whole, err := server.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: id, Version: version.GetVersion()})
		if err != nil {
			return nil, err
		}
		version.Source = whole.GetSource()
	}
	return versions, nil
}
