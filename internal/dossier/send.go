package dossier

import (
	"context"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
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

// pass is one sending of the dossier.
type pass struct {
	*loader
	progress Progress
	report   Report
	// changesListed counts the report's changes by table.
	changesListed map[*table]int
	// inFlight gets the reply to the batch that is being written. It is nil before the first batch.
	inFlight chan reply
}

// reply is what a service said of a batch.
type reply struct {
	batch  *batch
	report *commonv1.WriteReport
	err    error
}

// send makes one pass over the dossier, and returns Faults if any have been found by its end. From
// the first fault on, it only validates. Each batch is read while the one before is being written.
func (l *loader) send(ctx context.Context, stage Stage) (*Report, error) {
	p := &pass{loader: l, progress: Progress{Stage: stage, Total: l.total}, changesListed: map[*table]int{}}
	options := l.writeOptions()
	for b := range l.batches(ctx, stage) {
		if err := p.awaitReply(ctx); err != nil {
			return nil, err
		}
		if stage == Checking && !l.options.DryRun { // only the load that follows this pass needs it
			l.touched.add(b)
		}
		storing := stage == Storing && !l.found.failed()
		// A server calculates and posts what the payout service's records call for as soon as it can, so the
		// figures must be published first.
		if storing && b.service == payoutService && !l.options.Fresh {
			if err := l.publishOnce(ctx, &p.report); err != nil {
				return nil, err
			}
		}
		options.validateOnly = !storing
		p.startWriting(ctx, b, options)
	}
	if err := p.awaitReply(ctx); err != nil {
		return nil, err
	}
	if l.err != nil {
		return nil, l.err
	}
	if l.found.failed() {
		return nil, l.allFaults()
	}

	l.total = p.progress.Done
	p.report.sortTables()
	return &p.report, nil
}

func (l *loader) writeOptions() writeOptions {
	options := writeOptions{
		// Nothing is paid from services that will be thrown away, so a planned resolution does no harm there.
		allowFuture: l.options.AllowFuture || l.options.Fresh,
		renamed:     l.options.Renamed,
	}
	if len(l.records[people]) > 0 {
		options.onBehalfOf = l.companiesWriting()
	}
	return options
}

// companiesWriting lists the companies whose dossier it is. A file of people alone is no company's,
// unless one is named.
func (l *loader) companiesWriting() []string {
	d := &l.directory
	ids := d.companiesNamed(l.dossier.namedCompanies)
	if d.defaultCompany != "" && (l.hasRecords((*table).hasCompany) || l.options.Company != "") {
		ids = append(ids, d.defaultCompany)
	}
	return ids
}

// startWriting sends a batch without waiting for the reply.
func (p *pass) startWriting(ctx context.Context, b *batch, options writeOptions) {
	done := make(chan reply, 1)
	p.inFlight = done
	go func() {
		report, err := b.write(ctx, p.clients, options)
		done <- reply{batch: b, report: report, err: err}
	}()
}

// awaitReply waits for the batch in flight, if there is one, and takes in what the service said. Faults in the
// dossier go to the findings; only another kind of failure is returned.
func (p *pass) awaitReply(ctx context.Context) error {
	if p.inFlight == nil {
		return nil
	}
	r := <-p.inFlight
	p.progress.Done += r.batch.countNew()
	if p.options.Progress != nil {
		p.options.Progress(p.progress)
	}
	if r.err != nil {
		return p.addRefusal(ctx, r.batch, r.err)
	}
	p.addReport(ctx, r.batch, r.report)
	return nil
}

func (p *pass) addRefusal(ctx context.Context, b *batch, err error) error {
	violations := fault.Violations(err)
	if len(violations) == 0 {
		return phrase.Wrap(err, "import.writing", phrase.Args{"Service": b.service.name})
	}
	b.addViolations(violations, &p.found, func(r record) phrase.Text { return p.describe(ctx, r) })
	if !p.found.failed() { // a refusal must never pass for success
		return err
	}
	return nil
}

func (p *pass) addReport(ctx context.Context, b *batch, written *commonv1.WriteReport) {
	// A batch that is only validated does not see the ones before it, so its warnings may be false. They are
	// taken only when no storing follows.
	if p.progress.Stage == Storing || p.options.DryRun {
		b.addWarnings(written.GetWarnings(), &p.found)
	}
	for _, count := range written.GetTables() {
		if b.resent != nil && count.GetTable() == string(b.resent.name) {
			count = &commonv1.TableCount{Table: count.GetTable(), Removed: count.GetRemoved()}
		}
		p.report.add(count)
	}
	// A reply lists only its first changes, so all the subjects of its batch count.
	if p.options.DryRun && b.service == marketDataService && len(written.GetChanges()) > 0 {
		for _, records := range b.records {
			for _, r := range records {
				p.report.addSubject(r)
			}
		}
	}
	for _, change := range written.GetChanges() {
		r, _, ok := b.locate(change.GetField())
		if !ok {
			continue
		}
		isRemoval := change.GetAction() == commonv1.Action_ACTION_REMOVED
		isListed := isRemoval || p.options.DryRun && r.table != b.resent
		if isListed && p.changesListed[r.table] < MaxChanges {
			p.changesListed[r.table]++
			p.report.Changes = append(p.report.Changes, p.change(ctx, r, change))
		}
	}
}
