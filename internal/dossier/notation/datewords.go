package notation

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
)

// dateWords is the names of the months in all languages, and the patterns that have words in them.
// All but datedTitle are for normalised text.
type dateWords struct {
	months      map[string]time.Month
	partsOfYear []string
	// yearWords has what may follow a year, in full or abbreviated.
	yearWords []string

	// yearLast matches 31.12.2023 and 12/31/23, and captures the three numbers and both separators.
	yearLast *regexp.Regexp
	// dayAndName matches "31 December 2023", and captures the day, the month and the year.
	dayAndName *regexp.Regexp
	// period captures a period without the words around it, such as "2023" in "fy 2023".
	period *regexp.Regexp
	// yearAlone matches a year, even one that a spreadsheet wrote as 2023.0, and captures it.
	yearAlone *regexp.Regexp
	// datedTitle matches "Minutes 5 of 14.02.2023", and captures the text before the date and the date.
	datedTitle *regexp.Regexp
}

var dates = sync.OnceValue(func() *dateWords { return newDateWords(wordlist.All()) })

func newDateWords(lists []wordlist.List) *dateWords {
	months := map[string]time.Month{}
	var daySuffixes, prefixes, yearWords, yearAbbreviations, wholeYear, partsOfYear, yearKeys []string
	for _, list := range lists {
		words := list.Dates
		for month := time.January; month <= time.December; month++ {
			for _, name := range words.Months[strings.ToLower(month.String())] {
				months[normalise(name)] = month
			}
		}
		for _, word := range words.PartsOfYear {
			partsOfYear = append(partsOfYear, Key(word))
		}
		for _, word := range slices.Concat(words.YearWords, words.YearAbbreviations) {
			yearKeys = append(yearKeys, Key(word))
		}
		daySuffixes = appendPatterns(daySuffixes, words.DaySuffixes, "")
		prefixes = appendPatterns(prefixes, words.Prepositions, " ")
		prefixes = appendPatterns(prefixes, words.YearPrefixes, " ?")
		yearWords = appendPatterns(yearWords, words.YearWords, `\.?`)
		yearAbbreviations = appendPatterns(yearAbbreviations, words.YearAbbreviations, `\.?`)
		wholeYear = appendPatterns(wholeYear, words.WholeYear, " ")
	}

	afterDay := optional("", daySuffixes)
	afterYear := optional(" ?", append(yearWords, yearAbbreviations...))
	beforeYear := strings.ReplaceAll(optional("", wholeYear), "-", " ?- ?")
	dateInTitle := `(\d{1,4}[-./]\d\d?[-./]\d{2,4}|\d\d?` + afterDay + ` \pL+ \d{4})` + optional(" ?", yearAbbreviations)
	return &dateWords{
		months:      months,
		partsOfYear: partsOfYear,
		yearWords:   yearKeys,
		yearLast:    regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)([-/.]) ?(\d{4}|\d\d)` + afterYear + `$`),
		dayAndName:  regexp.MustCompile(`^[«"]?(\d\d?)` + afterDay + `[»"]?[-. ]?(\pL+)[-., ]*(\d{4}|\d\d)` + afterYear + `$`),
		period:      regexp.MustCompile(`^` + optional("", prefixes) + `(.*?)` + afterYear + `$`),
		yearAlone:   regexp.MustCompile(`^` + beforeYear + `(\d{4})(?:[.,]0+)?$`),
		datedTitle:  regexp.MustCompile(`^(.*?)[ (]+` + dateInTitle + `\)?(?:,? \(?\pL+\)?)?$`),
	}
}

// appendPatterns appends, for each word, a pattern that matches the word and then the pattern after.
func appendPatterns(patterns, words []string, after string) []string {
	for _, word := range words {
		patterns = append(patterns, regexp.QuoteMeta(normalise(word))+after)
	}
	return patterns
}

// optional returns a pattern that matches nothing at all, or the pattern before and then one of the choices.
func optional(before string, choices []string) string {
	if len(choices) == 0 {
		return ""
	}
	return "(?:" + before + "(?:" + strings.Join(choices, "|") + "))?"
}

// monthNamed takes a month's name, or its first three letters or more. It returns 0 for any other word,
// and for letters that the names of two months start with.
func (w *dateWords) monthNamed(word string) int {
	found, isWholeName := w.months[word]
	if isWholeName || utf8.RuneCountInString(word) < 3 {
		return int(found)
	}
	for name, month := range w.months {
		if !strings.HasPrefix(name, word) {
			continue
		}
		if found != 0 && found != month {
			return 0
		}
		found = month
	}
	return int(found)
}
