package dossier_test

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
)

// files is a dossier's content by file name.
type files map[string]string

// small is a dossier of two people and two meetings.
var small = files{
	"companies.csv": "id,name,policy\nacme,АО «Ромашка»,uec-2016\n",
	"people.csv":    "id,name\nann,Антонова Анна Петровна\nbob,Борисов Пётр Ильич\n",
	"bodies.csv":    "id,name,kind,seats\nboard,Совет директоров,board,2\n",
	"terms.csv":     "person,body,role,from,to\nann,board,chair,2022-06-30,\nbob,board,member,2022-06-30,2023-12-31\n",
	"meetings.csv":  "id,body,date,form,chair\nm1,board,2023-02-14,in_person,ann\nm2,board,2023-04-03,absentee,ann\n",
}

func (f files) with(more files) files {
	all := maps.Clone(f)
	maps.Copy(all, more)
	return all
}

func (f files) without(name string) files {
	all := maps.Clone(f)
	delete(all, name)
	return all
}

func (f files) write(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range f {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func services(t testing.TB) rpc.Clients {
	t.Helper()
	n, err := node.InMemory(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = n.Close() })
	return n.Clients
}

func try(
	t testing.TB, clients rpc.Clients, path string, reading dossier.Reading, options dossier.Options,
) (*dossier.Report, error) {
	t.Helper()
	d, err := reading.Open(path)
	if err != nil {
		return nil, err
	}
	return d.Load(t.Context(), clients, options)
}

func load(t testing.TB, clients rpc.Clients, path string) *dossier.Report {
	t.Helper()
	report, err := try(t, clients, path, dossier.Reading{}, dossier.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// stored returns a company's tables as the server has them, a row a line.
func stored(t testing.TB, clients rpc.Clients, company string) map[string]string {
	t.Helper()
	exported, err := dossier.Export(t.Context(), clients, company)
	if err != nil {
		t.Fatal(err)
	}
	tables := map[string]string{}
	for _, table := range exported.Tables {
		var lines []string
		for _, row := range table.Rows {
			lines = append(lines, strings.TrimRight(strings.Join(row, ","), ","))
		}
		tables[table.Name] = strings.Join(lines, "\n")
	}
	return tables
}

// expect checks that there are just these faults or warnings, in order, each by a part of its text.
func expect(t testing.TB, got []dossier.Fault, want ...string) {
	t.Helper()
	hasPart := func(f dossier.Fault, part string) bool { return strings.Contains(f.String(), part) }
	if !slices.EqualFunc(got, want, hasPart) {
		t.Errorf("got:\n%v\nwant:\n%s", dossier.Faults(got), strings.Join(want, "\n"))
	}
}

func faultsOf(t testing.TB, err error) dossier.Faults {
	t.Helper()
	faults, ok := errors.AsType[dossier.Faults](err)
	if !ok {
		t.Fatalf("got %v, want faults", err)
	}
	return faults
}

func withoutQuorum(warnings []dossier.Fault) []dossier.Fault {
	return slices.DeleteFunc(warnings, func(w dossier.Fault) bool { return strings.Contains(w.Cause.En, "quorum") })
}

// form is one way to write a table of the small dossier, and what comes of it.
type form struct {
	name    string
	files   files
	reading dossier.Reading
	// table, if set, must hold rows.
	table, rows      string
	warnings, faults []string
}

func checkForms(t *testing.T, base files, forms []form) {
	t.Helper()
	for _, f := range forms {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			clients := services(t)
			report, err := try(t, clients, base.with(f.files).write(t), f.reading, dossier.Options{})
			if f.faults != nil {
				expect(t, faultsOf(t, err), f.faults...)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			expect(t, withoutQuorum(report.Warnings), f.warnings...)
			if got := stored(t, clients, "acme")[f.table]; got != f.rows {
				t.Errorf("%s:\n%s\nwant:\n%s", f.table, got, f.rows)
			}
		})
	}
}
