package dossier_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// book is a dossier that a test edits: the rows of each table, the header first.
type book map[string][][]string

// editable are the tables that belong to a company, and its people.
var editable = []string{
	"people", "bodies", "terms", "statuses", "meetings", "attendance", "figures", "expenses", "waivers", "resolutions",
}

// referredToAs has the columns that hold the ids of a table.
var referredToAs = map[string][]string{
	"people":   {"person", "chair"},
	"bodies":   {"body"},
	"meetings": {"meeting"},
	"expenses": nil,
}

func readBook(t *testing.T, folder string) book {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(folder, "*.csv"))
	b := book{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		b[strings.TrimSuffix(filepath.Base(path), ".csv")], err = csv.NewReader(strings.NewReader(string(text))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
	}
	return b
}

func (b book) clone() book {
	other := book{}
	for name, rows := range b {
		for _, row := range rows {
			other[name] = append(other[name], slices.Clone(row))
		}
	}
	return other
}

func (b book) write(t *testing.T) string {
	t.Helper()
	all := files{}
	for name, rows := range b {
		var text strings.Builder
		if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		all[name+".csv"] = text.String()
	}
	return all.write(t)
}

// eachReference visits the cells that hold an id of a table. A row for which visit returns false is deleted.
func (b book) eachReference(table, id string, visit func(cell *string) (keep bool)) {
	for _, name := range editable {
		for column, title := range b[name][0] {
			for i := len(b[name]) - 1; i > 0; i-- {
				cell := &b[name][i][column]
				if slices.Contains(referredToAs[table], title) && *cell == id && !visit(cell) {
					b.deleteRow(name, i)
				}
			}
		}
	}
}

func (b book) deleteRow(table string, i int) {
	id := b[table][i][0]
	b[table] = slices.Delete(b[table], i, i+1)
	b.eachReference(table, id, func(*string) bool { return false })
}

func (b book) changeID(table, from, to string) {
	for _, row := range b[table][1:] {
		if row[0] == from {
			row[0] = to
		}
	}
	b.eachReference(table, from, func(cell *string) bool {
		*cell = to
		return true
	})
}

// edit makes one of a secretary's edits, which may leave the dossier wrong, and says which.
func (b book) edit(random *rand.Rand, original book) string {
	table := editable[random.IntN(len(editable))]
	rows := b[table]
	if len(rows) == 1 || random.IntN(6) == 0 {
		b[table] = original.clone()[table]
		return "restore " + table
	}
	i := 1 + random.IntN(len(rows)-1)
	row := rows[i]
	other := rows[1+random.IntN(len(rows)-1)]
	column := random.IntN(len(row))
	about := fmt.Sprint(table, row)

	_, hasIDs := referredToAs[table]
	switch choice := random.IntN(8); {
	case choice < 2:
		b.deleteRow(table, i)
		return "delete " + about
	case choice == 2 && hasIDs:
		b.changeID(table, row[0], fmt.Sprint("n", random.IntN(1000)))
		return "re-key " + about
	case choice == 3 && hasIDs:
		first, second := row[0], other[0]
		b.changeID(table, first, "spare")
		b.changeID(table, second, first)
		b.changeID(table, "spare", second)
		return "swap the id of " + about + " with " + second
	case choice == 4:
		row[column] = ""
	case choice == 5:
		row[column] = other[column]
	default:
		row[column] = mistyped(random, rows[0][column], row[column])
	}
	return fmt.Sprint("change ", about, " to ", row)
}

func mistyped(random *rand.Rand, title, cell string) string {
	if day, err := civil.Parse(cell); err == nil {
		return (day + civil.Date(random.IntN(41)-20)).String()
	}
	if title == "name" {
		return cell + "а"
	}
	return "1" + cell
}

// outcome is a company's records and its statement, as text.
func outcome(t *testing.T, clients rpc.Clients, company, period string) map[string]string {
	t.Helper()
	all := stored(t, clients, company)
	request := &payoutv1.CalculateStatementRequest{Company: company, Period: period}
	statement, err := clients.Payout.CalculateStatement(t.Context(), request)
	all["statement"] = fmt.Sprintln(statement.GetState(), statement.GetTotal(), err)
	for _, line := range statement.GetLines() {
		all["statement"] += fmt.Sprintln(line.GetPerson(), line.GetComponent(), line.GetBody(), line.GetAmount())
	}
	return all
}

// calculated is the outcome of the dossier by itself, as calc has it, or nil for a wrong dossier.
func calculated(t *testing.T, path, company, period string) map[string]string {
	t.Helper()
	fresh, err := node.InMemory(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = fresh.Close() }()
	if _, err := try(t, fresh.Clients, path, dossier.Reading{}, dossier.Options{Fresh: true}); err != nil {
		_ = faultsOf(t, err) // it fails the test on any other error
		return nil
	}
	return outcome(t, fresh.Clients, company, period)
}

// interruptSync cancels a sync once it has stored some batches.
func interruptSync(t *testing.T, server rpc.Clients, path string, batches int) {
	t.Helper()
	d, err := dossier.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	_, _ = d.Load(ctx, server, dossier.Options{Sync: true, Progress: func(p dossier.Progress) {
		if p.Stage == dossier.Storing {
			batches--
			if batches == 0 {
				interrupt()
			}
		}
	}})
}

func TestAfterAnyEditsASyncMakesTheServerEqualToTheDossier(t *testing.T) {
	const steps = 25
	periods := map[string]string{"uec-2016": "2023", "murmansk-chp-2015": "2016", "aeroflot-2019": "2018/19"}
	for seed, name := range slices.Sorted(maps.Keys(periods)) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(11, uint64(seed)))
			company, period := samples[name], periods[name]
			original := readBook(t, sample(name))
			original["waivers"] = [][]string{
				{"person", "date", "period", "amount"},
				{original["people"][1][0], "2024-06-01", period, "100"},
			}
			original["resolutions"] = [][]string{{"date", "period", "decision", "due"}}
			current := original.clone()
			server := services(t)
			load(t, server, current.write(t))

			var history []string
			for synced := 0; synced < steps; {
				edited := current.clone()
				edits := []string{edited.edit(random, original), edited.edit(random, original)}
				path := edited.write(t)
				want := calculated(t, path, company, period)
				if want == nil {
					continue
				}
				history = append(history, edits...)
				if random.IntN(4) == 0 {
					interruptSync(t, server, path, 1+random.IntN(4))
				}
				_, err := try(t, server, path, dossier.Reading{}, dossier.Options{Sync: true})
				if err != nil {
					t.Fatalf("%v\nafter:\n%s", err, strings.Join(history, "\n"))
				}
				if got := outcome(t, server, company, period); !maps.Equal(got, want) {
					t.Fatalf("the server has\n%v\nthe dossier gives\n%v\nafter:\n%s", got, want, strings.Join(history, "\n"))
				}
				current = edited
				synced++
			}
		})
	}
}
