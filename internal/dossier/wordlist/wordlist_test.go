package wordlist_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
)

func read(source string) (wordlist.List, error) {
	return wordlist.Read("xx", fstest.MapFS{"dossier.yaml": {Data: []byte(source)}})
}

func TestEveryLanguagesFileParses(t *testing.T) {
	for _, language := range phrase.Languages() {
		list, err := wordlist.Read(language, phrase.Files(language))
		if err != nil {
			t.Error(err)
		}
		examples := list.FaultExamples
		words := []string{
			examples.Plan, examples.Actual, examples.ScaledMoney, examples.Money, examples.People, examples.ColumnWithUnit,
		}
		if examples != (wordlist.Examples{}) && slices.Contains(words, "") {
			t.Errorf("%s has only some of the fault_examples", language)
		}
	}
}

func TestALanguageMayGiveSomeWordsOrNone(t *testing.T) {
	if _, err := wordlist.Read("xx", fstest.MapFS{}); err != nil {
		t.Errorf("with no file: %v", err)
	}
	if _, err := read("# Nothing yet.\n"); err != nil {
		t.Errorf("with an empty file: %v", err)
	}
	list, err := read("account_lines: {revenue: [010]}\n")
	if got := list.AccountLines["revenue"]; err != nil || !slices.Equal(got, []string{"010"}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAnUnknownSectionIsRefused(t *testing.T) {
	for _, source := range []string{"tabels: {}", "dates: {tabels: []}"} {
		_, err := read(source)
		if err == nil || !strings.Contains(err.Error(), "xx/dossier.yaml") || !strings.Contains(err.Error(), "tabels") {
			t.Errorf("%s: got %v", source, err)
		}
	}
}
