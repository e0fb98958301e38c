package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func payCommand() *cobra.Command {
	var o postingOptions
	command := o.newCommand(postingSpec{
		use:            "pay --company ID --on DATE [--person ID]",
		short:          help.Say("help.pay"),
		dateUsage:      help.Say("flag.payment_day"),
		referenceUsage: help.Say("flag.pay.reference"),
		post:           o.pay,
	})
	command.Long = help.Say("help.pay.long")
	command.Example = `  tantieme pay --company motor --on 2024-07-01 --reference "order 417"
  tantieme pay --company motor --on 2024-07-01 --person belova --amount 100000`

	o.addLineFlags(command)
	command.Flags().StringVar(&o.amount, "amount", "", help.Say("flag.pay.amount"))
	command.Flags().StringVar(&o.heir, "heir", "", help.Say("flag.pay.heir"))
	command.Flags().StringVar(&o.etag, "etag", "", help.Say("flag.pay.etag"))
	command.MarkFlagsMutuallyExclusive("person", "etag")
	return command
}

// pay records one transfer if a person is named, and otherwise the day's whole register.
func (o *postingOptions) pay(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
	if o.person != "" {
		return ledger.RecordPayment(ctx, &payoutv1.RecordPaymentRequest{
			Company:     o.company,
			Person:      o.person,
			Period:      o.period,
			Component:   o.component,
			Date:        o.date,
			Amount:      o.amount,
			Heir:        o.heir,
			Reference:   o.reference,
			RequestId:   o.writer.requestID,
			AllowFuture: o.allowFuture,
		})
	}

	if o.period != "" || o.component != "" || o.amount != "" || o.heir != "" {
		return nil, usage(phrase.New("usage.needs_person"))
	}
	return ledger.PayRegister(ctx, &payoutv1.PayRegisterRequest{
		Company:     o.company,
		Date:        o.date,
		Etag:        o.etag,
		Reference:   o.reference,
		RequestId:   o.writer.requestID,
		AllowFuture: o.allowFuture,
	})
}
