package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
)

// Range is the two ends of "28.06.2022 – 27.06.2023", as text.
type Range struct {
	// Start has the form of a date.
	Start string
	// End is whatever follows: a date, words such as "present", or nothing.
	End string
}

// rangeWords is the patterns of the words in a range, in all languages. They are for normalised text.
type rangeWords struct {
	// lead matches "from" at the start, and endLead "to".
	lead, endLead *regexp.Regexp
	// separator matches what may stand between the two ends.
	separator *regexp.Regexp
	// tail matches what may follow the last date.
	tail *regexp.Regexp
}

var ranges = sync.OnceValue(func() rangeWords {
	var starts, ends, tails []string
	for _, list := range wordlist.All() {
		starts = appendPatterns(starts, list.Dates.RangeStarts, "")
		ends = appendPatterns(ends, list.Dates.RangeEnds, "")
		tails = appendPatterns(tails, list.Dates.AfterRange, "")
	}
	start := "(?:" + strings.Join(starts, "|") + ")"
	end := "(?:" + strings.Join(ends, "|") + ")"
	return rangeWords{
		lead:      regexp.MustCompile(`^` + start + `(?: |\b)`),
		endLead:   regexp.MustCompile(`^` + end + `(?: |\b)`),
		separator: regexp.MustCompile(`-+|/|…|\.{2,}| ` + end + `(?: |\b|$)`),
		tail:      regexp.MustCompile(`[ ,(]*(?:` + strings.Join(tails, "|") + `)\)?$`),
	}
})

// CutRange splits a range of dates, in which "from" with one date leaves the end open. It reports false for a
// date alone, and for text that starts with no date.
func CutRange(text string) (Range, bool) {
	const longestRange = 200 // longer text is slow to try
	if isISO(text) || len(text) > longestRange || IsDate(text) {
		return Range{}, false
	}
	w := ranges()
	rest := w.tail.ReplaceAllString(normalise(text), "")
	rest = w.lead.ReplaceAllString(rest, "")
	if IsDate(rest) {
		return Range{Start: rest}, true
	}
	separators := w.separator.FindAllStringIndex(rest, -1)
	for _, complete := range []func(start, end string) string{asWritten, withYearOfEnd} {
		for _, at := range separators {
			end := TrimRangeEnd(strings.Trim(rest[at[1]:], " …"))
			if strings.Trim(end, ".") == "" {
				end = ""
			}
			if start := complete(strings.TrimSpace(rest[:at[0]]), end); IsDate(start) {
				return Range{Start: start, End: end}, true
			}
		}
	}
	return Range{}, false
}

func asWritten(start, _ string) string { return start }

// withYearOfEnd completes the start of "1 January – 31 March 2023" or "01.01–31.03.2023".
func withYearOfEnd(start, end string) string {
	parts, ok := dates().scan(end)
	switch {
	case !ok:
		return ""
	case strings.ContainsFunc(start, unicode.IsLetter):
		return start + " " + strconv.Itoa(parts.year)
	}
	return strings.TrimSuffix(start, ".") + "." + strconv.Itoa(parts.year)
}

// TrimRangeEnd returns the date in "until 27.06.2023 inclusive", and any other text as it is.
func TrimRangeEnd(text string) string {
	w := ranges()
	bare := w.endLead.ReplaceAllString(w.tail.ReplaceAllString(normalise(text), ""), "")
	if bare != normalise(text) && IsDate(bare) {
		return bare
	}
	return text
}

// MentionsPartOfYear reports whether text names a month, a quarter or the like.
func MentionsPartOfYear(text string) bool {
	w := dates()
	return slices.ContainsFunc(Words(text), func(word string) bool {
		return w.months[word] != 0 || slices.Contains(w.partsOfYear, word) || w.isCountedPart(word)
	})
}

// countedWord matches 9M and 1H, and captures the letters.
var countedWord = regexp.MustCompile(`^\d\d?(\pL+)$`)

// isCountedPart reports whether a word is a number and the start of a word for a part of a year.
func (w *dateWords) isCountedPart(word string) bool {
	match := countedWord.FindStringSubmatch(word)
	return match != nil && slices.ContainsFunc(w.partsOfYear, func(part string) bool { return strings.HasPrefix(part, match[1]) })
}

// InterimYear returns the year of a heading that ends in a part of it, such as "Results for 9 months 2023", or "".
// A month alone may be when the sheet was made, and does not count.
func InterimYear(heading string) string {
	w := dates()
	words := Words(heading)
	years := YearsIn(heading)
	if len(years) != 1 {
		return ""
	}
	words = words[:slices.Index(words, years[0])]
	for first := range words {
		for _, separator := range []string{" ", "-"} {
			if w.yearAlone.MatchString(strings.Join(words[first:], separator) + " " + years[0]) {
				return ""
			}
		}
	}
	last := len(words) - 1
	isPart := last >= 0 && (slices.Contains(w.partsOfYear, words[last]) || w.isCountedPart(words[last]))
	isMonths := last >= 1 && w.months[words[last]] != 0 && w.months[words[last-1]] != 0
	if isPart || isMonths {
		return years[0]
	}
	return ""
}

// IsSpeltOutDate reports whether text has nothing but the pieces of a date that names its month, or of a blank for one.
func IsSpeltOutDate(text string) bool {
	w := dates()
	hasWord := false
	for _, word := range Words(text) {
		isWord := w.months[word] != 0 || slices.Contains(w.yearWords, strings.TrimLeft(word, "0123456789"))
		if !isWord && !isDigits(word) {
			return false
		}
		hasWord = hasWord || isWord
	}
	return hasWord
}

// YearsIn lists the years of four digits that text mentions.
func YearsIn(text string) []string {
	return slices.DeleteFunc(Words(text), func(word string) bool {
		return len(word) != len("2023") || atoi(word) < 1900 || atoi(word) > 2100
	})
}
