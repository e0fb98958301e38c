package dossier

import (
	"context"
	"fmt"
	"slices"
	"strings"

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
			l.found.fail(Fault{Cause: old("--own-people needs a dossier of one company; name it with --company")})
		}
		return nil
	}
	if !l.hasRecords((*table).namesPeople) {
		return nil
	}
	own, err := l.ownIDs(ctx, company)
	if err != nil {
		return fmt.Errorf("reading the people of %s: %w", company, err)
	}
	for _, t := range tables {
		for _, r := range l.records[t] {
			columns := r.references(people)
			if t == people {
				columns = []column{people.column("id")}
			}
			for _, c := range columns {
				if own[r.text(c)] {
					r.set(c, ownID(company, r.text(c)))
				}
			}
		}
	}
	clear(l.indexes) // they have the ids as they were written
	return nil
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
	inRoster := map[string]bool{}
	for _, person := range slices.Concat(stored.GetRecords().GetPeople(), stored.GetPayees()) {
		inRoster[person.GetId()] = true
		if id, scoped := strings.CutPrefix(person.GetId(), ownID(company, "")); scoped {
			own[id] = true
		}
	}
	for id, r := range l.peopleByID() {
		if own[id] || inRoster[id] || slices.Contains(l.options.Renamed, id) {
			continue
		}
		own[id], err = l.isAnotherPerson(ctx, company, id, r.text(people.column("name")))
		if err != nil {
			return nil, err
		}
	}
	return own, nil
}

// isAnotherPerson reports whether a person who is new to a company is not the stored one with that id.
func (l *loader) isAnotherPerson(ctx context.Context, company, id, name string) (bool, error) {
	_, err := l.clients.Attendance.GetPerson(ctx, &attendancev1.GetPersonRequest{Id: ownID(company, id)})
	if err == nil { // an earlier load has made them the company's own
		return true, nil
	}
	if !isUnknownID(err) {
		return false, err
	}
	if !l.options.OwnPeople {
		return false, nil
	}
	stored, err := l.clients.Attendance.GetPerson(ctx, &attendancev1.GetPersonRequest{Id: id})
	if err != nil && !isUnknownID(err) {
		return false, err
	}
	// A person whom the caller may not see is reported as not found. So the id stays shared only if the
	// server shows a person of the same name under it.
	return roster.NameKey(stored.GetName()) != roster.NameKey(name), nil
}
