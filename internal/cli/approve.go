package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// approveOptions holds the flags of approve.
type approveOptions struct {
	request payoutv1.ApproveStatementRequest
	// approved holds COMPONENT or COMPONENT=AMOUNT for each --approve.
	approved  []string
	refused   []string
	refuseAll bool
	writer    writerFlags
	out       listingPrinter
}

func approveCommand() *cobra.Command {
	var o approveOptions
	command := &cobra.Command{
		Use:   "approve --company ID --period PERIOD --revision N --on DATE",
		Short: "Record a general meeting's resolution on a revision, and post its awards",
		Long: `Record a general meeting's resolution on the latest revision of a statement. It posts the awards to
the ledger, or after an earlier approval only their difference. Components that are not named are
approved as the revision shows them.`,
		Example: `  tantieme approve --company motor --period 2023 --revision 1 --on 2024-06-20
  tantieme approve --company motor --period 2023 --revision 1 --on 2024-06-20 --approve board=1000000 --refuse audit`,
		Args: cobra.NoArgs,
		RunE: o.run,
	}

	flags := command.Flags()
	request := &o.request
	companyFlag(command, &request.Company)
	periodFlag(command, &request.Period)
	flags.Int32Var(&request.Revision, "revision", 0, "the revision `N` that the meeting saw (required)")
	must(command.MarkFlagRequired("revision"))
	onFlag(command, &request.Date, "the day of the meeting")

	flags.StringArrayVar(&o.approved, "approve", nil,
		"approve a `COMPONENT[=AMOUNT]`, up to that amount; may be repeated")
	flags.StringArrayVar(&o.refused, "refuse", nil, "refuse a `COMPONENT`; may be repeated")
	flags.BoolVar(&o.refuseAll, "refuse-all", false, "refuse the components that are not named")
	flags.BoolVar(&request.OnlyListed, "only", false, "leave the components that are not named undecided")
	command.MarkFlagsMutuallyExclusive("refuse-all", "only")

	flags.Var(dateValue{&request.Due}, "due", "the day of payment, if the meeting set one")
	flags.BoolVar(&request.AcceptChanges, "accept-changes", false, "go on despite the refusal UNSEEN_CHANGES")
	flags.BoolVar(&request.PolicyOnly, "policy-only", false,
		"accept the revision's policy for the period, and decide no component")
	allowFutureFlag(command, &request.AllowFuture)
	flags.BoolVar(&request.ValidateOnly, "dry-run", false, "print the entries, but store nothing")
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
		if err := report.Warnings(command.ErrOrStderr(), "", response.GetNotices(), o.out.language); err != nil {
			return err
		}
		return o.out.print(command, response, report.Entries(request.GetCompany(), response.GetEntries()))
	})
}

// componentDecisions returns a decision for each --approve and --refuse.
func (o *approveOptions) componentDecisions() ([]*payoutv1.ComponentDecision, error) {
	var decisions []*payoutv1.ComponentDecision
	for _, approval := range o.approved {
		component, amount, hasAmount := strings.Cut(approval, "=")
		if hasAmount && amount == "" {
			return nil, usagef("--approve %s: the amount is missing", approval)
		}
		decisions = append(decisions, &payoutv1.ComponentDecision{
			Component: component,
			Decision:  payoutv1.Decision_DECISION_APPROVE,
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
