package dossier

import (
	"context"
	"errors"
	"slices"

	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// Options says how to load a dossier.
type Options struct {
	// Company owns the rows that name no company, when the dossier does not settle it.
	Company string
	// Policy, if set, replaces the policy of Company, or of every company when Company is empty.
	Policy string
	// Fresh says that the services are empty and will be thrown away, so that a wrong dossier may be
	// stored in part. Every fault is still reported.
	Fresh bool
	// DryRun checks the dossier and reports what it would change, storing nothing.
	DryRun bool
	// Sync also removes the stored records of the dossier's companies that its tables no longer have.
	Sync bool
	// OwnPeople keeps the people of a company's dossier apart from those stored under the same ids.
	OwnPeople bool
	// Renamed has the ids of people whom other companies share, and whose names may change all the same.
	Renamed []string
	// AllowFuture takes resolutions that are dated far ahead.
	AllowFuture bool
	// Confirm, if set, is given what a checked load is about to do. An error from it ends the load with
	// nothing stored.
	Confirm func(*Report) error
	// Progress, if set, is called after each batch of records.
	Progress func(Progress)
}

// loader is the state of one Load.
type loader struct {
	dossier *Dossier
	clients rpc.Clients
	options Options

	directory directory
	// records holds every table but the market data, which may be too large and is streamed.
	records map[*table][]record
	indexes indexCache
	found   findings
	spool   spool
	moves   moves
	// headers has those of each table's records, and compared what the server has that the dossier lacks.
	headers  map[*table][]*header
	compared comparison
	shared   sharedRows
	touched  touched
	// total counts the records, once a pass has seen them all.
	total int
	// published says that the figures and averages have been published.
	published bool
	// err is a failure within an iterator over records, which has no way to return it.
	err error
}

// Load checks the dossier, stores it and publishes its figures. It returns Faults for a wrong one,
// of which nothing is stored unless Options.Fresh is set. After any other error a part may be
// stored, and loading again completes it. With Faults comes a report that has only Leftovers, since
// a stored row that the dossier has replaced is often the cause.
func (d *Dossier) Load(ctx context.Context, clients rpc.Clients, options Options) (*Report, error) {
	l := &loader{
		dossier: d,
		clients: clients,
		options: options,
		records: map[*table][]record{},
		headers: map[*table][]*header{},
		indexes: indexCache{},
		shared:  sharedRows{},
	}
	defer l.spool.close()
	for _, fault := range d.unreadable {
		l.found.fail(fault)
	}
	if err := l.readTables(ctx); err != nil {
		return nil, err
	}

	if err := l.compare(ctx); err != nil {
		return nil, err
	}
	leftovers := l.warnOfLeftovers(ctx)
	l.warnOfPresiding()

	report, err := l.checkAndStore(ctx)
	if _, isWrong := errors.AsType[Faults](err); isWrong {
		return &Report{Leftovers: leftovers}, err
	}
	if err != nil {
		return nil, err
	}
	shared, err := l.warnOfSharedLeftovers(ctx)
	if err != nil {
		return nil, err
	}
	report.Leftovers = slices.Concat(shared, leftovers)
	return l.complete(ctx, report), nil
}

// complete adds to the report of a pass what the loader knows by itself.
func (l *loader) complete(ctx context.Context, report *Report) *Report {
	report.Moves = l.moves.list
	report.Removals = l.removalCounts()
	report.Decisions = l.removedDecisions(ctx)
	report.Companies = l.ownCompanies()
	report.Warnings = slices.Concat(l.dossier.warnings, l.found.warnings.sorted())
	return report
}

func (l *loader) checkAndStore(ctx context.Context) (report *Report, err error) {
	switch {
	case l.options.DryRun:
		return l.sendAndPublish(ctx, Checking)
	case l.options.Fresh:
		return l.sendAndPublish(ctx, Storing)
	}
	checked, err := l.send(ctx, Checking)
	if err != nil {
		return nil, err
	}
	if l.options.Confirm != nil {
		if err := l.options.Confirm(l.complete(ctx, checked)); err != nil {
			return nil, err
		}
	}
	err = l.asOneLoad(ctx, func(ctx context.Context) error {
		report, err = l.sendAndPublish(ctx, Storing)
		if err != nil {
			return err
		}
		return l.moveIDs(ctx)
	})
	return report, err
}

func (l *loader) sendAndPublish(ctx context.Context, stage Stage) (*Report, error) {
	report, err := l.send(ctx, stage)
	if err != nil {
		return nil, err
	}
	return report, l.publishOnce(ctx, report)
}

// replaces reports whether the load leaves a company only the dossier's records of a table.
func (l *loader) replaces(t *table) bool {
	return l.options.Sync && t.hasCompany() && l.dossier.sheets[t] != nil
}

// readTables reads and cross-checks the tables that are kept in memory.
func (l *loader) readTables(ctx context.Context) error {
	var inMemory []*table
	for _, t := range tables {
		if t.service != marketDataService && l.dossier.sheets[t] != nil {
			inMemory = append(inMemory, t)
		}
	}
	// A dossier of market data and averages alone needs no other service.
	needsCompanies := slices.ContainsFunc(inMemory, func(t *table) bool { return t != averages })
	if needsCompanies || l.options.Policy != "" {
		if err := l.fillDirectory(ctx); err != nil {
			return err
		}
	}
	if err := l.setAsideUndeclared(ctx); err != nil {
		return err
	}
	for _, t := range inMemory {
		if l.dossier.lacks(t) {
			continue
		}
		if t != companies && t != adoptions { // fillDirectory has read these
			l.records[t] = slices.Collect(l.read(ctx, t))
		}
	}

	if err := l.useOwnIDs(ctx); err != nil {
		return err
	}
	l.checkParameterIDs(ctx) // before a sync gives the records their interim ids
	if err := l.findMovedIDs(ctx); err != nil {
		return err
	}
	if err := l.checkMovedCompanies(ctx); err != nil {
		return err
	}
	l.crossCheck(ctx)
	return l.err
}

// recordsOf returns a new slice of a service's records.
func (l *loader) recordsOf(s *service) []record {
	var records []record
	for _, t := range tables {
		if t.service == s {
			records = append(records, l.records[t]...)
		}
	}
	return records
}

// hasRecords reports whether the dossier has a record in any table that passes the test.
func (l *loader) hasRecords(test func(*table) bool) bool {
	return slices.ContainsFunc(tables, func(t *table) bool { return len(l.records[t]) > 0 && test(t) })
}

// peopleByID returns the dossier's people.
func (l *loader) peopleByID() map[string]record {
	byID := map[string]record{}
	for _, r := range l.records[people] {
		byID[r.message.(*attendancev1.Person).GetId()] = r
	}
	return byID
}
