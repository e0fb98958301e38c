package dossier

import (
	"context"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// People are shared by all companies, but a workbook may well number its own 1, 2, 3. The server then
// keeps such a person as COMPANY:ID, and every later file of that company means that person by ID.

func ownID(company, id string) string { return company + ":" + id }

// useOwnIDs gives the records of a dossier for one company the ids that the server keeps its people under.
func (l *loader) useOwnIDs(ctx context.Context) error {
	company := l.directory.defaultCompany
	if l.options.Fresh || company == "" || l.directory.severalCompanies {
		if l.options.OwnPeople {
			l.found.fail(Fault{Cause: phrase.New("identity.own_people_of_one")})
		}
		return nil
	}
	if !l.hasRecords((*table).namesPeople) && len(l.records[parameters]) == 0 {
		return nil
	}
	own, err := l.ownIDs(ctx, company)
	if err != nil {
		return phrase.Wrap(err, "identity.reading_people", phrase.Args{"Company": company})
	}
	replacements := map[string]string{}
	for id, isOwn := range own {
		if isOwn {
			replacements[id] = ownID(company, id)
		}
	}
	l.replaceIDs(replacements)
	return nil
}

// replaceIDs rewrites people's ids in all of the dossier's records.
func (l *loader) replaceIDs(replacements map[string]string) {
	for _, t := range tables {
		for _, r := range l.records[t] {
			columns := r.references(people)
			if t == people {
				columns = []column{people.column("id")}
			}
			for _, c := range columns {
				if id, ok := replacements[r.text(c)]; ok {
					r.set(c, id)
				}
			}
		}
	}
	l.replaceParameterIDs(replacements)
	clear(l.indexes) // they have the ids as they were written
}

// namesPeople reports whether any of the table's columns holds a person's id.
func (t *table) namesPeople() bool {
	return t == people || slices.ContainsFunc(t.columns, func(c column) bool { return c.refersTo() == people.name })
}

// ownIDs returns the ids, as the files write them, of the people who are the company's own.
func (l *loader) ownIDs(ctx context.Context, company string) (map[string]bool, error) {
	stored, err := l.clients.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
	if isUnknownID(err) {
		return nil, nil // the company's id is at fault, which is reported where it is written
	}
	if err != nil {
		return nil, err
	}
	own := map[string]bool{}
	names := map[string]string{}
	for _, person := range slices.Concat(stored.GetRecords().GetPeople(), stored.GetPayees()) {
		names[person.GetId()] = person.GetName()
		if id, scoped := strings.CutPrefix(person.GetId(), ownID(company, "")); scoped {
			own[id] = true
		}
	}
	for _, former := range stored.GetFormerIds() {
		id, scoped := strings.CutPrefix(former.GetId(), ownID(company, ""))
		if _, inRoster := names[id]; scoped && !inRoster {
			own[id] = true
		}
	}

	for id, r := range l.peopleByID() {
		person := r.message.(*attendancev1.Person)
		storedName, inRoster := names[id]
		switch {
		case own[id] || slices.Contains(l.options.Renamed, id):
		case !inRoster:
			own[id], err = l.isAnotherPerson(ctx, company, id, person.GetName())
		case l.options.OwnPeople && l.options.Sync && roster.NameKey(storedName) != roster.NameKey(person.GetName()):
			// A sync can part the company from a person whom it has shared until now.
			own[id], err = l.isTakenElsewhere(ctx, person, nil)
		}
		if err != nil {
			return nil, err
		}
	}
	return own, nil
}

// isTakenElsewhere reports whether a company outside the dossier has somebody else under a person's id. Only the
// attendance service knows, so it is asked whether it would store the person.
func (l *loader) isTakenElsewhere(ctx context.Context, person *attendancev1.Person, renamed []string) (bool, error) {
	stored, err := l.findPerson(ctx, person.GetId())
	if err != nil {
		return false, err
	}
	_, err = l.clients.Attendance.BatchWrite(ctx, &attendancev1.BatchWriteRequest{
		Put: &attendancev1.Records{People: []*attendancev1.Person{
			{Id: person.GetId(), Name: person.GetName(), Attributes: stored.GetAttributes()},
		}},
		ValidateOnly: true,
		OnBehalfOf:   l.ownCompanies(),
		Renamed:      renamed,
	})
	if isRefusal(err) {
		return true, nil
	}
	return false, err
}

// findPerson returns nil if the server shows nobody under an id.
func (l *loader) findPerson(ctx context.Context, id string) (*attendancev1.Person, error) {
	person, err := l.clients.Attendance.GetPerson(ctx, &attendancev1.GetPersonRequest{Id: id})
	if isUnknownID(err) {
		return nil, nil
	}
	return person, err
}

// isAnotherPerson reports whether a person who is new to a company is not the stored one with that id.
func (l *loader) isAnotherPerson(ctx context.Context, company, id, name string) (bool, error) {
	alreadyOwn, err := l.findPerson(ctx, ownID(company, id))
	if err != nil || alreadyOwn != nil || !l.options.OwnPeople {
		return alreadyOwn != nil, err
	}
	stored, err := l.findPerson(ctx, id)
	if err != nil {
		return false, err
	}
	// A person whom the caller may not see is reported as not found. So the id stays shared only if the
	// server shows a person of the same name under it.
	return roster.NameKey(stored.GetName()) != roster.NameKey(name), nil
}
