package notation_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// among returns the style of a file that also has these values.
func among(others ...string) *notation.Style {
	return &notation.Style{CollectEvidence: func(e *notation.Evidence) {
		for _, text := range others {
			e.AddNumber(text)
			e.AddDate(text)
		}
	}}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"1234.50": "1234.5", "1 234 567,89": "1234567.89", "1\u00a0234\u202f567": "1234567",
		"1,234,567.89": "1234567.89", "1.234.567": "1234567", "1'234.5": "1234.5", "(1 200)": "-1200",
		"−5": "-5", "5-": "-5", "+5": "5", "0,125": "0.125", ",5": "0.5", "1234,567": "1234.567",
		"1.234E+03": "1234", "5e-2": "0.05", "１２": "12", "(5) тыс. руб.": "-5", "(5 руб.)": "-5", "-$5": "-5",
		"007": "7",

		"": "", "NaN": "", "inf": "", "n/a": "", "about 5": "", "5 5": "", "12 34,5": "", "1,23,456": "",
		"1.2.3": "", "1,2.3": "", "(5": "", "(-5)": "", "--5": "", "5-6": "", "5+": "", "5?": "", "1e999": "",
		"5M": "", "01.02.2023": "", "0,123,456": "", "1,234": "", "1.234": "", "5 тыс. млн": "",
	} {
		if n, err := among().Number(text); (err != nil) != (want == "") || err == nil && n.Value.String() != want {
			t.Errorf("%q: got %s, %v; want %q", text, n.Value, err, want)
		}
	}
}

func TestNumbersThatAreAmbiguous(t *testing.T) {
	for _, c := range []struct {
		text, others string
		flag         notation.Mark
		csv          bool
		want         string
		warning      bool
	}{
		{text: "1,234", others: "5,5", want: "1.234"},
		{text: "1,234", others: "1,234,567", want: "1234"},
		{text: "1,234", others: "5.5", want: "1234", warning: true},
		{text: "1,234", others: "5.5|5,5"},
		{text: "1,234", others: "2,345|17", csv: true},
		{text: "1,234", flag: notation.Comma, want: "1.234"},
		{text: "1,234", others: "5,5", flag: notation.Point, want: "1.234"},
		{text: "1.234", others: "5.5", want: "1.234"},
		{text: "1.234", others: "1.234,5", want: "1234"},
		{text: "1.234", others: "5,5", csv: true},
		{text: "1.234", csv: true, flag: notation.Comma, want: "1.234"},
		{text: "1.234", flag: notation.Comma, want: "1234"},
	} {
		style := among(strings.Split(c.others, "|")...)
		style.Decimal = c.flag
		style.PointByDefault = c.csv
		n, err := style.Number(c.text)
		refused := err != nil && strings.Contains(err.Error(), "--decimal")
		readAsWanted := n.Value.String() == c.want && (n.Warning.En != "") == c.warning
		if c.want == "" && !refused || c.want != "" && !readAsWanted {
			t.Errorf("%+v: got %+v, %v", c, n, err)
		}
	}
	if n, _ := among().Number("1.23457E+11"); n.Warning.En == "" {
		t.Error("a number that a spreadsheet has rounded passes in silence")
	}
}

func TestUnits(t *testing.T) {
	for text, want := range map[string]notation.Unit{
		"тыс. руб.": {Given: true, Power: 3, Currency: "RUB"},
		"т.р.":      {Given: true, Power: 3, Currency: "RUB"},
		"Million":   {Given: true, Power: 6},
		"млрд $":    {Given: true, Power: 9, Currency: "USD"},
		"руб./чел.": {Given: true, Currency: "RUB"},
		"%":         {Given: true, Percent: true},
		"":          {},
	} {
		if got, ok := notation.ParseUnit(text); !ok || got != want {
			t.Errorf("%q: got %+v", text, got)
		}
	}
	for title, want := range map[string]int{
		"Отчёт за 2023 г. (млн руб.)": 6,
		"Код по ОКЕИ 384":             3,
		"RUB '000":                    3,
		"Капитал 10 000 рублей":       0,
	} {
		if got := notation.UnitIn(title).Power; got != want {
			t.Errorf("%q: got %d", title, got)
		}
	}
}

