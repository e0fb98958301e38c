package examples

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
)

// loader writes an example's tables out as a dossier and loads that, so examples read facts just as
// calc does.
type loader struct {
	policy  *policy.Policy
	clients rpc.Clients
	// company owns the rows that name none.
	company string
	// knownPeople has the ids of the people loaded so far.
	knownPeople map[string]bool
}

// load loads the facts of the example that this one is like, if any, and then its own over them.
func (l *loader) load(ctx context.Context, example *policy.Example) (findings []Finding, err error) {
	if example.Like != nil {
		findings, err = l.load(ctx, example.Like)
		if len(findings) > 0 || err != nil {
			return findings, err
		}
	}
	tables := l.complete(example)
	if len(tables) == 0 {
		return nil, nil
	}
	dir, err := os.MkdirTemp("", "tantieme-example-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	for name, t := range tables {
		if err := t.write(filepath.Join(dir, name+".csv")); err != nil {
			return nil, err
		}
	}
	faults, err := l.loadDossier(ctx, dir)
	for _, f := range faults {
		findings = append(findings, locate(f, tables, example.At))
	}
	return findings, err
}

// loadDossier loads a folder and returns its faults. A warning that a table or a column is ignored
// counts as a fault, because a misspelt name could make the example pass for the wrong reason.
func (l *loader) loadDossier(ctx context.Context, dir string) (dossier.Faults, error) {
	var report *dossier.Report
	d, err := dossier.Reading{Decimal: notation.Point}.Open(dir)
	if err == nil {
		report, err = d.Load(ctx, l.clients, dossier.Options{Company: l.company, Fresh: true})
	}
	if faults, ok := errors.AsType[dossier.Faults](err); ok {
		return faults, nil
	}
	if err != nil {
		return nil, err
	}
	harmless := func(warning dossier.Fault) bool { return !strings.Contains(warning.Cause.En, "is ignored") }
	return slices.DeleteFunc(report.Warnings, harmless), nil
}

// locate moves a fault in a CSV file to its place in the policy: its row, or else its table, or else
// its example.
func locate(f dossier.Fault, tables tableSet, exampleAt policy.Position) Finding {
	name := strings.TrimSuffix(filepath.Base(f.File), ".csv")
	t := tables[name]
	if t == nil {
		return Finding{exampleAt, f.Cause}
	}
	at := t.at
	const firstDataRow = 2 // row 1 is the header
	if i := f.Row - firstDataRow; i >= 0 && i < len(t.rows) {
		at = t.rows[i].at
	}
	place := phrase.Verbatim(name)
	if f.Column != "" {
		place = phrase.Format("example.in_column", phrase.Args{"Table": name, "Column": f.Column})
	}
	return Finding{at, place.Plus(": ", f.Cause)}
}
