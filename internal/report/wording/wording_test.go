package wording

import (
	"strings"
	"testing"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const russian = Locale("ru")

func check(t *testing.T, write func(string) string, cases map[string]string) {
	t.Helper()
	for in, want := range cases {
		if got := strings.ReplaceAll(write(in), "\u00a0", " "); got != want {
			t.Errorf("%s: got %q, want %q", in, got, want)
		}
	}
}

func TestEveryWordOfTheProductHasARussianTranslation(t *testing.T) {
	all := append(roster.Roles(), roster.Statuses()...)
	for _, enum := range []protoreflect.Enum{
		attendancev1.Mode(0), attendancev1.MeetingForm(0), attendancev1.BodyKind(0),
		payoutv1.Decision(0), payoutv1.ExpenseKind(0), payoutv1.ExpensePurpose(0),
	} {
		all = append(all, wire.Words(enum.Descriptor())...)
	}
	for _, word := range all {
		if russian.Word(word) == word {
			t.Errorf("%s has no Russian", word)
		}
	}
}

func TestOnlyTheBranchTakenIsShown(t *testing.T) {
	check(t, keepTakenBranches, map[string]string{
		"6 * (true ? 1 + 0.5 : 1)":           "6 * (1 + 0.5)",
		"6 * (false ? 1 + premium : 1)":      "6 * 1",
		"false ? f(a, b) : true ? 2 : c":     "2",
		"true ? false ? a : 3 : b":           "3",
		"2 * choose(true, 1 + 2, max(a, b))": "2 * (1 + 2)",
		`min(5, "air" == "bus" ? a : 7)`:     "min(5, 7)",
		"2 == 0 ? 0 : round(2.5)":            "round(2.5)",
		"2.0 != 2 ? a : 4":                   "4",
		"a || false ? 1 : b":                 "a || false ? 1 : b",
		"1 + 2 == 3 ? 4 : b":                 "1 + 2 == 3 ? 4 : b",
		`f("x, true ? a : b")`:               `f("x, true ? a : b")`,
		"true ? 1":                           "true ? 1",
	})
}

func TestArithmeticAndProseInRussian(t *testing.T) {
	arithmetic := func(text string) string {
		return russian.Arithmetic(text, func(name string) string { return name })
	}
	check(t, arithmetic, map[string]string{
		"min(1234567.5, 0.25) * k1 - 2023":           "min(1 234 567,5; 0,25) × k1 − 2023",
		`"in_person" != "a, 1.5" && !true`:           "«очно» ≠ «a, 1.5» и не да",
		"2023-01-31 <= 2023-02-01":                   "31.01.2023 ≤ 01.02.2023",
		"12345.6666666667… / 0.3333333333… - (-1.5)": "12 345,6667… / 0,3333333333… − (-1,5)",
	})
	check(t, russian.Prose, map[string]string{
		"b-2023-01-31 2023-01-31, п. 4.3":     "b-2023-01-31 31.01.2023, п. 4.3",
		"2023-01-01..2023-12-31 2024-05-01..": "01.01.2023 – 31.12.2023 с 01.05.2024",
		"При false, is_true":                  "При «нет», is_true",
	})
}

func TestAmountsInWords(t *testing.T) {
	check(t, func(amount string) string {
		_, spelt, _ := strings.Cut(russian.MoneyInWords(amount, "RUB"), "(")
		return strings.TrimSuffix(spelt, ")")
	}, map[string]string{
		"1.01":             "один рубль 01 копейка",
		"21002.22":         "двадцать одна тысяча два рубля 22 копейки",
		"112014.11":        "сто двенадцать тысяч четырнадцать рублей 11 копеек",
		"2002000.00":       "два миллиона две тысячи рублей 00 копеек",
		"5000000340.50":    "пять миллиардов триста сорок рублей 50 копеек",
		"1000000000000.00": "",
	})
}
