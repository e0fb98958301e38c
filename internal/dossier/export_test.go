package dossier_test

import (
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestExportOfAHolding(t *testing.T) {
	server := services(t)
	load(t, server, files{
		"companies.csv": "id,name,policy,parent,ticker\n" +
			"head,Head,uec-2016,,HEAD\n" +
			"acme,=Acme,uec-2016,head,\n" +
			"sister,Sister,uec-2016,head,\n" +
			"stranger,Stranger,uec-2016,,FAR\n",
		"perimeter.csv": "company,managed,from\nhead,sister,2020-01-01\n",
		"people.csv":    "id,name,attr.grade\n007,\"Анна \"\"А\"\", мл.\",+1\nfar,Far,\n",
		"waivers.csv":   "company,person,date,period,amount\nacme,007,2024-01-01,2023,1.5\n",
		"figures.csv":   "company,metric,period,actual\nsister,net_profit,2023,-12345678901234567.125\nstranger,revenue,2023,1\n",
		"quotes.csv": "ticker,venue,date,close,volume\n" +
			"HEAD,micex,2023-03-01,2.529,5\nHEAD,micex,2023-03-02,,0\nFAR,micex,2023-03-01,1,1\n",
		"averages.csv": "ticker,method,from,to,value,source\nHEAD,chronological,2023-01-01,2023-03-31,1000.5,A broker\n",
	}.write(t))
	draft := &kpiv1.Figure{Company: "sister", Metric: "net_profit", Period: "2023", Actual: "9"}
	if _, err := server.KPI.PutFigure(t.Context(), &kpiv1.PutFigureRequest{Figure: draft}); err != nil {
		t.Fatal(err)
	}
	want := map[string]string{
		"companies": "acme,=Acme,uec-2016,head\nhead,Head,uec-2016,,HEAD\nsister,Sister,uec-2016,head",
		"perimeter": "head,sister,2020-01-01",
		"people":    `007,Анна "А", мл.,+1`,
		"waivers":   "acme,007,2024-01-01,2023,,1.5",
		"figures":   "sister,net_profit,2023,-12345678901234567.125",
		"quotes":    "HEAD,micex,2023-03-01,2.529,,5\nHEAD,micex,2023-03-02,,,0",
		"averages":  "HEAD,chronological,2023-01-01,2023-03-31,1000.5,A broker",
	}
	exported, err := dossier.Export(t.Context(), server, "acme")
	if err != nil || len(exported.Warnings) != 1 || !strings.Contains(exported.Warnings[0].En, "sister that are not yet published") {
		t.Fatal(exported, err)
	}
	for _, target := range []string{"folder", "book.xlsx"} {
		path := filepath.Join(t.TempDir(), target)
		other := services(t)
		if err := exported.Write(path); err != nil {
			t.Fatal(err)
		}
		load(t, other, path)
		if got := stored(t, other, "acme"); !maps.Equal(got, want) {
			t.Errorf("%s:\n%q\nwant:\n%q", target, got, want)
		}
		checkUnchanged(t, load(t, other, path))
		if err := exported.Write(path); !errors.Is(err, save.ErrExists) {
			t.Errorf("writing over %s: %v", target, err)
		}
	}
}

func TestAnExportWarnsOfAnUnfinishedImport(t *testing.T) {
	server := serverWith(t, small)
	part := &payoutv1.LoadPart{Subject: &payoutv1.LoadPart_Company{Company: "acme"}, Tables: []string{"terms"}}
	if _, err := server.Payout.BeginLoad(t.Context(), &payoutv1.BeginLoadRequest{Id: "l", Parts: []*payoutv1.LoadPart{part}}); err != nil {
		t.Fatal(err)
	}
	exported, err := dossier.Export(t.Context(), server, "acme")
	if err != nil || len(exported.Warnings) != 1 || !strings.Contains(exported.Warnings[0].En, "an import of acme has not finished") {
		t.Fatal(exported, err)
	}
}

func TestAYearThatIsEmptiedIsLikeOneNeverPublished(t *testing.T) {
	holding := small.with(files{
		"companies.csv": "id,name,policy\nacme,Acme,uec-2016\n",
		"perimeter.csv": "managed,from\nplant,2020-01-01\n",
	})
	plant := files{"companies.csv": "id,name,policy\nplant,Plant,uec-2016\n"}
	never, emptied := services(t), services(t)
	for _, server := range []rpc.Clients{never, emptied} {
		load(t, server, plant.write(t))
		load(t, server, holding.write(t))
	}
	calculate := func(server rpc.Clients) *payoutv1.Statement {
		s, err := server.Payout.CalculateStatement(t.Context(), &payoutv1.CalculateStatementRequest{Company: "acme", Period: "2023"})
		if err != nil {
			t.Fatal(err)
		}
		return &payoutv1.Statement{State: s.GetState(), Lines: s.GetLines(), Missing: s.GetMissing(), Notices: s.GetNotices()}
	}

	load(t, emptied, files{"figures.csv": "company,metric,period,actual,plan\n" +
		"acme,net_profit,2023,5,\nacme,dividends_received,2023,0,\nacme,revenue,2023,,10\n" +
		"plant,net_profit,2023,7,\nplant,revenue,2023,10,\n"}.write(t))
	if state := calculate(emptied).GetState(); state != payoutv1.StatementState_STATEMENT_STATE_DETERMINED {
		t.Fatalf("with the figures it is %v", state)
	}
	for _, company := range []string{"acme", "plant"} {
		drafts, err := dossier.CompanyRecords[*kpiv1.Records](t.Context(), emptied, company)
		_, deleteErr := emptied.KPI.BatchWrite(t.Context(), &kpiv1.BatchWriteRequest{Delete: &kpiv1.Records{Figures: drafts.GetFigures()}})
		_, publishErr := emptied.KPI.PublishFinancials(t.Context(), &kpiv1.PublishFinancialsRequest{Company: company, Year: 2023})
		if err := errors.Join(err, deleteErr, publishErr); err != nil {
			t.Fatal(err)
		}
	}

	got, want := calculate(emptied), calculate(never)
	lacksPlants := func(f *commonv1.MissingFact) bool { return f.GetKey() == "figures/plant/net_profit/2023" }
	if !proto.Equal(got, want) || !slices.ContainsFunc(got.GetMissing(), lacksPlants) {
		t.Errorf("got:\n%v\nwant:\n%v", got, want)
	}
	if got, want := stored(t, emptied, "acme"), stored(t, never, "acme"); !maps.Equal(got, want) {
		t.Errorf("exported:\n%q\nwant:\n%q", got, want)
	}
}

func TestARussianBlankNamesEverySheetInRussian(t *testing.T) {
	p, _ := policy.Shipped("uec-2016")
	book := dossier.Blank(p, 2023, phrase.Russian)
	path := filepath.Join(t.TempDir(), "blank.xlsx")
	if err := book.Write(path); err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	isLatin := func(name string) bool { return name[0] < utf8.RuneSelf }
	if sheets := file.GetSheetList(); !slices.Contains(sheets, "Списки") || slices.ContainsFunc(sheets, isLatin) {
		t.Errorf("its sheets are %q", sheets)
	}
	if got := phrase.Of(book.Write(path)).Ru; got != path+": уже существует и остаётся без изменений" {
		t.Errorf("writing over it: %s", got)
	}
}

func TestBlankHasJustWhatThePolicyReads(t *testing.T) {
	const common = "companies people bodies terms statuses meetings attendance figures "
	for id, want := range map[string][2]string{
		"uec-2016": {
			common + "perimeter parameters resolutions expenses waivers",
			"id name policy parent",
		},
		"aeroflot-2019": {
			common + "quotes shares parameters resolutions expenses waivers",
			"id name policy ticker",
		},
		"murmansk-chp-2015": {
			common + "quotes shares indices rates parameters resolutions expenses waivers",
			"id name policy ticker listed_on",
		},
	} {
		p, _ := policy.Shipped(id)
		var names, columns []string
		book := dossier.Blank(p, 2023, phrase.English)
		for _, table := range book.Tables {
			names = append(names, table.Name)
		}
		for _, c := range book.Tables[0].Columns {
			columns = append(columns, c.Title)
		}
		if got := [2]string{strings.Join(names, " "), strings.Join(columns, " ")}; got != want {
			t.Errorf("%s: %q", id, got)
		}
	}
}

func TestBlankLoadsOnceFilledIn(t *testing.T) {
	for _, id := range policy.ShippedIDs() {
		for _, language := range append(phrase.Languages(), "xx") { // xx has no words of its own
			p, _ := policy.Shipped(id)
			book := dossier.Blank(p, 2023, language)
			path := filepath.Join(t.TempDir(), "blank.xlsx")
			if err := book.Write(path); err != nil {
				t.Fatal(err)
			}
			file, err := excelize.OpenFile(path)
			if err != nil {
				t.Fatal(err)
			}
			rules, err := file.GetDataValidations(book.Tables[3].Name) // terms
			isListWithHint := func(r *excelize.DataValidation) bool { return r.Type == "list" && r.Prompt != nil }
			if !slices.ContainsFunc(rules, isListWithHint) {
				t.Errorf("%s: no drop-down list with a hint: %v", id, err)
			}
			err = file.SetSheetRow(book.Tables[0].Name, "A2", &[]string{"acme", "Acme"})
			if err := errors.Join(err, file.Save(), file.Close()); err != nil {
				t.Fatal(err)
			}
			clients := services(t)
			expect(t, load(t, clients, path).Warnings)
			if got := stored(t, clients, "acme"); !maps.Equal(got, map[string]string{"companies": "acme,Acme," + id}) {
				t.Errorf("%s in %s: %q", id, language, got)
			}
		}
	}
}
