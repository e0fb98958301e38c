package dossier

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/rpc"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/pkg/civil"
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
	// OwnPeople keeps the people of a company's dossier apart from those stored under the same ids.
	OwnPeople bool
	// Renamed has the ids of people whom other companies share, and whose names may change all the same.
	Renamed []string
	// AllowFuture takes resolutions that are dated far ahead.
	AllowFuture bool
	// Progress, if set, is called after each batch of records.
	Progress func(Progress)
}

// Report is what a load did.
type Report struct {
	// Tables counts the records of each table that has any.
	Tables []*commonv1.TableCount
	// Changes lists, for a dry run, the first MaxChanges records of each table that are new or differ.
	Changes   []Change
	Published []Publication
	Warnings  []Fault
}

// Publication is the current revision of a year whose figures the dossier has; 0 in a dry run.
type Publication struct {
	Company        string
	Year, Revision int
}

// loader is the state of one Load.
type loader struct {
	dossier *Dossier
	clients rpc.Clients
	options Options

	directory directory
	// records holds every table but the market data, which is streamed.
	records map[*table][]record
	indexes map[scope]*index
	found   findings
	spool   spool
	// checked counts the records once a pass has seen them all.
	checked int
	// published says that the figures and averages have been.
	published bool
	// err is a failure met where only records can be returned.
	err error
}

// Load checks the dossier, stores it and publishes its figures. It returns Faults for a wrong one,
// of which nothing is stored unless Options.Fresh is set. After any other error a part may be
// stored, and loading again completes it.
func (d *Dossier) Load(ctx context.Context, clients rpc.Clients, options Options) (*Report, error) {
	l := &loader{dossier: d, clients: clients, options: options, records: map[*table][]record{}, indexes: map[scope]*index{}}
	defer l.spool.close()
	for _, fault := range d.unread {
		l.found.fail(fault)
	}
	err := l.prepare(ctx)
	var report *Report
	if err == nil && (options.DryRun || !options.Fresh) {
		report, err = l.send(ctx, Checking)
	}
	if err == nil && !options.DryRun {
		report, err = l.send(ctx, Storing)
	}
	if err == nil {
		err = l.publishOnce(ctx, report)
	}
	if err != nil {
		return nil, err
	}
	report.Warnings = slices.Concat(d.ignored, l.found.warnings.sorted())
	return report, nil
}

func (l *loader) publishOnce(ctx context.Context, report *Report) (err error) {
	if l.published {
		return ctx.Err()
	}
	l.published = true
	if err = l.publishAverages(ctx, report); err == nil {
		report.Published, err = l.publish(ctx)
	}
	return err
}

// prepare reads the tables that are kept in memory. Market data alone needs no other service.
func (l *loader) prepare(ctx context.Context) error {
	kept := slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return t.service == marketData || l.dossier.sheets[t] == nil })
	if slices.ContainsFunc(kept, func(t *table) bool { return t != averages }) || l.options.Policy != "" {
		if err := l.readCompanies(ctx); err != nil {
			return err
		}
	}
	for _, t := range kept {
		if t != companies && t != adoptions {
			l.records[t] = slices.Collect(l.read(ctx, t))
		}
	}
	if err := l.useOwnIDs(ctx); err != nil {
		return err
	}
	l.crossCheck(ctx)
	return l.err
}

// publish publishes every year that the figures touch, changed or not: an earlier load may have
// stopped between writing and publishing, and an unchanged year makes no new revision.
func (l *loader) publish(ctx context.Context) ([]Publication, error) {
	var years []Publication
	for _, r := range l.records[figures] {
		period, err := civil.ParsePeriod(r.message.(*kpiv1.Figure).GetPeriod())
		if err != nil {
			return nil, err
		}
		years = append(years, Publication{Company: r.company(), Year: period.From.Year()})
	}
	slices.SortFunc(years, func(a, b Publication) int { return cmp.Or(cmp.Compare(a.Company, b.Company), a.Year-b.Year) })
	years = slices.Compact(years)
	if l.options.DryRun {
		return years, nil
	}
	for i, p := range years {
		financials, err := l.clients.KPI.PublishFinancials(ctx, &kpiv1.PublishFinancialsRequest{Company: p.Company, Year: int32(p.Year)})
		if err != nil {
			return nil, fmt.Errorf("publishing the %d figures of %s: %w", p.Year, p.Company, err)
		}
		years[i].Revision = int(financials.GetRevision())
	}
	return years, nil
}
