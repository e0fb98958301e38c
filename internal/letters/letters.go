// Package letters compares text whose letters may have been typed in two ways: е for ё, or a Latin C for the
// Cyrillic С that shares its key and its shape. Each language lists such letters in its dossier.yaml, under
// same_letters and look_alikes.
package letters

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
)

// Fold returns what all the texts that look alike share, whatever their case. It is for comparing, and
// not for showing: it mixes alphabets.
func Fold(text string) string {
	return strings.Map(toLatin, Lower(text))
}

func toLatin(r rune) rune {
	if r <= unicode.MaxASCII {
		return r
	}
	for _, a := range tables().alphabets {
		if latin, ok := a.toLatin[r]; ok {
			return latin
		}
	}
	return r
}

// ToLatin mends a code such as a ticker, in which some Latin letters were typed in another alphabet. It keeps
// their case. Text with no Latin letter, or with a letter that looks like none, stays as it is.
func ToLatin(code string) string {
	if !strings.ContainsFunc(code, isOtherLetter) || !strings.ContainsFunc(code, isLatin) {
		return code
	}
	latin := strings.Map(func(r rune) rune {
		if unicode.IsUpper(r) {
			return unicode.ToUpper(toLatin(unicode.ToLower(r)))
		}
		return toLatin(r)
	}, code)
	if strings.ContainsFunc(latin, isOtherLetter) {
		return code
	}
	return latin
}

// Lower returns text in small letters, with one form of each letter that a language writes in two ways, and
// with each word in one alphabet. Unlike Fold, it keeps a word that is all Latin apart from one that is not.
func Lower(text string) string {
	lower := tables().same.Replace(strings.ToLower(text))
	if !strings.ContainsFunc(lower, isLatin) || !strings.ContainsFunc(lower, isOtherLetter) {
		return lower
	}
	runes := []rune(lower)
	start := 0
	for end := range len(runes) + 1 {
		if end == len(runes) || !unicode.IsLetter(runes[end]) {
			unmix(runes[start:end])
			start = end + 1
		}
	}
	return string(runes)
}

// unmix rewrites a word of two alphabets in the one that has all of its letters. If both have, the
// one with more of them wins.
func unmix(word []rune) {
	latin := 0
	for _, r := range word {
		if isLatin(r) {
			latin++
		}
	}
	if latin == 0 || latin == len(word) {
		return
	}
	for _, a := range tables().alphabets {
		canBeOwn := hasAll(a.toOwn, word, isLatin)
		canBeLatin := hasAll(a.toLatin, word, isOtherLetter)
		switch {
		case canBeLatin && (!canBeOwn || 2*latin > len(word)):
			replace(word, a.toLatin)
			return
		case canBeOwn && !slices.ContainsFunc(word, a.isForeign):
			replace(word, a.toOwn)
			return
		}
	}
}

// hasAll reports whether there is a replacement for each of a word's letters that pass the test.
func hasAll(replacements map[rune]rune, word []rune, test func(rune) bool) bool {
	return !slices.ContainsFunc(word, func(r rune) bool { return test(r) && replacements[r] == 0 })
}

func replace(word []rune, replacements map[rune]rune) {
	for i, r := range word {
		word[i] = cmp.Or(replacements[r], r)
	}
}

func isLatin(r rune) bool       { return unicode.Is(unicode.Latin, r) }
func isOtherLetter(r rune) bool { return unicode.IsLetter(r) && !isLatin(r) }

// alphabet pairs a language's letters with the Latin ones that look like them.
type alphabet struct {
	script         *unicode.RangeTable
	toLatin, toOwn map[rune]rune
}

func (a alphabet) isForeign(r rune) bool { return !isLatin(r) && !unicode.Is(a.script, r) }

func newAlphabet(lookAlikes map[string]string) alphabet {
	a := alphabet{toLatin: map[rune]rune{}, toOwn: map[rune]rune{}}
	for ownLetter, latinLetter := range lookAlikes {
		own := []rune(ownLetter)[0]
		latin := []rune(latinLetter)[0]
		a.toLatin[own] = latin
		a.toOwn[latin] = own
		if a.script == nil {
			a.script = scriptOf(own)
		}
	}
	return a
}

func scriptOf(r rune) *unicode.RangeTable {
	for _, script := range unicode.Scripts {
		if unicode.Is(script, r) {
			return script
		}
	}
	return unicode.Latin
}

// letterTables is the letters of all languages.
type letterTables struct {
	same      *strings.Replacer
	alphabets []alphabet
}

var tables = sync.OnceValue(func() letterTables {
	var t letterTables
	same := map[string]string{}
	for _, list := range wordlist.All() {
		maps.Copy(same, list.SameLetters)
		if len(list.LookAlikes) > 0 {
			t.alphabets = append(t.alphabets, newAlphabet(list.LookAlikes))
		}
	}
	t.same = NewReplacer(same)
	return t
})

// NewReplacer returns a replacer that prefers the longest of the texts that match at one place.
func NewReplacer(replacements map[string]string) *strings.Replacer {
	longestFirst := func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) }
	var pairs []string
	for _, old := range slices.SortedFunc(maps.Keys(replacements), longestFirst) {
		pairs = append(pairs, old, replacements[old])
	}
	return strings.NewReplacer(pairs...)
}
