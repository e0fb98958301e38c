package notation

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
)

func TestEveryLanguagesMonthsAreRead(t *testing.T) {
	for _, list := range wordlist.All() {
		for key, names := range list.Dates.Months {
			for _, name := range names {
				got := time.Month(dates().monthNamed(normalise(name)))
				if strings.ToLower(got.String()) != key {
					t.Errorf("%s: %q is under %q, and is read as %s", list.Language, name, key, got)
				}
			}
		}
	}
}

func TestEveryLanguagesUnitsAreRead(t *testing.T) {
	currencyCode := regexp.MustCompile(`^[A-Z]{3}$`)
	for _, list := range wordlist.All() {
		check := func(words []string, want Unit) {
			for _, word := range words {
				if got, _ := ParseUnit(word); got != want {
					t.Errorf("%s: %q is read as %+v, not %+v", list.Language, word, got, want)
				}
			}
		}
		checkScale := func(scale string) {
			if scalePowers[scale] == 0 {
				t.Errorf("%s: there is no scale %q", list.Language, scale)
			}
		}
		for scale, words := range list.Units.Scales {
			checkScale(scale)
			check(words, Unit{Given: true, Power: scalePowers[scale]})
		}
		for _, codes := range list.Units.ScaleCodes {
			for _, scale := range codes {
				checkScale(scale)
			}
		}
		for code, words := range list.Units.Currencies {
			if !currencyCode.MatchString(code) {
				t.Errorf("%s: %q is not a currency's code", list.Language, code)
			}
			check(words, Unit{Given: true, Currency: code})
		}
		check(list.Units.Percent, Unit{Given: true, Percent: true})
		check(list.Units.Measures, Unit{Given: true})
		for _, choice := range list.Units.Choices {
			if _, ok := ParseUnit(choice); !ok {
				t.Errorf("%s: a blank workbook offers %q, which is not a unit", list.Language, choice)
			}
		}
	}
}

func TestAnotherLanguageAddsDatesAndUnits(t *testing.T) {
	lists := []wordlist.List{wordlist.Of(phrase.English), {
		Language: "xx",
		Dates: wordlist.Dates{
			Months:      wordlist.Spellings{"june": {"Juin"}, "july": {"Juillet"}, "december": {"Dezember"}},
			DaySuffixes: []string{"."},
		},
		Units: wordlist.Units{Scales: wordlist.Spellings{"million": {"Mio."}}},
	}}

	words := newDateWords(lists)
	want := dateParts{year: 2023, month: 12, day: 31}
	for _, text := range []string{"31. Dezember 2023", "31. Dez. 2023", "31 December 2023"} {
		if got, ok := words.scan(text); !ok || got != want {
			t.Errorf("%q: got %+v", text, got)
		}
	}
	months := []int{words.monthNamed("juin"), words.monthNamed("juil"), words.monthNamed("jui")}
	if !slices.Equal(months, []int{6, 7, 0}) {
		t.Errorf("got the months %v", months)
	}
	if got, _ := newUnitWords(lists).parse("Mio. €"); got != (Unit{Given: true, Power: 6, Currency: "EUR"}) {
		t.Errorf("got %+v", got)
	}
}
