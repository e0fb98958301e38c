package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/report"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// payables holds the flags of a command that reads what is owed, from a dossier or a server.
type payables struct {
	company, on          string
	calendars, taxTables []string
	server               remote
	out                  lister
}

func (p *payables) addFlags(command *cobra.Command) {
	command.Flags().StringVar(&p.company, "company", "", "`ID` of the company; all when left out")
	command.Flags().StringArrayVar(&p.calendars, "calendar", nil, "with a dossier, an XML `FILE` with a year of working days; may be repeated")
	command.Flags().StringArrayVar(&p.taxTables, "tax-table", nil, "with a dossier, a `FILE` with a tax table; may be repeated")
	p.server.addFlags(command, "")
	p.out.addFlags(command)
	policyFlag(command)
	command.MarkFlagsMutuallyExclusive("server", "policy")
}

func (p *payables) with(command *cobra.Command, args []string, use func(clients rpc.Clients, companies []string) error) error {
	ctx := command.Context()
	switch {
	case (len(args) == 0) == (p.server.address == ""):
		return usagef("give either a dossier or --server")
	case len(args) == 0 && len(p.calendars)+len(p.taxTables) > 0:
		return usagef("a server uses its own calendars and tax tables; store them with 'tantieme calendar import' and 'tantieme tax import'")
	case len(args) == 0:
		return p.server.with(ctx, func(clients rpc.Clients) error {
			companies, err := companiesOn(ctx, clients, p.company)
			if err != nil {
				return err
			}
			return use(clients, companies)
		})
	}
	return withDossier(command, args[0], p.company, func(clients rpc.Clients, companies []string) error {
		for _, path := range p.calendars {
			if _, err := importCalendar(ctx, clients, path, ""); err != nil {
				return err
			}
		}
		for _, path := range p.taxTables {
			if _, err := importTaxTable(ctx, clients, path, ""); err != nil {
				return err
			}
		}
		for _, company := range companies {
			if err := forgetLaterResolutions(ctx, clients.Payout, company, p.on); err != nil {
				return err
			}
		}
		for _, company := range companies {
			if err := requireCalculated(command, clients, company, p.on); err != nil {
				return err
			}
		}
		return use(clients, companies)
	})
}

// forgetLaterResolutions leaves those taken by a day. A dossier's ledger is made in one go, so it would
// otherwise know only the last resolution on each component.
func forgetLaterResolutions(ctx context.Context, payout payoutv1.PayoutServiceClient, company, on string) error {
	listed, err := payout.ListResolutions(ctx, &payoutv1.ListResolutionsRequest{Company: company, PageSize: check.MaxPageSize})
	later := slices.DeleteFunc(listed.GetResolutions(), func(r *payoutv1.Resolution) bool { return r.GetDate() <= on })
	if err == nil && len(later) > 0 {
		_, err = payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{Delete: &payoutv1.Records{Resolutions: later}})
	}
	return err
}

// requireCalculated fails as calc would on a rule that cannot be evaluated. A server only warns,
// because its ledger stands without the statement; a dossier's has nothing else.
func requireCalculated(command *cobra.Command, clients rpc.Clients, company, on string) error {
	ctx := command.Context()
	if _, err := clients.Ledger.GetDeadlines(ctx, &payoutv1.GetDeadlinesRequest{Company: company, Date: on}); err != nil {
		return err
	}
	listed, err := clients.Payout.ListStatements(ctx, &payoutv1.ListStatementsRequest{Company: company, PageSize: check.MaxPageSize})
	for _, s := range listed.GetStatements() {
		if err == nil && s.GetFailure() != "" {
			_, err = clients.Payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: company, Period: s.GetPeriod()})
		}
	}
	return err
}

func registerCommand() *cobra.Command {
	var p payables
	var readyOnly bool
	command := &cobra.Command{
		Use:   "register {DOSSIER | --server HOST:PORT} --on DATE",
		Short: "Print what would be paid on a day: gross, waived, tax, net and due day",
		Long: `Print every amount that is approved by a day, or needs no resolution, and is neither paid nor held.
A row whose status is not "ready" still awaits a notice, consent or heirs, and 'tantieme pay' skips it.`,
		Example: `  tantieme register examples/murmansk-chp-2015 --on 2016-04-26
  tantieme register --server ` + defaultAddress + ` --company motor --on 2024-07-01 --ready --format csv`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return p.with(command, args, func(clients rpc.Clients, companies []string) error {
				return p.register(command, clients, companies, readyOnly)
			})
		},
	}
	dayFlag(command, &p.on, "the day of payment")
	command.Flags().BoolVar(&readyOnly, "ready", false, "only the rows that can be paid on that day")
	p.addFlags(command)
	return command
}

func (p *payables) register(command *cobra.Command, clients rpc.Clients, companies []string, readyOnly bool) error {
	var registers []*payoutv1.Register
	var listings []*report.Listing
	answers := map[string]proto.Message{}
	for _, company := range companies {
		register, err := clients.Ledger.GetRegister(command.Context(), &payoutv1.GetRegisterRequest{Company: company, Date: p.on})
		if err != nil {
			return err
		}
		register.Rows = slices.DeleteFunc(register.GetRows(), func(row *payoutv1.RegisterRow) bool {
			return readyOnly && row.GetStatus() != payoutv1.PayStatus_PAY_STATUS_READY
		})
		registers, listings, answers[company] = append(registers, register), append(listings, report.Register(register, p.out.language)), register
	}
	err := p.out.printEach(command, answers, listings)
	for _, register := range registers {
		prefix := prefixOf(register.GetCompany(), companies)
		if err == nil {
			err = report.RegisterRemarks(command.ErrOrStderr(), prefix, register, p.out.language)
		}
		if p.server.address != "" && len(register.GetRows()) > 0 {
			fmt.Fprintf(command.ErrOrStderr(), "%setag: %s\n", prefix, register.GetEtag())
		}
	}
	if err == nil && slices.ContainsFunc(registers, func(r *payoutv1.Register) bool { return len(r.GetMissing()) > 0 }) {
		return errPending
	}
	return err
}

func deadlinesCommand() *cobra.Command {
	p := payables{on: today()}
	var overdueOnly bool
	command := &cobra.Command{
		Use:     "deadlines {DOSSIER | --server HOST:PORT}",
		Short:   "List the payments, notices and proposals that are due or overdue",
		Example: "  tantieme deadlines examples/uec-2016 --on 2024-01-20",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return p.with(command, args, func(clients rpc.Clients, companies []string) error {
				var listings []*report.Listing
				answers := map[string]proto.Message{}
				for _, company := range companies {
					found, err := clients.Ledger.GetDeadlines(command.Context(), &payoutv1.GetDeadlinesRequest{Company: company, Date: p.on, OverdueOnly: overdueOnly})
					if err == nil {
						err = report.Warnings(command.ErrOrStderr(), prefixOf(company, companies), found.GetNotices(), p.out.language)
					}
					if err != nil {
						return err
					}
					listings, answers[company] = append(listings, report.Deadlines(company, p.on, found.GetDeadlines())), found
				}
				return p.out.printEach(command, answers, listings)
			})
		},
	}
	command.Flags().Var(day{&p.on}, "on", "the day to judge by")
	command.Flags().BoolVar(&overdueOnly, "overdue", false, "only what is overdue")
	p.addFlags(command)
	return command
}
