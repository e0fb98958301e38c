package dossier_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// The exports below follow their vendors' layouts; their prices are made up.
var listed = files{"companies.csv": "id,name,policy,ticker\nacme,Acme,murmansk-chp-2015,ACME\n"}

func TestExchangeExports(t *testing.T) {
	const history = "history\n\nBOARDID;TRADEDATE;SHORTNAME;SECID;VALUE;LEGALCLOSEPRICE;WAPRICE;CLOSE;VOLUME;CURRENCYID\n"
	const index = "history\n\nBOARDID;SECID;TRADEDATE;CLOSE;VALUE;CURRENCYID;DIVISOR\n"
	checkForms(t, listed, []form{
		{
			name: "shares",
			files: files{
				"a.csv": history + "SMAL;2023-03-01;\xc0\xea\xec\xe5;ACME;9;9;9;9;1;SUR\n" +
					"TQBR;2023-03-01;\xc0\xea\xec\xe5;ACME;5050;10,2;10,1;10,125;500;SUR\n" +
					"TQBR;2023-03-02;\xc0\xea\xec\xe5;ACME;0;10,2;;;0;SUR\n" +
					"TQBR;2023-03-03;\xc0\xea\xec\xe5;ACME;110;11;11;;10;SUR\n\n" +
					"history.cursor\n\n" +
					"INDEX;TOTAL;PAGESIZE\n" +
					"0;4;100\n",
			},
			table: "quotes",
			rows:  "ACME,micex,2023-03-01,10.125,10.1,500,5050\nACME,micex,2023-03-03,11,11,10,110",
			warnings: []string{
				"row 4, column BOARDID: is not the main trading board",
				"row 6, column VOLUME: has no volume, so it is a non-trading day",
			},
		},
		{
			name:   "only odd lots",
			files:  files{"a.csv": history + "SMAL;2023-03-01;A;ACME;9;9;9;9;1;SUR\n"},
			faults: []string{"is not the main trading board"},
		},
		{
			name:   "shares in dollars",
			files:  files{"a.csv": history + "TQBR;2023-03-01;A;ACME;9;9;9;9;1;USD\n"},
			faults: []string{"the prices are in USD"},
		},
		{
			name: "JSON page",
			files: files{"a.json": `{"history.cursor": {"columns": ["INDEX", "TOTAL", "PAGESIZE"], "data": [[100, 101, 100]]},
				"history": {"metadata": {}, "columns": ["TRADEDATE", "SECID", "WAPRICE", "CLOSE", "VOLUME", "VALUE"],
					"data": [["2023-03-01", "ACME", null, 10.125, 500, 5.05e3]]}}`},
			table:    "quotes",
			rows:     "ACME,micex,2023-03-01,10.125,,500,5050",
			warnings: []string{"is one page of a longer reply: rows 101 to 101 of 101"},
		},
		{
			name: "extended JSON",
			files: files{
				"a.json": `[{"charsetinfo": {"name": "utf-8"}},
					{"history": [{"TRADEDATE": "2023-03-01", "SECID": "ACME", "CLOSE": 10, "VOLUME": 500}]}]`,
			},
			table: "quotes",
			rows:  "ACME,micex,2023-03-01,10,,500",
		},
		{
			name: "indices",
			files: files{
				"a.csv": index + "SNDX;IMOEX;01.03.2023;100,675;7000;RUB;1\n",
				"b.csv": index + "RTSI;RTSI;2023-03-01;900,5;95;USD;1\n",
			},
			table:    "indices",
			rows:     "micex,2023-03-01,100.675,7000\nrts,2023-03-01,900.5",
			warnings: []string{"b.csv, row 4, column VALUE: is in USD, and is left out"},
		},
		{
			name:   "another index",
			files:  files{"a.csv": index + "SNDX;MOEXBC;01.03.2023;100;7000;RUB;1\n"},
			faults: []string{"does not say its venue"},
		},
		{
			name:    "hourly candles",
			reading: dossier.Reading{Ticker: "ACME"},
			files: files{
				"a.csv": "candles\n\n" +
					"open;close;high;low;value;volume;begin;end\n" +
					"1;1;1;1;5;5;2023-03-01 10:00:00;2023-03-01 10:59:59\n",
			},
			faults: []string{"has intraday bars"},
		},
	})
}

