package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// ofCompany is the SQL condition that selects one company's records.
const ofCompany = `"company" = ?`

// UnknownCompany returns the error for a request whose field "company" names a company that does not exist.
func UnknownCompany(id string) error {
	return fault.Invalid("company", noCompany(id))
}

func noCompany(id string) phrase.Text {
	return phrase.Format("payout.no_company", phrase.Args{"Company": id})
}

// Company returns the company that a request's field "company" names, or the error UnknownCompany.
func Company(ctx context.Context, q store.Querier, id string) (*payoutv1.Company, error) {
	company, found, err := Companies.Find(ctx, q, id)
	if err != nil {
		return nil, err
	}
	if !found {
		return nil, UnknownCompany(id)
	}
	return company, nil
}

// Facts returns the records that a policy may read about a company. An unknown company has none.
func Facts(ctx context.Context, q store.Querier, company string) (*payoutv1.Records, error) {
	companies, err := withoutEtags(Companies.Select(ctx, q, `"id" = ?`, company))
	if err != nil {
		return nil, err
	}
	adoptions, err := withoutEtags(Adoptions.Select(ctx, q, ofCompany, company))
	if err != nil {
		return nil, err
	}
	parameters, err := withoutEtags(Parameters.Select(ctx, q, ofCompany, company))
	if err != nil {
		return nil, err
	}
	resolutions, err := withoutEtags(Resolutions.Select(ctx, q, ofCompany, company))
	if err != nil {
		return nil, err
	}
	expenses, err := withoutEtags(Expenses.Select(ctx, q, ofCompany, company))
	if err != nil {
		return nil, err
	}
	dates, err := withoutEtags(Dates.Select(ctx, q, ofCompany, company))
	if err != nil {
		return nil, err
	}
	elections, err := withoutEtags(Elections.Select(ctx, q, ofCompany, company))
	if err != nil {
		return nil, err
	}
	grants, err := withoutEtags(Grants.Select(ctx, q, ofCompany, company))
	if err != nil {
		return nil, err
	}
	return &payoutv1.Records{
		Companies:   companies,
		Adoptions:   adoptions,
		Parameters:  parameters,
		Resolutions: resolutions,
		Expenses:    expenses,
		Dates:       dates,
		Elections:   elections,
		Grants:      grants,
	}, nil
}

// withoutEtags clears the etags in the result of a Select.
func withoutEtags[M records.Record](found []M, err error) ([]M, error) {
	for _, record := range found {
		m := record.ProtoReflect()
		m.Clear(m.Descriptor().Fields().ByName("etag"))
	}
	return found, err
}
