package cli

import (
	"context"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// approveOptions holds the flags of approve.
type approveOptions struct {
	request payoutv1.ApproveStatementRequest
	// approved holds COMPONENT or COMPONENT=AMOUNT for each --approve.
	approved []string
	// recommended holds COMPONENT=AMOUNT for each --recommend.
	recommended []string
	refused     []string
	refuseAll   bool
	writer      writerFlags
	out         listingPrinter
}

func approveCommand() *cobra.Command {
	var o approveOptions
	command := &cobra.Command{
		Use:   "approve --company ID --period PERIOD --revision N --on DATE",
		Short: help.Say("help.approve"),
		Long:  help.Say("help.approve.long"),
		Example: `  tantieme approve --company motor --period 2023 --revision 1 --on 2024-06-20
  tantieme approve --company motor --period 2023 --revision 1 --on 2024-06-20 --approve board=1000000 --refuse audit
  tantieme approve --company motor --period 2023 --revision 1 --on 2024-04-10 --recommend board=1000000`,
		Args: cobra.NoArgs,
		RunE: o.run,
	}

	flags := command.Flags()
	request := &o.request
	companyFlag(command, &request.Company)
	periodFlag(command, &request.Period)
	flags.Int32Var(&request.Revision, "revision", 0, help.Say("flag.approve.revision"))
	must(command.MarkFlagRequired("revision"))
	onFlag(command, &request.Date, help.Say("flag.approve.on"))

	flags.StringArrayVar(&o.approved, "approve", nil, help.Say("flag.approve.approve"))
	flags.StringArrayVar(&o.refused, "refuse", nil, help.Say("flag.approve.refuse"))
	flags.BoolVar(&o.refuseAll, "refuse-all", false, help.Say("flag.approve.refuse_all"))
	flags.StringArrayVar(&o.recommended, "recommend", nil, help.Say("flag.approve.recommend"))
	flags.BoolVar(&request.OnlyListed, "only", false, help.Say("flag.approve.only"))
	command.MarkFlagsMutuallyExclusive("refuse-all", "only")

	flags.Var(dateValue{&request.Due}, "due", help.Say("flag.approve.due"))
	flags.BoolVar(&request.AcceptChanges, "accept-changes", false, help.Say("flag.approve.accept_changes"))
	flags.BoolVar(&request.PolicyOnly, "policy-only", false, help.Say("flag.approve.policy_only"))
	allowFutureFlag(command, &request.AllowFuture)
	flags.BoolVar(&request.ValidateOnly, "dry-run", false, help.Say("flag.approve.dry_run"))
	o.writer.addFlags(command)
	o.out.addFlags(command)
	return command
}

func (o *approveOptions) run(command *cobra.Command, _ []string) error {
	decisions, err := o.componentDecisions()
	if err != nil {
		return err
	}
	request := &o.request
	request.Components = decisions
	request.RequestId = o.writer.requestID
	if o.refuseAll {
		request.Decision = payoutv1.Decision_DECISION_REFUSE
	}

	return o.writer.connect(command, func(ctx context.Context, clients rpc.Clients) error {
		response, err := clients.Ledger.ApproveStatement(ctx, request)
		if err != nil {
			return err
		}
		if request.GetValidateOnly() {
			printDryRunNote(command)
		}
		if err := report.Warnings(command.ErrOrStderr(), "", response.GetNotices(), languageOf(command)); err != nil {
			return err
		}
		if len(o.recommended) > 0 && !request.GetValidateOnly() {
			revision := strconv.Itoa(int(response.GetRevision()))
			printNote(command, phrase.Format("decision.recommendation_recorded", phrase.Args{"Revision": revision}))
		}
		entries := report.Entries(request.GetCompany(), response.GetEntries())
		return o.out.print(command, response, entries.WithTitles(storedStatements(ctx, clients)))
	})
}

// componentDecisions returns a decision for each --approve, --recommend and --refuse.
func (o *approveOptions) componentDecisions() ([]*payoutv1.ComponentDecision, error) {
	var decisions []*payoutv1.ComponentDecision
	for _, approval := range o.approved {
		component, amount, hasAmount := strings.Cut(approval, "=")
		if hasAmount && amount == "" {
			return nil, usage(phrase.Format("usage.amount_missing", phrase.Args{"Approval": approval}))
		}
		decisions = append(decisions, &payoutv1.ComponentDecision{
			Component: component,
			Decision:  payoutv1.Decision_DECISION_APPROVE,
			Amount:    amount,
		})
	}
	for _, recommendation := range o.recommended {
		component, amount, _ := strings.Cut(recommendation, "=") // the server reports a missing amount
		decisions = append(decisions, &payoutv1.ComponentDecision{
			Component: component,
			Decision:  payoutv1.Decision_DECISION_RECOMMEND,
			Amount:    amount,
		})
	}
	for _, component := range o.refused {
		decisions = append(decisions, &payoutv1.ComponentDecision{
			Component: component,
			Decision:  payoutv1.Decision_DECISION_REFUSE,
		})
	}
	return decisions, nil
}
