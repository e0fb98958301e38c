package cli

import (
	"log/slog"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// withDossier loads a dossier into services in memory. It then calls use with the company named, or
// with all the dossier's companies if none is named.
func withDossier(command *cobra.Command, path, company string, use companiesFunc) error {
	ctx := command.Context()
	d, err := openDossier(command, path)
	if err != nil {
		return err
	}

	services, err := node.InMemory(ctx, newLogger(command, slog.LevelError))
	if err != nil {
		return err
	}
	defer func() { _ = services.Close() }() // they hold nothing that could be lost

	options, err := applyPolicyFlag(command, services.Clients.Payout, d, company)
	if err != nil {
		return err
	}
	loaded, err := d.Load(ctx, services.Clients, options)
	if err != nil {
		return err
	}
	printWarnings(command, loaded.Warnings)

	companies, err := dossierCompanies(d, path, company)
	if err != nil {
		return err
	}
	return use(services.Clients, companies)
}

// policyFlag adds --policy to a command that calls withDossier.
func policyFlag(command *cobra.Command) {
	command.Flags().StringArray("policy", nil, help.Say("flag.policy"))
	markInput(command.Flags(), "policy", "")
}

// applyPolicyFlag uploads the policies that --policy names, and returns the options for loading the
// dossier. A policy that the dossier does not mention replaces the dossier's own. If there are
// several of those, the last one counts.
func applyPolicyFlag(
	command *cobra.Command, payout payoutv1.PayoutServiceClient, d *dossier.Dossier, company string,
) (dossier.Options, error) {
	options := dossier.Options{Fresh: true}
	names, _ := command.Flags().GetStringArray("policy") // a command without the flag has none
	for _, name := range names {
		p, err := readPolicy(name)
		if err != nil {
			return options, err
		}

		mentioned := slices.Contains(d.Policies(), p.ID)
		forOneCompany := slices.Contains(d.Companies(), company)
		switch {
		case forOneCompany && (!mentioned || !d.HasAdoptions()):
			options.Company = company
			options.Policy = p.ID
		case !mentioned:
			options.Policy = p.ID
		}

		_, err = payout.CreatePolicyVersion(command.Context(), &payoutv1.CreatePolicyVersionRequest{
			Source: string(p.Source),
			// A statement needs no tax table, and the register refuses one that does not fit.
			AllowTaxMismatch: true,
		})
		if err != nil {
			return options, err
		}
	}
	return options, nil
}

// calculateStatements calculates a period for each company. The companies of a holding may have
// different policies, so one whose policy has no such period is skipped with a note. If all are
// skipped, the first one's error is returned.
func calculateStatements(
	command *cobra.Command, payout payoutv1.PayoutServiceClient, companies []string, period string,
) ([]*payoutv1.Statement, error) {
	var statements []*payoutv1.Statement
	var skipped []error
	for _, company := range companies {
		request := &payoutv1.CalculateStatementRequest{Company: company, Period: period}
		statement, err := payout.CalculateStatement(command.Context(), request)
		if err == nil {
			statements = append(statements, statement)
			continue
		}
		if len(companies) > 1 {
			err = about(company, err)
		}
		if !isWrongPeriod(err) {
			return nil, err
		}
		skipped = append(skipped, err)
	}

	if len(statements) == 0 {
		return nil, skipped[0]
	}
	for _, err := range skipped {
		printNote(command, phrase.Of(phrase.Wrap(err, "cli.left_out", nil)))
	}
	return statements, nil
}

// isWrongPeriod reports whether a service refused a request because of its period.
func isWrongPeriod(err error) bool {
	return slices.ContainsFunc(fault.Violations(err), func(v fault.Violation) bool { return v.Field == "period" })
}
