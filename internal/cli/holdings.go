package cli

import (
	"context"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// holdingsOptions holds the flags of holdings.
type holdingsOptions struct {
	source     ledgerSource
	person     string
	detailed   bool
	comingOnly bool
	out        listingPrinter
}

func holdingsCommand() *cobra.Command {
	o := holdingsOptions{source: ledgerSource{date: civil.Of(time.Now()).String()}}
	command := &cobra.Command{
		Use:     "holdings {DOSSIER | --server HOST:PORT}",
		Short:   help.Say("help.holdings"),
		Long:    help.Say("help.holdings.long"),
		Example: "  tantieme holdings --server " + defaultAddress + " --company acme --on 2025-07-01 --detailed",
		Args:    cobra.MaximumNArgs(1),
		RunE:    o.run,
	}
	flags := command.Flags()
	flags.Var(dateValue{&o.source.date}, "on", help.Say("flag.holdings.on"))
	flags.StringVar(&o.person, "person", "", help.Say("flag.only_person"))
	flags.BoolVar(&o.detailed, "detailed", false, help.Say("flag.holdings.detailed"))
	flags.BoolVar(&o.comingOnly, "coming", false, help.Say("flag.holdings.coming"))
	o.source.addFlags(command)
	o.out.addFlags(command)
	return command
}

func (o *holdingsOptions) run(command *cobra.Command, args []string) error {
	return o.source.print(command, args, o.out, o.read)
}

func (o *holdingsOptions) read(
	ctx context.Context, ledger payoutv1.LedgerServiceClient, company string,
) (ledgerReading, error) {
	response, err := ledger.GetHoldings(ctx, &payoutv1.GetHoldingsRequest{Company: company, Date: o.source.date, Person: o.person})
	if err != nil {
		return ledgerReading{}, err
	}
	if o.source.server.address == "" && len(response.GetGrants()) > 0 {
		response.Notices = append(response.GetNotices(), &payoutv1.Notice{
			Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING,
			Text: phrase.New("holdings.from_dossier").Proto(),
		})
	}
	return ledgerReading{
		response: response,
		listings: o.listings(company, response),
		notices:  response.GetNotices(),
		missing:  response.GetMissing(),
	}, nil
}

// listings returns what is printed of one company. The coming days have columns of their own, so they cannot
// go into the same CSV file.
func (o *holdingsOptions) listings(company string, response *payoutv1.GetHoldingsResponse) []*report.Listing {
	coming := report.ComingVesting(company, response.GetGrants())
	if o.comingOnly {
		return []*report.Listing{coming}
	}
	holdings := response.GetPeople()
	if o.detailed {
		holdings = response.GetGrants()
	}
	listings := []*report.Listing{report.Holdings(company, o.source.date, holdings)}
	hasComing := slices.ContainsFunc(holdings, func(h *payoutv1.Holding) bool { return len(h.GetComing()) > 0 })
	if o.out.format == formatTable && hasComing {
		listings = append(listings, coming)
	}
	return listings
}

func deliverCommand() *cobra.Command {
	var o postingOptions
	command := o.newCommand(postingSpec{
		use:            "deliver --company ID --on DATE [--person ID]",
		short:          help.Say("help.deliver"),
		dateUsage:      help.Say("flag.deliver.on"),
		referenceUsage: help.Say("flag.deliver.reference"),
		post:           o.deliver,
	})
	command.Long = help.Say("help.deliver.long")
	command.Example = `  tantieme deliver --company acme --on 2025-07-01 --reference "transfer order 12"
  tantieme deliver --company acme --on 2025-07-01 --person ann --amount 250`

	o.addLineFlags(command)
	command.Flags().StringVar(&o.amount, "amount", "", help.Say("flag.deliver.amount"))
	command.Flags().StringVar(&o.heir, "heir", "", help.Say("flag.deliver.heir"))
	return command
}

func (o *postingOptions) deliver(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
	if o.person == "" && o.period+o.component+o.amount+o.heir != "" {
		return nil, usage(phrase.New("usage.needs_person"))
	}
	return ledger.RecordDelivery(ctx, &payoutv1.RecordDeliveryRequest{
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

func (o *postingOptions) returnCommand() *cobra.Command {
	command := o.newPersonCommand(postingSpec{
		use:            "return --company ID --person ID --on DATE",
		short:          help.Say("help.ledger.return"),
		dateUsage:      help.Say("flag.return.on"),
		referenceUsage: help.Say("flag.deliver.reference"),
		post: func(ctx context.Context, ledger payoutv1.LedgerServiceClient) (*payoutv1.Posting, error) {
			return ledger.RecordReturn(ctx, &payoutv1.RecordReturnRequest{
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
	command.Flags().StringVar(&o.amount, "amount", "", help.Say("flag.return.amount"))
	return command
}
