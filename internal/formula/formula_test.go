package formula_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/pkg/civil"
)

var values = map[string]string{
	"0.1 + 0.2 == 0.3":                  "true",
	"1 / 3 * 3":                         "1",
	"2 / 7":                             "2/7",
	"-1.50 - -a":                        "4.5",
	"0.0175% * 6_000_000":               "1050",
	"99999999999999999999 + 1":          "100000000000000000000",
	"10 - 4 - 3":                        "3",
	"round(2.5) - round(-2.5)":          "6",
	"round(1 / 9.5, 4)":                 "0.1053",
	"round(1250, -2)":                   "1300",
	"[floor(-1.5), ceil(-1.5), abs(b)]": "[-2, -1, 4]",
	"[round_to(125, 50), floor_to(149, 50), ceil_to(100.01, 50)]":         "[150, 100, 150]",
	"[mod(7, 3), mod(-7, 3), pow(1.1, 2), pow(2, -2)]":                    "[1, 2, 1.21, 0.25]",
	"[min(a, b, 0), max([a, b]), sum([]), mean([1, 2]), product([2, 3])]": "[-4, 6, 0, 1.5, 6]",

	"[root(1.331, 3, 6), root(2, 2, 4), root(0, 5, 2), root(2.25, 2, 0), root(2.2499, 2, 0)]": "[1.1, 1.4142, 0, 2, 1]",
	"[date(2023,1,2).day, min(round(1.26,1), 7), size([1,2])]":                                "[2, 1.3, 2]",

	"range(1, 4).sum(n, n * n)":                           "30",
	"range(1, 6).filter(n, mod(n, 2) == 0).map(n, n + a)": "[8, 10, 12]",
	"[1, 2].sum(n, [10, 20].sum(m, n * m))":               "90",

	"[[3, 1, 2].count(n, n > 1), [3, 1].min(n, -n), [3, 1].max(n, n), [3, 1].mean(n, n), [3, 2].product(n, n)]": "[2, -3, 3, 2, 6]",
	"[[1].exists(n, n > 1), [2].all(n, n > 1), [].all(n, false)]":                                               "[false, true, true]",

	"[3, 1, 2].sort_by(n, -n)":                                      "[3, 2, 1]",
	"top([5, 30, 10], 2) + take([1], 3) + drop([1, 2], 1)":          "[30, 10, 1, 2]",
	"distinct(flatten([[1, 2], [2.0, 3]])).reverse()":               "[3, 2, 1]",
	"[first([7, 8]), last([7, 8]), [7, 8][1], position([7, 8], 8)]": "[7, 8, 8, 2]",
	`{"p": 1, "q": a}["q"] + {"p": 1}.p + size(keys({"p": 1}))`:     "8",
	`["p" in {"p": 1}, 2 in [1, 3], colour in ["red"], not(true)]`:  "[true, false, true, false]",
	`"в 2023-01-01 было 5%" == "в 2023-01-01 было 5%" ? 1.5 : 0`:    "1.5",

	"2024-03-01 - 2024-02-01":                                        "29",
	"[add_months(2023-01-31, 1), add_years(2024-02-29, 1)]":          "[2023-02-28, 2025-02-28]",
	"add_months(month(2023-02-10), 1)":                               "2023-03-01..2023-03-31",
	"quarter(add_days(2023-06-30, 1)).to":                            "2023-09-30",
	"size(months(window(2023-01-31, 2023-03-01)))":                   "3",
	"years(window(2019-12-31, 2021-01-01))":                          "[2019, 2020, 2021]",
	"[size(quarters(period)), size(days(period)), year(2024).days]":  "[4, 365, 366]",
	"overlap(period, window(2023-12-01, forever))":                   "2023-12-01..2023-12-31",
	"[date(2023, 12, 31).weekday, period.to.day, period.from.month]": "[7, 31, 1]",
	"[2023-12-31 in period, add_days(forever, 1) == forever]":        "[true, true]",
	"during(add_years(period, -2), now) - now":                       "-2",

	"x + y * x":                                 "missing: x, y",
	"[x, 1].sum(n, n + y)":                      "missing: x",
	"[1, 2].sum(n, n == 1 ? x : y)":             "missing: x, y",
	"0 * x + y * (a - 6)":                       "0",
	"0 / x":                                     "missing: x",
	"[x > 0 || true, x > 0 && false]":           "[true, false]",
	"x > 0 || y > 0":                            "missing: x, y",
	"[1, 2].exists(n, n == 2 || x > 0)":         "true",
	"[known(x), known(a)]":                      "[false, true]",
	`or_else(x, 5) + or_else({"p": 1}["q"], 2)`: "7",
	"choose(x > 0, a, 6)":                       "6",
	"choose(true, a, x)":                        "6",
	"choose(x > 0, a, b)":                       "missing: x",
	"1 / 0 + x":                                 "missing: x",

	"a / (a - 6)":              "division by zero: a - 6 is 0",
	"1 / 0 > 0 || true":        "division by zero: 0 is 0",
	"or_else(1 / 0, 5)":        "division by zero: 0 is 0",
	"0 * (1 / 0)":              "division by zero: 0 is 0",
	"false && 1 / 0 > 0":       "false",
	"or_else(down, 5)":         errDown.Error(),
	"x + down > 0 || true":     errDown.Error(),
	"mean([])":                 "division by zero: the mean of an empty list",
	"root(b, 2, 2)":            "a root needs a number that is neither negative nor longer than 1024 bits",
	"first([])":                "first of an empty list",
	"date(2023, 2, 29)":        "a day of that month must be a whole number from 1 to 28, not 29",
	"add_days(period.to, 0.5)": "the shift must be a whole number from -100000 to 100000, not 0.5",
	`painted(["blue"][0])`:     `there is no colour "blue"; there are red, green`,
}

