package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func policyListCommand() *cobra.Command {
	var server remote
	command := &cobra.Command{
		Use:   "list",
		Short: "List the shipped policies, or a server's with all their versions",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if server.address != "" {
				return server.with(command.Context(), func(clients rpc.Clients) error {
					versions, err := allVersions(command.Context(), clients.Payout)
					if err != nil {
						return err
					}
					return printPolicies(command.OutOrStdout(), versions)
				})
			}
			var shipped []*payoutv1.Policy
			for _, id := range policy.ShippedIDs() {
				p, _ := policy.Shipped(id)
				shipped = append(shipped, p.Proto())
			}
			return printPolicies(command.OutOrStdout(), shipped)
		},
	}
	server.addFlags(command, "")
	return command
}

func allVersions(ctx context.Context, payout payoutv1.PayoutServiceClient) (versions []*payoutv1.Policy, err error) {
	for policies := (&payoutv1.ListPoliciesResponse{}); ; {
		if policies, err = payout.ListPolicies(ctx, &payoutv1.ListPoliciesRequest{PageToken: policies.GetNextPageToken()}); err != nil {
			return nil, err
		}
		for _, p := range policies.GetPolicies() {
			for page := (*payoutv1.ListPolicyVersionsResponse)(nil); page == nil || page.GetNextPageToken() != ""; {
				if page, err = payout.ListPolicyVersions(ctx, &payoutv1.ListPolicyVersionsRequest{Id: p.GetId(), PageToken: page.GetNextPageToken()}); err != nil {
					return nil, err
				}
				versions = append(versions, page.GetPolicies()...)
			}
		}
		if policies.GetNextPageToken() == "" {
			return versions, nil
		}
	}
}

func printPolicies(w io.Writer, versions []*payoutv1.Policy) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ID\tVERSION\tFROM\tCURRENCY\tTITLE")
	for _, p := range versions {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", p.GetId(), p.GetVersion(), cmp.Or(p.GetEffectiveFrom(), "always"), p.GetCurrency(), p.GetTitle().GetEn())
	}
	return table.Flush()
}

func policyShowCommand() *cobra.Command {
	var server remote
	var version string
	command := &cobra.Command{
		Use:     "show ID",
		Short:   "Print a policy's file, to read or to start your own from",
		Example: "  tantieme policy show quarterly-revenue > acme.yaml",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if server.address != "" {
				return server.with(command.Context(), func(clients rpc.Clients) error {
					p, err := clients.Payout.GetPolicy(command.Context(), &payoutv1.GetPolicyRequest{Id: args[0], Version: version})
					if err == nil {
						_, err = io.WriteString(command.OutOrStdout(), p.GetSource())
					}
					return err
				})
			}
			if version != "" {
				return usagef("--version needs --server")
			}
			p, err := readPolicy(args[0])
			if err == nil {
				_, err = command.OutOrStdout().Write(p.Source)
			}
			return err
		},
	}
	command.Flags().StringVar(&version, "version", "", "with --server, the `VERSION` that a statement names")
	server.addFlags(command, "")
	return command
}
