package roster

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/letters"
)

// NameKey is the same for two spellings of a name that differ only in case, punctuation, the order of
// the words, or letters that pass for one another, such as е and ё or a Latin and a Cyrillic a.
func NameKey(name string) string {
	words := nameWords(name)
	slices.Sort(words)
	return strings.Join(words, " ")
}

func nameWords(name string) []string {
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(letters.Fold(name), isSeparator)
}

// Likeness is how much two names have in common. A greater one is more alike.
type Likeness int

// The degrees of likeness.
const (
	// Unlike names have at most a part in common, as those of two people may.
	Unlike Likeness = iota
	// NewSurname is for names that differ in one word and share the rest, as after a marriage.
	NewSurname
	// Respelt is for names that differ by a slip of the pen, or by words that are left out or cut to initials.
	Respelt
	// Same is for names with one NameKey.
	Same
)

// CompareNames says how alike two names are.
func CompareNames(a, b string) Likeness {
	if NameKey(a) == NameKey(b) {
		return Same
	}
	shorter, longer := nameWords(a), nameWords(b)
	if len(shorter) > len(longer) {
		shorter, longer = longer, shorter
	}

	// Whole words are paired first, so that an initial does not take the surname that begins with it.
	count := len(shorter)
	shorter, longer = dropPairs(shorter, longer, func(x, y string) bool { return x == y && !isInitial(x) })
	shorter, longer = dropPairs(shorter, longer, isMistyped)
	sharesWord := len(shorter) < count
	shorter, _ = dropPairs(shorter, longer, abbreviates)
	switch {
	case len(shorter) == 0 && sharesWord:
		return Respelt
	case len(shorter) == 1 && count > 1:
		return NewSurname
	}
	return Unlike
}

// dropPairs removes from two lists each pair of words that match.
func dropPairs(xs, ys []string, match func(x, y string) bool) (restOfXs, restOfYs []string) {
	for _, x := range xs {
		i := slices.IndexFunc(ys, func(y string) bool { return match(x, y) })
		if i < 0 {
			restOfXs = append(restOfXs, x)
			continue
		}
		ys = slices.Delete(ys, i, i+1)
	}
	return restOfXs, ys
}

func isInitial(word string) bool { return utf8.RuneCountInString(word) == 1 }

func abbreviates(x, y string) bool {
	return isInitial(x) && strings.HasPrefix(y, x) || isInitial(y) && strings.HasPrefix(x, y)
}

// isMistyped reports whether two words differ in one letter, or in the order of two. Short words do not count,
// since one letter makes another name of them.
func isMistyped(a, b string) bool {
	const minLetters = 4
	x, y := []rune(a), []rune(b)
	if min(len(x), len(y)) < minLetters {
		return false
	}
	for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	for len(x) > 0 && len(y) > 0 && x[len(x)-1] == y[len(y)-1] {
		x, y = x[:len(x)-1], y[:len(y)-1]
	}
	isSwap := len(x) == 2 && len(y) == 2 && x[0] == y[1] && x[1] == y[0]
	return max(len(x), len(y)) <= 1 || isSwap
}
