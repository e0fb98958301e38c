package dossier

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// A row may name a person in short: by initials, by the surname and the first name, or by the surname alone. All
// companies share the people on the server, so a surname is looked for only among the dossier's and the company's.

func shortKey(name notation.Name) string    { return "short:" + name.Key() }
func initialsKey(name notation.Name) string { return "initials:" + name.Key() }

// shortNameKeys returns the keys of all the ways to shorten a full name.
func shortNameKeys(fullName string) []string {
	var keys []string
	for i, name := range notation.ReadName(fullName) {
		for _, short := range name.ShortForms() {
			keys = append(keys, shortKey(short))
		}
		if i == 0 && len(name.Given) > 0 {
			keys = append(keys, initialsKey(name.WithInitials(0)))
		}
	}
	return keys
}

func keysOf(text string, key func(notation.Name) string) []string {
	var keys []string
	for _, name := range notation.ReadName(text) {
		keys = append(keys, key(name))
	}
	return keys
}

// peopleNamed returns the ids of the people whom text may stand for.
func (l *loader) peopleNamed(ctx context.Context, company, text string) []string {
	own := l.ownIndex(people, "")
	if own.has(text) {
		return []string{text}
	}
	if ids := own.find(text, sortedWords(text)); len(ids) > 0 {
		return ids
	}
	short := keysOf(text, shortKey)
	initials := keysOf(text, initialsKey)
	ids := own.withAny(short...)
	if len(own.withAny(initials...)) > 0 {
		return ids
	}

	colleagues := l.colleagues(ctx, company)
	if found := colleagues.find(text, sortedWords(text)); len(found) > 0 {
		return found
	}
	ids = distinct(append(ids, colleagues.withAny(short...)...))
	// An id may well be a surname in small letters. A stranger's is meant only if it is written just so.
	isWrittenAsID := text == strings.ToLower(text)
	if len(ids) > 0 && !isWrittenAsID {
		return ids
	}
	everyone := l.fullIndex(ctx, people, "")
	switch {
	case everyone.has(text):
		return []string{text}
	case len(ids) > 0, len(notation.Words(text)) == 1 && len(everyone.withAny(short...)) > 0:
		return ids
	}
	if found := everyone.find(text, sortedWords(text)); len(found) > 0 {
		return found
	}
	return everyone.withAny(initials...)
}

// colleagues returns the index of the people whom the server has in a company, and the dossier has not.
func (l *loader) colleagues(ctx context.Context, company string) *index {
	rosters := l.indexesOf(people).rosters
	if rosters[company] != nil {
		return rosters[company]
	}
	x := newIndex()
	rosters[company] = x
	own := l.ownIndex(people, "")
	if !l.directory.onServer[company] || l.options.Sync && len(own.records) > 0 {
		return x
	}
	stored, err := l.clients.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
	l.noteFailure(err)
	for _, person := range slices.Concat(stored.GetRecords().GetPeople(), stored.GetPayees()) {
		id := strings.TrimPrefix(person.GetId(), ownID(company, ""))
		if !own.has(id) && len(own.withAny(lookAlikeKey(sortedWords(person.GetName())))) == 0 {
			x.add(person)
		}
	}
	return x
}

// namesInCompany returns the names of the dossier's people and the company's, by id.
func (r *reader) namesInCompany(company string) map[string]string {
	names := map[string]string{}
	for _, x := range []*index{r.colleagues(r.ctx, company), r.ownIndex(people, "")} {
		for id, person := range x.records {
			names[id] = person.(*attendancev1.Person).GetName()
		}
	}
	return names
}

// whichPerson words the fault of a name that several people go by.
func (r *reader) whichPerson(company, text string, ids []string) phrase.Text {
	names := r.namesInCompany(company)
	var choices []string
	for _, id := range ids {
		choices = append(choices, names[id])
	}
	if slices.Contains(choices, "") || len(distinct(choices)) < len(choices) {
		return whichRecord(text, ids)
	}
	return phrase.Compose("read.which_person", phrase.Args{"Text": text}, phrase.Parts{"Choices": anyOf(choices)})
}

// nearestPerson suggests the person whose name or id is nearest to text, or failing that whose surname is.
func (r *reader) nearestPerson(company, text string) phrase.Text {
	var spellings []string
	bySurname := map[string][]string{}
	for id, fullName := range r.namesInCompany(company) {
		spellings = append(spellings, id, fullName)
		for _, name := range notation.ReadName(fullName) {
			bySurname[name.Surname] = append(bySurname[name.Surname], fullName)
		}
	}
	if suggestion := phrase.Suggest(text, spellings); suggestion != (phrase.Text{}) {
		return suggestion
	}
	for _, name := range notation.ReadName(text) {
		if nearest := phrase.Nearest(name.Surname, slices.Collect(maps.Keys(bySurname))); nearest != "" {
			return phrase.Format("parse.suggestion", phrase.Args{"Name": slices.Min(bySurname[nearest])})
		}
	}
	return phrase.Text{}
}