func TestValues(t *testing.T) {
	for source, want := range values {
		if got, _ := outcome(source); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

var faults = map[string]string{
	"":                               "1: the formula is empty",
	"a + noww":                       `5: there is no "noww" here; did you mean "now"?`,
	"a + rond(b)":                    `5: there is no function "rond"; did you mean "round"?`,
	"zz1 + qq2":                      `1: there is no "zz1" here; at character 7: there is no "qq2" here`,
	"a + true":                       "3: + works on numbers, but true is a yes-or-no value; write condition ? 1 : 0",
	"period.to + 1":                  "11: + works on numbers, but period.to is a date; move a date with add_days",
	"a ? 1 : 2":                      `1: what stands before "?" must be a yes-or-no value, but a is a number`,
	`a > 0 ? 1 : "no"`:               `13: both outcomes must be of one type, but 1 is a number and "no" is a text`,
	`colour == "gren"`:               `11: there is no colour "gren"; did you mean "green"?`,
	`painted("rde")`:                 `9: there is no colour "rde"`,
	"round(a, b, a)":                 "1: round cannot take (number, number, number); write round(number, [number])",
	"period.form":                    `7: a window of days has no field "form"; did you mean "from"?`,
	"a.sum(n, n)":                    "1: sum goes through a list, but a is a number",
	"a = 1":                          `3: "=" cannot stand here; write == to compare`,
	"a > 1 and b > 1":                `7: "and" cannot stand here; write && for "and"`,
	"a × 2":                          `3: "×" cannot stand here; write * to multiply`,
	"a * 0,5":                        `6: "," cannot stand here; write decimals with a point`,
	"min(a * 2, 150,000)":            "16: 150,000 reads as two numbers",
	"max(abs(a), 1,5 * a)":           "15: 1,5 reads as two numbers",
	"[1,200.50][0]":                  "4: 1,200.50 reads as two numbers",
	"ceil(a, 1000)":                  "9: the number of places (for a step, use round_to, floor_to or ceil_to) must be",
	"pow(a, 0.5)":                    "8: a power (for a root, use root(x, n, places)) must be",
	"IF(a > 0, 1, 2)":                "write condition ? value : other value",
	"a * 10 %":                       "write a percentage with no space",
	"6 000 000":                      `3: "000" cannot stand here; group digits with _`,
	"(a + 1":                         "a bracket is not closed",
	"a > 1 ? 2":                      `"?" has no ":"`,
	`colour == "red`:                 "a quotation mark is not closed",
	"a +":                            "the formula stops short",
	"a % 2":                          "3: % goes straight after a number",
	"1e6":                            `1: "1e6" is not a number`,
	"2023-02-30":                     "1: ",
	"null":                           "1: formulas have no such value",
	"Thing{a: 1}":                    "formulas have no such construct",
	"[[[[[[[1]]]]]]]":                "lists and tables are nested more than 5 deep",
	strings.Repeat("1+", 3000) + "1": "longer than 4000 characters",
	strings.Repeat("abs(", 300) + "1" + strings.Repeat(")", 300): "nested more than 100 deep",
}

func TestFaultsSayWhereAndWhat(t *testing.T) {
	for source, want := range faults {
		if got, _ := outcome(source); !strings.Contains(got, want) {
			t.Errorf("%.60s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestCalculationsSpliceValuesIn(t *testing.T) {
	for source, want := range map[string]string{
		"(a+b)*2%   /\n 3":                 "(6 + (-4)) * 2% / 3",
		"a - (b - 1)":                      "6 - ((-4) - 1)",
		"round(a / 9, 2) + x":              "round(6 / 9, 2) + x",
		"a > 0 ? a : b":                    "6 > 0 ? 6 : b",
		"2 * [1, 2].sum(n, n / 3)":         "2 * (0.3333333333… + 0.6666666667…)",
		"size(days(period)) + period.year": "365 + 2023",
	} {
		if _, got := outcome(source); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestRunsStopAtTheirBudget(t *testing.T) {
	for source, want := range map[string]string{
		"range(1, 9999).sum(i, range(1, 9999).sum(j, i))":               "10000000 steps",
		"range(1, 1_000_000)":                                           "100000 items in a list",
		"days(window(period.from, forever))":                            "100000 items in a list",
		"pow(pow(pow(7, 1000), 1000), 1000)":                            "limit of",
		"range(1, 90000).sum(n, 1 / n)":                                 "limit of",
		"[range(1, 90000)].map(l, l.map(n, l)).exists(big, big == big)": "10000000 steps",
		"or_else(distinct(range(1, 90000)), [])":                        "10000000 steps",
	} {
		if got, _ := outcome(source); !strings.Contains(got, want) {
			t.Errorf("%s\n got %.100s\nwant %s", source, got, want)
		}
	}
}

// A formula that passes the checker never panics, and prints as one that means the same.
func FuzzFormula(f *testing.F) {
	for _, source := range slices.Concat(slices.Sorted(maps.Keys(values)), slices.Sorted(maps.Keys(faults))) {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		first, err := formula.Compile(source, host{}, nil, nil)
		if err != nil || len(first.Source) > formula.MaxLength {
			return
		}
		second, err := formula.Compile(first.Source, host{}, nil, nil)
		if err != nil {
			t.Fatalf("%q prints as %q: %v", source, first.Source, err)
		}
		run := &formula.Run{Host: host{}}
		a, shown, aErr := first.Explain(run, civil.Year(2023))
		b, bErr := second.Eval(&formula.Run{Host: host{}}, civil.Year(2023))
		if aErr == nil && run.Walk(a) != nil {
			return
		}
		if (aErr == nil) != (bErr == nil) || aErr == nil && !formula.Equal(a, b) {
			t.Fatalf("%s gives %v, %v; %s gives %v, %v", shown, a, aErr, first.Source, b, bErr)
		}
	})
}
