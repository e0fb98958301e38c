package cli

import (
	"fmt"
	"log/slog"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// withDossier loads a dossier into services in memory, and calls use with the companies asked for:
// the one named, or all.
func withDossier(command *cobra.Command, path, company string, use func(clients rpc.Clients, companies []string) error) error {
	d, err := openDossier(command, path)
	if err != nil {
		return err
	}
	n, err := node.InMemory(command.Context(), logger(command, slog.LevelError))
	if err != nil {
		return err
	}
	defer func() { _ = n.Close() }() // it holds nothing that could be lost
	options, err := applyPolicy(command, n.Clients.Payout, d, company)
	if err != nil {
		return err
	}
	loaded, err := d.Load(command.Context(), n.Clients, options)
	if err != nil {
		return err
	}
	warnOf(command, loaded)
	companies := d.Companies()
	switch {
	case len(companies) == 0:
		return dossier.Faults{{File: path, Cause: "names no company; add companies.csv with the columns id, name and policy"}}
	case company == "":
		return use(n.Clients, companies)
	case slices.Contains(companies, company):
		return use(n.Clients, []string{company})
	default:
		return fault.Invalid("--company", "the dossier has no company %q; it has %s", company, strings.Join(companies, ", "))
	}
}

// policyFlag lets a command that calls withDossier take a policy.
func policyFlag(command *cobra.Command) {
	command.Flags().StringArray("policy", nil, "a policy `FILE`, or a shipped policy's id, in place of the dossier's; repeat it to give each of several that the dossier names")
}

// applyPolicy uploads what --policy names, and returns how to load the dossier. A policy that the
// dossier does not name replaces the dossier's; of several such, the last one does.
func applyPolicy(command *cobra.Command, payout payoutv1.PayoutServiceClient, d *dossier.Dossier, company string) (dossier.Options, error) {
	options := dossier.Options{Fresh: true}
	names, _ := command.Flags().GetStringArray("policy") // a command without the flag has none
	for _, name := range names {
		p, err := readPolicy(name)
		if err != nil {
			return options, err
		}
		named := slices.Contains(d.Policies(), p.ID)
		if slices.Contains(d.Companies(), company) && (!named || !d.HasAdoptions()) {
			options.Company, options.Policy = company, p.ID
		} else if !named {
			options.Policy = p.ID
		}
		// A statement needs no tax table, and the register refuses one that does not fit.
		_, err = payout.CreatePolicyVersion(command.Context(), &payoutv1.CreatePolicyVersionRequest{Source: string(p.Source), AllowTaxMismatch: true})
		if err != nil {
			return options, err
		}
	}
	return options, nil
}

func warnOf(command *cobra.Command, loaded *dossier.Report) {
	for _, warning := range loaded.Warnings {
		fmt.Fprintln(command.ErrOrStderr(), "warning:", warning)
	}
}

// calculate makes the companies' statements. A holding may mix policies, so a company whose policy
// has no such period is passed over with a note, unless that leaves none.
func calculate(command *cobra.Command, payout payoutv1.PayoutServiceClient, companies []string, period string) ([]*payoutv1.Statement, error) {
	var statements []*payoutv1.Statement
	var passedOver []error
	for _, company := range companies {
		statement, err := payout.CalculateStatement(command.Context(), &payoutv1.CalculateStatementRequest{Company: company, Period: period})
		if err == nil {
			statements = append(statements, statement)
			continue
		}
		if len(companies) > 1 {
			err = fmt.Errorf("%s: %w", company, err)
		}
		if !slices.ContainsFunc(fault.Violations(err), func(v fault.Violation) bool { return v.Field == "period" }) {
			return nil, err
		}
		passedOver = append(passedOver, err)
	}
	if len(statements) == 0 {
		return nil, passedOver[0]
	}
	for _, err := range passedOver {
		fmt.Fprintln(command.ErrOrStderr(), "note: left out", rpc.Plain(err))
	}
	return statements, nil
}
