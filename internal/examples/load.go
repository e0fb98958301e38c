package examples

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
)

// usualCompany owns the rows that name no company.
const usualCompany = "example"

// loader writes an example's tables out as a dossier and loads that, so examples read facts just as
// calc does.
type loader struct {
	policy  *policy.Policy
	clients rpc.Clients
	// named has the people loaded so far.
	named map[string]bool
}

// load puts an example's rows over those of the example that it is like.
func (l *loader) load(ctx context.Context, example *policy.Example) (findings []Finding, err error) {
	if example.Like != nil {
		if findings, err = l.load(ctx, example.Like); len(findings) > 0 || err != nil {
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
	var loaded *dossier.Report
	d, err := dossier.Reading{Decimal: notation.Point}.Open(dir)
	if err == nil {
		loaded, err = d.Load(ctx, l.clients, dossier.Options{Company: usualCompany, Fresh: true})
	}
	faults, wrong := errors.AsType[dossier.Faults](err)
	if err != nil && !wrong {
		return nil, err
	}
	if !wrong {
		// A misspelt table or column would make the example pass for the wrong reason.
		faults = slices.DeleteFunc(loaded.Warnings, func(f dossier.Fault) bool { return !strings.Contains(f.Cause, "is ignored") })
	}
	for _, f := range faults {
		findings = append(findings, locate(f, tables, example.At))
	}
	return findings, nil
}

func locate(f dossier.Fault, tables map[string]*table, at policy.Position) Finding {
	name := strings.TrimSuffix(filepath.Base(f.File), ".csv")
	t := tables[name]
	if t == nil {
		return Finding{at, f.Cause}
	}
	if at = t.at; f.Row >= 2 && f.Row-2 < len(t.rows) {
		at = t.rows[f.Row-2].at
	}
	if f.Column != "" {
		name += ", column " + f.Column
	}
	return Finding{at, name + ": " + f.Cause}
}

type table struct {
	at      policy.Position
	columns []string
	rows    []row
}

type row struct {
	at    policy.Position
	cells map[string]string
}

func (t *table) add(at policy.Position, columns []string, cells ...string) {
	r := row{at, map[string]string{}}
	for i, column := range columns {
		if t.need(column); i < len(cells) {
			r.cells[column] = cells[i]
		}
	}
	t.rows = append(t.rows, r)
}

func (t *table) need(column string) {
	if !slices.Contains(t.columns, column) {
		t.columns = append(t.columns, column)
	}
}

func (t *table) write(path string) error {
	grid := [][]string{t.columns}
	for _, r := range t.rows {
		cells := make([]string, len(t.columns))
		for i, column := range t.columns {
			cells[i] = r.cells[column]
		}
		grid = append(grid, cells)
	}
	var out bytes.Buffer
	if err := csv.NewWriter(&out).WriteAll(grid); err != nil {
		return err
	}
	return os.WriteFile(path, out.Bytes(), 0o600)
}
