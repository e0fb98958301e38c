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
func New(
	book *records.Book, peers rpc.Clients, policies *catalogue.Catalogue, calculator *recalc.Calculator,
) payoutv1.LedgerServiceServer {
	return &server{db: book.DB, book: book, peers: peers, policies: policies, calculator: calculator}
}

func (s *server) today() civil.Date { return civil.Of(s.db.Now().UTC()) }

// company is what a call loads before it opens the ledger, outside any transaction.
type company struct {
	*payoutv1.Company
	schedule catalogue.Schedule
	// records are those that this service keeps, and roster those of the attendance service.
	records *payoutv1.Records
	roster  *attendancev1.Roster
	people  *ledger.People
	// tick is the point up to which its statements reflect the changes.
	tick queue.Tick
	// future is set for a call about a later day than today.
	future futurePeriods
	rates  rateCache
	// selection is set for a call that asks for a part of the register or of the deadlines.
	selection ledger.Selection
}

// loadCompany waits until a company's statements, and so its ledger, reflect the writes so far. It then
// loads the company.
func (s *server) loadCompany(ctx context.Context, id string) (*company, error) {
	if _, err := tables.Company(ctx, s.db.Querier, id); err != nil {
		return nil, err
	}
	tick, err := s.calculator.Refresh(ctx, id)
	if err != nil {
		return nil, err
	}
	facts, err := tables.Facts(ctx, s.db.Querier, id)
	if err != nil {
		return nil, err
	}
	if len(facts.GetCompanies()) == 0 {
		return nil, tables.UnknownCompany(id)
	}

	c := &company{Company: facts.GetCompanies()[0], records: facts, tick: tick}
	c.schedule, err = s.policies.CompanySchedule(ctx, s.db.Querier, tables.RegulationsIn(facts))
	if err != nil {
		return nil, err
	}
	c.roster, err = s.peers.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: id})
	c.people = ledger.PeopleOf(c.roster)
	return c, err
}

// loadCompanyOn is loadCompany for a call about a day, which may be in the future.
func (s *server) loadCompanyOn(ctx context.Context, id string, on civil.Date) (*company, error) {
	c, err := s.loadCompany(ctx, id)
	if err != nil {
		return nil, err
	}
	c.future, err = s.planFuturePeriods(ctx, c, on)
	return c, err
}

// suspendDoubtful keeps what the statements do not bear out from being paid, and returns the ledger's periods.
func (s *server) suspendDoubtful(ctx context.Context, q store.Querier, c *company, l *ledger.Ledger) (*posted.Periods, error) {
	periods, err := posted.Load(ctx, q, s.policies, l, c.schedule)
	if err != nil {
		return nil, err
	}
	periods.SuspendDoubtful(c.schedule)
	if err := suspendUnposted(ctx, q, c, l); err != nil {
		return nil, err
	}
	return periods, suspendDuringLoad(ctx, q, l)
}

// viewLedger calls read with a company's ledger as of one instant, to which its future periods have been
// posted in memory. It stores nothing. read is called again if it asks for rates.
func (s *server) viewLedger(ctx context.Context, c *company, read func(store.Querier, *ledger.Ledger) error) error {
	return s.withRates(ctx, c, func() error { return s.viewLedgerOnce(ctx, c, read) })
}

func (s *server) viewLedgerOnce(ctx context.Context, c *company, read func(store.Querier, *ledger.Ledger) error) error {
	return s.db.View(ctx, func(q store.Querier) error {
		l, err := journal.Open(ctx, q, c.GetId(), c.people, s.db.Now())
		if err != nil {
			return err
		}
		if _, err := s.suspendDoubtful(ctx, q, c, l); err != nil {
			return err
		}
		for _, plan := range c.future.plans {
			if _, err := l.Post(plan); err != nil {
				return err
			}
		}
		l.Selection = c.selection
		return c.rates.use(l, func() error { return read(q, l) })
	})
}

// storedLedger returns a ledger just as it is stored. It has no roster, and cannot read tax tables.
func (s *server) storedLedger(ctx context.Context, company string) (l *ledger.Ledger, err error) {
	err = s.db.View(ctx, func(q store.Querier) (err error) {
		l, err = journal.Open(ctx, q, company, nil, s.db.Now())
		return err
	})
	return l, err
}

// refreshAfterWrite lets what follows from a committed write be posted before the call returns. An error is
// ignored, because the write has succeeded and the background recalculation will try again.
func (s *server) refreshAfterWrite(ctx context.Context, company string) {
	_, _ = s.calculator.Refresh(ctx, company)
}
