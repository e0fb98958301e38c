package cli

import (
	"slices"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// deadlinesOptions holds the flags of deadlines.
type deadlinesOptions struct {
	source      ledgerSource
	overdueOnly bool
	out         listingPrinter
}

func deadlinesCommand() *cobra.Command {
	today := civil.Of(time.Now()).String()
	o := deadlinesOptions{source: ledgerSource{date: today}}
	command := &cobra.Command{
		Use:     "deadlines {DOSSIER | --server HOST:PORT}",
		Short:   help.Say("help.deadlines"),
		Example: "  tantieme deadlines examples/uec-2016 --on 2024-01-20",
		Args:    cobra.MaximumNArgs(1),
		RunE:    o.run,
	}
	command.Flags().Var(dateValue{&o.source.date}, "on", help.Say("flag.deadlines.on"))
	command.Flags().BoolVar(&o.overdueOnly, "overdue", false, help.Say("flag.deadlines.overdue"))
	o.source.addFlags(command)
	o.source.addSelectionFlags(command)
	o.out.addFlags(command)
	return command
}

func (o *deadlinesOptions) run(command *cobra.Command, args []string) error {
	return o.source.open(command, args, func(clients rpc.Clients, companies []string) error {
		var listings []*report.Listing
		statements := storedStatements(command.Context(), clients)
		responses := map[string]proto.Message{}
		for _, company := range companies {
			response, err := clients.Ledger.GetDeadlines(command.Context(), &payoutv1.GetDeadlinesRequest{
				Company:     company,
				Date:        o.source.date,
				Period:      o.source.period,
				From:        o.source.from,
				OverdueOnly: o.overdueOnly,
			})
			if err != nil {
				return err
			}

			listsPay := slices.ContainsFunc(response.GetDeadlines(), func(d *payoutv1.Deadline) bool { return d.GetPerson() != "" })
			response.Notices = append(response.Notices, o.source.pastPaymentsWarnings(listsPay)...)

			prefix := companyPrefix(company, companies)
			err = report.Warnings(command.ErrOrStderr(), prefix, response.GetNotices(), languageOf(command))
			if err != nil {
				return err
			}
			listing := report.Deadlines(company, o.source.date, response.GetDeadlines())
			listings = append(listings, listing.WithTitles(statements))
			responses[company] = response
		}
		return o.out.printByCompany(command, responses, listings)
	})
}
