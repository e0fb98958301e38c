package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// RegulationsOf returns the policies that a company has had.
func RegulationsOf(ctx context.Context, q store.Querier, company *payoutv1.Company) (catalogue.Regulations, error) {
	adoptions, err := Adoptions.Select(ctx, q, ofCompany, company.GetId())
	return catalogue.Regulations{
		First:     company.GetPolicy(),
		Adoptions: adoptions,
		Dates:     func() ([]*payoutv1.CompanyDate, error) { return Dates.Select(ctx, q, ofCompany, company.GetId()) },
	}, err
}

// RegulationsIn is RegulationsOf for the records that Facts has returned. The company must exist.
func RegulationsIn(facts *payoutv1.Records) catalogue.Regulations {
	return catalogue.Regulations{
		First:     facts.GetCompanies()[0].GetPolicy(),
		Adoptions: facts.GetAdoptions(),
		Dates:     func() ([]*payoutv1.CompanyDate, error) { return facts.GetDates(), nil },
	}
}

// ScheduleOf returns the versions that govern a company's periods.
func ScheduleOf(
	ctx context.Context, q store.Querier, policies *catalogue.Catalogue, company *payoutv1.Company,
) (catalogue.Schedule, error) {
	regulations, err := RegulationsOf(ctx, q, company)
	if err != nil {
		return nil, err
	}
	return policies.CompanySchedule(ctx, q, regulations)
}

// ScheduleByID is ScheduleOf for a company that has yet to be read.
func ScheduleByID(ctx context.Context, q store.Querier, policies *catalogue.Catalogue, id string) (catalogue.Schedule, error) {
	company, err := Company(ctx, q, id)
	if err != nil {
		return nil, err
	}
	return ScheduleOf(ctx, q, policies, company)
}

// CompaniesUnder lists the companies that have or have had a policy.
func CompaniesUnder(ctx context.Context, q store.Querier, policy string) ([]*payoutv1.Company, error) {
	const where = `"policy" = ? OR "id" IN (SELECT "company" FROM adoptions WHERE "policy" = ?)`
	return Companies.Select(ctx, q, where, policy, policy)
}
