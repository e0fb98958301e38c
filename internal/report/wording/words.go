package wording

import (
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Word translates one of the product's own words. Any other is returned as it is.
func (l Locale) Word(word string) string {
	if translated, ok := l.Lookup(phrase.ID("word."+word), nil); ok {
		return translated
	}
	return word
}

// NoticeKind names a kind of notice.
func (l Locale) NoticeKind(kind payoutv1.NoticeKind) string {
	switch kind {
	case payoutv1.NoticeKind_NOTICE_KIND_WARNING:
		return l.Say("notice.warning")
	case payoutv1.NoticeKind_NOTICE_KIND_READING:
		return l.Say("notice.reading")
	case payoutv1.NoticeKind_NOTICE_KIND_SOURCE:
		return l.Say("notice.source")
	default:
		return l.Say("notice.note")
	}
}

// StepKind names a kind of step.
func (l Locale) StepKind(kind payoutv1.StepKind) string {
	name, _ := l.Lookup(phrase.ID("step_kind."+wire.Word(kind)), nil)
	return name
}

// Capitalise makes the first letter a capital.
func Capitalise(words string) string {
	for _, first := range words {
		return strings.ToUpper(string(first)) + strings.TrimPrefix(words, string(first))
	}
	return words
}
