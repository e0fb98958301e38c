package recalc

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// A company is checked after each change to its roster, claims or policies, and once a day. A check:
//
//   - asks for the statements in which pay has arisen without a resolution, so that the ledger has that
//     pay before anybody reads it (arising.go);
//   - tells the attendance service which people this one still names (payees.go);
//   - moves the records and entries of a person whose id has changed to the new id.

const (
	// dayTopic is touched once a day. The statements of periods that have not begun depend on it, so
	// that they are posted when their period begins. So do those with units that have yet to vest.
	dayTopic wire.Topic = "day"

	// checkInterval is how often Run looks for checks that are due.
	checkInterval = time.Second
	// checkBatchSize is the most checks that share a transaction.
	checkBatchSize = 256
)

// RequestChecks schedules a check of each company whose own record, adoptions or dates a batch changes, or any
// of its records that name a person.
func RequestChecks(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	companies := slices.Concat(
		changedCompanies(tables.Adoptions.Edits(batch)),
		changedCompanies(tables.Dates.Edits(batch)),
		changedCompanies(tables.Expenses.Edits(batch)),
		changedCompanies(tables.Waivers.Edits(batch)),
		changedCompanies(tables.Incomes.Edits(batch)),
		changedCompanies(tables.Elections.Edits(batch)),
		changedCompanies(tables.Grants.Edits(batch)),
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

type companyRecord interface {
	records.Record
	GetCompany() string
}

// changedCompanies lists the company of each edit that changes its record.
func changedCompanies[M companyRecord](edits []records.Edit[M]) []string {
	var companies []string
	for _, edit := range edits {
		if edit.Changed {
			companies = append(companies, edit.Record.GetCompany())
		}
	}
	return companies
}

// runChecks makes the checks as they fall due, until the context ends. One that fails stays due.
func (c *Calculator) runChecks(ctx context.Context) {
	checkDue := func() error { return c.checkCompanies(ctx, queue.ChecksDueBy(time.Now())) }
	repeat(ctx, checkInterval, checkDue, func(err error) {
		c.log.WarnContext(ctx, "cannot check for pay that has arisen; will keep trying", "error", err)
	})
}

// checkCompanies makes the scheduled checks that a filter selects.
func (c *Calculator) checkCompanies(ctx context.Context, filter queue.CheckFilter) error {
	ctx = caller.With(ctx, Actor)
	if err := c.noteNewDay(ctx); err != nil {
		return err
	}
	checks, err := queue.Checks(ctx, c.db.Querier, filter)
	if err != nil {
		return err
	}
	for batch := range slices.Chunk(checks, checkBatchSize) {
		if err := c.checkBatch(ctx, batch); err != nil {
			return err
		}
	}
	return nil
}

// noteNewDay schedules a check of every company and touches dayTopic, unless that has been done today.
func (c *Calculator) noteNewDay(ctx context.Context) error {
	today := c.today()
	done, err := queue.DailyChecksRequested(ctx, c.db.Querier, today)
	if err != nil || done {
		return err
	}
	return c.db.Write(ctx, func(tx *store.Tx) error {
		if err := queue.RequestDailyChecks(ctx, tx, today); err != nil {
			return err
		}
		var changes queue.Changes
		changes.Touch(dayTopic, queue.AtOnce)
		return changes.Apply(ctx, tx)
	})
}

// finding is what a check of a company has found.
type finding struct {
	check queue.Check
	// periods are those in which pay may have arisen.
	periods []string
	// roster is set only if the company's records or entries still name somebody by a former id.
	roster *attendancev1.Roster
	// schedule has the company's policies, which say where its parameters name people.
	schedule catalogue.Schedule
}

// checkBatch inspects companies outside any transaction, and then acts on the findings in one.
func (c *Calculator) checkBatch(ctx context.Context, checks []queue.Check) error {
	start, err := queue.Now(ctx, c.db.Querier)
	if err != nil {
		return err
	}
	findings := make([]finding, len(checks))
	for i, check := range checks {
		findings[i], err = c.inspect(ctx, check)
		if err != nil {
			return err
		}
	}

	defer c.queueChanged.Fire()
	return c.db.Write(ctx, func(tx *store.Tx) error {
		var changes queue.Changes
		cause := c.requestCause(ctx, "CheckCompany", phrase.New("cause.arisen"))
		for _, f := range findings {
			overlap, err := loads.Overlapping(ctx, tx.Querier, start, wire.CompanyTopic(f.check.Company))
			if err != nil {
				return err
			}
			if overlap.Found() {
				f.periods = nil // they may come from mixed facts, and the load's end asks for another check
			}
			for _, key := range keysOf(f.check.Company, f.periods) {
				changes.Ensure(key, queue.Debounced, cause)
			}
			if f.roster != nil {
				if err := c.replaceFormerIDs(ctx, tx, f.check.Company, f.roster, f.schedule); err != nil {
					return err
				}
			}
			if err := f.check.Done(ctx, tx); err != nil {
				return err
			}
		}
		return changes.Apply(ctx, tx)
	})
}

// inspect does the part of a check that needs the attendance service.
func (c *Calculator) inspect(ctx context.Context, check queue.Check) (finding, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()

	f := finding{check: check}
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

	stillNamed := func(former *attendancev1.FormerId) bool { return slices.Contains(named, former.GetId()) }
	if slices.ContainsFunc(roster.GetFormerIds(), stillNamed) {
		f.roster = roster
	}
	if err := c.setPayees(ctx, roster, named); err != nil {
		return f, err
	}

	// No pay arises in a company that has been removed, or whose policy does not exist.
	if len(own.GetCompanies()) == 0 {
		return f, nil
	}
	schedule, err := c.policies.CompanySchedule(ctx, c.db.Querier, tables.RegulationsIn(own))
	if errors.Is(err, catalogue.ErrUnknown) {
		return f, nil
	}
	f.schedule = schedule
	if len(tables.RenamedParameters(own.GetParameters(), schedule, roster.GetFormerIds())) > 0 {
		f.roster = roster
	}
	f.periods = ArisingPeriods(schedule, own, roster.GetRecords(), c.untilToday())
	return f, err
}

// untilToday returns all the days up to and including today.
func (c *Calculator) untilToday() civil.Window {
	return civil.Window{From: civil.Earliest, To: c.today()}
}

// replaceFormerIDs moves the records and entries of each former id to the person's present one.
func (c *Calculator) replaceFormerIDs(
	ctx context.Context, tx *store.Tx, company string, roster *attendancev1.Roster, schedule catalogue.Schedule,
) error {
	// This book does not verify the records. They were verified when they were written, and must move
	// even if today's policy would refuse them.
	book := records.Book{DB: c.db, Kinds: tables.Kinds(), Written: NoteWrite}
	for _, former := range roster.GetFormerIds() {
		moves, err := tables.Reassign(ctx, tx.Querier, company, former.GetId(), former.GetPerson())
		if err != nil {
			return err
		}
		if err := moves.Apply(ctx, tx, book); err != nil {
			return err
		}
	}
	own, err := tables.Facts(ctx, tx.Querier, company)
	if err != nil {
		return err
	}
	renamed := &tables.Moves{}
	for _, parameter := range tables.RenamedParameters(own.GetParameters(), schedule, roster.GetFormerIds()) {
		renamed.Put(tables.Parameters.Kind, "parameter", parameter)
	}
	if err := renamed.Apply(ctx, tx, book); err != nil {
		return err
	}

	// Opening the ledger with the roster's people is what moves their entries.
	entries, err := journal.Update(ctx, tx, company, ledger.PeopleOf(roster), func(l *ledger.Ledger) error {
		l.Reconcile()
		return nil
	})
	if fault.ReasonOf(err) == ledger.LedgerDamaged {
		return nil // the company's statements report it
	}
	if err != nil || len(entries) == 0 {
		return err
	}
	return Repost(ctx, tx, company)
}
