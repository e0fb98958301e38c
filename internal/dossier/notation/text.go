package notation

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/tantieme/tantieme/internal/letters"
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

// normalise returns text in small letters of ordinary width, with one kind of dash, and with the letters that
// letters.Lower gives.
func normalise(text string) string {
	return letters.Lower(strings.Map(oneDash, width.Fold.String(Clean(text))))
}

func oneDash(r rune) rune {
	if r == '−' || unicode.Is(unicode.Dash, r) {
		return '-'
	}
	return r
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

// LooseKey is Key for spellings that may also differ in letters that look alike, such as КА-1 and the Latin KA-1.
func LooseKey(text string) string { return letters.Fold(Key(text)) }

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
