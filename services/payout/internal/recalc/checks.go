package recalc

import (
	"context"
	"errors"
	"slices"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// A company is checked after each change to its roster, claims or policies, and once a day. The check
// asks for the statements in which pay has arisen, so that no read has to, and follows changes of ids.

const (
	// dayTopic is read by the statements of periods that have not begun. It changes every day.
	dayTopic wire.Topic = "day"

	checkInterval = time.Second
)

func (c *Calculator) today() civil.Date { return civil.Of(c.db.Now().UTC()) }

// RequestChecks puts up for a check the companies whose policies, claims, waivers or incomes a batch changes.
func RequestChecks(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	companies := slices.Concat(
		owners(tables.Adoptions.Edits(batch)),
		owners(tables.Expenses.Edits(batch)),
		owners(tables.Waivers.Edits(batch)),
		owners(tables.Incomes.Edits(batch)),
	)
	for _, edit := range tables.Companies.Edits(batch) {
		if edit.Changed {
			companies = append(companies, edit.Record.GetId())
		}
	}
	slices.Sort(companies)
	for _, company := range slices.Compact(companies) {
		if err := queue.RequestCheck(ctx, tx, company); err != nil {
			return err
		}
	}
	return nil
}

type owned interface {
	records.Record
	GetCompany() string
}

func owners[M owned](edits []records.Edit[M]) (companies []string) {
	for _, edit := range edits {
		if edit.Changed {
			companies = append(companies, edit.Record.GetCompany())
		}
	}
	return companies
}

// runChecks makes the checks as they fall due, until the context ends.
func (c *Calculator) runChecks(ctx context.Context) {
	for failing := false; ; {
		err := c.check(ctx, `WHERE due_at <= ?`, time.Now().UnixMilli())
		if err != nil && !failing && ctx.Err() == nil {
			c.log.WarnContext(ctx, "cannot check for pay that has arisen; will keep trying", "error", err)
		}
		failing = err != nil
		if signal.Wait(ctx, nil, checkInterval) != nil {
			return
		}
	}
}

// check makes the checks that the rest of a SELECT picks.
func (c *Calculator) check(ctx context.Context, rest string, args ...any) error {
	ctx = caller.With(ctx, Actor)
	if err := c.noteDay(ctx); err != nil {
		return err
	}
	checks, err := queue.Checks(ctx, c.db.Querier, rest, args...)
	if err != nil {
		return err
	}
	for batch := range slices.Chunk(checks, perRound) {
		if err := c.checkBatch(ctx, batch); err != nil {
			return err
		}
	}
	return nil
}

func (c *Calculator) noteDay(ctx context.Context) error {
	today := c.today()
	if checked, err := queue.DayChecked(ctx, c.db.Querier, today); checked || err != nil {
		return err
	}
	return c.db.Write(ctx, func(tx *store.Tx) error {
		if err := queue.CheckDay(ctx, tx, today); err != nil {
			return err
		}
		var changes queue.Changes
		changes.Touch(dayTopic, queue.AtOnce)
		return changes.Apply(ctx, tx)
	})
}

// finding is what a check has found.
type finding struct {
	queue.Check
	periods []string
	// roster is kept if the company's records still name an id that has been given up.
	roster *attendancev1.Roster
}

func (c *Calculator) checkBatch(ctx context.Context, checks []queue.Check) error {
	findings := make([]finding, len(checks))
	for i, check := range checks {
		var err error
		findings[i], err = c.inspect(ctx, check)
		if err != nil {
			return err
		}
	}
	defer c.noted.Fire()
	return c.db.Write(ctx, func(tx *store.Tx) error {
		var changes queue.Changes
		cause := c.requested(ctx, "CheckCompany", "pay that needs no resolution has arisen")
		for _, f := range findings {
			for _, period := range f.periods {
				changes.Want(revisions.Key{Company: f.Company, Period: period}, queue.AfterBurst, cause)
			}
			if err := c.followMerges(ctx, tx, f); err != nil {
				return err
			}
			if err := f.Done(ctx, tx); err != nil {
				return err
			}
		}
		return changes.Apply(ctx, tx)
	})
}

func (c *Calculator) inspect(ctx context.Context, check queue.Check) (finding, error) {
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	f := finding{Check: check}
	own, err := tables.Facts(ctx, c.db.Querier, check.Company)
	if err != nil {
		return f, err
	}
	named, err := tables.PeopleNamed(ctx, c.db.Querier, check.Company)
	if err != nil {
		return f, err
	}
	roster, err := c.peers.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: check.Company})
	if err != nil {
		return f, err
	}
	if slices.ContainsFunc(roster.GetFormerIds(), func(former *attendancev1.FormerId) bool { return slices.Contains(named, former.GetId()) }) {
		f.roster = roster
	}
	if _, err := c.registerPayees(ctx, roster, named, true); err != nil || len(own.GetCompanies()) == 0 {
		return f, err
	}
	schedule, err := c.policies.CompanySchedule(ctx, c.db.Querier, tables.RegulationsIn(own))
	if errors.Is(err, catalogue.ErrUnknown) {
		return f, nil
	}
	f.periods = Arising(schedule, own, roster.GetRecords(), civil.Window{From: civil.Earliest, To: c.today()})
	return f, err
}

// registerPayees tells the attendance service whom it must not remove. If the list is complete, the
// others may be removed again. It reports whether there was anything to tell.
func (c *Calculator) registerPayees(ctx context.Context, roster *attendancev1.Roster, people []string, complete bool) (bool, error) {
	wanted := map[string]bool{}
	for _, person := range people {
		wanted[person] = true
	}
	for _, former := range roster.GetFormerIds() {
		if wanted[former.GetId()] {
			delete(wanted, former.GetId())
			wanted[former.GetPerson()] = true
		}
	}
	request := &attendancev1.RegisterPayeesRequest{Company: roster.GetCompany()}
	for _, payee := range roster.GetPayees() {
		if complete && !wanted[payee.GetId()] {
			request.Remove = append(request.Remove, payee.GetId())
		}
		delete(wanted, payee.GetId())
	}
	for person := range wanted {
		request.Add = append(request.Add, person)
	}
	if len(request.GetAdd())+len(request.GetRemove()) == 0 {
		return false, nil
	}
	_, err := c.peers.Attendance.RegisterPayees(ctx, request)
	if fault.Status(err).Code() == codes.Unimplemented {
		return false, nil // the attendance service is yet to be upgraded; the daily check makes it up
	}
	return true, err
}

// followMerges gives the entries and records of each former id to the person's present one.
func (c *Calculator) followMerges(ctx context.Context, tx *store.Tx, f finding) error {
	if f.roster == nil {
		return nil
	}
	// The records were checked when they were written, and must move even if a policy has outgrown them.
	book := records.Book{DB: c.db, Kinds: tables.Kinds(), Written: c.Written}
	for _, former := range f.roster.GetFormerIds() {
		batch, err := tables.Reassign(ctx, tx.Querier, f.Company, former.GetId(), former.GetPerson())
		if err != nil {
			return err
		}
		if err := book.Apply(ctx, tx, batch); err != nil {
			return err
		}
	}
	entries, err := journal.Update(ctx, tx, f.Company, ledger.PeopleOf(f.roster), func(l *ledger.Ledger) error {
		l.Reconcile()
		return nil
	})
	if fault.ReasonOf(err) == ledger.LedgerDamaged {
		return nil // the company's statements report it
	}
	if err != nil || len(entries) == 0 {
		return err
	}
	return Repost(ctx, tx, f.Company)
}
