package phrase

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

// Translations is a phrase in the languages other than English and Russian. A map would keep Text
// from being compared with ==, so it is one string: each tag and each text, followed by a terminator.
type Translations string

// terminator is a byte that UTF-8 never has.
const terminator = "\xff"

// with adds a translation, unless it is empty.
func (t Translations) with(language Language, text string) Translations {
	if text == "" {
		return t
	}
	return t + Translations(string(language)+terminator+strings.ToValidUTF8(text, "\uFFFD")+terminator)
}

func (t Translations) all(yield func(Language, string) bool) {
	rest := string(t)
	for rest != "" {
		var tag, text string
		tag, rest, _ = strings.Cut(rest, terminator)
		text, rest, _ = strings.Cut(rest, terminator)
		if !yield(Language(tag), text) {
			return
		}
	}
}

func (t Translations) in(wanted Language) string {
	for language, text := range t.all {
		if language == wanted {
			return text
		}
	}
	return ""
}

func (t Translations) first() string {
	for _, text := range t.all {
		return text
	}
	return ""
}

// MarshalJSON writes an object with a key for each language.
func (t Translations) MarshalJSON() ([]byte, error) {
	return json.Marshal(maps.Collect(t.all))
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (t *Translations) UnmarshalJSON(data []byte) error {
	var texts map[Language]string
	if err := json.Unmarshal(data, &texts); err != nil {
		return err
	}
	*t = ""
	for _, language := range slices.Sorted(maps.Keys(texts)) {
		*t = t.with(language, texts[language])
	}
	return nil
}
