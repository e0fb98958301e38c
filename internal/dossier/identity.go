package dossier

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// An id does not say who somebody is: a secretary renumbers her sheet, and a sheet with no ids uses the names.
// This file pairs the dossier's people with the stored ones by their names and their terms of office.

// identity is a person as one side has them: the dossier, or the server.
type identity struct {
	id, name string
	terms    []*attendancev1.Term
	// companies are those of the dossier that name the person.
	companies []string
	// match is the same person on the other side, if there is one.
	match *identity

	// row is the dossier's record of the person. It has no header for one whom the dossier only names.
	row record
	// renamed says that the user has vouched for the stored person with this id being the same one.
	renamed bool
	// guessed says that the names alone do not show the match.
	guessed bool

	// stake is what would be lost if a stored person were simply replaced.
	stake stake
}

// pairing is one kind of evidence that a stored person is a listed one.
type pairing struct {
	holds   func(stored, listed *identity) bool
	isGuess bool
}

// pairings are in order, the strongest first.
var pairings = []pairing{
	{holds: isUnchanged},
	{holds: func(s, l *identity) bool { return alike(s, l, roster.Same) && shareStart(s, l) }},
	{holds: func(s, l *identity) bool { return alike(s, l, roster.Same) }},
	{holds: func(s, l *identity) bool { return s.id == l.id && alike(s, l, roster.Respelt) && !apart(s, l) }},
	{holds: func(s, l *identity) bool { return alike(s, l, roster.Respelt) && overlap(s, l) }, isGuess: true},
	{holds: func(s, l *identity) bool { return s.id == l.id && alike(s, l, roster.Respelt) }},
	{holds: func(s, l *identity) bool { return s.id == l.id && alike(s, l, roster.NewSurname) && !apart(s, l) }},
	{holds: func(s, l *identity) bool { return alike(s, l, roster.NewSurname) && overlap(s, l) }, isGuess: true},
	{holds: func(s, l *identity) bool { return s.id == l.id && (shareStart(s, l) || neverSat(s, l)) }, isGuess: true},
	{holds: haveSameTerms, isGuess: true},
	{holds: shareStart, isGuess: true},
}

// pairUnchanged pairs the people who have kept their id and their name, who are usually all of them.
func pairUnchanged(stored map[string]*identity, listed []*identity) {
	for _, l := range listed {
		if s := stored[l.id]; s != nil && isUnchanged(s, l) {
			link(s, l)
		}
	}
}

// pair matches the rest. Evidence counts only if it points to one person on each side.
func pair(stored, listed []*identity) {
	for _, p := range pairings {
		stored, listed = unmatched(stored), unmatched(listed)
		for _, s := range stored {
			candidates := lists.Filter(listed, func(l *identity) bool { return p.holds(s, l) })
			if len(candidates) != 1 {
				continue
			}
			l := candidates[0]
			isRival := func(other *identity) bool { return other != s && p.holds(other, l) }
			if !slices.ContainsFunc(stored, isRival) {
				link(s, l)
				l.guessed = p.isGuess
			}
		}
	}
}

func link(stored, listed *identity) {
	stored.match = listed
	listed.match = stored
}

func unmatched(all []*identity) []*identity {
	return lists.Filter(all, func(person *identity) bool { return person.match == nil })
}

// isUnchanged also holds for a payee whose record is gone, and who so has no name to compare.
func isUnchanged(stored, listed *identity) bool {
	return stored.id == listed.id && (listed.renamed || stored.name == "" || alike(stored, listed, roster.Same))
}

func alike(a, b *identity, atLeast roster.Likeness) bool {
	return a.name == b.name || roster.CompareNames(a.name, b.name) >= atLeast
}

// Terms are compared without their bodies, whose ids may have changed too.

func anyTerms(a, b *identity, test func(x, y *attendancev1.Term) bool) bool {
	return slices.ContainsFunc(a.terms, func(x *attendancev1.Term) bool {
		return slices.ContainsFunc(b.terms, func(y *attendancev1.Term) bool {
			return x.GetCompany() == y.GetCompany() && test(x, y)
		})
	})
}

// shareStart reports whether both took office on one day.
func shareStart(a, b *identity) bool {
	return anyTerms(a, b, func(x, y *attendancev1.Term) bool { return x.GetFrom() == y.GetFrom() })
}

// overlap reports whether both were in office at once, other than on the day when one succeeded the other.
func overlap(a, b *identity) bool {
	beginsBeforeEnd := func(x, y *attendancev1.Term) bool { return y.GetTo() == "" || x.GetFrom() < y.GetTo() }
	return shareStart(a, b) ||
		anyTerms(a, b, func(x, y *attendancev1.Term) bool { return beginsBeforeEnd(x, y) && beginsBeforeEnd(y, x) })
}

// apart reports whether both have held office, and never at once.
func apart(a, b *identity) bool { return len(a.terms) > 0 && len(b.terms) > 0 && !overlap(a, b) }

func neverSat(a, b *identity) bool { return len(a.terms) == 0 && len(b.terms) == 0 }

func haveSameTerms(a, b *identity) bool {
	describe := func(person *identity) []string {
		rows := lists.Map(person.terms, func(t *attendancev1.Term) string {
			return t.GetCompany() + "\x00" + t.GetRole() + "\x00" + t.GetFrom() + "\x00" + t.GetTo()
		})
		slices.Sort(rows)
		return rows
	}
	return len(a.terms) > 0 && len(a.terms) == len(b.terms) && slices.Equal(describe(a), describe(b))
}
