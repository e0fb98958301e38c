package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// ledgerSource holds the flags of a command that reads a ledger as of a day. The ledger is a
// server's, or one that is built in memory from a dossier.
type ledgerSource struct {
	company string
	// date is the value of --on, which each command defines itself.
	date string
	// period and from select a part of a dossier's pay, since a dossier does not know what has been paid.
	period, from string
	// calendars and taxTables are files that are loaded along with a dossier.
	calendars []string
	taxTables []string
	server    serverFlags
}

func (s *ledgerSource) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&s.company, "company", "", help.Say("flag.company_or_all"))
	flags.StringArrayVar(&s.calendars, "calendar", nil, help.Say("flag.calendar"))
	flags.StringArrayVar(&s.taxTables, "tax-table", nil, help.Say("flag.tax_table"))
	markInput(flags, "calendar", "")
	markInput(flags, "tax-table", "")
	s.server.addFlags(command, "")
	policyFlag(command)
	command.MarkFlagsMutuallyExclusive("server", "policy")
}

// addSelectionFlags is for a command whose request can select a part of the pay.
func (s *ledgerSource) addSelectionFlags(command *cobra.Command) {
	command.Flags().StringVar(&s.period, "period", "", help.Say("flag.selection.period"))
	command.Flags().Var(dateValue{&s.from}, "from", help.Say("flag.selection.from"))
}

// open loads the dossier that args names, or else connects to the server, and calls use.
func (s *ledgerSource) open(command *cobra.Command, args []string, use companiesFunc) error {
	if err := s.server.requireOneSource(args); err != nil {
		return err
	}
	if len(args) == 0 {
		return s.openServer(command.Context(), use)
	}
	return withDossier(command, args[0], s.company, func(clients rpc.Clients, companies []string) error {
		if err := s.prepareDossierLedgers(command.Context(), clients, companies); err != nil {
			return err
		}
		return use(clients, companies)
	})
}

func (s *ledgerSource) openServer(ctx context.Context, use companiesFunc) error {
	if len(s.calendars) > 0 || len(s.taxTables) > 0 {
		return usage(phrase.New("usage.server_has_own_tables"))
	}
	if s.selects() {
		return usage(phrase.New("selection.server_knows_payments"))
	}
	return s.server.connect(ctx, func(clients rpc.Clients) error {
		companies, err := serverCompanies(ctx, clients, s.company)
		if err != nil {
			return err
		}
		return use(clients, companies)
	})
}

func (s *ledgerSource) selects() bool { return s.period != "" || s.from != "" }

// pastPaymentsWarnings warns that what is listed from a whole dossier may have been paid long ago.
func (s *ledgerSource) pastPaymentsWarnings(listsPay bool) []*payoutv1.Notice {
	if !listsPay || s.selects() || s.server.address != "" {
		return nil
	}
	text := phrase.New("selection.no_past_payments")
	return []*payoutv1.Notice{{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Text: text.Proto()}}
}

// prepareDossierLedgers brings the services in memory to their state on the day asked for.
func (s *ledgerSource) prepareDossierLedgers(ctx context.Context, clients rpc.Clients, companies []string) error {
	for _, path := range s.calendars {
		if _, err := importCalendar(ctx, clients, path, ""); err != nil {
			return err
		}
	}
	for _, path := range s.taxTables {
		if _, err := importTaxTable(ctx, clients, path, ""); err != nil {
			return err
		}
	}
	for _, company := range companies {
		if err := deleteResolutionsAfter(ctx, clients.Payout, company, s.date); err != nil {
			return err
		}
	}
	for _, company := range companies {
		if err := s.requireCalculated(ctx, clients, company); err != nil {
			return err
		}
	}
	return nil
}

// deleteResolutionsAfter keeps only the resolutions that were taken by a day. A dossier's ledger is
// built in one go, so it would otherwise know only the last resolution on each component.
func deleteResolutionsAfter(ctx context.Context, payout payoutv1.PayoutServiceClient, company, date string) error {
	request := &payoutv1.ListResolutionsRequest{Company: company, PageSize: check.MaxPageSize}
	listed, err := payout.ListResolutions(ctx, request)
	if err != nil {
		return err
	}

	var later []*payoutv1.Resolution
	for _, resolution := range listed.GetResolutions() {
		if resolution.GetDate() > date {
			later = append(later, resolution)
		}
	}
	if len(later) == 0 {
		return nil
	}
	_, err = payout.BatchWrite(ctx, &payoutv1.BatchWriteRequest{Delete: &payoutv1.Records{Resolutions: later}})
	return err
}

// requireCalculated returns the error that calc would give for a rule that cannot be evaluated.
// A server only warns of such a rule, because its ledger keeps what was posted earlier. A dossier's
// ledger is built from the statements alone, so it would be incomplete.
func (s *ledgerSource) requireCalculated(ctx context.Context, clients rpc.Clients, company string) error {
	// Reading the ledger makes the service calculate the statements that it needs.
	_, err := clients.Ledger.GetDeadlines(ctx, &payoutv1.GetDeadlinesRequest{
		Company: company,
		Date:    s.date,
		Period:  s.period,
		From:    s.from,
	})
	if err != nil {
		return err
	}
	request := &payoutv1.ListStatementsRequest{Company: company, PageSize: check.MaxPageSize}
	listed, err := clients.Payout.ListStatements(ctx, request)
	if err != nil {
		return err
	}

	for _, statement := range listed.GetStatements() {
		// A first day rules out no failing statement, since nobody knows when its pay is payable.
		isLeftOut := s.period != "" && s.period != statement.GetPeriod()
		if statement.GetFailure() == "" || isLeftOut {
			continue
		}
		// The listing has only the failure's text. Calculating again gives the error with its code.
		again := &payoutv1.CalculateStatementRequest{Company: company, Period: statement.GetPeriod()}
		if _, err := clients.Payout.CalculateStatement(ctx, again); err != nil {
			return err
		}
	}
	return nil
}
