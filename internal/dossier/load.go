package dossier

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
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
}

// Report is what a load did.
type Report struct {
	// Tables counts the records of each table that has any.
	Tables    []*commonv1.TableCount
	Published []Publication
	Warnings  []Fault
}

// Publication is the current revision of a year whose figures the dossier has.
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
	found   findings
}

// Load checks the dossier, stores it and publishes its figures. It returns Faults for a wrong one,
// of which nothing is stored unless Options.Fresh is set. After any other error a part may be
// stored, and loading again completes it.
func (d *Dossier) Load(ctx context.Context, clients rpc.Clients, options Options) (*Report, error) {
	l := &loader{dossier: d, clients: clients, options: options, records: map[*table][]record{}}
	if err := l.prepare(ctx); err != nil {
		return nil, err
	}
	if !options.Fresh {
		if _, err := l.send(ctx, true); err != nil {
			return nil, err
		}
	}
	counts, err := l.send(ctx, false)
	if err != nil {
		return nil, err
	}
	published, err := l.publish(ctx)
	if err != nil {
		return nil, err
	}
	return &Report{Tables: counts, Published: published, Warnings: slices.Concat(d.ignored, l.found.warnings.sorted())}, nil
}

// prepare reads the tables that are kept in memory. Market data alone needs no other service.
func (l *loader) prepare(ctx context.Context) error {
	kept := slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return t.service == marketData || l.dossier.sheets[t] == nil })
	if len(kept) == 0 && l.options.Policy == "" {
		return nil
	}
	if err := l.readCompanies(ctx); err != nil {
		return err
	}
	for _, t := range kept {
		if t != companies {
			l.records[t] = slices.Collect(l.read(t))
		}
	}
	return l.crossCheck(ctx)
}

// send makes one pass over the dossier, and returns Faults if any have been found by its end. From
// the first fault on, it only validates.
func (l *loader) send(ctx context.Context, validateOnly bool) ([]*commonv1.TableCount, error) {
	var counts []*commonv1.TableCount
	for b := range l.batches() {
		report, err := b.service.write(ctx, l.clients, b.message(), validateOnly || l.found.failed())
		if err != nil {
			violations := fault.Violations(err)
			if len(violations) == 0 {
				return nil, fmt.Errorf("writing to the %s service: %w", b.service.name, err)
			}
			if b.refused(violations, &l.found); !l.found.failed() {
				return nil, err
			}
			continue
		}
		if !validateOnly { // a batch that is only validated does not see the ones before it
			b.warned(report.GetWarnings(), &l.found)
		}
		for _, count := range report.GetTables() {
			if b.repeated == nil || count.GetTable() != string(b.repeated.name) {
				counts = addCount(counts, count)
			}
		}
	}
	if l.found.failed() {
		// A table that was ignored for its name is often the cause.
		return nil, Faults(slices.Concat(l.dossier.misnamed, l.found.faults.sorted()))
	}
	names := tableNames()
	slices.SortFunc(counts, func(a, b *commonv1.TableCount) int {
		return slices.Index(names, a.GetTable()) - slices.Index(names, b.GetTable())
	})
	return counts, nil
}

func addCount(counts []*commonv1.TableCount, count *commonv1.TableCount) []*commonv1.TableCount {
	for _, sum := range counts {
		if sum.GetTable() == count.GetTable() {
			sum.Added += count.GetAdded()
			sum.Changed += count.GetChanged()
			sum.Unchanged += count.GetUnchanged()
			return counts
		}
	}
	return append(counts, count)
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
	for i, p := range years {
		financials, err := l.clients.KPI.PublishFinancials(ctx, &kpiv1.PublishFinancialsRequest{Company: p.Company, Year: int32(p.Year)})
		if err != nil {
			return nil, fmt.Errorf("publishing the %d figures of %s: %w", p.Year, p.Company, err)
		}
		years[i].Revision = int(financials.GetRevision())
	}
	return years, nil
}
