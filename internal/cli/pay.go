package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// posting holds the flags of the commands that post to a ledger. Each takes those that it needs.
type posting struct {
	author
	company, person, period, component, on, amount, reference string
	allowFuture                                               bool
}

type post func(context.Context, payoutv1.LedgerServiceClient) (*payoutv1.Posting, error)

// command returns a command that makes one call and prints the entries that it posted.
func (p *posting) command(use, short, dayUsage string, call post) *cobra.Command {
	var out lister
	command := &cobra.Command{
		Use: use, Short: short, Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			// A script's unset variable must not come to mean everything.
			for _, name := range []string{"person", "period", "component", "amount", "heir", "etag"} {
				if flag := command.Flags().Lookup(name); flag != nil && flag.Changed && flag.Value.String() == "" {
					return usagef("--%s is empty", name)
				}
			}
			return p.with(command, func(ctx context.Context, clients rpc.Clients) error {
				posted, err := call(ctx, clients.Ledger)
				if err != nil {
					return err
				}
				if err := report.Warnings(command.ErrOrStderr(), "", posted.GetNotices(), out.language); err != nil {
					return err
				}
				return out.print(command, posted, report.Entries(p.company, posted.GetEntries()))
			})
		},
	}
	companyFlag(command, &p.company)
	dayFlag(command, &p.on, dayUsage)
	allowFutureFlag(command, &p.allowFuture)
	p.addFlags(command)
	out.addFlags(command)
	return command
}

func (p *posting) scopeFlags(command *cobra.Command) {
	command.Flags().StringVar(&p.person, "person", "", "`ID` of the person")
	command.Flags().StringVar(&p.period, "period", "", "only this `PERIOD`")
	command.Flags().StringVar(&p.component, "component", "", "only the component with this `NAME`")
}

func (p *posting) referenceFlag(command *cobra.Command, what string) {
	command.Flags().StringVar(&p.reference, "reference", "", "`TEXT` that names "+what)
}

func payCommand() *cobra.Command {
	var p posting
	var heir, etag string
	command := p.command("pay --company ID --on DATE [--person ID]", "Record a day's register as paid, or one transfer", "the day of payment",
		func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			if p.person != "" {
				return ledger.RecordPayment(ctx, &payoutv1.RecordPaymentRequest{
					Company: p.company, Person: p.person, Period: p.period, Component: p.component, Date: p.on,
					Amount: p.amount, Heir: heir, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture,
				})
			}
			if p.period+p.component+p.amount+heir != "" {
				return nil, usagef("--period, --component, --amount and --heir need --person")
			}
			return ledger.PayRegister(ctx, &payoutv1.PayRegisterRequest{Company: p.company, Date: p.on, Etag: etag, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture})
		})
	command.Long = "Record every ready row of a day's register as paid, with its tax; or with --person, one transfer."
	command.Example = `  tantieme pay --company motor --on 2024-07-01 --reference "order 417"
  tantieme pay --company motor --on 2024-07-01 --person belova --amount 100000`
	p.scopeFlags(command)
	p.referenceFlag(command, "the payment order")
	command.Flags().StringVar(&p.amount, "amount", "", "the `AMOUNT` before tax; all that is ready when left out")
	command.Flags().StringVar(&heir, "heir", "", "`NAME` of the heir who is paid")
	command.Flags().StringVar(&etag, "etag", "", "refuse if the register no longer has this `ETAG`")
	command.MarkFlagsMutuallyExclusive("person", "etag")
	return command
}

// personal returns a command about one person's lines.
func (p *posting) personal(name, short, dayUsage, reference string, call post) *cobra.Command {
	command := p.command(name+" --company ID --person ID --on DATE", short, dayUsage, call)
	p.scopeFlags(command)
	must(command.MarkFlagRequired("person"))
	if reference != "" {
		p.referenceFlag(command, reference)
	}
	return command
}

