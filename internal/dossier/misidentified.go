package dossier

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// This file refuses, or warns of, a load that would give one person's ledger to another, or pay somebody twice.

// checkPlainImport looks at a load that moves nobody.
func (l *loader) checkPlainImport(c *census) {
	for _, listed := range c.listed {
		stored := listed.match
		displaced := c.displacedBy(listed)
		switch {
		case displaced != nil:
			l.found.fail(listed.row.fault("name", phrase.Format("identity.id_has_ledger", phrase.Args{
				"ID":      listed.id,
				"Flag":    l.renamedFlag(listed),
				"OldName": displaced.name,
				"NewName": listed.name,
			})))
		case stored == nil || stored.stake == noStake:
		case stored.id == listed.id:
			l.warnOfNewName(listed)
		case !listed.guessed:
			l.found.warn(listed.row.fault("", paidTwice(stored, listed)))
		case !l.dossier.isWhole(): // a part lacks most people, so one who is missing is no sign of anything
		case stored.stake == paidStake:
			l.found.fail(listed.row.fault("", paidTwice(stored, listed)))
		default:
			l.found.warn(listed.row.fault("", paidTwice(stored, listed)))
		}
	}
}

func paidTwice(stored, listed *identity) phrase.Text {
	return phrase.Format("identity.paid_twice", phrase.Args{
		"From":    stored.id,
		"To":      listed.id,
		"OldName": stored.name,
		"NewName": listed.name,
	})
}

// warnOfNewName warns that a ledger stays with an id whose name changes by more than its spelling.
func (l *loader) warnOfNewName(listed *identity) {
	stored := listed.match
	if stored.stake < awardedStake || isUnchanged(stored, listed) || alike(stored, listed, roster.Respelt) {
		return
	}
	l.found.warn(listed.row.fault("name", phrase.Format("identity.new_name", phrase.Args{
		"ID":      listed.id,
		"OldName": stored.name,
		"NewName": listed.name,
	})))
}

// checkSync refuses what a sync cannot follow safely.
func (l *loader) checkSync(c *census) {
	for _, listed := range c.listed {
		stored := listed.match
		switch {
		case stored == nil || stored.id != listed.id:
		case listed.guessed && stored.stake == paidStake:
			l.found.fail(listed.row.fault("name", phrase.Format("identity.renamed_or_replaced", phrase.Args{
				"ID":      listed.id,
				"Flag":    l.renamedFlag(listed),
				"OldName": stored.name,
				"NewName": listed.name,
			})))
		default:
			l.warnOfNewName(listed)
		}
	}
	for _, stored := range unmatched(c.stored) {
		if stored.stake == paidStake && c.doubleOf(stored) == nil {
			l.checkLeaver(stored, unmatched(c.listed))
		}
	}
}

// checkLeaver looks for a person who was paid, and whom the dossier lacks, among those who are new in it.
func (l *loader) checkLeaver(stored *identity, newcomers []*identity) {
	likely := lists.Filter(newcomers, func(listed *identity) bool {
		isAlike := alike(stored, listed, roster.NewSurname) && overlap(stored, listed)
		return isAlike || shareStart(stored, listed) || alike(stored, listed, roster.Same)
	})
	if len(likely) > 0 {
		l.found.fail(likely[0].row.fault("", phrase.Format("identity.ambiguous", phrase.Args{
			"ID":         stored.id,
			"Name":       stored.name,
			"Candidates": strings.Join(lists.Map(likely, func(listed *identity) string { return listed.name }), ", "),
		})))
		return
	}
	for _, listed := range newcomers {
		if listed.id != stored.id && overlap(stored, listed) {
			l.found.warn(listed.row.fault("", phrase.Format("identity.taken_for_new", phrase.Args{
				"From":    stored.id,
				"To":      listed.id,
				"OldName": stored.name,
				"NewName": listed.name,
			})))
		}
	}
}

// renamedFlag returns the flag that vouches for a new name, as a shell takes it.
func (l *loader) renamedFlag(listed *identity) string {
	id := strings.TrimPrefix(listed.id, ownID(l.directory.defaultCompany, ""))
	return "--renamed " + strconv.Quote(id)
}

// checkMovedCompanies looks for a company that is new to the server and has the name of a stored one that the
// dossier lacks. Its id has probably been changed, and a ledger cannot follow that.
func (l *loader) checkMovedCompanies(ctx context.Context) error {
	d := &l.directory
	added := lists.Filter(l.records[companies], func(r record) bool { return !d.onServer[r.text(companies.column("id"))] })
	if l.options.Fresh || len(added) == 0 {
		return nil
	}
	othersByName := map[string][]string{}
	for _, id := range slices.Sorted(maps.Keys(d.onServer)) {
		if !l.ownIndex(companies, "").has(id) {
			name := notation.LooseKey(d.companies[id].GetName())
			othersByName[name] = append(othersByName[name], id)
		}
	}
	for _, r := range added {
		company := r.message.(*payoutv1.Company)
		for _, id := range othersByName[notation.LooseKey(company.GetName())] {
			if err := l.checkMovedCompany(ctx, r, id); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *loader) checkMovedCompany(ctx context.Context, r record, storedID string) error {
	company := r.message.(*payoutv1.Company)
	if l.options.Sync {
		found, err := l.readLedgerStakes(ctx, storedID)
		if err != nil {
			return err
		}
		if len(found) > 0 {
			l.found.fail(r.fault("id", phrase.Format("identity.company_has_ledger", phrase.Args{
				"From": storedID,
				"To":   company.GetId(),
				"Name": company.GetName(),
			})))
			return nil
		}
	}
	l.found.warn(r.fault("id", phrase.Format("identity.company_namesake", phrase.Args{
		"From": storedID,
		"To":   company.GetId(),
		"Name": company.GetName(),
	})))
	return nil
}
