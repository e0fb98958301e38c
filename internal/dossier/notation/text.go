// Package notation reads numbers, dates and units as people write them. Where a value can be read
// in two ways, it settles the doubt from the rest of the file or refuses; it never guesses.
package notation

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Clean returns text as it looks: accents composed, invisible characters dropped, and each run of
// spaces of any kind as one ordinary space, with none at the edges.
func Clean(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return text
	}
	text = strings.Map(func(r rune) rune {
		switch r {
		case '\u00ad', '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff':
			return -1
		}
		return r
	}, text)
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

// plain returns text in small letters of ordinary width, with one kind of dash.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == 'ё':
			return 'е'
		case r == '−' || unicode.Is(unicode.Dash, r):
			return '-'
		}
		return r
	}, strings.ToLower(width.Fold.String(Clean(text))))
}

// Words returns the runs of letters and digits in text, in small letters.
func Words(text string) []string {
	return strings.FieldsFunc(plain(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Key returns what all spellings of a name share, whatever their case, spacing and punctuation. A
// mark with no letters, such as "+", is its own key.
func Key(text string) string {
	if words := Words(text); len(words) > 0 {
		return strings.Join(words, "")
	}
	return plain(text)
}

// IsDash reports whether a cell has only the dash that people put for "none".
func IsDash(text string) bool {
	return text != "" && len(text) <= len("——") && (text[0] == '-' || text[0] > '~') && strings.Trim(plain(text), "-") == ""
}

func digits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
