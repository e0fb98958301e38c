package dossier_test

import (
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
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
