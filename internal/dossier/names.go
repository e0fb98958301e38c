package dossier

import (
	"context"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// index finds records by their ids and by what else they are called.
type index struct {
	records map[string]proto.Message
	// called has the ids that go by a key.
	called map[string][]string
}

func (x *index) add(id string, keys ...string) {
	if x.called == nil {
		x.records, x.called = map[string]proto.Message{}, map[string][]string{}
	}
	if _, known := x.records[id]; known {
		return
	}
	x.records[id] = nil
	for _, key := range distinct(append(keys, strings.ToLower(id))) {
		x.called[key] = append(x.called[key], id)
	}
}

// find returns the record with this very id, or else all those that go by the first key that any does.
func (x *index) find(id string, keys ...string) []string {
	if _, known := x.records[id]; known {
		return []string{id}
	}
	for _, key := range append([]string{strings.ToLower(id)}, keys...) {
		if ids := x.called[key]; len(ids) > 0 {
			return distinct(ids)
		}
	}
	return nil
}

// scope is the records among which a name is looked for.
type scope struct {
	table   *table
	company string
	// stored adds the server's records to the dossier's.
	stored bool
}

// find returns the ids that text may stand for: by id, by a person's or a body's name, or by a
// meeting's ISO date. The server is asked only for what the dossier lacks.
func (l *loader) find(ctx context.Context, t *table, company, text string) []string {
	if !t.owned() {
		company = ""
	}
	own := l.index(ctx, scope{t, company, false})
	if _, known := own.records[text]; known {
		return []string{text}
	}
	keys := []string{notation.Key(text), wordsInOrder(text)}
	// A day's other meetings may be on the server, so a date is never settled by the dossier alone.
	if ids := own.find(text, keys...); len(ids) > 0 && t != meetings {
		return ids
	}
	return l.index(ctx, scope{t, company, true}).find(text, keys...)
}

// meeting returns nil for an unknown id.
func (l *loader) meeting(ctx context.Context, company, id string) *attendancev1.Meeting {
	for _, stored := range []bool{false, true} {
		if m, ok := l.index(ctx, scope{meetings, company, stored}).records[id].(*attendancev1.Meeting); ok {
			return m
		}
	}
	return nil
}

func (l *loader) index(ctx context.Context, s scope) *index {
	if whole := (scope{table: s.table, company: "\x00"}); l.indexes[whole] == nil { // one walk serves every company
		l.indexes[whole] = new(index)
		for _, r := range l.records[s.table] {
			own := scope{s.table, r.company(), false}
			if l.indexes[own] == nil {
				l.indexes[own] = new(index)
			}
			l.indexes[own].addRecord(r.message)
		}
	}
	if l.indexes[s] != nil {
		return l.indexes[s]
	}
	x := new(index)
	if l.indexes[s] = x; !s.stored {
		return x
	}
	for _, message := range l.index(ctx, scope{s.table, s.company, false}).records {
		x.addRecord(message)
	}
	for message, err := range s.table.stored(ctx, l.clients, s.company) {
		if err == nil {
			x.addRecord(message)
		} else if l.err == nil && !namesNothing(err) {
			l.err = err
		}
	}
	return x
}

func (x *index) addRecord(message proto.Message) {
	var id string
	var keys []string
	switch m := message.(type) {
	case *attendancev1.Person:
		id, keys = m.GetId(), append(initials(m.GetName()), wordsInOrder(m.GetName()))
	case *attendancev1.Body:
		id, keys = m.GetId(), []string{notation.Key(m.GetName())}
	case *attendancev1.Meeting:
		id, keys = m.GetId(), []string{notation.Key(m.GetDate())}
	}
	if _, known := x.records[id]; !known {
		x.add(id, keys...)
		x.records[id] = message
	}
}

// wordsInOrder is the same for "Smith John" and "John Smith".
func wordsInOrder(name string) string {
	return strings.Join(slices.Sorted(slices.Values(notation.Words(name))), " ")
}

// initials returns the keys of "Smith J. P." and "J. P. Smith" for a name that starts with the surname.
func initials(name string) []string {
	words := notation.Words(name)
	if len(words) < 2 {
		return nil
	}
	var letters string
	for _, word := range words[1:] {
		letters += string([]rune(word)[:1])
	}
	return []string{words[0] + letters, letters + words[0]}
}
