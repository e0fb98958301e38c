package preview

import (
	"context"
	"maps"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// listCompanies returns in one page the companies that the server would have: the replica's, and those that have
// not been copied. Copying them all would give the replica work to do for each.
func (r *replica) listCompanies(ctx context.Context) (*payoutv1.ListCompaniesResponse, error) {
	own, err := listAll(ctx, r.Payout.ListCompanies, &payoutv1.ListCompaniesRequest{},
		(*payoutv1.ListCompaniesResponse).GetCompanies)
	byID := maps.Clone(r.companies)
	for _, company := range own {
		if _, isStandIn := r.standIns.Load(company.GetId()); !isStandIn {
			byID[company.GetId()] = company
		}
	}
	page := &payoutv1.ListCompaniesResponse{}
	for _, id := range slices.Sorted(maps.Keys(byID)) {
		page.Companies = append(page.Companies, byID[id])
	}
	return page, err
}

// copyCompanyRecords also copies the records of the company's parents, whose statements the payout service
// calculates with no call that would name them first.
func (r *replica) copyCompanyRecords(ctx context.Context, id string) error {
	records, err := dossier.CompanyRecords[*payoutv1.Records](ctx, r.server, id)
	company := r.companies[id]
	if err != nil || company == nil {
		return err
	}
	records.Companies = withoutEtags([]*payoutv1.Company{proto.CloneOf(company)})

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

// copyParent puts a stand-in for a parent that cannot be copied, as when the caller may not view it. A subsidiary
// cannot be stored without its parent, but its statements need not read it.
func (r *replica) copyParent(ctx context.Context, id string) error {
	err := r.provide(part{companyRecords, id})
	if err == nil || isOutage(err) {
		return err
	}
	r.standIns.Store(id, true)
	standIn := &payoutv1.Company{Id: id, Name: id, Policy: policy.ShippedIDs()[0]}
	return r.putPayout(ctx, &payoutv1.Records{Companies: []*payoutv1.Company{standIn}})
}

func (r *replica) putPayout(ctx context.Context, records *payoutv1.Records) error {
	_, err := r.Payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{Put: records, AllowFuture: true})
	return notCopied(err)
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
			return notCopied(err)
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
