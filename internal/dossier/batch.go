package dossier

import (
	"context"
	"iter"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// batchBytes is where a batch is cut. It is well under gRPC's default limit of 4 MiB, because a
// service holds a request several times over while it writes it.
const batchBytes = 1 << 20

// batch is the records of one request.
type batch struct {
	service *service
	records map[*table][]record
	bytes   int
	// repeated is a table whose records an earlier batch has carried. They come again because
	// validation stores nothing, and the other records refer to them.
	repeated *table
}

func newBatch(s *service) *batch { return &batch{service: s, records: map[*table][]record{}} }

func (b *batch) add(r record) {
	b.records[r.table] = append(b.records[r.table], r)
	b.bytes += proto.Size(r.message)
}

// size counts the records that no earlier batch has carried.
func (b *batch) size() (n int) {
	for t, records := range b.records {
		if t != b.repeated {
			n += len(records)
		}
	}
	return n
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

// batches yields the whole dossier. Payout comes last, so that a statement that its records call
// for finds the facts in place.
func (l *loader) batches(ctx context.Context, stage Stage) iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		_ = cut(attendance, slices.Values(l.records[people]), yield) &&
			l.attendanceBatches(yield) &&
			l.marketBatches(ctx, stage, yield) &&
			cut(kpi, slices.Values(l.recordsOf(kpi)), yield) &&
			l.payoutBatches(yield)
	}
}

// cut yields records in batches of a bounded size, and reports whether all were wanted.
func cut(s *service, records iter.Seq[record], yield func(*batch) bool) bool {
	b := newBatch(s)
	for r := range records {
		if b.add(r); b.bytes < batchBytes {
			continue
		}
		if !yield(b) {
			return false
		}
		b = newBatch(s)
	}
	return len(b.records) == 0 || yield(b)
}

// marketBatches streams the market data, and for storing takes it from where checking left it.
func (l *loader) marketBatches(ctx context.Context, stage Stage, yield func(*batch) bool) (more bool) {
	if stage == Storing && len(l.spool.batches) > 0 && !l.spool.failed {
		more, l.err = l.spool.replay(yield)
		return more
	}
	return cut(marketData, l.marketRecords(ctx), func(b *batch) bool {
		if stage == Checking && !l.options.DryRun && !l.found.failed() {
			l.spool.add(b)
		}
		return yield(b)
	})
}

func (l *loader) marketRecords(ctx context.Context) iter.Seq[record] {
	return func(yield func(record) bool) {
		for _, t := range tables {
			if t.service != marketData {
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

// attendanceBatches yields one batch a company: its terms, meetings and marks make sense only
// together.
func (l *loader) attendanceBatches(yield func(*batch) bool) bool {
	listed, byCompany := l.people(), map[string][]record{}
	for _, r := range l.recordsOf(attendance) {
		if r.table.owned() {
			byCompany[r.company()] = append(byCompany[r.company()], r)
		}
	}
	for _, company := range slices.Sorted(maps.Keys(byCompany)) {
		b, carried := newBatch(attendance), map[string]bool{}
		b.repeated = people
		for _, r := range byCompany[company] {
			b.add(r)
			for _, c := range r.references(people) {
				if person, ok := listed[r.text(c)]; ok && !carried[r.text(c)] {
					carried[r.text(c)] = true
					b.add(person)
				}
			}
		}
		if !yield(b) {
			return false
		}
	}
	return true
}

// payoutBatches puts every company in every batch: the other records are checked against their
// company's policy, and companies against their parents.
func (l *loader) payoutBatches(yield func(*batch) bool) bool {
	var repeated *table
	withCompanies := func(b *batch) bool {
		for _, r := range l.records[companies] {
			b.add(r)
		}
		b.repeated, repeated = repeated, companies
		return yield(b)
	}
	others := slices.DeleteFunc(l.recordsOf(payout), func(r record) bool { return r.table == companies })
	if len(others) == 0 && len(l.records[companies]) > 0 {
		return withCompanies(newBatch(payout))
	}
	return cut(payout, slices.Values(others), withCompanies)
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

// people returns the dossier's people by id.
func (l *loader) people() map[string]record {
	byID := map[string]record{}
	for _, r := range l.records[people] {
		byID[r.message.(*attendancev1.Person).GetId()] = r
	}
	return byID
}
