package records

import (
	"context"
	"strconv"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Book is the record tables of one service, with the hooks that the service adds to every write.
// The hooks run in the order in which they are declared.
type Book struct {
	DB    *store.DB
	Kinds []*Kind
	// Permit refuses a batch that the caller may not write, given what is stored. Optional.
	Permit func(context.Context, store.Querier, *Batch) error
	// Advise adds warnings or faults to the batch, before any of it is stored. Optional.
	Advise func(context.Context, store.Querier, *Batch) error
	// Verify checks records against each other. It runs in the transaction once the request's valid
	// records are in place, and reports through the batch. Optional.
	Verify func(context.Context, *store.Tx, *Batch) error
	// Written runs in the transaction after the events of a write that changed something. Optional.
	Written func(context.Context, *store.Tx, []store.Event) error
}

// Apply carries a batch out in a transaction, and fails with all its faults if it has any.
func (b *Book) Apply(ctx context.Context, tx *store.Tx, batch *Batch) error {
	if err := b.plan(ctx, tx.Querier, batch); err != nil {
		return err
	}

	// An etag is the log sequence of the first event of the write that last changed the record.
	etag := strconv.FormatInt(tx.NextSequence(), 10)
	for _, kind := range b.Kinds {
		if err := kind.write(ctx, tx, batch.edits[kind], etag); err != nil {
			return err
		}
	}
	if b.Verify != nil {
		if err := b.Verify(ctx, tx, batch); err != nil {
			return err
		}
	}
	if err := batch.Faults.Err(); err != nil {
		return err
	}

	events := b.events(batch)
	for _, event := range events {
		if err := tx.Emit(ctx, event); err != nil {
			return err
		}
	}
	if b.Written == nil || len(events) == 0 {
		return nil
	}
	return b.Written(ctx, tx, events)
}

// dryRun is Apply for a transaction that will be rolled back. It stores nothing unless a hook
// needs the records in place.
func (b *Book) dryRun(ctx context.Context, tx *store.Tx, batch *Batch) error {
	if b.Verify != nil || b.Written != nil {
		return b.Apply(ctx, tx, batch)
	}
	if err := b.plan(ctx, tx.Querier, batch); err != nil {
		return err
	}
	return batch.Faults.Err()
}

// plan compares a batch with what is stored, which sets each edit's old record and action. It then runs
// the hooks that come before the write.
func (b *Book) plan(ctx context.Context, q store.Querier, batch *Batch) error {
	for _, k := range b.Kinds {
		if err := k.load(ctx, q, batch.edits[k]); err != nil {
			return err
		}
		for _, e := range batch.edits[k] {
			if e.etag != "" && (e.old == nil || e.old.GetEtag() != e.etag) {
				return fault.New(codes.Aborted, fault.EtagMismatch,
					phrase.Format("request.stale_etag", phrase.Args{"Record": k.path(e.key)}))
			}
			if k.complete != nil && e.new != nil {
				k.complete(e.new, e.old)
			}
			e.action = k.compare(e)
		}
	}
	if b.Permit != nil {
		if err := b.Permit(ctx, q, batch); err != nil {
			return err
		}
	}
	if b.Advise == nil {
		return nil
	}
	return b.Advise(ctx, q, batch)
}

// write carries out the planned edits of one kind, and gives the records that it changes a new etag.
func (k *Kind) write(ctx context.Context, tx *store.Tx, edits []*edit, etag string) error {
	var changed []Record
	for _, e := range edits {
		switch e.action {
		case commonv1.Action_ACTION_REMOVED:
			query := "DELETE FROM " + k.name + " WHERE " + k.keyCondition()
			if err := tx.Exec(ctx, query, store.Arguments(e.key)...); err != nil {
				return err
			}
		case commonv1.Action_ACTION_ADDED, commonv1.Action_ACTION_CHANGED:
			e.new.ProtoReflect().Set(k.etag, protoreflect.ValueOfString(etag))
			changed = append(changed, e.new)
		case commonv1.Action_ACTION_UNSPECIFIED:
			e.new = e.old // so that the response has the stored etag
		}
	}
	return k.save(ctx, tx, changed)
}

func (k *Kind) compare(e *edit) commonv1.Action {
	switch {
	case e.old == nil && e.new != nil:
		return commonv1.Action_ACTION_ADDED
	case e.old != nil && e.new == nil:
		return commonv1.Action_ACTION_REMOVED
	case e.old != nil && len(k.differences(e.old, e.new)) > 0:
		return commonv1.Action_ACTION_CHANGED
	}
	return commonv1.Action_ACTION_UNSPECIFIED
}

// differences lists the fields, other than the key and the etag, in which two records differ.
func (k *Kind) differences(from, to Record) []*commonv1.FieldChange {
	var changes []*commonv1.FieldChange
	for _, f := range k.valueColumns() {
		before := Text(from.ProtoReflect(), f)
		after := Text(to.ProtoReflect(), f)
		if before != after {
			changes = append(changes, &commonv1.FieldChange{Name: string(f.Name()), Before: before, After: after})
		}
	}
	return changes
}
