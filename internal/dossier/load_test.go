package dossier_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestLoadingTwiceChangesNothing(t *testing.T) {
	clients := services(t)
	first := load(t, clients, sample("murmansk-chp-2015"))
	want := []dossier.Publication{{Company: "chp", Year: 2015, Revision: 1}, {Company: "chp", Year: 2016, Revision: 1}}
	if !slices.Equal(first.Published, want) {
		t.Errorf("published %v", first.Published)
	}
	checkUnchanged(t, load(t, clients, sample("murmansk-chp-2015")))
}

func TestEveryFaultIsReportedAndNothingStored(t *testing.T) {
	path := small.with(files{
		"attendance.csv": "meeting,person,mode\nm1,bob,asleep\nm9,ann,in_person\nm1,zed,remote\n",
		"statuses.csv":   "person,status,from\nbob,civil_servent,2023-01-01\n",
		"figures.csv":    "metric,period,actual\nnet_profit,2023,lots\nheadcount,2023,5\nrevenue,2023,1\nrevenue,2023,2\n",
		"expenses.csv":   "id,person,date,submitted,purpose,kind,amount,documented\ne1,bop,2023-03-01,2023-03-02,trip,air,10.001,yes\n",
		"perimeter.csv":  "managed,from\nghost,2023-01-01\n",
		"waivers.csv":    "company,person,date,period\nacne,ann,2024-01-01,2023\n",
		"rates.csv":      "name,from,value\ntariff_rate,2023-02-30,1\n",
	}).write(t)
	for _, fresh := range []bool{false, true} {
		clients := services(t)
		_, err := try(t, clients, path, dossier.Reading{}, dossier.Options{Fresh: fresh})
		expect(t, faultsOf(t, err),
			`attendance.csv, row 2, column mode: "asleep" is not one of`,
			`attendance.csv, row 3, column meeting: `,
			`attendance.csv, row 4, column person: `,
			`expenses.csv, row 2, column person: there is no person "bop"; did you mean "bob"?`,
			`expenses.csv, row 2, column amount: 10.001 has more than two decimals`,
			`figures.csv, row 2, column actual: "lots" is not a number`,
			`figures.csv, row 3, column period: headcount is kept by month`,
			`figures.csv, row 5: differs from row 4, which has the same metric and period`,
			`perimeter.csv, row 2, column managed: there is no company "ghost"`,
			`rates.csv, row 2, column from: "2023-02-30" is not a date`,
			`did you mean "civil_servant"?`,
			`waivers.csv, row 2, column company: there is no company "acne"; did you mean "acme"?`)
		people, err := clients.Attendance.ListPeople(t.Context(), &attendancev1.ListPeopleRequest{})
		if err != nil || len(people.GetPeople()) > 0 {
			t.Errorf("stored %v, %v", people, err)
		}
	}
}

func TestAFaultOfTheLastServiceStoresNothing(t *testing.T) {
	clients := services(t)
	path := small.with(files{"parameters.csv": "name,value\nchair_premum,10%\n"}).write(t)
	_, err := try(t, clients, path, dossier.Reading{}, dossier.Options{})
	expect(t, faultsOf(t, err), `parameters.csv, row 2, column name: `)
	people, err := clients.Attendance.ListPeople(t.Context(), &attendancev1.ListPeopleRequest{})
	if err != nil || len(people.GetPeople()) > 0 {
		t.Errorf("stored %v, %v", people, err)
	}
}

func TestAPartRefersToWhatIsStored(t *testing.T) {
	clients := services(t)
	load(t, clients, small.write(t))
	load(t, clients, files{"Посещаемость.csv": "ФИО;14.02.2023;m2\nБорисов П. И.;ВКС;+\n"}.write(t))
	if got, want := stored(t, clients, "acme")["attendance"], "m1,bob,remote\nm2,bob,ballot"; got != want {
		t.Errorf("got %q", got)
	}

	load(t, clients, files{"companies.csv": "id,name,policy\nother,Other,uec-2016\n"}.write(t))
	part := files{"figures.csv": "metric,period,actual\nrevenue,2023,5\n"}.write(t)
	_, err := try(t, clients, part, dossier.Reading{}, dossier.Options{})
	expect(t, faultsOf(t, err), "there are several companies")
	_, err = try(t, clients, part, dossier.Reading{}, dossier.Options{Company: "other"})
	if err != nil || stored(t, clients, "other")["figures"] != "revenue,2023,5" {
		t.Errorf("with a company named: %v", err)
	}
}

