package dossier_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

var acmeOnNYSE = dossier.Reading{Ticker: "ACME", Venue: "nyse"}

const twoQuotes = "ACME,nyse,2023-03-01,20.5,,300\nACME,nyse,2023-03-02,20.75,,400"

// loads is a form that gives twoQuotes.
func loads(name, file, content string, warnings ...string) form {
	return form{name: name, reading: acmeOnNYSE, files: files{file: content}, table: "quotes", rows: twoQuotes, warnings: warnings}
}

func refused(name, file, content string, faults ...string) form {
	return form{name: name, reading: acmeOnNYSE, files: files{file: content}, faults: faults}
}

func in1251(t *testing.T, text string) string {
	t.Helper()
	encoded, err := charmap.Windows1251.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestAdjustedPrices(t *testing.T) {
	const (
		english   = "Date,Open,High,Low,Close,Volume\n"
		polish    = "Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen\n"
		bulk      = "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>\n"
		whole     = "2023-03-01,1,1,1,20.5,300\n2023-03-02,1,1,1,20.75,400.0\n"
		fractions = "2023-03-01,1,1,1,19.8132,310.4021\n2023-03-02,1,1,1,20.0547,413.8695\n"
		bulkRows  = "ACME.US,D,20230301,000000,1,1,1,20.5,300,0\nACME.US,D,20230302,000000,1,1,1,20.75,400,0\n"
		fraction  = "the volume 310.4021 is not a whole number of shares, so the prices are adjusted for dividends"
		likely    = "looks like a file from Stooq, whose prices are adjusted for dividends"
	)
	checkForms(t, listed, []form{
		refused("in English", "a.csv", english+fractions, "row 2, column Volume: "+fraction),
		refused("in Polish", "a.csv", polish+fractions, "row 2, column Wolumen: "+fraction),
		refused("in bulk", "acme.us.txt", bulk+"ACME.US,D,20230301,000000,1,1,1,19.8132,310.4021,0\n", fraction),
		loads("whole volumes, by the name", "acme_us_d.csv", english+whole, likely),
		loads("whole volumes, in Polish", "a.csv", polish+whole, likely),
		loads("whole volumes, in bulk", "a.txt", bulk+bulkRows, likely),
		loads("an ordinary file", "a.csv", english+whole),
		{
			name:     "whole volumes, renamed",
			files:    files{"quotes_ACME_nyse.csv": english + "2023-03-01,1,1,1,19.8132,310\n2023-03-02,1,1,1,20.0547,414\n"},
			table:    "quotes",
			rows:     "ACME,nyse,2023-03-01,19.8132,,310\nACME,nyse,2023-03-02,20.0547,,414",
			warnings: []string{"column Close: most prices are not in whole cents"},
		},
		{
			name:  "a Russian broker's bulk layout",
			files: files{"quotes_ACME_micex.txt": bulk + "ACME,D,20230301,000000,1,1,1,0.7125,300,0\n"},
			table: "quotes",
			rows:  "ACME,micex,2023-03-01,0.7125,,300",
		},
		{
			name:    "an index",
			reading: dossier.Reading{Venue: "micex", Index: true},
			files:   files{"^moex_d.csv": english + fractions},
			table:   "indices",
			rows:    "micex,2023-03-01,19.8132\nmicex,2023-03-02,20.0547",
		},
	})
}

func TestNasdaqExports(t *testing.T) {
	const header = "Date,Close/Last,Volume,Open,High,Low\n"
	const rows = "03/02/2023,$20.75,400,$1,$1,$1\n03/01/2023,$20.50,300,$1,$1,$1\n"
	checkForms(t, listed, []form{
		loads("newest first, in dates that are all ambiguous", "a.csv", header+rows),
		loads("with spaces", "quotes_ACME_nyse.csv", strings.ReplaceAll(header+rows, ",", ", ")),
		loads("a day with no trades", "a.csv", header+"03/03/2023,$20.75,N/A,N/A,N/A,N/A\n"+rows, "row 2, column Volume: has no volume"),
		refused("another currency", "a.csv", header+rows+"02/28/2023,€20,5,1,1,1\n", "has a unit, which Nasdaq.com does not write"),
		refused("dates that a spreadsheet has swapped", "a.csv", header+"03/13/2023,$1,1,1,1,1\n03.10.2023,$1,1,1,1,1\n",
			"row 3, column Date: \"03.10.2023\" is written otherwise"),
		{
			name:   "on a venue in roubles",
			files:  files{"quotes_ACME_micex.csv": header + rows},
			faults: []string{"the prices are in USD"},
		},
	})
}

func TestYfinanceExports(t *testing.T) {
	const (
		fields   = "Price,Adj Close,Close,Volume\n"
		tickers  = "Ticker,ACME,ACME,ACME\n"
		dates    = "Date,,,\n"
		rows     = "2023-03-01,19.1,20.5,300\n2023-03-02,19.3,20.75,400.0\n"
		adjusted = "has prices adjusted for dividends, since it has no column Adj Close beside Close; " +
			"download it without adjustment (in yfinance, with auto_adjust=False)"
	)
	merged := markedUp(t, "Ticker;ACME\nPrice;Adj Close;Close;Volume\nDate\n"+strings.ReplaceAll(rows, ",", ";"),
		func(book *excelize.File) error { return book.MergeCell(onlySheet, "B1", "D1") })
	checkForms(t, listed, []form{
		loads("fields first", "a.csv", fields+tickers+dates+rows),
		loads("tickers first", "a.csv", tickers+fields+dates+rows),
		loads("under a title", "a.csv", "Prices,,,\n"+fields+tickers+dates+rows),
		loads("with its market", "a.csv", fields+strings.ReplaceAll(tickers, "ACME", "ACME.ME")+dates+rows),
		loads("with no labels", "a.csv", "Date,Adj Close,Close,Volume\n,ACME,ACME,ACME\n"+rows),
		loads("with numbered rows", "a.csv", "Price,Date,Adj Close,Close,Volume\nTicker,,ACME,ACME,ACME\n"+
			"0,2023-03-01,19.1,20.5,300\n1,2023-03-02,19.3,20.75,400\n"),
		loads("in a workbook", "a.xlsx", merged),
		loads("history", "a.csv", "Date,Close,Adj Close,Volume,Dividends,Stock Splits\n"+
			"2023-03-01 00:00:00-05:00,20.5,19.1,300,0.0,0.0\n2023-03-02 00:00:00-05:00,20.75,19.3,400,0.0,0.0\n"),
		refused("adjusted", "a.csv", "Price,Close,Open,Volume\n"+tickers+dates+rows, adjusted),
		refused("adjusted, with no labels", "a.csv", "Date,Close,Open,Volume\n,ACME,ACME,ACME\n"+rows, adjusted),
		refused("by the hour", "a.csv", fields+tickers+"Datetime,,,\n2023-03-01 14:30:00+00:00,1,1,1\n", "has intraday bars"),
		refused("cut short", "a.csv", fields+tickers+dates+rows+"2023-03-03,19", "row 6: the header has 4 cells, and this row has 2"),
		{
			name:    "two tickers",
			reading: dossier.Reading{Venue: "nyse"},
			files: files{"a.csv": "Price,Adj Close,Adj Close,Close,Close,Volume,Volume\nTicker,ABC,ACME,ABC,ACME,ABC,ACME\nDate,,,,,,\n" +
				"2023-03-01,,19.1,,20.5,,300\n2023-03-02,7,19.3,8,20.75,9,400\n"},
			table:    "quotes",
			rows:     twoQuotes,
			warnings: []string{"row 4, column Volume: has no volume"},
		},
		{
			name:    "an index, which has no dividends",
			reading: dossier.Reading{Venue: "micex"},
			files:   files{"a.csv": "Price,Close,Open,Volume\nTicker,^X,^X,^X\n" + dates + rows},
			table:   "indices",
			rows:    "micex,2023-03-01,19.1\nmicex,2023-03-02,19.3",
		},
	})
}

func TestExchangeXML(t *testing.T) {
	const start = `<?xml version="1.0" encoding="windows-1251"?>` + "\n" + `<document><data id="history">`
	const shares = start + `<rows>
		<row BOARDID="SMAL" TRADEDATE="2023-03-01" SECID="ACME" CLOSE="9" VOLUME="1"/>
		<row BOARDID="TQBR" TRADEDATE="2023-03-01" SHORTNAME="аКме-гДР" SECID="ACME" CLOSE="10.125" WAPRICE="10.1" VOLUME="500"/>
		</rows></data>`
	const cursor = `<data id="history.cursor"><rows><row INDEX="100" TOTAL="102" PAGESIZE="100"/></rows></data></document>`
	checkForms(t, listed, []form{
		{
			name:     "a page of shares",
			files:    files{"a.xml": in1251(t, shares+cursor)},
			table:    "quotes",
			rows:     "ACME,micex,2023-03-01,10.125,10.1,500",
			warnings: []string{"rows 101 to 102 of 102", "row 1, column BOARDID: is not the main trading board"},
		},
		{
			name: "an index, saved again in UTF-8",
			files: files{"a.XML": "\ufeff" + start + `<rows><row BOARDID="SNDX" SECID="IMOEX" NAME="Индекс" TRADEDATE="2023-03-01"
				CLOSE="2250.5" VALUE="7000" CURRENCYID="RUB"/></rows></data></document>`},
			table: "indices",
			rows:  "micex,2023-03-01,2250.5,7000",
		},
		{
			name: "no rows",
			files: files{"a.xml": start + `<metadata><columns><column name="SECID"/><column name="TRADEDATE"/><column name="CLOSE"/>
				<column name="VOLUME"/></columns></metadata><rows/></data></document>`},
			warnings: []string{"is from the Moscow Exchange and has no rows"},
		},
		{name: "cut short", files: files{"a.xml": shares}, faults: []string{"a.xml: is not valid XML in line 5"}},
		{name: "other XML", files: files{"a.xml": "<document><title>Minutes</title></document>", "b.xml": "\xff<<", "c.xml": ""}},
	})
}

func TestBankOfRussiaRates(t *testing.T) {
	const declaration = `<?xml version="1.0" encoding="windows-1251"?>`
	clients := services(t)
	report := load(t, clients, files{
		"XML_dynamic.xml": declaration + `<ValCurs ID="R01235" DateRange1="01.03.2023" DateRange2="04.03.2023">` +
			`<Record Date="01.03.2023" Id="R01235"><Nominal>1</Nominal><Value>74,5000</Value></Record>` +
			`<Record Date="04.03.2023" Id="R01235"><Nominal>1</Nominal><Value>75,125</Value></Record></ValCurs>`,
		"XML_daily.xml": in1251(t, declaration+`<ValCurs Date="01/03/2023">`+
			`<Valute ID="R01235"><CharCode>USD</CharCode><Nominal>1</Nominal><Name>Доллар США</Name><Value>74,5</Value></Valute>`+
			`<Valute ID="R09999"><CharCode>UZS</CharCode><Nominal>10000</Nominal><Value>65,4321</Value></Valute></ValCurs>`),
		"RC_F01_03_2023.xlsx": markedUp(t, "nominal;data;curs;cdx\n1;02.03.2023;10,9;Юань\n10;01.03.2023;108,0003;Китайский юань"),
		"rates.csv":           "name,from,value\ntariff_rate,2023-01-01,7200\n",
	}.write(t))
	expect(t, report.Warnings)
	for _, c := range []struct{ name, day, want string }{
		{"usd_rub", "2023-03-03", "74.5"},
		{"usd_rub", "2023-03-06", "75.125"},
		{"uzs_rub", "2023-03-01", "0.00654321"},
		{"cny_rub", "2023-03-01", "10.80003"},
		{"cny_rub", "2023-03-02", "10.9"},
	} {
		found, err := clients.MarketData.FindRate(t.Context(), &marketdatav1.FindRateRequest{Name: c.name, Date: c.day})
		if got := found.GetRate().GetValue(); err != nil || got != c.want {
			t.Errorf("%s on %s: got %q, %v; want %s", c.name, c.day, got, err, c.want)
		}
	}
}

func TestFaultyRatesAreRefused(t *testing.T) {
	const header = "nominal;data;curs;cdx\n"
	checkForms(t, listed, []form{
		refused("an unknown currency", "a.csv", header+"1;01.03.2023;5;Талер\n1;02.03.2023;5;Талер\n",
			`row 2, column cdx: "Талер" is not a known currency`),
		refused("no nominal", "a.csv", header+";01.03.2023;5;Евро\n", "column nominal: must be a number above zero"),
		refused("an odd nominal", "a.csv", header+"3;01.03.2023;5;Евро\n", "column nominal: 3 is not 1, 10, 100"),
		refused("a rate of zero", "a.csv", header+"1;01.03.2023;0;Евро\n", "column curs: must be a number above zero"),
		refused("two rates for a day", "a.csv", header+"1;01.03.2023;5;Евро\n10;01.03.2023;5;EUR\n", "row 3: differs from row 2"),
	})
}

func TestAnUnknownFileAloneGetsOneFault(t *testing.T) {
	for name, c := range map[string]struct{ content, english, russian string }{
		"q.csv":        {"a,b\n1,2\n", "has no table and is no known market export", "по таблицам: Общества, "},
		"expences.csv": {"a,b\n1,2\n", `did you mean "expenses"?`, "это не таблица досье"},
		"q.json":       {"{}", "is JSON, but not a reply", "это JSON, но не ответ ИСС"},
		"q.xml":        {"<a/>", "nor XML from the Moscow Exchange or the Bank of Russia", "это не CSV, не книга XLSX"},
	} {
		_, err := dossier.Open(filepath.Join(files{name: c.content}.write(t), name))
		faults := faultsOf(t, err)
		expect(t, faults, c.english)
		if got := faults.Text().In(phrase.Russian); !strings.Contains(got, c.russian) {
			t.Errorf("got %s, want %s", got, c.russian)
		}
	}
}