func TestDates(t *testing.T) {
	for _, text := range []string{
		"2023-12-31", "31.12.2023", "31.12.23", "31 декабря 2023 г.", "«31» Декабря 2023 года", "31 дек. 2023",
		"31.12.2023г.", "31/12/2023", "12/31/23", "2023/12/31", "20231231", "Dec 31, 2023", "31-Dec-23",
		"2023-12-31 00:00:00-05:00", "31.12.2023 14:00",
	} {
		if got, err := among().Date(text); got.String() != "2023-12-31" {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
	for text, cause := range map[string]string{
		"31.02.2023":           "not a date",
		"12.31.2023":           "not a date",
		"23-12-31":             "not a date",
		"31 ма 2023":           "not a date",
		"31.12":                "not a date",
		"1.1.0023":             "not a date",
		"03/04/2023":           "--dates",
		"45291":                "2023-12-31",
		"2023-12-31T21:00:00Z": "time zone",
	} {
		if got, err := among().Date(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
	for others, want := range map[string]string{
		"13/04/2023":            "2023-04-03",
		"04/13/2023":            "2023-03-04",
		"13/04/2023|04/13/2023": "",
		"13.04.2023":            "",
	} {
		if got, _ := among(strings.Split(others, "|")...).Date("03/04/2023"); got.String() != want {
			t.Errorf("beside %s: got %s", others, got)
		}
	}
}

func TestPeriods(t *testing.T) {
	for text, want := range map[string]string{
		"2023":               "2023",
		"За 2023 год":        "2023",
		"2023.0":             "2023",
		"2023-04":            "2023-04",
		"04.2023":            "2023-04",
		"Апрель 2023 г.":     "2023-04",
		"апр.23":             "2023-04",
		"На 30 июня 2023 г.": "2023-06-30",
		"2023-13":            "",
		"2023.1":             "",
		"23":                 "",
		"1 кв. 2023":         "",
	} {
		if got, _ := among().Period(text); got != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
	for text, want := range map[string]string{
		"2023 г.":     "2023",
		"2018 / 2019": "2018/19",
		"2018/19":     "2018/19",
		"2011-12":     "2011-12",
		"2023-Q1":     "2023-Q1",
	} {
		if got := notation.Label(text); got != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

// Whatever is read as a number keeps its digits, and an exact decimal is read as itself.
func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"1 234,5", "(1,234.50) тыс. руб.", "-0.125", "10.500", "0.0", "1.5e3", "5%"} {
		f.Add(seed, true)
	}
	onlyDigits := func(text string) string {
		groups := strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
		return strings.Trim(strings.Join(groups, ""), "0")
	}
	f.Fuzz(func(t *testing.T, text string, point bool) {
		style := notation.Style{Decimal: notation.Comma}
		if point {
			style.Decimal = notation.Point
		}
		n, err := style.Number(text)
		if want, plain := exact.Parse(text); plain == nil && point && (err != nil || n.Value.Cmp(want) != 0) {
			t.Errorf("%q: got %s, %v", text, n.Value, err)
		}
		plainASCII := !strings.ContainsFunc(text, func(r rune) bool { return r > '~' || r == 'e' || r == 'E' })
		if err == nil && plainASCII && onlyDigits(text) != onlyDigits(n.Value.String()) {
			t.Errorf("%q: got %s", text, n.Value)
		}
		if short, ok := style.Plain(text); ok && (err != nil || short != n.Value.String()) {
			t.Errorf("%q: got %s quickly, and %s, %v in full", text, short, n.Value, err)
		}
		notation.CutUnit(text)
		if power := notation.UnitIn(text).Power; power%3 != 0 || power > 9 {
			t.Errorf("%q: got the power %d", text, power)
		}
	})
}

// Whatever is read as a date or a period is one that the services take.
func FuzzDate(f *testing.F) {
	for _, seed := range []string{"31.12.23", "31 декабря 2023 г.", "3/4/2023 10:00", "апр.23", "2018/19"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		style := notation.Style{Dates: notation.DayFirst}
		if date, err := style.Date(text); err == nil {
			if again, err := civil.Parse(date.String()); err != nil || again != date {
				t.Errorf("%q: got %s", text, date)
			}
		}
		if period, err := style.Period(text); err == nil {
			if _, err := civil.ParsePeriod(period); err != nil {
				t.Errorf("%q: got %s", text, period)
			}
		}
		notation.Label(text)
	})
}
