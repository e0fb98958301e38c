package dossier

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// census is the people of the dossier's companies, as the server has them and as the dossier does.
type census struct {
	// stored and listed are in the order of their ids.
	stored, listed         []*identity
	storedByID, listedByID map[string]*identity
	// formerIDs has, by company, the ids that its people have given up.
	formerIDs map[string][]*attendancev1.FormerId
}

// takeCensus gathers both sides, and pairs the people who have not changed.
func (l *loader) takeCensus(ctx context.Context) (*census, error) {
	c := &census{
		storedByID: map[string]*identity{},
		listedByID: map[string]*identity{},
		formerIDs:  map[string][]*attendancev1.FormerId{},
	}
	for _, company := range l.ownCompanies() {
		if !l.directory.onServer[company] {
			continue
		}
		stored, err := l.clients.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
		if err != nil {
			return nil, phrase.Wrap(err, "identity.reading_people", phrase.Args{"Company": company})
		}
		c.addRoster(stored)
	}
	c.addDossier(l)
	c.stored = sortedByID(c.storedByID)
	c.listed = sortedByID(c.listedByID)
	pairUnchanged(c.storedByID, c.listed)
	return c, nil
}

func (c *census) addRoster(stored *attendancev1.Roster) {
	company := stored.GetCompany()
	for _, person := range slices.Concat(stored.GetRecords().GetPeople(), stored.GetPayees()) {
		if c.storedByID[person.GetId()] == nil {
			c.storedByID[person.GetId()] = &identity{id: person.GetId(), name: person.GetName()}
		}
		c.storedByID[person.GetId()].addCompany(company)
	}
	for _, term := range stored.GetRecords().GetTerms() {
		term.Company = company
		if person := c.storedByID[term.GetPerson()]; person != nil {
			person.terms = append(person.terms, term)
		}
	}
	if len(stored.GetFormerIds()) > 0 {
		c.formerIDs[company] = stored.GetFormerIds()
	}
}

func (c *census) addDossier(l *loader) {
	for id, r := range l.peopleByID() {
		isIt := func(renamed string) bool { return id == renamed || id == ownID(l.directory.defaultCompany, renamed) }
		person := &identity{id: id, name: r.text(people.column("name")), row: r}
		person.renamed = slices.ContainsFunc(l.options.Renamed, isIt)
		if stored := c.storedByID[id]; stored != nil && l.dossier.lacks(terms) {
			person.terms = stored.terms
		}
		c.listedByID[id] = person
	}
	for _, t := range tables {
		for _, r := range l.records[t] {
			for _, column := range r.references(people) {
				c.addMention(r, r.text(column))
			}
		}
	}
}

// addMention notes a record that names a person. One whom the dossier does not list is the stored one.
func (c *census) addMention(r record, id string) {
	if stored := c.storedByID[id]; stored != nil && c.listedByID[id] == nil {
		c.listedByID[id] = &identity{id: id, name: stored.name}
	}
	person := c.listedByID[id]
	if person == nil {
		return
	}
	person.addCompany(r.company())
	if term, ok := r.message.(*attendancev1.Term); ok {
		person.terms = append(person.terms, term)
	}
}

func (i *identity) addCompany(company string) {
	if !slices.Contains(i.companies, company) {
		i.companies = append(i.companies, company)
	}
}

func sortedByID(byID map[string]*identity) []*identity {
	return slices.SortedFunc(maps.Values(byID), func(a, b *identity) int { return cmp.Compare(a.id, b.id) })
}

// weighStakes finds the stake of each stored person who has not been paired yet.
func (l *loader) weighStakes(ctx context.Context, c *census) error {
	var companyIDs []string
	for _, person := range unmatched(c.stored) {
		companyIDs = append(companyIDs, person.companies...)
	}
	for _, company := range distinct(companyIDs) {
		// The ledger records waivers by itself, and a sync keeps those.
		isKept := func(t *table) bool {
			return l.options.Sync && (t == waivers || !l.replaces(t) || !l.speaksFor(company))
		}
		found, err := l.readStakes(ctx, company, isKept)
		if err != nil {
			return err
		}
		for _, former := range c.formerIDs[company] {
			found.move(former.GetId(), former.GetPerson())
		}
		for id, stake := range found {
			if person := c.storedByID[id]; person != nil {
				person.stake = max(person.stake, stake)
			}
		}
	}
	return nil
}

// successorOf returns the present id of whoever has given up an id, or "" if nobody has.
func (c *census) successorOf(id string) string {
	for _, company := range slices.Sorted(maps.Keys(c.formerIDs)) {
		for _, former := range c.formerIDs[company] {
			if former.GetId() == id {
				return former.GetPerson()
			}
		}
	}
	return ""
}

// displacedBy returns the stored person, if they have a stake, whose id the dossier gives to somebody else.
func (c *census) displacedBy(listed *identity) *identity {
	if stored := c.storedByID[listed.id]; stored != nil && stored != listed.match && stored.stake > noStake {
		return stored
	}
	return nil
}

// isTaken reports whether a listed person's id leads to records that must not simply become theirs.
func (c *census) isTaken(listed *identity) bool {
	isUnchanged := listed.match != nil && listed.match.id == listed.id
	return !isUnchanged && (c.displacedBy(listed) != nil || c.successorOf(listed.id) != "")
}
