package notation

import (
	"slices"
	"strings"
	"sync"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/letters"
)

// scalePowers has the power of ten of each scale that a word list may name.
var scalePowers = map[string]int{"thousand": 3, "million": 6, "billion": 9}

// unitWords is the words of units in all languages, normalised.
type unitWords struct {
	powers     map[string]int
	currencies map[string]string
	percents   []string
	// measures say that a number has a unit, and do not change it.
	measures []string
	// hyphenated has the starts of the words that a hyphen may join to another, each with its hyphen.
	hyphenated []string
	// codePowers has the power that a code stands for.
	codePowers map[scaleCode]int
	// spellOut turns signs and abbreviations into words.
	spellOut *strings.Replacer
}

// scaleCode is a number by which an official form names a scale.
type scaleCode struct{ classifier, code string }

var units = sync.OnceValue(func() *unitWords { return newUnitWords(wordlist.All()) })

func newUnitWords(lists []wordlist.List) *unitWords {
	w := &unitWords{powers: map[string]int{}, currencies: map[string]string{}, codePowers: map[scaleCode]int{}}
	// The signs are the same in every language. They stand for words of the English list.
	replacements := map[string]string{"₽": " rub ", "$": " usd ", "€": " eur ", "£": " gbp ", "%": " percent "}
	for _, list := range lists {
		w.add(list.Units)
		for text, words := range list.Units.Replacements {
			replacements[normalise(text)] = normalise(words)
		}
	}
	w.spellOut = letters.NewReplacer(replacements)
	return w
}

func (w *unitWords) add(words wordlist.Units) {
	for scale, spellings := range words.Scales {
		for _, word := range spellings {
			w.powers[Key(word)] = scalePowers[scale]
		}
	}
	for code, spellings := range words.Currencies {
		for _, word := range spellings {
			w.currencies[Key(word)] = code
		}
	}
	for _, word := range words.Percent {
		w.percents = append(w.percents, Key(word))
	}
	for _, word := range words.Measures {
		w.measures = append(w.measures, Key(word))
	}
	for _, start := range words.AfterHyphen {
		w.hyphenated = append(w.hyphenated, "-"+Key(start))
	}
	for classifier, codes := range words.ScaleCodes {
		for code, scale := range codes {
			w.codePowers[scaleCode{Key(classifier), Key(code)}] = scalePowers[scale]
		}
	}
}

// hasStraySign reports whether text has a sign that no unit has. Splitting it into words would lose the sign.
func (w *unitWords) hasStraySign(text string) bool {
	if !strings.ContainsAny(text, "+-*=<>~?¥") {
		return false
	}
	return !slices.ContainsFunc(w.hyphenated, func(start string) bool { return strings.Contains(text, start) })
}

// codePower returns the power that a code stands for if an earlier word names its classifier, or else 0.
func (w *unitWords) codePower(earlier []string, code string) int {
	for key, power := range w.codePowers {
		if key.code == code && slices.Contains(earlier, key.classifier) {
			return power
		}
	}
	return 0
}
