package dossier

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A parameter's table or list may hold the ids of people or bodies. Only its policy knows which of its texts those are.

// checkParameterIDs refuses a value that names a person or a body whom its company will not have after the load.
func (l *loader) checkParameterIDs(ctx context.Context) {
	byCompany := map[string]facts.KnownIDs{}
	for _, r := range l.records[parameters] {
		references := l.referencesIn(r.message.(*payoutv1.Parameter))
		if len(references) == 0 {
			continue
		}
		known, listed := byCompany[r.company()]
		if !listed {
			known = l.knownIDs(ctx, r.company())
			byCompany[r.company()] = known
		}
		// A row that could not be read may be the one that has the id.
		references = slices.DeleteFunc(references, func(ref facts.Reference) bool {
			return l.found.mayBeSkipped(terms.name, ref.ID) || l.found.mayBeSkipped(bodies.name, ref.ID)
		})
		if err := known.Check(r.text(parameters.column("name")), references...); err != nil {
			l.found.failUnlessExplained(r, "value", phrase.Of(err))
		}
	}
}

// referencesIn reads a value by the last of its company's policies that finds any ids in it.
func (l *loader) referencesIn(parameter *payoutv1.Parameter) []facts.Reference {
	for _, p := range slices.Backward(l.directory.parsedPolicies(parameter.GetCompany())) {
		if references := p.ReferencesIn(parameter.GetName(), parameter.GetValue()); len(references) > 0 {
			return references
		}
	}
	return nil
}

// knownIDs lists a company's bodies and the people whom its records name, in the dossier and on the server.
func (l *loader) knownIDs(ctx context.Context, company string) facts.KnownIDs {
	var known facts.KnownIDs
	if l.directory.onServer[company] {
		stored, err := l.clients.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
		l.noteFailure(err)
		known = facts.KnownIn(stored, nil)
	}
	if l.replaces(terms) {
		known.People = nil
	}
	if l.replaces(bodies) {
		known.Bodies = nil
	}

	for _, t := range tables {
		for _, r := range l.records[t] {
			if r.company() != company {
				continue
			}
			if t == bodies {
				known.Bodies = append(known.Bodies, r.text(bodies.column("id")))
			}
			for _, c := range r.references(people) {
				known.People = append(known.People, r.text(c))
				delete(known.Successors, r.text(c)) // a sync may give a former id out again
			}
		}
	}
	return known
}

// replaceParameterIDs rewrites people's ids in the values of the dossier's parameters.
func (l *loader) replaceParameterIDs(replacements map[string]string) {
	for _, r := range l.records[parameters] {
		parameter := r.message.(*payoutv1.Parameter)
		parameter.Value = policy.RenamePeople(l.directory.parsedPolicies(r.company()), parameter, replacements)
	}
}
