package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// Adoptions holds the days on which companies moved to other regulations.
var Adoptions = records.Define(records.Spec[*payoutv1.Adoption]{
	Name: "adoptions", Key: []string{"company", "from"},
	Check: func(a *payoutv1.Adoption, f *check.Fields) {
		f.ID("company", a.GetCompany())
		f.Date("from", a.GetFrom())
		f.ID("policy", a.GetPolicy())
	},
	Scope: func(a *payoutv1.Adoption) records.Scope { return scope(a.GetCompany()) },
})

// RegulationsOf returns the policies that a company has had.
func RegulationsOf(ctx context.Context, q store.Querier, company *payoutv1.Company) (catalogue.Regulations, error) {
	adoptions, err := Adoptions.Select(ctx, q, ofCompany, company.GetId())
	return catalogue.Regulations{First: company.GetPolicy(), Adoptions: adoptions}, err
}

// RegulationsIn is RegulationsOf for what Facts has returned about a company that exists.
func RegulationsIn(own *payoutv1.Records) catalogue.Regulations {
	return catalogue.Regulations{First: own.GetCompanies()[0].GetPolicy(), Adoptions: own.GetAdoptions()}
}

// ScheduleOf returns the versions that govern a company's periods.
func ScheduleOf(ctx context.Context, q store.Querier, policies *catalogue.Catalogue, company *payoutv1.Company) (catalogue.Schedule, error) {
	regulations, err := RegulationsOf(ctx, q, company)
	if err != nil {
		return nil, err
	}
	return policies.CompanySchedule(ctx, q, regulations)
}

// CompaniesUnder lists the companies that have or have had a policy.
func CompaniesUnder(ctx context.Context, q store.Querier, policy string) ([]*payoutv1.Company, error) {
	return Companies.Select(ctx, q, `"policy" = ? OR "id" IN (SELECT "company" FROM adoptions WHERE "policy" = ?)`, policy, policy)
}
