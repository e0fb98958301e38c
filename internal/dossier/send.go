package dossier

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// MaxChanges is how many of a table's changes a dry run lists.
const MaxChanges = 1000

// Stage is a pass over the dossier.
type Stage string

// The stages.
const (
	Checking Stage = "checking"
	Storing  Stage = "storing"
)

// Progress is how far a load has come.
type Progress struct {
	Stage Stage
	// Done counts records; Total is 0 until the first pass has counted them.
	Done, Total int
}

// Change is a record that a load adds or replaces, and its place in the dossier.
type Change struct {
	*commonv1.RecordChange
	Place string
}

// answer is what a service said of a batch.
type answer struct {
	batch  *batch
	report *commonv1.WriteReport
	err    error
}

// pass is one sending of the dossier.
type pass struct {
	*loader
	Progress
	report Report
	listed map[*table]int
}

// send makes one pass over the dossier, and returns Faults if any have been found by its end. From
// the first fault on, it only validates. Each batch is read while the one before is being written.
func (l *loader) send(ctx context.Context, stage Stage) (*Report, error) {
	p := &pass{loader: l, Progress: Progress{Stage: stage, Total: l.checked}, listed: map[*table]int{}}
	// Nothing is paid from services that will be thrown away, so a planned resolution does no harm there.
	how := writing{allowFuture: l.options.AllowFuture || l.options.Fresh, renamed: l.options.Renamed}
	if len(l.records[people]) > 0 {
		how.companies = l.companiesWriting()
	}
	var pending chan answer
	for b := range l.batches(ctx, stage) {
		if err := p.await(pending); err != nil {
			return nil, err
		}
		// A server calculates and posts what payout's records call for as soon as it can, so the figures
		// must be there first.
		if b.service == payout && stage == Storing && !l.options.Fresh && !l.found.failed() {
			if err := l.publishOnce(ctx, &p.report); err != nil {
				return nil, err
			}
		}
		pending = make(chan answer, 1)
		how.validateOnly = stage == Checking || l.found.failed()
		go func(done chan<- answer, how writing) {
			report, err := b.service.write(ctx, l.clients, b.message(), how)
			done <- answer{b, report, err}
		}(pending, how)
	}
	if err := cmp.Or(p.await(pending), l.err); err != nil {
		return nil, err
	}
	if l.found.failed() {
		// A table that was ignored for its name is often the cause.
		return nil, Faults(slices.Concat(l.dossier.misnamed, l.found.faults.sorted()))
	}
	l.checked = p.Done
	names := tableNames()
	slices.SortFunc(p.report.Tables, func(a, b *commonv1.TableCount) int {
		return slices.Index(names, a.GetTable()) - slices.Index(names, b.GetTable())
	})
	return &p.report, nil
}

// companiesWriting lists the companies whose dossier it is. A file of people alone is no company's,
// unless one is named.
func (l *loader) companiesWriting() []string {
	ids := l.directory.companiesNamed(l.dossier.named)
	ownsRecords := slices.ContainsFunc(tables, func(t *table) bool { return t.owned() && len(l.records[t]) > 0 })
	if l.directory.owner != "" && (ownsRecords || l.options.Company != "") {
		ids = append(ids, l.directory.owner)
	}
	return ids
}

func (p *pass) await(pending <-chan answer) error {
	if pending == nil {
		return nil
	}
	a := <-pending
	b := a.batch
	if p.Done += b.size(); p.options.Progress != nil {
		p.options.Progress(p.Progress)
	}
	if a.err != nil {
		violations := fault.Violations(a.err)
		if len(violations) == 0 {
			return fmt.Errorf("writing to the %s service: %w", b.service.name, a.err)
		}
		if b.refused(violations, &p.found); !p.found.failed() {
			return a.err
		}
		return nil
	}
	if p.Stage == Storing || p.options.DryRun { // a batch that is only validated does not see the ones before it
		b.warned(a.report.GetWarnings(), &p.found)
	}
	for _, count := range a.report.GetTables() {
		if b.repeated == nil || count.GetTable() != string(b.repeated.name) {
			p.report.add(count)
		}
	}
	for _, change := range a.report.GetChanges() {
		if r, _, ok := b.locate(change.GetField()); p.options.DryRun && ok && r.table != b.repeated && p.listed[r.table] < MaxChanges {
			p.listed[r.table]++
			p.report.Changes = append(p.report.Changes, Change{change, r.fault(r.label, "").place()})
		}
	}
	return nil
}

func (r *Report) add(count *commonv1.TableCount) {
	for _, sum := range r.Tables {
		if sum.GetTable() == count.GetTable() {
			sum.Added += count.GetAdded()
			sum.Changed += count.GetChanged()
			sum.Unchanged += count.GetUnchanged()
			return
		}
	}
	r.Tables = append(r.Tables, count)
}
