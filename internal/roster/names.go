package roster

import (
	"slices"
	"strings"
	"unicode"
)

// NameKey is the same for two spellings of a name that differ only in case, punctuation, the order of
// the words, or е for ё.
func NameKey(name string) string {
	plain := strings.ReplaceAll(strings.ToLower(name), "ё", "е")
	words := strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	slices.Sort(words)
	return strings.Join(words, " ")
}
