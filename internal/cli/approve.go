package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func approveCommand() *cobra.Command {
	var request payoutv1.ApproveStatementRequest
	var approved, refused []string
	var refuseAll bool
	var by author
	var out lister
	command := &cobra.Command{
		Use:   "approve --company ID --period PERIOD --revision N --on DATE",
		Short: "Record a general meeting's resolution on a revision, and post its awards",
		Long: `Record a general meeting's resolution on the latest revision of a statement. It posts the awards to
the ledger, or after an earlier approval only their difference. Components that are not named are
approved as the revision shows them.`,
		Example: `  tantieme approve --company motor --period 2023 --revision 1 --on 2024-06-20
  tantieme approve --company motor --period 2023 --revision 1 --on 2024-06-20 --approve board=1000000 --refuse audit`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			for _, word := range approved {
				component, amount, limited := strings.Cut(word, "=")
				if limited && amount == "" {
					return usagef("--approve %s: the amount is missing", word)
				}
				request.Components = append(request.Components, &payoutv1.ComponentDecision{Component: component, Decision: payoutv1.Decision_DECISION_APPROVE, Amount: amount})
			}
			for _, component := range refused {
				request.Components = append(request.Components, &payoutv1.ComponentDecision{Component: component, Decision: payoutv1.Decision_DECISION_REFUSE})
			}
			if request.RequestId = by.requestID; refuseAll {
				request.Decision = payoutv1.Decision_DECISION_REFUSE
			}
			return by.with(command, func(ctx context.Context, clients rpc.Clients) error {
				response, err := clients.Ledger.ApproveStatement(ctx, &request)
				if err != nil {
					return err
				}
				if request.GetValidateOnly() {
					fmt.Fprintln(command.ErrOrStderr(), "note: a dry run; nothing was stored")
				}
				if err := report.Warnings(command.ErrOrStderr(), "", response.GetNotices(), out.language); err != nil {
					return err
				}
				return out.print(command, response, report.Entries(request.GetCompany(), response.GetEntries()))
			})
		},
	}
	flags := command.Flags()
	companyFlag(command, &request.Company)
	periodFlag(command, &request.Period)
	flags.Int32Var(&request.Revision, "revision", 0, "the revision `N` that the meeting saw (required)")
	must(command.MarkFlagRequired("revision"))
	dayFlag(command, &request.Date, "the day of the meeting")
	flags.StringArrayVar(&approved, "approve", nil, "approve a `COMPONENT[=AMOUNT]`, up to that amount; may be repeated")
	flags.StringArrayVar(&refused, "refuse", nil, "refuse a `COMPONENT`; may be repeated")
	flags.BoolVar(&refuseAll, "refuse-all", false, "refuse the components that are not named")
	flags.BoolVar(&request.OnlyListed, "only", false, "leave the components that are not named undecided")
	command.MarkFlagsMutuallyExclusive("refuse-all", "only")
	flags.Var(day{&request.Due}, "due", "the day of payment, if the meeting set one")
	flags.BoolVar(&request.AcceptChanges, "accept-changes", false, "go on despite the refusal UNSEEN_CHANGES")
	flags.BoolVar(&request.PolicyOnly, "policy-only", false, "accept the revision's policy for the period, and decide no component")
	allowFutureFlag(command, &request.AllowFuture)
	flags.BoolVar(&request.ValidateOnly, "dry-run", false, "print the entries, but store nothing")
	by.addFlags(command)
	out.addFlags(command)
	return command
}

func revisionsCommand() *cobra.Command {
	var request payoutv1.GetStatementRequest
	var server remote
	var out lister
	command := &cobra.Command{
		Use:     "revisions --company ID --period PERIOD",
		Short:   "List a statement's revisions, and show what the latest changed and why",
		Example: "  tantieme revisions --company motor --period 2023",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			ctx := command.Context()
			return server.with(ctx, func(clients rpc.Clients) error {
				chosen, err := clients.Payout.GetStatement(ctx, &request)
				all := &payoutv1.ListStatementRevisionsResponse{}
				for list := (&payoutv1.ListStatementRevisionsRequest{Company: request.GetCompany(), Period: request.GetPeriod()}); err == nil; {
					var page *payoutv1.ListStatementRevisionsResponse
					page, err = clients.Payout.ListStatementRevisions(ctx, list)
					if all.Statements, list.PageToken = append(all.Statements, page.GetStatements()...), page.GetNextPageToken(); list.GetPageToken() == "" {
						break
					}
				}
				if err != nil {
					return err
				}
				return out.print(command, all, report.Revisions(all.GetStatements(), chosen, out.language)...)
			})
		},
	}
	companyFlag(command, &request.Company)
	periodFlag(command, &request.Period)
	command.Flags().Int32Var(&request.Revision, "revision", 0, "show the changes of revision `N`, not of the latest")
	server.addFlags(command, defaultAddress)
	choiceFlag(command, &out.format, "format", "form of the output", formatTable, formatJSON)
	languageFlag(command, &out.language)
	return command
}
