package notation

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/letters"
)

// Name is one way to read a person's name. Its parts are in the form that LooseKey gives.
type Name struct {
	Surname string
	// Given has the other names in their order.
	Given []string
}

// gluedInitial matches an initial that follows a surname with no space.
var gluedInitial = regexp.MustCompile(`(\p{Ll})(\p{Lu}\.)`)

// nameParts splits a name at spaces and points. A double name such as Rimsky-Korsakov stays whole.
func nameParts(text string) []string {
	spaced := gluedInitial.ReplaceAllString(text, "$1 $2")
	parts := strings.FieldsFunc(spaced, func(r rune) bool { return unicode.IsSpace(r) || r == '.' || r == ',' })
	return slices.DeleteFunc(parts, func(part string) bool { return len(Words(part)) == 0 })
}

// ReadName lists the ways to read a name: with the surname first, and with it last. A patronymic tells which
// of them is meant.
func ReadName(text string) []Name {
	parts := nameParts(text)
	if len(parts) == 0 {
		return nil
	}
	last := len(parts) - 1
	surnameFirst := newName(parts[0], parts[1:])
	surnameLast := newName(parts[last], parts[:last])
	switch {
	case last == 0, last >= 2 && isPatronymic(parts[last]) && !isPatronymic(parts[1]):
		return []Name{surnameFirst}
	case last == 2 && isPatronymic(parts[1]) && !isPatronymic(parts[last]):
		return []Name{surnameLast}
	}
	isInitial := func(name Name) bool { return utf8.RuneCountInString(name.Surname) == 1 }
	return slices.DeleteFunc([]Name{surnameFirst, surnameLast}, isInitial)
}

func newName(surname string, given []string) Name {
	name := Name{Surname: LooseKey(surname)}
	for _, word := range Words(strings.Join(given, " ")) {
		name.Given = append(name.Given, letters.Fold(word))
	}
	return name
}

func isPatronymic(word string) bool {
	key := Key(word)
	for _, list := range wordlist.All() {
		if slices.ContainsFunc(list.PatronymicEndings, func(end string) bool { return strings.HasSuffix(key, end) }) {
			return true
		}
	}
	return false
}

// Key is the same for "Smith J. P." and "JP Smith".
func (n Name) Key() string { return n.Surname + " " + strings.Join(n.Given, "") }

// WithInitials returns the name with its given names cut to initials, but for the first few.
func (n Name) WithInitials(whole int) Name {
	short := Name{Surname: n.Surname, Given: slices.Clone(n.Given)}
	for i := whole; i < len(short.Given); i++ {
		short.Given[i] = string([]rune(short.Given[i])[:1])
	}
	return short
}

// ShortForms lists the ways to shorten the name: to initials, to the surname with the first name or its
// initial, and to the surname alone.
func (n Name) ShortForms() []Name {
	withFirst := Name{Surname: n.Surname, Given: n.Given[:min(1, len(n.Given))]}
	return []Name{n.WithInitials(1), n.WithInitials(0), withFirst, withFirst.WithInitials(0), {Surname: n.Surname}}
}

// NumberKey is the same for the ways to write a meeting's number, such as "Minutes No. 07" and "7". It keeps
// 1/23 apart from 12/3.
func NumberKey(text string) string {
	words := Words(text)
	for len(words) > 1 && isBeforeNumber(words[0]) {
		words = words[1:]
	}
	runs := lettersOrDigits.FindAllString(letters.Fold(strings.Join(words, " ")), -1)
	for i, run := range runs {
		if isDigits(run) {
			runs[i] = cmp.Or(strings.TrimLeft(run, "0"), "0")
		}
	}
	return strings.Join(runs, " ")
}

var lettersOrDigits = regexp.MustCompile(`\pL+|\d+`)

func isBeforeNumber(word string) bool {
	return slices.ContainsFunc(wordlist.All(), func(list wordlist.List) bool {
		return slices.Contains(list.BeforeNumber, word)
	})
}
