package dossier

import (
	"context"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// index finds records by their ids and by what else they are called.
type index struct {
	records map[string]proto.Message
	// byKey has the ids that go by a key, such as a person's initials.
	byKey map[string][]string
}

func newIndex() *index {
	return &index{records: map[string]proto.Message{}, byKey: map[string][]string{}}
}

// add takes a company, a person, a body or a meeting. Of two with one id, the first is kept.
func (x *index) add(message proto.Message) {
	id, keys := idAndKeys(message)
	if x.has(id) {
		return
	}
	x.records[id] = message
	for _, key := range distinct(append(keys, strings.ToLower(id))) {
		x.byKey[key] = append(x.byKey[key], id)
	}
}

func (x *index) has(id string) bool { return x.records[id] != nil }

// find returns the record with this very id. Failing that it tries the id in any case and then each of the
// keys, and returns all the records that go by the first to match.
func (x *index) find(id string, keys ...string) []string {
	if x.has(id) {
		return []string{id}
	}
	for _, key := range append([]string{strings.ToLower(id)}, keys...) {
		if ids := x.byKey[key]; len(ids) > 0 {
			return distinct(ids)
		}
	}
	return nil
}

func idAndKeys(message proto.Message) (id string, keys []string) {
	switch m := message.(type) {
	case *payoutv1.Company:
		return m.GetId(), []string{notation.Key(m.GetName())}
	case *attendancev1.Person:
		return m.GetId(), append(initials(m.GetName()), sortedWords(m.GetName()))
	case *attendancev1.Body:
		return m.GetId(), []string{notation.Key(m.GetName())}
	case *attendancev1.Meeting:
		return m.GetId(), []string{notation.Key(m.GetDate())}
	}
	return "", nil
}

// sortedWords is the same for "Smith John" and "John Smith".
func sortedWords(name string) string {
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

// indexCache has the indexes of each table that a name has been looked for in.
type indexCache map[*table]*tableIndexes

// tableIndexes has one table's indexes by company, which is "" for a table that all companies share.
type tableIndexes struct {
	// own has the dossier's records, and full the server's as well.
	own, full map[string]*index
}

// indexesOf indexes the dossier's records of a table on the first call, in one pass for all companies.
func (l *loader) indexesOf(t *table) *tableIndexes {
	if l.indexes[t] != nil {
		return l.indexes[t]
	}
	own := map[string]*index{}
	for _, r := range l.records[t] {
		if own[r.company()] == nil {
			own[r.company()] = newIndex()
		}
		own[r.company()].add(r.message)
	}
	l.indexes[t] = &tableIndexes{own: own, full: map[string]*index{}}
	return l.indexes[t]
}

// ownIndex returns the index of a company's records in the dossier.
func (l *loader) ownIndex(t *table, company string) *index {
	own := l.indexesOf(t).own
	if own[company] == nil {
		own[company] = newIndex()
	}
	return own[company]
}

// fullIndex returns the index of a company's records in the dossier and on the server. The server is asked
// on the first call.
func (l *loader) fullIndex(ctx context.Context, t *table, company string) *index {
	full := l.indexesOf(t).full
	if full[company] != nil {
		return full[company]
	}
	x := newIndex()
	for _, message := range l.ownIndex(t, company).records {
		x.add(message)
	}
	full[company] = x
	if l.replaces(t) { // the stored records that the dossier lacks are about to go
		return x
	}
	for message, err := range t.stored(ctx, l.clients, company) {
		if err == nil {
			x.add(message)
		} else if l.err == nil && !isUnknownID(err) {
			l.err = err
		}
	}
	return x
}

// find returns the ids that text may stand for: by id, by a person's or a body's name, or by a
// meeting's ISO date. The server is asked only for what the dossier lacks.
func (l *loader) find(ctx context.Context, t *table, company, text string) []string {
	if !t.hasCompany() {
		company = ""
	}
	own := l.ownIndex(t, company)
	if own.has(text) {
		return []string{text}
	}
	keys := []string{notation.Key(text), sortedWords(text)}
	// A day's other meetings may be on the server, so a date is never settled by the dossier alone.
	if ids := own.find(text, keys...); len(ids) > 0 && t != meetings {
		return ids
	}
	return l.fullIndex(ctx, t, company).find(text, keys...)
}

// meeting returns nil for an unknown id.
func (l *loader) meeting(ctx context.Context, company, id string) *attendancev1.Meeting {
	x := l.ownIndex(meetings, company)
	if !x.has(id) {
		x = l.fullIndex(ctx, meetings, company)
	}
	meeting, _ := x.records[id].(*attendancev1.Meeting)
	return meeting
}
