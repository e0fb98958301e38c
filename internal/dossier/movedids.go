package dossier

import (
	"context"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// A ledger names people by id, so a person who has one must be followed to their new id, and must not leave it
// to another. A sync first stores the dossier under the ids that the server already has, and changes the ids
// afterwards (handover.go). So checking needs no change on the server, and at every step the money is with the
// right person. identity.go decides who is who.

// Move is a person whom a sync gives another id, so that their ledger goes with them.
type Move struct {
	// Company is the one whose records move.
	Company          string
	From, To         string
	OldName, NewName string
	// Successor is set for a person whom the dossier no longer has. It is the name of the one who takes their id.
	Successor string
	// Guessed says that the names do not settle who is who, and that money has moved. Somebody should confirm it.
	Guessed bool
}

// Text says what moves, and why.
func (m Move) Text() phrase.Text {
	switch {
	case m.Successor != "":
		return phrase.Format("identity.move_aside", phrase.Args{
			"Company":   m.Company,
			"From":      m.From,
			"To":        m.To,
			"Name":      m.OldName,
			"Successor": m.Successor,
		})
	case m.Guessed || roster.CompareNames(m.OldName, m.NewName) != roster.Same:
		return phrase.Format("identity.move_guessed", phrase.Args{
			"Company": m.Company,
			"From":    m.From,
			"To":      m.To,
			"OldName": m.OldName,
			"NewName": m.NewName,
		})
	}
	return phrase.Format("identity.move", phrase.Args{"Company": m.Company, "From": m.From, "To": m.To, "Name": m.NewName})
}

// moves is the people whom the dossier has under other ids than the server.
type moves struct {
	list  []Move
	steps []idChange
}

// findMovedIDs runs once the tables are read, before anything is checked or stored.
func (l *loader) findMovedIDs(ctx context.Context) error {
	// A row that could not be read would pass for a person who has gone.
	if l.options.Fresh || len(l.records[people]) == 0 || l.found.failed() {
		return nil
	}
	c, err := l.takeCensus(ctx)
	if err != nil {
		return err
	}
	if !l.options.Sync && len(unmatched(c.listed)) == 0 {
		return nil
	}
	if l.options.Sync && !l.options.DryRun && len(c.formerIDs) > 0 {
		// Claims and waivers must not be compared while they are on their way to a new id.
		if err := l.settle(ctx); err != nil {
			return err
		}
	}
	if err := l.weighStakes(ctx, c); err != nil {
		return err
	}
	pair(c.stored, c.listed)

	if !l.options.Sync {
		l.checkPlainImport(c)
		return nil
	}
	l.checkSync(c)
	if l.found.failed() {
		return nil
	}
	if err := l.planMoves(ctx, c); err != nil || l.found.failed() {
		return err
	}
	return l.checkRolesForMoves(ctx)
}

// planMoves lists the changes of id, and gives the dossier's records the ids that they have until then.
func (l *loader) planMoves(ctx context.Context, c *census) error {
	// Once ids change hands, everybody is followed. Otherwise the rest would be stored anew under interim ids,
	// and their rows would be reported as removed.
	if slices.ContainsFunc(c.listed, c.isTaken) {
		for _, stored := range c.stored {
			if stored.match != nil {
				stored.stake = max(stored.stake, keptStake)
			}
		}
	}
	for _, stored := range unmatched(c.stored) {
		if err := l.planLeaver(ctx, c, stored); err != nil {
			return err
		}
	}
	storeAs := map[string]string{}
	for _, listed := range c.listed {
		from, err := l.planListed(ctx, c, listed)
		if err != nil {
			return err
		}
		if from != listed.id {
			storeAs[listed.id] = from
		}
	}
	l.replaceIDs(storeAs)
	return nil
}

// planLeaver joins a stored person whom the dossier lacks with their double, or moves them out of a
// newcomer's way.
func (l *loader) planLeaver(ctx context.Context, c *census, stored *identity) error {
	if stored.stake == noStake {
		return nil
	}
	step := idChange{from: stored.id, companies: stored.companies}
	move := Move{OldName: stored.name, NewName: stored.name}
	double := c.doubleOf(stored)
	successor := c.listedByID[stored.id]
	switch {
	case double != nil:
		// They join the stored record, and go wherever that does.
		step.to = double.match.id
		move.To = double.id
		move.Guessed = stored.stake == paidStake
	case successor != nil:
		var err error
		step.to, err = l.unusedID(ctx, c, "", func(n int) string { return stored.id + "~former-" + strconv.Itoa(n) })
		if err != nil {
			return err
		}
		move.To = step.to
		move.Successor = successor.name
		move.Guessed = stored.stake == paidStake && successor.match == nil && overlap(stored, successor)
	default:
		return nil
	}
	l.moves.steps = append(l.moves.steps, step)
	l.moves.report(stored, move)
	return nil
}

// doubleOf returns the listed person of whom a stored one is a second record, as a plain import leaves after a
// change of id.
func (c *census) doubleOf(stored *identity) *identity {
	var double *identity
	for _, listed := range c.listed {
		isKept := listed.match != nil && (listed.match.id == listed.id || listed.match.stake > noStake)
		if !isKept || !alike(stored, listed, roster.Same) || apart(stored, listed) {
			continue
		}
		if double != nil {
			return nil
		}
		double = listed
	}
	return double
}

// planListed returns the id under which a listed person is stored until the ids change.
func (l *loader) planListed(ctx context.Context, c *census, listed *identity) (string, error) {
	stored := listed.match
	isFollowed := stored != nil && stored.stake > noStake && stored.id != listed.id
	isTaken := c.isTaken(listed)
	if !isFollowed && (!isTaken || c.isMergedDouble(listed)) {
		return listed.id, nil
	}

	person := listed.row.message.(*attendancev1.Person)
	elsewhere, err := l.isTakenElsewhere(ctx, person, l.options.Renamed)
	if err != nil {
		return "", err
	}
	if elsewhere {
		l.found.fail(listed.row.fault("id", phrase.Format("identity.taken_elsewhere", phrase.Args{
			"ID":   listed.id,
			"Name": listed.name,
		})))
	}

	step := idChange{to: listed.id, name: listed.name, row: listed.row, companies: listed.companies}
	switch {
	case isFollowed && roster.IsInterim(stored.id): // an earlier sync was interrupted
		step.interim = stored.id
	case isTaken:
		step.interim, err = l.unusedID(ctx, c, listed.name, func(n int) string { return roster.InterimID(listed.id, n) })
	}
	step.from = step.interim
	if isFollowed {
		step.from = stored.id
		step.companies = distinct(slices.Concat(stored.companies, listed.companies))
		person.Name = stored.name // another company may keep the person under the old id
		l.moves.report(stored, Move{
			To:      listed.id,
			OldName: stored.name,
			NewName: listed.name,
			Guessed: listed.guessed && stored.stake == paidStake,
		})
	}
	l.moves.steps = append(l.moves.steps, step)
	return step.from, err
}

// isMergedDouble reports whether a listed person seems to be a record that has been merged into another of the
// dossier. Their id must stay refused, or the person would be paid twice.
func (c *census) isMergedDouble(listed *identity) bool {
	merged := c.storedByID[c.successorOf(listed.id)]
	if merged == nil || merged.match == nil || listed.match != nil {
		return false
	}
	return listed.id == listed.name || alike(merged, listed, roster.Respelt)
}

// report lists a move once for each of the stored person's companies.
func (m *moves) report(stored *identity, move Move) {
	move.From = stored.id
	for _, company := range stored.companies {
		move.Company = company
		m.list = append(m.list, move)
	}
}

// unusedID returns the first id of a series that nobody has or has had. It takes one that an interrupted sync
// has left with a person of this name.
func (l *loader) unusedID(ctx context.Context, c *census, name string, nth func(int) string) (string, error) {
	for n := 1; ; n++ {
		id := nth(n)
		if c.successorOf(id) != "" || c.listedByID[id] != nil {
			continue
		}
		holder, err := l.findPerson(ctx, id)
		if err != nil || holder == nil || holder.GetName() == name {
			return id, err
		}
	}
}
