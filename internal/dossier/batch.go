package dossier

import (
	"context"
	"iter"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/rpc"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// batchBytes is where a batch is cut. It is well under gRPC's default limit of 4 MiB, because a
// service holds a request several times over while it writes it.
const batchBytes = 1 << 20

// batch is the records of one request.
type batch struct {
	service *service
	records map[*table][]record
	// removals are stored records to delete in the same transaction, so that a row may change its key.
	removals map[*table][]record
	bytes    int
	// resent is a table whose records an earlier batch has carried. They are sent again because
	// validation stores nothing, and the other records refer to them.
	resent *table
}

func newBatch(s *service) *batch {
	return &batch{service: s, records: map[*table][]record{}, removals: map[*table][]record{}}
}

func (b *batch) add(r record) {
	b.records[r.table] = append(b.records[r.table], r)
	b.bytes += proto.Size(r.message)
}

func (b *batch) remove(r record) {
	b.removals[r.table] = append(b.removals[r.table], r)
	b.bytes += proto.Size(r.message)
}

func (b *batch) isEmpty() bool { return len(b.records) == 0 && len(b.removals) == 0 }

// countNew counts the records that no earlier batch has carried.
func (b *batch) countNew() int {
	count := 0
	for t, records := range b.records {
		if t != b.resent {
			count += len(records)
		}
	}
	return count
}

// write sends the batch to its service.
func (b *batch) write(ctx context.Context, clients rpc.Clients, options writeOptions) (*commonv1.WriteReport, error) {
	return b.service.write(ctx, clients, b.service.pack(b.records), b.service.pack(b.removals), options)
}

// batches yields the whole dossier. The payout service comes last, so that a statement that its records call
// for finds the facts in place.
//
// Each function below that takes yield reports whether more batches are wanted.
func (l *loader) batches(ctx context.Context, stage Stage) iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		if !inBatches(attendanceService, slices.Values(l.records[people]), yield) {
			return
		}
		if !l.attendanceBatches(yield) {
			return
		}
		if !l.marketBatches(ctx, stage, yield) {
			return
		}
		if !l.inCompanyBatches(kpiService, yield) {
			return
		}
		l.payoutBatches(yield)
	}
}

// inBatches yields records in batches of about batchBytes.
func inBatches(s *service, records iter.Seq[record], yield func(*batch) bool) (more bool) {
	b := newBatch(s)
	for r := range records {
		b.add(r)
		if b.bytes < batchBytes {
			continue
		}
		if !yield(b) {
			return false
		}
		b = newBatch(s)
	}
	return b.isEmpty() || yield(b)
}

// inCompanyBatches is inBatches that keeps each company's records and removals together.
func (l *loader) inCompanyBatches(s *service, yield func(*batch) bool) (more bool) {
	byCompany := groupByCompany(l.recordsOf(s))
	b := newBatch(s)
	for _, company := range l.companiesIn(byCompany) {
		l.addCompany(b, company, byCompany[company])
		if b.bytes < batchBytes {
			continue
		}
		if !yield(b) {
			return false
		}
		b = newBatch(s)
	}
	return b.isEmpty() || yield(b)
}

// companiesIn lists in order the companies that have records to send, or any to remove.
func (l *loader) companiesIn(byCompany map[string][]record) []string {
	return distinct(slices.AppendSeq(slices.Collect(maps.Keys(byCompany)), maps.Keys(l.compared.removals)))
}

// addCompany adds a company's records to a batch, with its removals from the batch's service.
func (l *loader) addCompany(b *batch, company string, records []record) {
	for _, r := range records {
		b.add(r)
	}
	for _, r := range l.compared.removals[company] {
		if r.table.service == b.service {
			b.remove(r)
		}
	}
}

// attendanceBatches yields one batch for each company, since its terms, meetings and attendance are checked
// against one another.
func (l *loader) attendanceBatches(yield func(*batch) bool) (more bool) {
	byCompany := groupByCompany(l.recordsOf(attendanceService))
	everyone := l.peopleByID()
	for _, company := range l.companiesIn(byCompany) {
		b := l.attendanceBatch(company, byCompany[company], everyone)
		if !b.isEmpty() && !yield(b) {
			return false
		}
	}
	return true
}

// attendanceBatch returns a batch of a company's records, and of the people whom they name.
func (l *loader) attendanceBatch(company string, records []record, everyone map[string]record) *batch {
	b := newBatch(attendanceService)
	b.resent = people
	l.addCompany(b, company, records)
	added := map[string]bool{}
	for _, r := range records {
		for _, c := range r.references(people) {
			id := r.text(c)
			if person, ok := everyone[id]; ok && !added[id] {
				added[id] = true
				b.add(person)
			}
		}
	}
	return b
}

// marketBatches streams the market data from the files. The pass that checks it also spools it, and the pass
// that stores it then reads the spool instead.
func (l *loader) marketBatches(ctx context.Context, stage Stage, yield func(*batch) bool) (more bool) {
	if stage == Storing && l.spool.canReplay() {
		more, l.err = l.spool.replay(yield)
		return more
	}
	return inBatches(marketDataService, l.marketRecords(ctx), func(b *batch) bool {
		if err := l.keepMarketColumns(ctx, b); err != nil {
			l.err = err
			return false
		}
		l.noteShared(b.records)
		if stage == Checking && !l.options.DryRun && !l.found.failed() {
			l.spool.add(b)
		}
		return yield(b)
	})
}

func (l *loader) marketRecords(ctx context.Context) iter.Seq[record] {
	return func(yield func(record) bool) {
		for _, t := range tables {
			if t.service != marketDataService {
				continue
			}
			for r := range l.read(ctx, t) {
				if !yield(r) {
					return
				}
			}
		}
	}
}

// payoutBatches puts every company in every batch: the other records are checked against their
// company's policy, and companies against their parents.
func (l *loader) payoutBatches(yield func(*batch) bool) (more bool) {
	isFirst := true
	yieldWithCompanies := func(b *batch) bool {
		for _, r := range l.records[companies] {
			b.add(r)
		}
		if !isFirst {
			b.resent = companies
		}
		isFirst = false
		return yield(b)
	}
	if !l.inCompanyBatches(payoutService, yieldWithCompanies) {
		return false
	}
	return !isFirst || len(l.records[companies]) == 0 || yieldWithCompanies(newBatch(payoutService))
}
