package records

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
)

// rowsPerStatement bounds the rows of one lookup or insert: round trips cost more than rows.
const rowsPerStatement = 100

// Text returns a field as its column stores it: "" when absent, an enum as its word.
func Text(m protoreflect.Message, f protoreflect.FieldDescriptor) string {
	switch {
	case f.IsMap():
		if !m.Has(f) {
			return ""
		}
		entries := map[string]string{}
		m.Get(f).Map().Range(func(k protoreflect.MapKey, v protoreflect.Value) bool {
			entries[k.String()] = v.String()
			return true
		})
		text, _ := json.Marshal(entries) // a map of strings always encodes
		return string(text)
	case f.Kind() == protoreflect.EnumKind:
		return wire.WordOf(f.Enum(), m.Get(f).Enum())
	case f.HasPresence() && !m.Has(f):
		return ""
	}
	return m.Get(f).String()
}

// SetText is the reverse of Text.
func SetText(m protoreflect.Message, f protoreflect.FieldDescriptor, text string) error {
	if text == "" {
		return nil
	}
	switch f.Kind() {
	case protoreflect.StringKind:
		m.Set(f, protoreflect.ValueOfString(text))
	case protoreflect.EnumKind:
		number, ok := wire.ParseWord(f.Enum(), text)
		if !ok {
			return fmt.Errorf("%q is not one of %s", text, strings.Join(wire.Words(f.Enum()), ", "))
		}
		m.Set(f, protoreflect.ValueOfEnum(number))
	case protoreflect.BoolKind:
		value, err := strconv.ParseBool(text)
		m.Set(f, protoreflect.ValueOfBool(value))
		return err
	case protoreflect.Int32Kind:
		value, err := strconv.ParseInt(text, 10, 32)
		m.Set(f, protoreflect.ValueOfInt32(int32(value)))
		return err
	default:
		var entries map[string]string
		err := json.Unmarshal([]byte(text), &entries)
		for k, v := range entries {
			m.Mutable(f).Map().Set(protoreflect.ValueOfString(k).MapKey(), protoreflect.ValueOfString(v))
		}
		return err
	}
	return nil
}

// load sets each edit's Old to the record stored under its key.
func (k *Kind) load(ctx context.Context, q store.Querier, edits []*edit) error {
	joins := make([]string, len(k.key))
	for i, f := range k.key {
		joins[i] = fmt.Sprintf(`t."%s" = wanted."%[1]s"`, f.Name())
	}
	for chunk := range slices.Chunk(edits, rowsPerStatement) {
		if vacant, err := k.vacant(ctx, q, chunk); err != nil {
			return err
		} else if vacant {
			continue
		}
		args := make([]any, 0, len(chunk)*len(k.key))
		for _, e := range chunk {
			for _, part := range e.key {
				args = append(args, part)
			}
		}
		stored := map[string]Record{}
		query := fmt.Sprintf("WITH wanted (%s) AS (VALUES %s) SELECT %s FROM wanted %s",
			k.keyList, placeholders(len(chunk), len(k.key)), k.allList, q.JoinByKey(k.name, strings.Join(joins, " AND ")))
		if err := k.scan(ctx, q, k.columns, func(r Record) { stored[identity(k.keyOf(r))] = r }, query, args...); err != nil {
			return err
		}
		for _, e := range chunk {
			e.old = stored[identity(e.key)]
		}
	}
	return nil
}

// vacant reports whether nothing is stored from the least of many keys to the greatest. That is usual
// in a first import, and saves looking each one up.
func (k *Kind) vacant(ctx context.Context, q store.Querier, edits []*edit) (bool, error) {
	if len(edits) < rowsPerStatement {
		return false, nil
	}
	byKey, marks := func(a, b *edit) int { return slices.Compare(a.key, b.key) }, placeholders(1, len(k.key))
	found, err := store.Column[int64](ctx, q, fmt.Sprintf("SELECT 1 FROM %s WHERE (%s) >= %s AND (%[2]s) <= %[3]s LIMIT 1", k.name, k.keyList, marks),
		store.Arguments(slices.Concat(slices.MinFunc(edits, byKey).key, slices.MaxFunc(edits, byKey).key))...)
	return len(found) == 0, err
}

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
			k.name, columnList("", k.columns), placeholders(len(chunk), len(k.columns)), k.keyList, strings.Join(updates, ", "))
		if err := tx.Exec(ctx, query, args...); err != nil {
			return err
		}
	}
	return nil
}

func placeholders(rows, columns int) string {
	row := "(?" + strings.Repeat(",?", columns-1) + ")"
	return row + strings.Repeat(","+row, rows-1)
}

func identity(key []string) string { return strings.Join(key, "\x00") }