func TestDryRunListsChangesAndStoresNothing(t *testing.T) {
	clients := services(t)
	load(t, clients, small.write(t))
	before := fmt.Sprint(stored(t, clients, "acme"))
	report, err := try(t, clients, small.with(files{
		"people.csv":  "id,name\nann,Анна\nbob,Борисов Пётр Ильич\n",
		"figures.csv": "metric,period,actual\nrevenue,2023,5\n",
	}).write(t), dossier.Reading{}, dossier.Options{DryRun: true})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, c := range report.Changes {
		got = append(got, fmt.Sprint(c.GetAction(), " ", c.GetRecord(), " ", c.Place.En))
	}
	want := []string{
		"ACTION_CHANGED people/ann people.csv, row 2",
		"ACTION_ADDED figures/acme/revenue/2023 figures.csv, row 2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if after := fmt.Sprint(stored(t, clients, "acme")); after != before {
		t.Errorf("stored %s", after)
	}
}

func TestAnInterruptedLoadCompletes(t *testing.T) {
	d, err := dossier.Open(sample("murmansk-chp-2015"))
	if err != nil {
		t.Fatal(err)
	}
	for batches := 1; batches <= 5; batches++ {
		clients := services(t)
		left := batches
		ctx, interrupt := context.WithCancel(t.Context())
		_, err := d.Load(ctx, clients, dossier.Options{Progress: func(p dossier.Progress) {
			if p.Stage == dossier.Storing {
				left--
				if left == 0 {
					interrupt()
				}
			}
		}})
		interrupt()
		if err == nil {
			t.Fatalf("not interrupted after %d batches", batches)
		}
		load(t, clients, sample("murmansk-chp-2015"))
		checkAmounts(t, clients, "murmansk-chp-2015")
	}
}

func TestManyBatchesAreStoredWithOrWithoutATemporaryFolder(t *testing.T) {
	const rows = 30_000
	path := writeQuotes(t, rows)
	for _, folder := range []string{t.TempDir(), path + "/missing"} {
		clients := services(t)
		batches := 0
		t.Setenv("TMPDIR", folder)
		options := dossier.Options{Progress: func(dossier.Progress) { batches++ }}
		report, err := try(t, clients, path, dossier.Reading{}, options)
		if err != nil || report.Tables[0].GetAdded() != rows || batches < 4 {
			t.Fatalf("%v after %d batches: %v", report, batches, err)
		}
	}
}

func TestPolicyIsReplaced(t *testing.T) {
	clients := services(t)
	if _, err := try(t, clients, small.write(t), dossier.Reading{}, dossier.Options{Policy: "aeroflot-2019"}); err != nil {
		t.Fatal(err)
	}
	company, err := clients.Payout.GetCompany(t.Context(), &payoutv1.GetCompanyRequest{Id: "acme"})
	if company.GetPolicy() != "aeroflot-2019" {
		t.Errorf("got %v, %v", company, err)
	}
}

func TestPathsThatAreNoDossier(t *testing.T) {
	dir := files{"peeple.csv": "id,name\n", "book.xls": "", "cut.xlsx": "PK\x03\x04"}.write(t)
	_, err := dossier.Open(dir)
	expect(t, faultsOf(t, err), "has no table", `did you mean "people"?`, "save it as .xlsx", "cut short")
	_, err = dossier.Open(dir + "/nowhere")
	expect(t, faultsOf(t, err), "does not exist")
}

// A kind of record or a field that the tables lack could be neither imported nor exported.
func TestTablesCoverEveryRecord(t *testing.T) {
	// An own kind of expense shares the column "kind".
	inNoColumn := []protoreflect.Name{"etag", "attributes", "own_kind"}
	clients := services(t)
	for name, fields := range dossier.RecordFields() {
		columns := dossier.Columns(name)
		for _, field := range fields {
			if !slices.Contains(columns, field) && !slices.Contains(inNoColumn, field) {
				t.Errorf("no table has the column %s.%s", name, field)
			}
		}
		if !dossier.IsListed(clients, name) {
			t.Errorf("%s cannot be listed", name)
		}
	}
}
