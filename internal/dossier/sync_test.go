package dossier_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

var kept = small.with(files{
	"attendance.csv": "meeting,person,mode\nm1,bob,remote\nm2,bob,ballot\n",
	"statuses.csv":   "person,status,from\nbob,civil_servant,2023-01-01\n",
	"figures.csv":    "metric,period,actual,plan\nrevenue,2023,90,100\nnet_profit,2023,7,\nrevenue,2022,80,\n",
})

func sync(t *testing.T, clients rpc.Clients, f files) *dossier.Report {
	t.Helper()
	report, err := try(t, clients, f.write(t), dossier.Reading{}, dossier.Options{Sync: true})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func serverWith(t *testing.T, f files) rpc.Clients {
	t.Helper()
	clients := services(t)
	load(t, clients, f.write(t))
	return clients
}

func expectRows(t *testing.T, clients rpc.Clients, table, want string) {
	t.Helper()
	if got := stored(t, clients, "acme")[table]; got != want {
		t.Errorf("%s:\n%s\nwant:\n%s", table, got, want)
	}
}

func TestAPlainImportNamesWhatItLeaves(t *testing.T) {
	clients := serverWith(t, kept)
	edited := kept.with(files{"attendance.csv": "meeting,person,mode\nm1,bob,remote\n"}).without("statuses.csv")
	expect(t, load(t, clients, edited.write(t)).Leftovers,
		"the dossier has no table statuses, so the stored rows of acme in it still count (1): Борисов Пётр Ильич, civil_servant",
		"attendance.csv: the server has a row of acme that is no longer here: m2, Борисов Пётр Ильич, ballot",
		"import it with --sync")
	expectRows(t, clients, "attendance", "m1,bob,remote\nm2,bob,ballot")

	part := files{"attendance.csv": kept["attendance.csv"]}
	expect(t, load(t, clients, part.write(t)).Leftovers)

	// There is no telling which of several sheets has lost a row.
	split := files{
		"attendance 2022.csv": "meeting,person,mode\n",
		"attendance 2023.csv": "meeting,person,mode\nm1,bob,remote\n",
	}
	expect(t, load(t, clients, split.write(t)).Leftovers, "attendance: the server has a row of acme", "import it with --sync")
}

func TestACorrectedStartOfATermNeedsASync(t *testing.T) {
	clients := serverWith(t, kept)
	edited := kept.with(files{"terms.csv": strings.Replace(kept["terms.csv"], "member,2022-06-30", "member,2022-07-01", 1)})
	report, err := try(t, clients, edited.write(t), dossier.Reading{}, dossier.Options{})
	expect(t, faultsOf(t, err), "overlap")
	expect(t, report.Leftovers, "Борисов Пётр Ильич, board, member, 2022-06-30, 2023-12-31", "--sync")

	expect(t, sync(t, clients, edited).Leftovers)
	expectRows(t, clients, "terms", "ann,board,chair,2022-06-30\nbob,board,member,2022-07-01,2023-12-31")
}

func TestASyncEmptiesOnlyTheTablesThatTheDossierHas(t *testing.T) {
	clients := serverWith(t, kept)
	expect(t, sync(t, clients, kept.without("statuses.csv")).Leftovers, "add the table with no rows")
	expectRows(t, clients, "statuses", "bob,civil_servant,2023-01-01")

	sync(t, clients, kept.with(files{"statuses.csv": "person,status,from\n"}))
	expectRows(t, clients, "statuses", "")
}

func TestASyncWithdrawsAYearWhoseFiguresAreGone(t *testing.T) {
	clients := serverWith(t, kept)
	// As after a sync that was interrupted between removing the draft and publishing its year.
	_, err := clients.KPI.DeleteFigure(t.Context(), &kpiv1.DeleteFigureRequest{Company: "acme", Metric: "revenue", Period: "2022"})
	if err != nil {
		t.Fatal(err)
	}
	sync(t, clients, kept.with(files{"figures.csv": "metric,period,actual,plan\nrevenue,2023,90,100\nnet_profit,2023,,\n"}))
	expectRows(t, clients, "figures", "revenue,2023,90,100")
}

func TestASyncLeavesOtherCompaniesAndTheirPeople(t *testing.T) {
	withCat := kept.with(files{
		"people.csv": kept["people.csv"] + "cat,Котова Ева Львовна\ndan,Данилов Иван Ильич\n",
		"terms.csv":  kept["terms.csv"] + "cat,board,member,2024-01-01,\ndan,board,member,2024-01-01,\n",
	})
	clients := serverWith(t, withCat)
	load(t, clients, files{
		"companies.csv": "id,name,policy\nother,Other,uec-2016\n",
		"bodies.csv":    kept["bodies.csv"],
		"terms.csv":     "person,body,role,from\ncat,board,member,2024-01-01\n",
	}.write(t))
	before := fmt.Sprint(stored(t, clients, "other"))

	sync(t, clients, kept)
	listed, err := clients.Attendance.ListPeople(t.Context(), &attendancev1.ListPeopleRequest{})
	var ids []string
	for _, person := range listed.GetPeople() {
		ids = append(ids, person.GetId())
	}
	if !slices.Equal(ids, []string{"ann", "bob", "cat"}) {
		t.Errorf("the people are %v, %v", ids, err)
	}
	if after := fmt.Sprint(stored(t, clients, "other")); after != before {
		t.Errorf("the other company has %s", after)
	}
}

func TestASyncWithACompanyNamedRemovesOnlyItsRows(t *testing.T) {
	clients := serverWith(t, kept)
	subsidiary := files{
		"companies.csv": "id,name,policy,parent\nacme,АО «Ромашка»,uec-2016,\nsub,Sub,uec-2016,acme\n",
		"figures.csv":   "metric,period,actual,plan\nrevenue,2023,1,2\n",
	}
	_, err := try(t, clients, subsidiary.write(t), dossier.Reading{}, dossier.Options{Sync: true, Company: "sub"})
	if err != nil {
		t.Fatal(err)
	}
	expectRows(t, clients, "figures", "revenue,2022,80\nnet_profit,2023,7\nrevenue,2023,90,100")
}

func TestARemovalThatOtherRowsNeedIsRefused(t *testing.T) {
	clients := serverWith(t, kept)
	part := files{"meetings.csv": "id,body,date,form,chair\nm1,board,2023-02-14,in_person,ann\n"}
	_, err := try(t, clients, part.write(t), dossier.Reading{}, dossier.Options{Sync: true})
	expect(t, faultsOf(t, err), `m2`)
	expectRows(t, clients, "meetings", "m1,board,2023-02-14,in_person,ann\nm2,board,2023-04-03,absentee,ann")
}

func TestASyncThatIsNotConfirmedStoresNothing(t *testing.T) {
	clients := serverWith(t, kept)
	before := fmt.Sprint(stored(t, clients, "acme"))
	declined := errors.New("declined")
	var asked []dossier.Removal
	edited := kept.with(files{"attendance.csv": "meeting,person,mode\n", "statuses.csv": "person,status,from\n"})
	_, err := try(t, clients, edited.write(t), dossier.Reading{}, dossier.Options{Sync: true, Confirm: func(r *dossier.Report) error {
		asked = r.Removals
		return declined
	}})
	want := []dossier.Removal{
		{Company: "acme", Table: "statuses", Count: 1, Stored: 1},
		{Company: "acme", Table: "attendance", Count: 2, Stored: 2},
	}
	if !errors.Is(err, declined) || !slices.Equal(asked, want) || asked[0].IsMost() || !asked[1].IsMost() {
		t.Errorf("got %v after asking about %v", err, asked)
	}
	if after := fmt.Sprint(stored(t, clients, "acme")); after != before {
		t.Errorf("stored %s", after)
	}
}

func TestASyncLeavesMarketDataAndNamesWhatTheDossierLacks(t *testing.T) {
	const header = "ticker,venue,date,close,vwap,volume\n"
	days := func(numbers ...int) (rows string) {
		for _, n := range numbers {
			rows += fmt.Sprintf("ACME,micex,2023-03-0%d,10,10,5\n", n)
		}
		return header + rows
	}
	listed := kept.with(files{"companies.csv": "id,name,policy,ticker\nacme,Acme,uec-2016,ACME\n"})
	clients := serverWith(t, listed.with(files{
		"rates.csv":  "name,from,value\ntariff_rate,2023-07-01,5\nother_rate,2023-01-01,1\n",
		"quotes.csv": days(1, 2, 3, 6),
	}))
	report := sync(t, clients, listed.with(files{"rates.csv": "name,from,value\ntariff_rate,2023-01-07,5\n", "quotes.csv": days(1, 3)}))
	expect(t, report.Leftovers,
		"quotes.csv: the server has rows that are not here, and they count (1): ACME, micex, 2023-03-02, 10, 10, 5.",
		"rates.csv: the server has rows that are not here, and they count (1): tariff_rate, 2023-07-01, 5.")
	expectRows(t, clients, "quotes", strings.TrimSpace(strings.TrimPrefix(days(1, 2, 3, 6), header)))
}
