package vocabulary

import (
	"fmt"
	"slices"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
)

// clashes lists the words that stand for one name and are read as another.
func clashes(sections map[Section]words) []string {
	var found []string
	for section, w := range sections {
		for _, name := range w.names {
			for _, spelling := range append([]string{name}, w.spellings[name]...) {
				got := w.meanings[notation.Key(spelling)]
				if got == name {
					got = w.lookAlikes[notation.LooseKey(spelling)]
				}
				if got != name {
					found = append(found, fmt.Sprintf("[%s] %q is both %s and %s", section, spelling, name, got))
				}
			}
		}
	}
	return found
}

func TestNoSpellingHasTwoMeanings(t *testing.T) {
	if len(sections()) == 0 {
		t.Fatal("no sections")
	}
	for _, clash := range clashes(sections()) {
		t.Error(clash)
	}
}

func TestAClashBetweenLanguagesIsFound(t *testing.T) {
	madeUp := wordlist.List{Language: "xx", Tables: wordlist.Spellings{"people": {"Terms"}}}
	got := clashes(merge([]wordlist.List{wordlist.Of(phrase.English), madeUp}))
	if !slices.Contains(got, `[tables] "terms" is both terms and people`) {
		t.Errorf("got %q", got)
	}
}

func TestAnotherLanguageAddsToTheWords(t *testing.T) {
	madeUp := wordlist.List{Language: "xx", Tables: wordlist.Spellings{"people": {"Leute", "Personen"}, "terms": nil}}
	tables := merge([]wordlist.List{wordlist.Of(phrase.English), madeUp})[Tables]

	for _, word := range []string{"PERSONEN", "directors"} {
		if got := tables.meanings[notation.Key(word)]; got != "people" {
			t.Errorf("%s means %q", word, got)
		}
	}
	if got := tables.usual["xx"]; len(got) != 1 || got["people"] != "Leute" {
		t.Errorf("the usual words are %q", got)
	}
}
