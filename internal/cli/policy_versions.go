package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func policyListCommand() *cobra.Command {
	var server serverFlags
	command := &cobra.Command{
		Use:   "list",
		Short: help.Say("help.policy.list"),
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if server.address == "" {
				return printPolicies(command, shippedPolicies())
			}
			return server.connect(command.Context(), func(clients rpc.Clients) error {
				versions, err := listPolicyVersions(command.Context(), clients.Payout)
				if err != nil {
					return err
				}
				return printPolicies(command, versions)
			})
		},
	}
	server.addFlags(command, "")
	return command
}

func shippedPolicies() []*payoutv1.Policy {
	var shipped []*payoutv1.Policy
	for _, id := range policy.ShippedIDs() {
		p, _ := policy.Shipped(id)
		shipped = append(shipped, p.Proto())
	}
	return shipped
}

// listPolicyVersions returns every version of every policy on a server.
func listPolicyVersions(ctx context.Context, payout payoutv1.PayoutServiceClient) ([]*payoutv1.Policy, error) {
	fetchPolicies := func(token string) (*payoutv1.ListPoliciesResponse, error) {
		return payout.ListPolicies(ctx, &payoutv1.ListPoliciesRequest{PageToken: token})
	}
	stored, err := allPages(fetchPolicies, (*payoutv1.ListPoliciesResponse).GetPolicies)
	if err != nil {
		return nil, err
	}

	var all []*payoutv1.Policy
	for _, p := range stored {
		fetchVersions := func(token string) (*payoutv1.ListPolicyVersionsResponse, error) {
			return payout.ListPolicyVersions(ctx, &payoutv1.ListPolicyVersionsRequest{Id: p.GetId(), PageToken: token})
		}
		versions, err := allPages(fetchVersions, (*payoutv1.ListPolicyVersionsResponse).GetPolicies)
		if err != nil {
			return nil, err
		}
		all = append(all, versions...)
	}
	return all, nil
}

func printPolicies(command *cobra.Command, versions []*payoutv1.Policy) error {
	language := languageOf(command)
	table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, language.Say("policies.header"))
	for _, p := range versions {
		from := language.Format("policies.from", phrase.Args{"Date": p.GetEffectiveFrom()})
		title := phrase.FromProto(p.GetTitle()).In(language)
		units := []string{p.GetCurrency()}
		for _, unit := range p.GetUnits() {
			units = append(units, string(measure.Of(unit)))
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", p.GetId(), p.GetVersion(), from, strings.Join(units, ", "), title)
	}
	return table.Flush()
}

func policyShowCommand() *cobra.Command {
	var server serverFlags
	var version string
	command := &cobra.Command{
		Use:     "show ID",
		Short:   help.Say("help.policy.show"),
		Example: "  tantieme policy show quarterly-revenue > acme.yaml",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if server.address != "" {
				return server.connect(command.Context(), func(clients rpc.Clients) error {
					return showStoredPolicy(command, clients.Payout, args[0], version)
				})
			}

			if version != "" {
				return usage(phrase.New("usage.version_needs_server"))
			}
			p, err := readPolicy(args[0])
			if err != nil {
				return err
			}
			_, err = command.OutOrStdout().Write(p.Source)
			return err
		},
	}
	command.Flags().StringVar(&version, "version", "", help.Say("flag.policy.version"))
	server.addFlags(command, "")
	return command
}

func showStoredPolicy(command *cobra.Command, payout payoutv1.PayoutServiceClient, id, version string) error {
	p, err := payout.GetPolicy(command.Context(), &payoutv1.GetPolicyRequest{Id: id, Version: version})
	if err != nil {
		return err
	}
	_, err = io.WriteString(command.OutOrStdout(), p.GetSource())
	return err
}
