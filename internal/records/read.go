package records

import (
	"context"
	"fmt"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/store"
)

// Select returns the records that match a SQL condition, in key order.
func (t Table[M]) Select(ctx context.Context, q store.Querier, where string, args ...any) ([]M, error) {
	return t.Query(ctx, q, "WHERE "+where+" ORDER BY "+t.keyList, args...)
}

// Query returns the records that the rest of a SELECT picks. The table's alias is t.
func (t Table[M]) Query(ctx context.Context, q store.Querier, rest string, args ...any) ([]M, error) {
	return t.read(ctx, q, t.columns, rest, args...)
}

// Find returns the record with a key, and whether there is one.
func (t Table[M]) Find(ctx context.Context, q store.Querier, key ...string) (record M, ok bool, err error) {
	found, err := t.Select(ctx, q, t.keyCondition(), store.Arguments(key)...)
	if len(found) == 0 {
		return record, false, err
	}
	return found[0], true, err
}

// Under returns the records whose key starts with an owner's id, in key order, without that field
// and without etags.
func (t Table[M]) Under(ctx context.Context, q store.Querier, owner string) ([]M, error) {
	columns := t.columns[1 : len(t.columns)-1]
	rest := fmt.Sprintf(`WHERE "%s" = ? ORDER BY %s`, t.key[0].Name(), t.keyList)
	return t.read(ctx, q, columns, rest, owner)
}

// Among returns the records whose key starts with one of some sorted ids, in key order, without etags.
func (t Table[M]) Among(ctx context.Context, q store.Querier, ids []string) ([]M, error) {
	var all []M
	for chunk := range slices.Chunk(ids, rowsPerStatement) {
		rest := fmt.Sprintf(`WHERE "%s" IN %s ORDER BY %s`, t.key[0].Name(), placeholders(1, len(chunk)), t.keyList)
		found, err := t.read(ctx, q, t.columns[:len(t.columns)-1], rest, store.Arguments(chunk)...)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// read is Query for some of the columns. The records' other fields stay empty.
func (t Table[M]) read(
	ctx context.Context, q store.Querier, columns []protoreflect.FieldDescriptor, rest string, args ...any,
) ([]M, error) {
	var found []M
	collect := func(r Record) { found = append(found, as[M](r)) }
	query := fmt.Sprintf("SELECT %s FROM %s t %s", columnList("t.", columns), t.name, rest)
	err := t.scan(ctx, q, columns, collect, query, args...)
	return found, err
}

// scan runs a query that selects the given columns, and calls visit with each row as a record.
func (k *Kind) scan(
	ctx context.Context,
	q store.Querier,
	columns []protoreflect.FieldDescriptor,
	visit func(Record),
	query string,
	args ...any,
) error {
	cells := make([]string, len(columns))
	targets := make([]any, len(columns))
	for i := range cells {
		targets[i] = &cells[i]
	}
	return q.Each(ctx, func(row store.Scanner) error {
		if err := row.Scan(targets...); err != nil {
			return err
		}
		m := k.message.New()
		for i, f := range columns {
			if err := SetText(m, f, cells[i]); err != nil {
				return fmt.Errorf("stored %s, column %s: %w", k.name, f.Name(), err)
			}
		}
		record, _ := m.Interface().(Record)
		visit(record)
		return nil
	}, query, args...)
}
