package phrase

import (
	"context"

	"golang.org/x/text/language"
)

type languageKey struct{}

// WithLanguage notes the language of whoever will read the errors of the work done under a context.
func WithLanguage(ctx context.Context, l Language) context.Context {
	return context.WithValue(ctx, languageKey{}, l)
}

// LanguageOf returns English for a context that notes no language.
func LanguageOf(ctx context.Context) Language {
	if l, ok := ctx.Value(languageKey{}).(Language); ok {
		return l
	}
	return English
}

// Preferred returns the first language of a list that the product has, or else English. The list is written as
// HTTP's Accept-Language is: "ru-RU, en;q=0.5".
func Preferred(list string) Language {
	tags, _, _ := language.ParseAcceptLanguage(list) // a malformed list has no tags
	for _, tag := range tags {
		base, _ := tag.Base()
		for _, name := range []string{tag.String(), base.String()} {
			for _, l := range languages() {
				if string(l) == name {
					return l
				}
			}
		}
	}
	return English
}
