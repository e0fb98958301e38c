package cli

import (
	"context"

	"github.com/spf13/cobra"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func (o *postingOptions) waiveCommand() *cobra.Command {
	command := o.newPersonCommand(postingSpec{
		use:       "waive --company ID --person ID --on DATE --period PERIOD",
		short:     help.Say("help.ledger.waive"),
		dateUsage: help.Say("flag.waive.on"),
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
	command.Flags().StringVar(&o.amount, "amount", "", help.Say("flag.waive.amount"))
	command.Flag("period").Usage = help.Say("flag.waive.period")
	must(command.MarkFlagRequired("period"))
	return command
}

func (o *postingOptions) recoverCommand() *cobra.Command {
	command := o.newPersonCommand(postingSpec{
		use:            "recover --company ID --person ID --on DATE",
		short:          help.Say("help.ledger.recover"),
		dateUsage:      help.Say("flag.recover.on"),
		referenceUsage: help.Say("flag.recover.reference"),
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.RecordRecovery(ctx, &payoutv1.RecordRecoveryRequest{
				Company:     o.company,
				Person:      o.person,
				Period:      o.period,
				Component:   o.component,
				Date:        o.date,
				Amount:      o.amount,
				Payee:       o.payee,
				Reference:   o.reference,
				RequestId:   o.writer.requestID,
				AllowFuture: o.allowFuture,
			})
		},
	})
	command.Flags().StringVar(&o.amount, "amount", "", help.Say("flag.recover.amount"))
	command.Flags().StringVar(&o.payee, "payee", "", help.Say("flag.recover.payee"))
	return command
}

func (o *postingOptions) reverseCommand() *cobra.Command {
	command := o.newCommand(postingSpec{
		use:            "reverse --company ID --payment N --on DATE",
		short:          help.Say("help.ledger.reverse"),
		dateUsage:      help.Say("flag.reverse.on"),
		referenceUsage: help.Say("flag.reason"),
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
	command.Flags().Int64Var(&o.payment, "payment", 0, help.Say("flag.reverse.payment"))
	must(command.MarkFlagRequired("payment"))
	return command
}

func (o *postingOptions) redateCommand() *cobra.Command {
	command := o.newCommand(postingSpec{
		use:            "redate --company ID --entry N --on DATE",
		short:          help.Say("help.ledger.redate"),
		dateUsage:      help.Say("flag.redate.on"),
		referenceUsage: help.Say("flag.reason"),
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
	command.Flags().Int64Var(&o.entry, "entry", 0, help.Say("flag.redate.entry"))
	must(command.MarkFlagRequired("entry"))
	return command
}

func (o *postingOptions) holdCommand() *cobra.Command {
	return o.newPersonCommand(postingSpec{
		use:            "hold --company ID --person ID --on DATE",
		short:          help.Say("help.ledger.hold"),
		dateUsage:      help.Say("flag.decision_day"),
		referenceUsage: help.Say("flag.hold.reference"),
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
		use:            "release --company ID --person ID --on DATE",
		short:          help.Say("help.ledger.release"),
		dateUsage:      help.Say("flag.decision_day"),
		referenceUsage: help.Say("flag.release.reference"),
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
		use:            "notice --company ID --person ID --on DATE",
		short:          help.Say("help.ledger.notice"),
		dateUsage:      help.Say("flag.notice.on"),
		referenceUsage: help.Say("flag.letter"),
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
		use:            "consent --company ID --person ID --on DATE",
		short:          help.Say("help.ledger.consent"),
		dateUsage:      help.Say("flag.consent.on"),
		referenceUsage: help.Say("flag.letter"),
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