func TestVendorExports(t *testing.T) {
	flags := dossier.Reading{Ticker: "ACME", Venue: "nyse"}
	finam := func(rows string) files { return files{"a.txt": "<TICKER>;<PER>;<DATE>;<TIME>;<CLOSE>;<VOL>\n" + rows} }
	yahoo := func(days ...string) files {
		text := "Date,Open,High,Low,Close,Adj Close,Volume\n"
		for _, day := range days {
			text += day + ",1,1,1,28.790001,27.5,100\n"
		}
		return files{"quotes.csv": text}
	}
	const two = "ACME,nyse,2023-03-01,28.790001,,100\nACME,nyse,2023-03-02,28.790001,,100"
	checkForms(t, listed, []form{
		{
			name:    "Finam, year first",
			reading: flags,
			files:   finam("ACME;D;151201;000000;0.0011200;476\nACME;D;151202;000000;2.0000000;5\n"),
			table:   "quotes",
			rows:    "ACME,nyse,2015-12-01,0.00112,,476\nACME,nyse,2015-12-02,2,,5",
		},
		{
			name:    "Finam, day first",
			reading: flags,
			files:   finam("ACME;D;011215;000000;1;4\nACME;D;021215;000000;2;5\n"),
			table:   "quotes",
			rows:    "ACME,nyse,2015-12-01,1,,4\nACME,nyse,2015-12-02,2,,5",
		},
		{
			name:    "Finam, ambiguous",
			reading: flags,
			files:   finam("ACME;D;151201;000000;1;4\n"),
			faults:  []string{"pass --dates ymd or --dates dmy"},
		},
		{
			name:    "Finam, settled",
			reading: dossier.Reading{Venue: "ММВБ", Dates: notation.YearFirst},
			files:   finam("ACME;D;151201;000000;1;4\n"),
			table:   "quotes",
			rows:    "ACME,micex,2015-12-01,1,,4",
		},
		{
			name:     "Finam, a holiday",
			reading:  dossier.Reading{Venue: "micex"},
			files:    finam("ACME;D;20230509;000000;1;4\n"),
			table:    "quotes",
			rows:     "ACME,micex,2023-05-09,1,,4",
			warnings: []string{"is a public holiday"},
		},
		{name: "Finam, no venue", files: finam("ACME;D;20151201;000000;1;4\n"), faults: []string{"pass --venue"}},
		{
			name:    "Finam, monthly",
			reading: flags,
			files:   finam("ACME;M;20151201;000000;1;4\n"),
			faults:  []string{"column <PER>: has monthly bars"},
		},
		{
			name:    "Finam, intraday",
			reading: flags,
			files:   finam("ACME;5;20151201;100500;1;4\n"),
			faults:  []string{"has intraday bars of 5 minutes"},
		},
		{
			name:  "Finam, an index",
			files: finam("IMOEX;D;20151201;000000;1750.5;0\n"),
			table: "indices",
			rows:  "micex,2015-12-01,1750.5",
		},
		{name: "Yahoo", reading: flags, files: yahoo("2023-03-01", "2023-03-02"), table: "quotes", rows: two},
		{
			name: "Yahoo, named",
			files: files{
				"quotes_ACME_nyse.csv": yahoo("2023-03-01", "2023-03-02")["quotes.csv"] + "2023-03-03,null,null,null,null,null,null\n",
			},
			table:    "quotes",
			rows:     two,
			warnings: []string{"row 4, column Volume: has no volume"},
		},
		{name: "Yahoo, no share", files: yahoo("2023-03-01"), faults: []string{"pass --ticker and --venue"}},
		{
			name:    "Yahoo, monthly",
			reading: flags,
			files:   yahoo("2023-02-01", "2023-03-01", "2023-03-02"),
			faults:  []string{"has monthly bars"},
		},
		{
			name:    "Yahoo, weekly",
			reading: flags,
			files:   yahoo("2023-02-06", "2023-02-13", "2023-02-20"),
			faults:  []string{"has weekly bars"},
		},
		{
			name:    "Yahoo, adjusted",
			reading: flags,
			files: files{
				"a.csv": "Date,Open,High,Low,Close,Volume,Dividends,Stock Splits\n2023-03-01,1,1,1,1,1,0,0\n",
			},
			faults: []string{"adjusted for dividends"},
		},
		{
			name:    "Investing, Russian",
			reading: flags,
			files: files{
				"a.csv": "\ufeff\"Дата\",\"Цена\",\"Откр.\",\"Объём\",\"Изм. %\"\n" +
					"\"04.03.2023\",\"1.074,10\",\"1\",\"15,27M\",\"1%\"\n" +
					"\"03.03.2023\",\"74,125\",\"1\",\"900,50K\",\"1%\"\n",
			},
			table:    "quotes",
			rows:     "ACME,nyse,2023-03-03,74.125,,900500\nACME,nyse,2023-03-04,1074.1,,15270000",
			warnings: []string{"has only rounded volumes", "row 2, column Дата: is a Saturday or Sunday"},
		},
		{
			name:    "Investing, English",
			reading: flags,
			files: files{
				"a.csv": "\"Date\",\"Price\",\"Vol.\",\"Change %\"\n" +
					"\"Mar 03, 2023\",\"12.120\",\"-\",\"0%\"\n" +
					"\"Mar 02, 2023\",\"12.120\",\"1.20B\",\"1%\"\n",
			},
			table: "quotes",
			rows:  "ACME,nyse,2023-03-02,12.12,,1200000000",
			warnings: []string{
				"row 2, column Vol.: has no volume",
				"row 3, column Vol.: has only rounded volumes",
			},
		},
		{
			name:    "plain, from flags",
			reading: flags,
			files:   files{"quotes.csv": "date,close,volume\n2023-03-01,2.529,7\n"},
			table:   "quotes",
			rows:    "ACME,nyse,2023-03-01,2.529,,7",
		},
		{
			name:    "plain, intraday",
			reading: flags,
			files:   files{"quotes.csv": "date,close,volume\n2023-03-01 10:05,2,7\n"},
			faults:  []string{"intraday"},
		},
		{
			name:   "plain, dollars",
			files:  files{"indices.csv": "venue,date,value,turnover (USD)\nrts,2023-03-01,2,7\n"},
			faults: []string{"is in USD"},
		},
		{
			name:    "plain, volume in money",
			reading: flags,
			files:   files{"quotes.csv": "Дата;Цена;Объём, руб.\n01.03.2023;2;7\n"},
			faults:  []string{"has to count shares"},
		},
		{
			name:   "two spellings",
			files:  files{"shares.csv": "ticker,from,count\nACME,2020-01-01,5\nAcme,2021-01-01,6\n"},
			faults: []string{`"Acme" is written "ACME" in the rows above`},
		},
		{
			name:    "two files differ",
			reading: flags,
			files:   yahoo("2023-03-01", "2023-03-02").with(finam("ACME;D;20230301;000000;1;4\n")),
			faults:  []string{"differs from a.txt, row 2"},
		},
	})
}

func TestTurnoverStandsInForVWAP(t *testing.T) {
	clients := services(t)
	load(t, clients, files{
		"a.csv":      "BOARDID;TRADEDATE;SECID;VALUE;CLOSE;VOLUME\nTQBR;2023-03-01;ACME;100;40;3\n",
		"shares.csv": "ticker,from,count\nACME,2020-01-01,30\n",
	}.write(t))
	average, err := clients.MarketData.GetAverage(t.Context(), &marketdatav1.GetAverageRequest{
		Ticker: "ACME", Method: marketdatav1.AverageMethod_AVERAGE_METHOD_CHRONOLOGICAL, From: "2023-03-01", To: "2023-03-01",
	})
	if got := average.GetValue().GetExact(); err != nil || got != "1000" { // 100 ÷ 3 × 30
		t.Errorf("got %q, %v", got, err)
	}
}
