package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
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
	return o.source.open(command, args, func(clients rpc.Clients, companies []string) error {
		var registers []*payoutv1.Register
		var listings []*report.Listing
		statements := storedStatements(command.Context(), clients)
		responses := map[string]proto.Message{}
		for _, company := range companies {
			register, err := o.fetch(command.Context(), clients.Ledger, company)
			if err != nil {
				return err
			}
			registers = append(registers, register)
			listings = append(listings, report.Register(register, languageOf(command)).WithTitles(statements))
			responses[company] = register
		}

		err := o.out.printByCompany(command, responses, listings)
		stderr := command.ErrOrStderr()
		for _, register := range registers {
			prefix := companyPrefix(register.GetCompany(), companies)
			if err == nil {
				err = report.RegisterRemarks(stderr, prefix, register, languageOf(command))
			}
			// The etag is for pay --etag, which works only with a server.
			if o.source.server.address != "" && len(register.GetRows()) > 0 {
				fmt.Fprintf(stderr, "%setag: %s\n", prefix, register.GetEtag())
			}
		}
		if err != nil {
			return err
		}

		if slices.ContainsFunc(registers, hasMissingFacts) {
			return errPending
		}
		return nil
	})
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

func hasMissingFacts(register *payoutv1.Register) bool {
	return len(register.GetMissing()) > 0
}
