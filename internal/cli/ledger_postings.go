package cli

import (
	"context"

	"github.com/spf13/cobra"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func (o *postingOptions) waiveCommand() *cobra.Command {
	command := o.newPersonCommand(postingSpec{
		use:       "waive --company ID --person ID --on DATE --period PERIOD",
		short:     "Record a person's refusal of pay that is owed",
		dateUsage: "the day of the refusal",
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.WaivePay(ctx, &payoutv1.WaivePayRequest{
				Company:     o.company,
				Person:      o.person,
				Period:      o.period,
				Component:   o.component,
				Date:        o.date,
				Amount:      o.amount,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
	command.Flags().StringVar(&o.amount, "amount", "",
		"the `AMOUNT` waived; when left out, all of the period's pay, later awards too")
	command.Flag("period").Usage = "the `PERIOD` whose pay is waived (required)"
	must(command.MarkFlagRequired("period"))
	return command
}

func (o *postingOptions) recoverCommand() *cobra.Command {
	command := o.newPersonCommand(postingSpec{
		use:       "recover --company ID --person ID --on DATE",
		short:     "Record the return of an overpayment",
		dateUsage: "the day it came back",
		reference: "the bank document",
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.RecordRecovery(ctx, &payoutv1.RecordRecoveryRequest{
				Company:     o.company,
				Person:      o.person,
				Period:      o.period,
				Component:   o.component,
				Date:        o.date,
				Amount:      o.amount,
				Reference:   o.reference,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
	command.Flags().StringVar(&o.amount, "amount", "", "the overpayment's `AMOUNT` before tax; all when left out")
	return command
}

func (o *postingOptions) reverseCommand() *cobra.Command {
	command := o.newCommand(postingSpec{
		use:       "reverse --company ID --payment N --on DATE",
		short:     "Undo a payment or a recovery, with its tax",
		dateUsage: "the day of the reversal",
		reference: "the reason",
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.ReversePayment(ctx, &payoutv1.ReversePaymentRequest{
				Company:     o.company,
				Payment:     o.payment,
				Date:        o.date,
				Reference:   o.reference,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
	command.Flags().Int64Var(&o.payment, "payment", 0, "the number `N` in the entries' Payment column (required)")
	must(command.MarkFlagRequired("payment"))
	return command
}

func (o *postingOptions) redateCommand() *cobra.Command {
	command := o.newCommand(postingSpec{
		use:       "redate --company ID --entry N --on DATE",
		short:     "Correct the date of an approval, payment, waiver, hold, notice or the like",
		dateUsage: "the right day",
		reference: "the reason",
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.CorrectDate(ctx, &payoutv1.CorrectDateRequest{
				Company:     o.company,
				Entry:       o.entry,
				Date:        o.date,
				Reference:   o.reference,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
	command.Flags().Int64Var(&o.entry, "entry", 0, "the number `N` in the entries' first column (required)")
	must(command.MarkFlagRequired("entry"))
	return command
}

func (o *postingOptions) holdCommand() *cobra.Command {
	return o.newPersonCommand(postingSpec{
		use:       "hold --company ID --person ID --on DATE",
		short:     "Suspend what is owed to a person, where the policy allows it",
		dateUsage: "the day of the decision",
		reference: "the court case",
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.HoldPay(ctx, &payoutv1.HoldPayRequest{
				Company:     o.company,
				Person:      o.person,
				Period:      o.period,
				Component:   o.component,
				Date:        o.date,
				Reference:   o.reference,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
}

func (o *postingOptions) releaseCommand() *cobra.Command {
	return o.newPersonCommand(postingSpec{
		use:       "release --company ID --person ID --on DATE",
		short:     "End a hold",
		dateUsage: "the day of the decision",
		reference: "the court's ruling",
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.ReleasePay(ctx, &payoutv1.ReleasePayRequest{
				Company:     o.company,
				Person:      o.person,
				Period:      o.period,
				Component:   o.component,
				Date:        o.date,
				Reference:   o.reference,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
}

func (o *postingOptions) noticeCommand() *cobra.Command {
	return o.newPersonCommand(postingSpec{
		use:       "notice --company ID --person ID --on DATE",
		short:     "Record the notice of amounts that need consent",
		dateUsage: "the day it was sent",
		reference: "the letter",
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.RecordNotice(ctx, &payoutv1.RecordNoticeRequest{
				Company:     o.company,
				Person:      o.person,
				Period:      o.period,
				Component:   o.component,
				Date:        o.date,
				Reference:   o.reference,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
}

func (o *postingOptions) consentCommand() *cobra.Command {
	return o.newPersonCommand(postingSpec{
		use:       "consent --company ID --person ID --on DATE",
		short:     "Record a person's written consent to be paid after a waiver",
		dateUsage: "the day it was received",
		reference: "the letter",
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.RecordConsent(ctx, &payoutv1.RecordConsentRequest{
				Company:     o.company,
				Person:      o.person,
				Period:      o.period,
				Component:   o.component,
				Date:        o.date,
				Reference:   o.reference,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
}
