package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/report"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// registerOptions holds the flags of register.
type registerOptions struct {
	source    ledgerSource
	readyOnly bool
	out       listingPrinter
}

func registerCommand() *cobra.Command {
	var o registerOptions
	command := &cobra.Command{
		Use:   "register {DOSSIER | --server HOST:PORT} --on DATE",
		Short: help.Say("help.register"),
		Long:  help.Say("help.register.long"),
		Example: `  tantieme register examples/murmansk-chp-2015 --from 2016-01-01 --on 2016-04-26
  tantieme register --server ` + defaultAddress + ` --company motor --on 2024-07-01 --ready --format csv`,
		Args: cobra.MaximumNArgs(1),
		RunE: o.run,
	}
	onFlag(command, &o.source.date, help.Say("flag.payment_day"))
	command.Flags().BoolVar(&o.readyOnly, "ready", false, help.Say("flag.register.ready"))
	o.source.addFlags(command)
	o.source.addSelectionFlags(command)
	o.out.addFlags(command)
	return command
}

func (o *registerOptions) run(command *cobra.Command, args []string) error {
	read := func(ctx context.Context, ledger payoutv1.LedgerServiceClient, company string) (ledgerReading, error) {
		register, err := o.fetch(ctx, ledger, company)
		if err != nil {
			return ledgerReading{}, err
		}
		reading := ledgerReading{
			response: register,
			listings: []*report.Listing{report.Register(register, languageOf(command))},
			notices:  register.GetNotices(),
			missing:  register.GetMissing(),
		}
		// The etag is for pay --etag, which works only with a server.
		if o.source.server.address != "" && len(register.GetRows()) > 0 {
			reading.etag = register.GetEtag()
		}
		return reading, nil
	}
	return o.source.print(command, args, o.out, read)
}

// fetch returns a company's register, with only the rows that were asked for.
func (o *registerOptions) fetch(
	ctx context.Context, ledger payoutv1.LedgerServiceClient, company string,
) (*payoutv1.Register, error) {
	register, err := ledger.GetRegister(ctx, &payoutv1.GetRegisterRequest{
		Company:     company,
		Date:        o.source.date,
		Period:      o.source.period,
		From:        o.source.from,
		ReadsPayees: true,
	})
	if err != nil {
		return nil, err
	}
	if o.readyOnly {
		register.Rows = slices.DeleteFunc(register.GetRows(), func(row *payoutv1.RegisterRow) bool {
			return row.GetStatus() != payoutv1.PayStatus_PAY_STATUS_READY
		})
	}
	register.Notices = append(register.Notices, o.source.pastPaymentsWarnings(len(register.GetRows()) > 0)...)
	return register, nil
}
