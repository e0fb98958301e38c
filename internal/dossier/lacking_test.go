package dossier_test

import (
	"testing"
)

const incomeStatement = "Показатель;Код;За 2023 г.\nВыручка;2110;95\n"

func TestAColumnThatAFileLacksIsLeftAlone(t *testing.T) {
	base := kept.with(files{
		"companies.csv": "id,name,policy,ticker\nacme,Acme,uec-2016,ACME\n",
		"people.csv":    "id,name,attr.venue\nann,Антонова Анна Петровна,micex\nbob,Борисов Пётр Ильич,\n",
		"quotes.csv":    "ticker,venue,date,close,vwap,volume,turnover\nACME,micex,2023-03-01,10,11,5,55\n",
		"indices.csv":   "venue,date,value,turnover\nmicex,2023-03-01,2000,900\n",
		"averages.csv":  "ticker,method,from,to,value,source\nACME,chronological,2023-01-01,2023-12-31,7,exchange\n",
	})
	for _, c := range []struct{ table, part, want string }{
		{"figures", incomeStatement, "revenue,2022,80\nnet_profit,2023,7\nrevenue,2023,95,100"},
		{"figures", "metric,period,plan\nrevenue,2023,110\n", "revenue,2022,80\nnet_profit,2023,7\nrevenue,2023,90,110"},
		{"figures", "metric,period,actual,plan\nrevenue,2023,95,\n", "revenue,2022,80\nnet_profit,2023,7\nrevenue,2023,95"},
		{"indices", "venue,date,value\nmicex,2023-03-01,2001\n", "micex,2023-03-01,2001,900"},
		{"indices", "venue,date,value,turnover\nmicex,2023-03-01,2001,\n", "micex,2023-03-01,2001"},
		{"quotes", "ticker,venue,date,close,volume\nACME,micex,2023-03-01,10,5\n", "ACME,micex,2023-03-01,10,11,5,55"},
		{"averages", "ticker,method,from,to,value\nACME,chronological,2023-01-01,2023-12-31,8\n",
			"ACME,chronological,2023-01-01,2023-12-31,8,exchange"},
		{"companies", "id,name,policy\nacme,Acme plc,uec-2016\n", "acme,Acme plc,uec-2016,,ACME"},
		{"people", "id,name\nann,Антонова Анна\n", "ann,Антонова Анна,micex\nbob,Борисов Пётр Ильич"},
		{"people", "id,name,attr.venue\nann,Антонова Анна,\n", "ann,Антонова Анна\nbob,Борисов Пётр Ильич"},
		{"bodies", "id,name,kind\nboard,Совет,board\n", "board,Совет,board,2"},
		{"terms", "person,body,role,from\nbob,board,member,2022-06-30\n",
			"ann,board,chair,2022-06-30\nbob,board,member,2022-06-30,2023-12-31"},
	} {
		t.Run(c.table, func(t *testing.T) {
			t.Parallel()
			clients := serverWith(t, base)
			load(t, clients, files{c.table + ".csv": c.part}.write(t))
			expectRows(t, clients, c.table, c.want)
		})
	}
}

func TestASyncOfActualsKeepsThePlansAndSaysSo(t *testing.T) {
	clients := serverWith(t, kept.with(files{"figures.csv": kept["figures.csv"] + "revenue,2024,1,120\n"}))
	report := sync(t, clients, kept.with(files{"figures.csv": incomeStatement}))
	expect(t, withoutQuorum(report.Warnings), "so the stored values in it still count; to clear them")
	expectRows(t, clients, "figures", "revenue,2023,95,100\nrevenue,2024,,120")
}

func TestASyncClearsAPlanThatLeftItsOwnSheet(t *testing.T) {
	twoSheets := kept.with(files{"ОФР.csv": incomeStatement, "figures.csv": "metric,period,plan\nrevenue,2023,100\n"})
	clients := serverWith(t, twoSheets)
	expectRows(t, clients, "figures", "revenue,2023,95,100")
	sync(t, clients, twoSheets.with(files{"figures.csv": "metric,period,plan\n"}))
	expectRows(t, clients, "figures", "revenue,2023,95")
}

func TestKeptTurnoverOfARestatedQuoteGetsAWarning(t *testing.T) {
	clients := serverWith(t, files{"quotes.csv": "ticker,venue,date,close,volume,turnover\nACME,micex,2023-03-01,10,5,55\n"})
	split := files{"quotes.csv": "ticker,venue,date,close,volume\nACME,micex,2023-03-01,1,50\n"}
	expect(t, load(t, clients, split.write(t)).Warnings, "may no longer fit")
}

func TestSheetsThatGiveDifferentColumnsOfARowAreMerged(t *testing.T) {
	base := small.with(files{"companies.csv": "id,name,policy,ticker\nacme,Acme,uec-2016,ACME\n"})
	const withTurnover = "ticker,venue,date,close,volume,turnover\nACME,micex,2023-03-01,10,5,55\n"
	checkForms(t, base, []form{
		{
			name:  "an empty actual beside the accounts",
			files: files{"ОФР.csv": incomeStatement, "figures.csv": "metric,period,actual,plan\nrevenue,2023,,100\n"},
			table: "figures", rows: "revenue,2023,95,100",
		},
		{
			name:   "two actuals",
			files:  files{"ОФР.csv": incomeStatement, "figures.csv": "metric,period,actual,plan\nrevenue,2023,96,100\n"},
			faults: []string{"differs from figures.csv, row 2"},
		},
		{
			name: "a fault in the second sheet's column",
			files: files{
				"meetings.csv":  "id,body,date,form\nm1,board,2023-02-14,in_person\n",
				"Заседания.csv": "id,body,date,form,chair\nm1,board,2023-02-14,in_person,zed\n",
			},
			faults: []string{"Заседания.csv, row 2, column chair: "},
		},
		{
			name:   "an open term and a closed one",
			files:  files{"Полномочия.csv": "person,body,role,from,to\nbob,board,member,2022-06-30,\n"},
			faults: []string{"differs from terms.csv, row 3"},
		},
		{
			name: "quotes",
			files: files{
				"quotes.csv":    withTurnover,
				"Котировки.csv": "ticker,venue,date,close,vwap,volume\nACME,micex,2023-03-01,10,11,5\nACME,micex,2023-03-02,9,9,1\n",
			},
			table: "quotes", rows: "ACME,micex,2023-03-01,10,11,5,55\nACME,micex,2023-03-02,9,9,1",
		},
		{
			name:   "quotes that differ",
			files:  files{"quotes.csv": withTurnover, "Котировки.csv": "ticker,venue,date,close,volume\nACME,micex,2023-03-01,12,5\n"},
			faults: []string{"differs from quotes.csv, row 2"},
		},
	})
}
