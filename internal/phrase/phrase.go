// Package phrase holds words for people: bilingual text and spelling suggestions.
package phrase

import (
	"fmt"
	"slices"
	"strings"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Text is a phrase in both languages.
type Text struct{ En, Ru string }

// New fills both patterns with the same words.
func New(en, ru string, words ...string) Text {
	args := make([]any, len(words))
	for i, word := range words {
		args[i] = word
	}
	return Text{fmt.Sprintf(en, args...), fmt.Sprintf(ru, args...)}
}

// FromProto reads a phrase from the API.
func FromProto(t *commonv1.Text) Text { return Text{t.GetEn(), t.GetRu()} }

// Proto returns the phrase for the API, or nil for an empty one.
func (t Text) Proto() *commonv1.Text {
	if t == (Text{}) {
		return nil
	}
	return &commonv1.Text{En: t.En, Ru: t.Ru}
}

// In returns the phrase in a language, or in the other one if it has only that.
func (t Text) In(language Language) string {
	if t.En == "" || language == Russian && t.Ru != "" {
		return t.Ru
	}
	return t.En
}

// Plus appends another phrase after a separator.
func (t Text) Plus(separator string, u Text) Text {
	return Text{t.In(English) + separator + u.In(English), t.In(Russian) + separator + u.In(Russian)}
}

// Nearest returns the known name that name is most likely a slip for, or "".
func Nearest(name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	best, limit := "", min(len(typed)/3+1, 3)+1
	for _, candidate := range slices.Sorted(slices.Values(known)) {
		if extra := len(typed) - len([]rune(candidate)); max(extra, -extra) >= limit {
			continue
		}
		if d := distance(typed, []rune(strings.ToLower(candidate))); d < limit && d < len(typed) {
			best, limit = candidate, d
		}
	}
	return best
}

// Suggest returns `; did you mean "x"?` for the nearest known name, or "".
func Suggest(name string, known []string) string {
	if nearest := Nearest(name, known); nearest != "" {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}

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
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
