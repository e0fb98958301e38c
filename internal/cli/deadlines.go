package cli

import (
	"context"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/report"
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
	return o.source.print(command, args, o.out, o.read)
}

func (o *deadlinesOptions) read(
	ctx context.Context, ledger payoutv1.LedgerServiceClient, company string,
) (ledgerReading, error) {
	response, err := ledger.GetDeadlines(ctx, &payoutv1.GetDeadlinesRequest{
		Company:     company,
		Date:        o.source.date,
		Period:      o.source.period,
		From:        o.source.from,
		OverdueOnly: o.overdueOnly,
	})
	if err != nil {
		return ledgerReading{}, err
	}
	listsPay := slices.ContainsFunc(response.GetDeadlines(), func(d *payoutv1.Deadline) bool { return d.GetPerson() != "" })
	response.Notices = append(response.Notices, o.source.pastPaymentsWarnings(listsPay)...)
	return ledgerReading{
		response: response,
		listings: []*report.Listing{report.Deadlines(company, o.source.date, response.GetDeadlines())},
		notices:  response.GetNotices(),
	}, nil
}
