package api

import (
	"context"

	"google.golang.org/protobuf/types/known/emptypb"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

func (s *server) BatchWrite(ctx context.Context, r *payoutv1.BatchWriteRequest) (*commonv1.WriteReport, error) {
	ctx = loads.Within(ctx, r.GetLoad())
	return s.book.BatchWrite(tables.AllowFuture(ctx, r.GetAllowFuture()), r)
}

func (s *server) ListChanges(
	ctx context.Context, r *commonv1.ListChangesRequest,
) (*commonv1.ListChangesResponse, error) {
	return s.db.ListChanges(ctx, r)
}

func (s *server) GetCompany(ctx context.Context, r *payoutv1.GetCompanyRequest) (*payoutv1.Company, error) {
	return tables.Companies.Get(ctx, s.book, r)
}

func (s *server) ListCompanies(
	ctx context.Context, r *payoutv1.ListCompaniesRequest,
) (*payoutv1.ListCompaniesResponse, error) {
	page, token, err := tables.Companies.List(ctx, s.book, r)
	return &payoutv1.ListCompaniesResponse{Companies: page, NextPageToken: token}, err
}

func (s *server) PutCompany(ctx context.Context, r *payoutv1.PutCompanyRequest) (*payoutv1.Company, error) {
	return tables.Companies.Put(ctx, s.book, r)
}

func (s *server) DeleteCompany(ctx context.Context, r *payoutv1.DeleteCompanyRequest) (*emptypb.Empty, error) {
	return tables.Companies.Delete(ctx, s.book, r)
}

func (s *server) GetParameter(ctx context.Context, r *payoutv1.GetParameterRequest) (*payoutv1.Parameter, error) {
	return tables.Parameters.Get(ctx, s.book, r)
}

func (s *server) ListParameters(
	ctx context.Context, r *payoutv1.ListParametersRequest,
) (*payoutv1.ListParametersResponse, error) {
	page, token, err := tables.Parameters.List(ctx, s.book, r)
	return &payoutv1.ListParametersResponse{Parameters: page, NextPageToken: token}, err
}

func (s *server) PutParameter(ctx context.Context, r *payoutv1.PutParameterRequest) (*payoutv1.Parameter, error) {
	return tables.Parameters.Put(ctx, s.book, r)
}

func (s *server) DeleteParameter(ctx context.Context, r *payoutv1.DeleteParameterRequest) (*emptypb.Empty, error) {
	return tables.Parameters.Delete(ctx, s.book, r)
}

func (s *server) GetResolution(ctx context.Context, r *payoutv1.GetResolutionRequest) (*payoutv1.Resolution, error) {
	return tables.Resolutions.Get(ctx, s.book, r)
}

func (s *server) ListResolutions(
	ctx context.Context, r *payoutv1.ListResolutionsRequest,
) (*payoutv1.ListResolutionsResponse, error) {
	page, token, err := tables.Resolutions.List(ctx, s.book, r)
	return &payoutv1.ListResolutionsResponse{Resolutions: page, NextPageToken: token}, err
}

func (s *server) PutResolution(ctx context.Context, r *payoutv1.PutResolutionRequest) (*payoutv1.Resolution, error) {
	return tables.Resolutions.Put(tables.AllowFuture(ctx, r.GetAllowFuture()), s.book, r)
}

func (s *server) DeleteResolution(ctx context.Context, r *payoutv1.DeleteResolutionRequest) (*emptypb.Empty, error) {
	return tables.Resolutions.Delete(ctx, s.book, r)
}

func (s *server) GetExpense(ctx context.Context, r *payoutv1.GetExpenseRequest) (*payoutv1.Expense, error) {
	return tables.Expenses.Get(ctx, s.book, r)
}

func (s *server) ListExpenses(
	ctx context.Context, r *payoutv1.ListExpensesRequest,
) (*payoutv1.ListExpensesResponse, error) {
	page, token, err := tables.Expenses.List(ctx, s.book, r)
	return &payoutv1.ListExpensesResponse{Expenses: page, NextPageToken: token}, err
}

func (s *server) PutExpense(ctx context.Context, r *payoutv1.PutExpenseRequest) (*payoutv1.Expense, error) {
	return tables.Expenses.Put(ctx, s.book, r)
}

func (s *server) DeleteExpense(ctx context.Context, r *payoutv1.DeleteExpenseRequest) (*emptypb.Empty, error) {
	return tables.Expenses.Delete(ctx, s.book, r)
}

func (s *server) GetWaiver(ctx context.Context, r *payoutv1.GetWaiverRequest) (*payoutv1.Waiver, error) {
	return tables.Waivers.Get(ctx, s.book, r)
}

func (s *server) ListWaivers(
	ctx context.Context, r *payoutv1.ListWaiversRequest,
) (*payoutv1.ListWaiversResponse, error) {
	page, token, err := tables.Waivers.List(ctx, s.book, r)
	return &payoutv1.ListWaiversResponse{Waivers: page, NextPageToken: token}, err
}

func (s *server) PutWaiver(ctx context.Context, r *payoutv1.PutWaiverRequest) (*payoutv1.Waiver, error) {
	return tables.Waivers.Put(ctx, s.book, r)
}

func (s *server) DeleteWaiver(ctx context.Context, r *payoutv1.DeleteWaiverRequest) (*emptypb.Empty, error) {
	return tables.Waivers.Delete(ctx, s.book, r)
}

func (s *server) GetIncome(ctx context.Context, r *payoutv1.GetIncomeRequest) (*payoutv1.Income, error) {
	return tables.Incomes.Get(ctx, s.book, r)
}

func (s *server) ListIncomes(
	ctx context.Context, r *payoutv1.ListIncomesRequest,
) (*payoutv1.ListIncomesResponse, error) {
	page, token, err := tables.Incomes.List(ctx, s.book, r)
	return &payoutv1.ListIncomesResponse{Incomes: page, NextPageToken: token}, err
}

func (s *server) PutIncome(ctx context.Context, r *payoutv1.PutIncomeRequest) (*payoutv1.Income, error) {
	return tables.Incomes.Put(ctx, s.book, r)
}

func (s *server) DeleteIncome(ctx context.Context, r *payoutv1.DeleteIncomeRequest) (*emptypb.Empty, error) {
	return tables.Incomes.Delete(ctx, s.book, r)
}

func (s *server) GetMilestone(ctx context.Context, r *payoutv1.GetMilestoneRequest) (*payoutv1.Milestone, error) {
	return tables.Milestones.Get(ctx, s.book, r)
}

func (s *server) ListMilestones(
	ctx context.Context, r *payoutv1.ListMilestonesRequest,
) (*payoutv1.ListMilestonesResponse, error) {
	page, token, err := tables.Milestones.List(ctx, s.book, r)
	return &payoutv1.ListMilestonesResponse{Milestones: page, NextPageToken: token}, err
}

func (s *server) PutMilestone(ctx context.Context, r *payoutv1.PutMilestoneRequest) (*payoutv1.Milestone, error) {
	return tables.Milestones.Put(ctx, s.book, r)
}

func (s *server) DeleteMilestone(ctx context.Context, r *payoutv1.DeleteMilestoneRequest) (*emptypb.Empty, error) {
	return tables.Milestones.Delete(ctx, s.book, r)
}

func (s *server) GetAdoption(ctx context.Context, r *payoutv1.GetAdoptionRequest) (*payoutv1.Adoption, error) {
	return tables.Adoptions.Get(ctx, s.book, r)
}

func (s *server) ListAdoptions(
	ctx context.Context, r *payoutv1.ListAdoptionsRequest,
) (*payoutv1.ListAdoptionsResponse, error) {
	page, token, err := tables.Adoptions.List(ctx, s.book, r)
	return &payoutv1.ListAdoptionsResponse{Adoptions: page, NextPageToken: token}, err
}

func (s *server) PutAdoption(ctx context.Context, r *payoutv1.PutAdoptionRequest) (*payoutv1.Adoption, error) {
	return tables.Adoptions.Put(ctx, s.book, r)
}

func (s *server) DeleteAdoption(ctx context.Context, r *payoutv1.DeleteAdoptionRequest) (*emptypb.Empty, error) {
	return tables.Adoptions.Delete(ctx, s.book, r)
}

func (s *server) GetCompanyDate(ctx context.Context, r *payoutv1.GetCompanyDateRequest) (*payoutv1.CompanyDate, error) {
	return tables.Dates.Get(ctx, s.book, r)
}

func (s *server) ListCompanyDates(
	ctx context.Context, r *payoutv1.ListCompanyDatesRequest,
) (*payoutv1.ListCompanyDatesResponse, error) {
	page, token, err := tables.Dates.List(ctx, s.book, r)
	return &payoutv1.ListCompanyDatesResponse{Dates: page, NextPageToken: token}, err
}

func (s *server) PutCompanyDate(ctx context.Context, r *payoutv1.PutCompanyDateRequest) (*payoutv1.CompanyDate, error) {
	return tables.Dates.Put(ctx, s.book, r)
}

func (s *server) DeleteCompanyDate(ctx context.Context, r *payoutv1.DeleteCompanyDateRequest) (*emptypb.Empty, error) {
	return tables.Dates.Delete(ctx, s.book, r)
}

func (s *server) GetElection(ctx context.Context, r *payoutv1.GetElectionRequest) (*payoutv1.Election, error) {
	return tables.Elections.Get(ctx, s.book, r)
}

func (s *server) ListElections(
	ctx context.Context, r *payoutv1.ListElectionsRequest,
) (*payoutv1.ListElectionsResponse, error) {
	page, token, err := tables.Elections.List(ctx, s.book, r)
	return &payoutv1.ListElectionsResponse{Elections: page, NextPageToken: token}, err
}

func (s *server) PutElection(ctx context.Context, r *payoutv1.PutElectionRequest) (*payoutv1.Election, error) {
	return tables.Elections.Put(ctx, s.book, r)
}

func (s *server) DeleteElection(ctx context.Context, r *payoutv1.DeleteElectionRequest) (*emptypb.Empty, error) {
	return tables.Elections.Delete(ctx, s.book, r)
}

func (s *server) GetGrant(ctx context.Context, r *payoutv1.GetGrantRequest) (*payoutv1.Grant, error) {
	return tables.Grants.Get(ctx, s.book, r)
}

func (s *server) ListGrants(
	ctx context.Context, r *payoutv1.ListGrantsRequest,
) (*payoutv1.ListGrantsResponse, error) {
	page, token, err := tables.Grants.List(ctx, s.book, r)
	return &payoutv1.ListGrantsResponse{Grants: page, NextPageToken: token}, err
}

func (s *server) PutGrant(ctx context.Context, r *payoutv1.PutGrantRequest) (*payoutv1.Grant, error) {
	return tables.Grants.Put(ctx, s.book, r)
}

func (s *server) DeleteGrant(ctx context.Context, r *payoutv1.DeleteGrantRequest) (*emptypb.Empty, error) {
	return tables.Grants.Delete(ctx, s.book, r)
}
