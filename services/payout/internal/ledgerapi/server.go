// Package ledgerapi answers the RPCs of LedgerService.
package ledgerapi

import (
	"context"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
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
	roster   *attendancev1.Roster
	people   *ledger.People
	// tick is what its statements reflect.
	tick queue.Tick
	// expected is set for a call about a later day than today.
	expected expectation
}

// prepare waits until a company's statements, and so its ledger, reflect the writes so far.
func (s *server) prepare(ctx context.Context, id string) (*company, error) {
	if _, err := tables.Company(ctx, s.db.Querier, id); err != nil {
		return nil, err
	}
	tick, err := s.calculator.Refresh(ctx, id)
	if err != nil {
		return nil, err
	}
	own, err := tables.Facts(ctx, s.db.Querier, id)
	if err != nil {
		return nil, err
	}
	if len(own.GetCompanies()) == 0 {
		return nil, tables.UnknownCompany(id)
	}
	c := &company{Company: own.GetCompanies()[0], own: own, tick: tick}
	c.schedule, err = s.policies.CompanySchedule(ctx, s.db.Querier, tables.RegulationsIn(own))
	if err != nil {
		return nil, err
	}
	c.roster, err = s.peers.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: id})
	c.people = ledger.PeopleOf(c.roster)
	return c, err
}

// prepareFor is prepare for a call about a day.
func (s *server) prepareFor(ctx context.Context, id string, on civil.Date) (*company, error) {
	c, err := s.prepare(ctx, id)
	if err != nil {
		return nil, err
	}
	c.expected, err = s.expect(ctx, c, on)
	return c, err
}

func (s *server) today() civil.Date { return civil.Of(s.db.Now().UTC()) }

// dispute keeps what the statements do not bear out from being paid, and returns the ledger's periods.
func (s *server) dispute(ctx context.Context, q store.Querier, c *company, l *ledger.Ledger) (*posted.Periods, error) {
	periods, err := posted.Load(ctx, q, s.policies, l, c.schedule)
	if err == nil {
		periods.SuspendDoubtful(c.schedule)
	}
	return periods, err
}

// view reads a company's ledger at one instant, with what is expected by the call's day. It stores nothing.
func (s *server) view(ctx context.Context, c *company, read func(store.Querier, *ledger.Ledger) error) error {
	return s.db.View(ctx, func(q store.Querier) error {
		l, err := journal.Open(ctx, q, c.GetId(), c.people, s.db.Now())
		if err != nil {
			return err
		}
		if _, err := s.dispute(ctx, q, c, l); err != nil {
			return err
		}
		for _, plan := range c.expected.plans {
			if _, err := l.Post(plan); err != nil {
				return err
			}
		}
		return read(q, l)
	})
}

// read opens a ledger as it is stored, for what needs no other service and no tax table.
func (s *server) read(ctx context.Context, company string) (l *ledger.Ledger, err error) {
	err = s.db.View(ctx, func(q store.Querier) (err error) {
		l, err = journal.Open(ctx, q, company, nil, s.db.Now())
		return err
	})
	return l, err
}

// settle lets what follows from a committed write be posted before the call returns. If that fails,
// the background work does it.
func (s *server) settle(ctx context.Context, company string) {
	_, _ = s.calculator.Refresh(ctx, company)
}
