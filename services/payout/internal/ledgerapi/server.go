// Package ledgerapi answers the RPCs of LedgerService.
package ledgerapi

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/recalc"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

type server struct {
	payoutv1.UnimplementedLedgerServiceServer
	db         *store.DB
	book       *records.Book
	peers      rpc.Clients
	policies   *catalogue.Catalogue
	calculator *recalc.Calculator
}

// New returns the service.
func New(book *records.Book, peers rpc.Clients, policies *catalogue.Catalogue, calculator *recalc.Calculator) payoutv1.LedgerServiceServer {
	return &server{db: book.DB, book: book, peers: peers, policies: policies, calculator: calculator}
}

// company is what a call learns before it opens the ledger.
type company struct {
	*payoutv1.Company
	schedule catalogue.Schedule
	own      *payoutv1.Records
	roster   *attendancev1.Records
	people   *ledger.People
}

// prepare brings a company's statements, and so its ledger, up to date for a call about a day.
func (s *server) prepare(ctx context.Context, id string, on civil.Date, rpcName string) (*company, error) {
	own, err := tables.Facts(ctx, s.db.Querier, id)
	if err != nil {
		return nil, err
	}
	if len(own.GetCompanies()) == 0 {
		return nil, tables.UnknownCompany(id)
	}
	c := &company{Company: own.GetCompanies()[0], own: own}
	if c.schedule, err = s.policies.Schedule(ctx, s.db.Querier, c.GetPolicy()); err != nil {
		return nil, err
	}
	roster, err := s.peers.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: id})
	if err != nil {
		return nil, err
	}
	c.roster, c.people = roster.GetRecords(), ledger.PeopleOf(roster)
	// An open term must not make statements for every year that a slip of the keyboard names.
	const daysAhead = 2 * 366
	until := min(on, s.today().AddDays(daysAhead))
	return c, s.calculator.Refresh(ctx, id, c.schedule.Periods(func(p *policy.Policy) []string { return c.arising(p, until) }), rpcName)
}

func (s *server) today() civil.Date { return civil.Of(s.db.Now().UTC()) }

// arising lists the periods up to a day in which pay that needs no resolution may have arisen.
// Nothing else would make their statements before the year's financials are published.
func (c *company) arising(p *policy.Policy, until civil.Date) []string {
	periods := map[string]bool{}
	for _, component := range p.Components {
		if component.NeedsResolution {
			continue
		}
		var spans []civil.Window
		switch {
		case component.Variable("expense") >= 0:
			spans = daysOf(c.own.GetExpenses())
		case component.Variable("meeting") >= 0:
			spans = daysOf(c.roster.GetMeetings())
		default:
			for _, term := range c.roster.GetTerms() {
				if span, err := civil.ParseWindow(term.GetFrom(), term.GetTo()); err == nil {
					spans = append(spans, span)
				}
			}
		}
		for _, period := range periodsOver(component, spans, until) {
			periods[period.ID] = true
		}
	}
	return slices.Sorted(maps.Keys(periods))
}

func daysOf[M interface{ GetDate() string }](dated []M) (days []civil.Window) {
	for _, record := range dated {
		if day, err := civil.Parse(record.GetDate()); err == nil {
			days = append(days, civil.Day(day))
		}
	}
	return days
}

// periodsOver lists a component's periods that share a day, up to a limit, with one of some spans.
func periodsOver(component *policy.Component, spans []civil.Window, until civil.Date) (periods []policy.Period) {
	for _, span := range spans {
		if span.To = min(span.To, until); span.Days() == 0 {
			continue
		}
		for _, kind := range component.Kinds {
			for _, period := range kind.Overlapping(span) {
				if !slices.Contains(periods, period) {
					periods = append(periods, period)
				}
			}
		}
	}
	return periods
}

// view reads a company's ledger at one instant.
func (s *server) view(ctx context.Context, c *company, read func(store.Querier, *ledger.Ledger) error) error {
	return s.db.View(ctx, func(q store.Querier) error {
		l, err := journal.Open(ctx, q, c.GetId(), c.people, s.db.Now())
		if err != nil {
			return err
		}
		return read(q, l)
	})
}
