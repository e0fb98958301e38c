package notation

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
)

// Clean returns text as it looks: accents composed, invisible characters dropped, and each run of
// spaces of any kind as one ordinary space, with none at the edges.
func Clean(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return text
	}
	visible := strings.Map(dropInvisible, text)
	singleSpaced := strings.Join(strings.Fields(visible), " ")
	return norm.NFC.String(singleSpaced)
}

func dropInvisible(r rune) rune {
	switch r {
	case '\u00ad', '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff':
		return -1
	}
	return r
}

// normalise returns text in small letters of ordinary width, with one kind of dash, and with one form of
// each letter that a language writes in two ways.
func normalise(text string) string {
	lower := strings.ToLower(width.Fold.String(Clean(text)))
	return sameLetters().Replace(strings.Map(oneDash, lower))
}

func oneDash(r rune) rune {
	if r == '−' || unicode.Is(unicode.Dash, r) {
		return '-'
	}
	return r
}

var sameLetters = sync.OnceValue(func() *strings.Replacer {
	letters := map[string]string{}
	for _, list := range wordlist.All() {
		maps.Copy(letters, list.SameLetters)
	}
	return newReplacer(letters)
})

// newReplacer returns a replacer that prefers the longest of the texts that match at one place.
func newReplacer(replacements map[string]string) *strings.Replacer {
	longestFirst := func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) }
	var pairs []string
	for _, old := range slices.SortedFunc(maps.Keys(replacements), longestFirst) {
		pairs = append(pairs, old, replacements[old])
	}
	return strings.NewReplacer(pairs...)
}

// Words returns the runs of letters and digits in text, in small letters.
func Words(text string) []string {
	return strings.FieldsFunc(normalise(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Key returns what all spellings of a name share, whatever their case, spacing and punctuation. A
// mark with no letters, such as "+", is its own key.
func Key(text string) string {
	if words := Words(text); len(words) > 0 {
		return strings.Join(words, "")
	}
	return normalise(text)
}

// IsDash reports whether a cell has only the dash that people put for "none".
func IsDash(text string) bool {
	// Most cells are ruled out by their length or first byte, which is much quicker than normalising them.
	if text == "" || len(text) > len("——") || text[0] != '-' && text[0] <= '~' {
		return false
	}
	return strings.Trim(normalise(text), "-") == ""
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
