package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// companiesFunc does a command's work for the companies that the user asked for.
type companiesFunc func(clients rpc.Clients, companies []string) error

// serverCompanies returns the company named, or all the server's companies if none is named.
func serverCompanies(ctx context.Context, clients rpc.Clients, company string) ([]string, error) {
	if company != "" {
		return []string{company}, nil
	}

	fetch := func(token string) (*payoutv1.ListCompaniesResponse, error) {
		return clients.Payout.ListCompanies(ctx, &payoutv1.ListCompaniesRequest{PageToken: token})
	}
	companies, err := allPages(fetch, (*payoutv1.ListCompaniesResponse).GetCompanies)
	if err != nil {
		return nil, err
	}
	if len(companies) == 0 {
		return nil, usage(phrase.New("usage.server_has_no_company"))
	}

	ids := make([]string, len(companies))
	for i, c := range companies {
		ids[i] = c.GetId()
	}
	return ids, nil
}

// dossierCompanies returns the company named, or all the dossier's companies if none is named.
func dossierCompanies(d *dossier.Dossier, path, company string) ([]string, error) {
	companies := d.Companies()
	switch {
	case len(companies) == 0:
		return nil, dossier.Faults{{
			File:  path,
			Cause: phrase.New("usage.dossier_has_no_company"),
		}}
	case company == "":
		return companies, nil
	case slices.Contains(companies, company):
		return []string{company}, nil
	default:
		return nil, fault.Invalid("--company", phrase.Format("usage.unknown_company", phrase.Args{
			"Company":   company,
			"Companies": strings.Join(companies, ", "),
		}))
	}
}

// companyPrefix starts a message about a company with its id, unless it is the only one.
func companyPrefix(company string, companies []string) string {
	if len(companies) == 1 {
		return ""
	}
	return company + ": "
}
