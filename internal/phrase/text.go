package phrase

import (
	"cmp"
	"strings"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Text is a phrase in every language. Two can be compared with ==. Its JSON is stored: keep the names.
type Text struct {
	En     string       `json:"en"`
	Ru     string       `json:"ru"`
	Others Translations `json:"translations,omitempty"`
}

// Verbatim returns words that are the same in every language, such as a name or a formula.
func Verbatim(words string) Text {
	return Text{En: words, Ru: words}
}

// Collect makes a Text by asking for its words in each language.
func Collect(words func(Language) string) Text {
	var t Text
	for _, language := range languages() {
		text := words(language)
		switch {
		case language == English:
			t.En = text
		case language == Russian:
			t.Ru = text
		case text != t.En: // English comes first, and stands in for a language that is left out
			t.Others = t.Others.with(language, text)
		}
	}
	return t
}

// In returns the phrase in a language. If it lacks that one, English stands in, and then any other.
func (t Text) In(language Language) string {
	return cmp.Or(t.Only(language), t.En, t.Ru, t.Others.first())
}

// Only is In with no language standing in for another. It is empty if the phrase lacks that one.
func (t Text) Only(language Language) string {
	switch language {
	case English:
		return t.En
	case Russian:
		return t.Ru
	default:
		return t.Others.in(language)
	}
}

// Plus appends another phrase after a separator.
func (t Text) Plus(separator string, u Text) Text {
	return Collect(func(language Language) string {
		return t.In(language) + separator + u.In(language)
	})
}

// Join joins phrases with a separator.
func Join(texts []Text, separator string) Text {
	return Collect(func(language Language) string {
		parts := make([]string, len(texts))
		for i, text := range texts {
			parts[i] = text.In(language)
		}
		return strings.Join(parts, separator)
	})
}

// Map rewrites the phrase in each language.
func (t Text) Map(rewrite func(Language, string) string) Text {
	return Collect(func(language Language) string { return rewrite(language, t.In(language)) })
}

// FromProto reads a phrase from the API.
func FromProto(message *commonv1.Text) Text {
	t := Text{En: message.GetEn(), Ru: message.GetRu()}
	for _, translation := range message.GetTranslations() {
		t.Others = t.Others.with(Language(translation.GetLanguage()), translation.GetText())
	}
	return t
}

// Proto returns the phrase for the API, or nil for an empty one.
func (t Text) Proto() *commonv1.Text {
	if t == (Text{}) {
		return nil
	}
	message := &commonv1.Text{En: t.En, Ru: t.Ru}
	for language, text := range t.Others.all {
		message.Translations = append(message.Translations, &commonv1.Translation{Language: string(language), Text: text})
	}
	return message
}
