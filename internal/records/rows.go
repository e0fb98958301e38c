package records

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/store"
)

// rowsPerStatement bounds the rows of one lookup or insert: round trips cost more than rows.
const rowsPerStatement = 100

// load sets each edit's old record to the one stored under its key, or to nil.
func (k *Kind) load(ctx context.Context, q store.Querier, edits []*edit) error {
	for chunk := range slices.Chunk(edits, rowsPerStatement) {
		empty, err := k.rangeIsEmpty(ctx, q, chunk)
		if err != nil {
			return err
		}
		if empty {
			continue
		}
		if err := k.loadChunk(ctx, q, chunk); err != nil {
			return err
		}
	}
	return nil
}

// loadChunk is load for as many edits as one query can look up.
func (k *Kind) loadChunk(ctx context.Context, q store.Querier, edits []*edit) error {
	conditions := make([]string, len(k.key))
	for i, f := range k.key {
		conditions[i] = fmt.Sprintf(`t."%s" = wanted."%[1]s"`, f.Name())
	}
	join := q.JoinByKey(k.name, strings.Join(conditions, " AND "))
	query := fmt.Sprintf("WITH wanted (%s) AS (VALUES %s) SELECT %s FROM wanted %s",
		k.keyList, placeholders(len(edits), len(k.key)), k.allList, join)

	args := make([]any, 0, len(edits)*len(k.key))
	for _, e := range edits {
		for _, part := range e.key {
			args = append(args, part)
		}
	}

	stored := map[string]Record{}
	collect := func(r Record) { stored[joinKey(k.keyOf(r))] = r }
	if err := k.scan(ctx, q, k.columns, collect, query, args...); err != nil {
		return err
	}
	for _, e := range edits {
		e.old = stored[joinKey(e.key)]
	}
	return nil
}

// rangeIsEmpty reports whether nothing is stored from the least of the edits' keys to the greatest. That is
// usual in a first import, and saves looking each one up. For less than a full chunk it reports false
// without asking.
func (k *Kind) rangeIsEmpty(ctx context.Context, q store.Querier, edits []*edit) (bool, error) {
	if len(edits) < rowsPerStatement {
		return false, nil
	}
	byKey := func(a, b *edit) int { return slices.Compare(a.key, b.key) }
	least := slices.MinFunc(edits, byKey).key
	greatest := slices.MaxFunc(edits, byKey).key

	query := fmt.Sprintf("SELECT 1 FROM %s WHERE (%s) >= %s AND (%[2]s) <= %[3]s LIMIT 1",
		k.name, k.keyList, placeholders(1, len(k.key)))
	found, err := store.Column[int64](ctx, q, query, store.Arguments(slices.Concat(least, greatest))...)
	return len(found) == 0, err
}

// save inserts records, or overwrites those that are stored under their keys.
func (k *Kind) save(ctx context.Context, tx *store.Tx, records []Record) error {
	var updates []string
	for _, f := range k.columns[len(k.key):] {
		updates = append(updates, fmt.Sprintf(`"%s" = excluded."%[1]s"`, f.Name()))
	}
	for chunk := range slices.Chunk(records, rowsPerStatement) {
		args := make([]any, 0, len(chunk)*len(k.columns))
		for _, record := range chunk {
			for _, f := range k.columns {
				args = append(args, Text(record.ProtoReflect(), f))
			}
		}
		query := fmt.Sprintf("INSERT INTO %s (%s) VALUES %s ON CONFLICT (%s) DO UPDATE SET %s",
			k.name, columnList("", k.columns), placeholders(len(chunk), len(k.columns)),
			k.keyList, strings.Join(updates, ", "))
		if err := tx.Exec(ctx, query, args...); err != nil {
			return err
		}
	}
	return nil
}

// placeholders returns "(?,?),(?,?)" for two rows of two columns.
func placeholders(rows, columns int) string {
	row := "(?" + strings.Repeat(",?", columns-1) + ")"
	return row + strings.Repeat(","+row, rows-1)
}
