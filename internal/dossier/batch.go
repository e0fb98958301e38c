package dossier

import (
	"context"
	"iter"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// batchBytes is where a batch is cut. It is well under gRPC's default limit of 4 MiB, because a
// service holds a request several times over while it writes it.
const batchBytes = 1 << 20

// batch is the records of one request.
type batch struct {
	service *service
	records map[*table][]record
	bytes   int
	// resent is a table whose records an earlier batch has carried. They are sent again because
	// validation stores nothing, and the other records refer to them.
	resent *table
}

func newBatch(s *service) *batch { return &batch{service: s, records: map[*table][]record{}} }

func (b *batch) add(r record) {
	b.records[r.table] = append(b.records[r.table], r)
	b.bytes += proto.Size(r.message)
}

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

// message returns the service's Records.
func (b *batch) message() proto.Message {
	put := b.service.records.New()
	for t, records := range b.records {
		list := put.Mutable(t.list).List()
		for _, r := range records {
			list.Append(protoreflect.ValueOfMessage(r.message.ProtoReflect()))
		}
	}
	return put.Interface()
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
		if !inBatches(kpiService, slices.Values(l.recordsOf(kpiService)), yield) {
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
	return len(b.records) == 0 || yield(b)
}

// attendanceBatches yields one batch for each company, since its terms, meetings and attendance are checked
// against one another.
func (l *loader) attendanceBatches(yield func(*batch) bool) (more bool) {
	byCompany := map[string][]record{}
	for _, r := range l.recordsOf(attendanceService) {
		if r.table.hasCompany() {
			byCompany[r.company()] = append(byCompany[r.company()], r)
		}
	}
	everyone := l.peopleByID()
	for _, company := range slices.Sorted(maps.Keys(byCompany)) {
		if !yield(batchWithPeople(byCompany[company], everyone)) {
			return false
		}
	}
	return true
}

// batchWithPeople returns a batch of records and of the people whom they name.
func batchWithPeople(records []record, everyone map[string]record) *batch {
	b := newBatch(attendanceService)
	b.resent = people
	added := map[string]bool{}
	for _, r := range records {
		b.add(r)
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
	others := slices.DeleteFunc(l.recordsOf(payoutService), func(r record) bool { return r.table == companies })
	if len(others) == 0 && len(l.records[companies]) > 0 {
		return yieldWithCompanies(newBatch(payoutService))
	}
	return inBatches(payoutService, slices.Values(others), yieldWithCompanies)
}
