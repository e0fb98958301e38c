package dossier_test

import (
	"encoding/csv"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

var samples = map[string]string{"uec-2016": "motor", "aeroflot-2019": "airline", "murmansk-chp-2015": "chp"}

func sample(name string) string { return filepath.Join("..", "..", "examples", name) }

// checkAmounts compares the statements with a sample's expected.csv.
func checkAmounts(t *testing.T, clients rpc.Clients, name string) {
	t.Helper()
	file, err := os.Open(filepath.Join(sample(name), "expected.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%d rows: %v", len(rows), err)
	}
	// An amount is found by its period, person, component and body.
	want := map[[4]string]string{}
	got := map[[4]string]string{}
	periods := map[string]bool{}
	for _, row := range rows[1:] {
		want[[4]string(row[1:5])] = row[5]
		periods[row[1]] = true
	}
	for period := range periods {
		request := &payoutv1.CalculateStatementRequest{Company: samples[name], Period: period}
		statement, err := clients.Payout.CalculateStatement(t.Context(), request)
		if err != nil {
			t.Fatal(err)
		}
		sums := map[[4]string]exact.Number{}
		for _, line := range statement.GetLines() {
			key := [4]string{period, line.GetPerson(), line.GetComponent()}
			if key[2] == "committee" || key[2] == "committee_premium" {
				key[3] = line.GetBody()
			}
			amount, err := exact.Parse(line.GetAmount())
			if err != nil {
				t.Fatalf("%v is pending", key)
			}
			sums[key] = sums[key].Add(amount)
			if !amount.IsZero() {
				got[key] = sums[key].Fixed(2)
			}
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestSamplesGiveTheirExpectedAmountsWithoutWarnings(t *testing.T) {
	for name := range samples {
		t.Run(name, func(t *testing.T) {
			clients := services(t)
			expect(t, load(t, clients, sample(name)).Warnings)
			checkAmounts(t, clients, name)
		})
	}
}

func TestExportGivesTheSameStatements(t *testing.T) {
	for name, company := range samples {
		server := services(t)
		load(t, server, sample(name))
		exported, err := dossier.Export(t.Context(), server, company)
		if err != nil {
			t.Fatal(err)
		}
		for _, target := range []string{"folder", "book.xlsx"} {
			t.Run(name+"/"+target, func(t *testing.T) {
				path := filepath.Join(t.TempDir(), target)
				other := services(t)
				if err := exported.Write(path); err != nil {
					t.Fatal(err)
				}
				expect(t, load(t, other, path).Warnings)
				checkAmounts(t, other, name)
				checkUnchanged(t, load(t, server, path))
			})
		}
	}
}

func checkUnchanged(t *testing.T, report *dossier.Report) {
	t.Helper()
	for _, count := range report.Tables {
		if count.GetAdded()+count.GetChanged() > 0 || count.GetUnchanged() == 0 {
			t.Errorf("loading again: %v", count)
		}
	}
	for _, p := range report.Published {
		if p.Revision != 1 {
			t.Errorf("loading again: %+v", p)
		}
	}
}
