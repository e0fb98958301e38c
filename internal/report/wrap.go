package report

import (
	"strings"
	"unicode/utf8"
)

// textWidth is the column at which prose is wrapped.
const textWidth = 100

// wrap breaks text into lines, and indents every line but the first. It does not break at a no-break space.
func wrap(text, indent string) []string {
	isBreak := func(r rune) bool { return r == ' ' || r == '\n' || r == '\t' }
	return wrapWords(strings.FieldsFunc(text, isBreak), indent)
}

// wrapWords is wrap for text that is already split into the pieces that must stay whole.
func wrapWords(words []string, indent string) []string {
	var lines []string
	for _, word := range words {
		switch last := len(lines) - 1; {
		case last < 0:
			lines = append(lines, word)
		case utf8.RuneCountInString(lines[last])+1+utf8.RuneCountInString(word) > textWidth:
			lines = append(lines, indent+word)
		default:
			lines[last] += " " + word
		}
	}
	return lines
}
