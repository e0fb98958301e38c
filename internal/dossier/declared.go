package dossier

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

// The rows of dates, elections and grants must have names that a policy declares under the table's own name.
// People also keep sheets of their own under such names, and those go on being passed over.

func (t *table) needsDeclaring() bool { return t == dates || t == elections || t == grants }

// declaredFor lists the names that a policy declares for the rows of a table.
func declaredFor(t *table, p *policy.Policy) []titledName {
	titled := func(w facts.Word) titledName { return titledName{w.Name, w.Title} }
	switch t {
	case dates:
		return lists.Map(p.Vocabulary.Dates, titled)
	case grants:
		return lists.Map(p.Vocabulary.Grants, titled)
	case rates:
		return lists.Map(p.Vocabulary.Rates, func(r facts.Rate) titledName { return titledName{r.Name, r.Title} })
	case elections:
		return lists.Map(p.Elections, func(e *policy.Election) titledName { return titledName{e.Name, e.Title} })
	}
	return nil
}

// setAsideUndeclared makes the load pass over, with a warning, each such table that its companies have no use for.
// A dossier that has nothing else is plainly meant as those tables, and has its rows refused.
func (l *loader) setAsideUndeclared(ctx context.Context) error {
	d := l.dossier
	hasOthers := slices.ContainsFunc(tables, func(t *table) bool { return !t.needsDeclaring() && !d.lacks(t) })
	rest := new(*d) // a copy, since the dossier may be loaded again under another policy
	rest.sheets = maps.Clone(d.sheets)
	rest.warnings = slices.Clone(d.warnings)
	for _, t := range lists.Filter(tables, (*table).needsDeclaring) {
		if d.lacks(t) && len(d.unreadableOf[t]) == 0 {
			continue
		}
		used, err := l.isInUse(ctx, t)
		if err != nil {
			return err
		}
		if used || !hasOthers {
			for _, fault := range d.unreadableOf[t] {
				l.found.fail(fault)
			}
			continue
		}

		delete(rest.sheets, t)
		cause := phrase.Format("file.undeclared_table", phrase.Args{"Key": string(t.name)})
		for _, s := range d.sheets[t] {
			if len(s.top) > 0 || s.err != nil {
				rest.warnings = append(rest.warnings, Fault{File: s.File(), Cause: cause})
			}
		}
		for _, fault := range d.unreadableOf[t] {
			rest.warnings = append(rest.warnings, Fault{File: fault.File, Cause: cause})
		}
	}
	l.dossier = rest
	return nil
}

// isInUse reports whether a policy declares names for a table, or the server has rows of it from a version that did.
func (l *loader) isInUse(ctx context.Context, t *table) (bool, error) {
	versions := slices.Collect(maps.Values(l.directory.policies))
	for _, earlier := range l.directory.earlier {
		versions = append(versions, earlier...)
	}
	for _, stored := range versions {
		// A newer server's policy may not parse here. The payout service then judges the rows.
		if p := l.directory.parse(stored); stored != nil && (p == nil || len(declaredFor(t, p)) > 0) {
			return true, nil
		}
	}
	for _, company := range distinct(l.companiesInvolved()) {
		for _, err := range t.stored(ctx, l.clients, company) {
			return err == nil, err
		}
	}
	return false, nil
}
