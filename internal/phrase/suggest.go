package phrase

import (
	"slices"
	"strings"
)

// Nearest returns the known name that name is most likely a slip for, or "".
func Nearest(name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	best := ""
	// A candidate must be fewer than limit edits away. A longer name may have more slips, up to three.
	limit := min(len(typed)/3+1, 3) + 1
	for _, candidate := range slices.Sorted(slices.Values(known)) {
		extra := len(typed) - len([]rune(candidate))
		if max(extra, -extra) >= limit {
			continue
		}
		edits := distance(typed, []rune(strings.ToLower(candidate)))
		if edits < limit && edits < len(typed) {
			best = candidate
			limit = edits
		}
	}
	return best
}

// Suggest returns `; did you mean "x"?` for the nearest known name, or an empty phrase.
func Suggest(name string, known []string) Text {
	if nearest := Nearest(name, known); nearest != "" {
		return Format("parse.suggestion", Args{"Name": nearest})
	}
	return Text{}
}

// distance is the Levenshtein distance: the fewest letters to add, remove or replace.
func distance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			above := row[j+1]
			row[j+1] = min(diagonal, row[j]+1, above+1)
			diagonal = above
		}
	}
	return row[len(b)]
}
