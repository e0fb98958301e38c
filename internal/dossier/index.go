package dossier

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/letters"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// index finds records by their ids and by what else they are called.
type index struct {
	records map[string]proto.Message
	// byKey has the ids that go by a key, such as a person's initials.
	byKey map[string][]string
	// isNumbered says that some of its meetings share a number.
	isNumbered bool
	// hasFurtherKeys says that some record was added with keys of its dossier's own.
	hasFurtherKeys bool
	// byCalendarYear keeps the answer of countsByCalendarYear.
	byCalendarYear *bool
}

func newIndex() *index {
	return &index{records: map[string]proto.Message{}, byKey: map[string][]string{}}
}

// add takes a company, a person, a body or a meeting, and any further keys. Of two with one id, the first is kept.
func (x *index) add(message proto.Message, more ...string) {
	id, keys := idAndKeys(message)
	if x.has(id) {
		return
	}
	x.records[id] = message
	x.hasFurtherKeys = x.hasFurtherKeys || len(more) > 0
	keys = append(keys, strings.ToLower(id))
	for _, key := range slices.Clone(keys) {
		keys = append(keys, lookAlikeKey(key))
	}
	switch m := message.(type) {
	case *attendancev1.Person:
		keys = append(keys, shortNameKeys(m.GetName())...)
	case *attendancev1.Meeting:
		keys = append(keys, codeKey(codeOf(m)), numberKey(codeOf(m)))
		x.isNumbered = x.isNumbered || codeOf(m) != id
	}
	for _, key := range distinct(append(keys, more...)) {
		x.byKey[key] = append(x.byKey[key], id)
	}
}

// Each further kind of key starts with a mark of its own, so that it matches no other.
func lookAlikeKey(key string) string { return "~" + letters.Fold(key) }

func (x *index) has(id string) bool { return x.records[id] != nil }

// find returns the record with this very id. Failing that it tries the id in any case and then each of the
// keys, and then all of these with look-alike letters. It returns all the records that go by the first to match.
func (x *index) find(id string, keys ...string) []string {
	if x.has(id) {
		return []string{id}
	}
	keys = append([]string{strings.ToLower(id)}, keys...)
	for _, key := range slices.Clone(keys) {
		keys = append(keys, lookAlikeKey(key))
	}
	for _, key := range keys {
		if ids := x.byKey[key]; len(ids) > 0 {
			return distinct(ids)
		}
	}
	return nil
}

// withAny returns the records that go by any of the keys.
func (x *index) withAny(keys ...string) []string {
	var ids []string
	for _, key := range keys {
		ids = append(ids, x.byKey[key]...)
	}
	return distinct(ids)
}

func idAndKeys(message proto.Message) (id string, keys []string) {
	switch m := message.(type) {
	case *payoutv1.Company:
		return m.GetId(), []string{notation.Key(m.GetName())}
	case *attendancev1.Person:
		return m.GetId(), []string{sortedWords(m.GetName())}
	case *attendancev1.Body:
		return m.GetId(), []string{notation.Key(m.GetName())}
	case *attendancev1.Meeting:
		return m.GetId(), []string{notation.Key(m.GetDate())}
	}
	return "", nil
}

// sortedWords is the same for "Smith John" and "John Smith".
func sortedWords(name string) string {
	words := notation.Words(name)
	slices.SortFunc(words, func(a, b string) int { return cmp.Compare(letters.Fold(a), letters.Fold(b)) })
	return strings.Join(words, " ")
}

// indexCache has the indexes of each table that a name has been looked for in.
type indexCache map[*table]*tableIndexes

// tableIndexes has one table's indexes by company, which is "" for a table that all companies share.
type tableIndexes struct {
	// own has the dossier's records, and full the server's as well.
	own, full map[string]*index
	// rosters has, for the table people, those whom the server has in each company.
	rosters map[string]*index
	// offices has, for the table terms, each company's terms by person.
	offices map[string]termsByPerson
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
		own[r.company()].add(r.message, r.furtherKeys()...)
	}
	l.indexes[t] = &tableIndexes{
		own:     own,
		full:    map[string]*index{},
		rosters: map[string]*index{},
		offices: map[string]termsByPerson{},
	}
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
	own := l.ownIndex(t, company)
	x := &index{records: maps.Clone(own.records), byKey: map[string][]string{}, isNumbered: own.isNumbered}
	for key, ids := range own.byKey {
		x.byKey[key] = slices.Clone(ids)
	}
	full[company] = x
	if l.replaces(t) { // the stored records that the dossier lacks are about to go
		return x
	}
	for _, message := range l.storedOf(ctx, t, company) {
		x.add(message)
	}
	return x
}

// storedOf lists what the server has of a table, and keeps a failure for the loader to return.
func (l *loader) storedOf(ctx context.Context, t *table, company string) []proto.Message {
	var messages []proto.Message
	for message, err := range t.stored(ctx, l.clients, company) {
		if err == nil {
			messages = append(messages, message)
		}
		l.noteFailure(err)
	}
	return messages
}

// noteFailure keeps the first error of a look-up. An unknown company has no records, and is reported elsewhere.
func (l *loader) noteFailure(err error) {
	if l.err == nil && err != nil && !isUnknownID(err) {
		l.err = err
	}
}

// find returns the ids that text may stand for: by id, by a person's or a body's name, or by a
// meeting's ISO date. The server is asked only for what the dossier lacks.
func (l *loader) find(ctx context.Context, t *table, company, text string) []string {
	if t == people {
		return l.peopleNamed(ctx, company, text)
	}
	own := l.ownIndex(t, company)
	if own.has(text) {
		return []string{text}
	}
	key := notation.Key(text)
	// A day's other meetings may be on the server, so a date is never settled by the dossier alone.
	if ids := own.find(text, key); len(ids) > 0 && t != meetings {
		return ids
	}
	return l.fullIndex(ctx, t, company).find(text, key)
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