func (p *posting) redateCommand() *cobra.Command {
	var entry int64
	command := p.command("redate --company ID --entry N --on DATE", "Correct the date of an approval, payment, waiver, hold, notice or the like", "the right day",
		func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.CorrectDate(ctx, &payoutv1.CorrectDateRequest{
				Company: p.company, Entry: entry, Date: p.on, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture,
			})
		})
	command.Flags().Int64Var(&entry, "entry", 0, "the number `N` in the entries' first column (required)")
	must(command.MarkFlagRequired("entry"))
	p.referenceFlag(command, "the reason")
	return command
}

func postingCommands() []*cobra.Command {
	var p posting
	var payment int64
	type client = payoutv1.LedgerServiceClient
	waive := p.personal("waive", "Record a person's refusal of pay that is owed", "the day of the refusal", "",
		func(ctx context.Context, c client) (*payoutv1.Posting, error) {
			return c.WaivePay(ctx, &payoutv1.WaivePayRequest{
				Company: p.company, Person: p.person, Period: p.period, Component: p.component, Date: p.on, Amount: p.amount, RequestId: p.requestID, AllowFuture: p.allowFuture,
			})
		})
	waive.Flags().StringVar(&p.amount, "amount", "", "the `AMOUNT` waived; when left out, all of the period's pay, later awards too")
	waive.Use += " --period PERIOD"
	waive.Flag("period").Usage = "the `PERIOD` whose pay is waived (required)"
	must(waive.MarkFlagRequired("period"))
	recovery := p.personal("recover", "Record the return of an overpayment", "the day it came back", "the bank document",
		func(ctx context.Context, c client) (*payoutv1.Posting, error) {
			return c.RecordRecovery(ctx, &payoutv1.RecordRecoveryRequest{
				Company: p.company, Person: p.person, Period: p.period, Component: p.component, Date: p.on, Amount: p.amount, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture,
			})
		})
	recovery.Flags().StringVar(&p.amount, "amount", "", "the overpayment's `AMOUNT` before tax; all when left out")
	reverse := p.command("reverse --company ID --payment N --on DATE", "Undo a payment or a recovery, with its tax", "the day of the reversal",
		func(ctx context.Context, c client) (*payoutv1.Posting, error) {
			return c.ReversePayment(ctx, &payoutv1.ReversePaymentRequest{Company: p.company, Payment: payment, Date: p.on, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture})
		})
	reverse.Flags().Int64Var(&payment, "payment", 0, "the number `N` in the entries' Payment column (required)")
	must(reverse.MarkFlagRequired("payment"))
	p.referenceFlag(reverse, "the reason")
	return []*cobra.Command{
		waive, recovery, reverse, p.redateCommand(),
		p.personal("hold", "Suspend what is owed to a person, where the policy allows it", "the day of the decision", "the court case",
			func(ctx context.Context, c client) (*payoutv1.Posting, error) {
				return c.HoldPay(ctx, &payoutv1.HoldPayRequest{
					Company: p.company, Person: p.person, Period: p.period, Component: p.component, Date: p.on, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture,
				})
			}),
		p.personal("release", "End a hold", "the day of the decision", "the court's ruling",
			func(ctx context.Context, c client) (*payoutv1.Posting, error) {
				return c.ReleasePay(ctx, &payoutv1.ReleasePayRequest{
					Company: p.company, Person: p.person, Period: p.period, Component: p.component, Date: p.on, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture,
				})
			}),
		p.personal("notice", "Record the notice of amounts that need consent", "the day it was sent", "the letter",
			func(ctx context.Context, c client) (*payoutv1.Posting, error) {
				return c.RecordNotice(ctx, &payoutv1.RecordNoticeRequest{
					Company: p.company, Person: p.person, Period: p.period, Component: p.component, Date: p.on, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture,
				})
			}),
		p.personal("consent", "Record a person's written consent to be paid after a waiver", "the day it was received", "the letter",
			func(ctx context.Context, c client) (*payoutv1.Posting, error) {
				return c.RecordConsent(ctx, &payoutv1.RecordConsentRequest{
					Company: p.company, Person: p.person, Period: p.period, Component: p.component, Date: p.on, Reference: p.reference, RequestId: p.requestID, AllowFuture: p.allowFuture,
				})
			}),
	}
}
