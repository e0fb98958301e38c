package notation

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Roubles is the currency code of the rouble.
const Roubles = "RUB"

// Unit is what a number counts. The zero value is no unit at all.
type Unit struct {
	// Given says that a unit was written. One such as "roubles" or "people" has no power, but it does say
	// that the number is not scaled.
	Given bool
	// Power is 3 for thousands, 6 for millions and 9 for billions.
	Power int
	// Currency is an ISO 4217 code, or empty.
	Currency string
	Percent  bool
}

// Scale names the unit's power.
func (u Unit) Scale() phrase.Text {
	switch u.Power {
	case 3:
		return phrase.New("read.scale.thousands")
	case 6:
		return phrase.New("read.scale.millions")
	case 9:
		return phrase.New("read.scale.billions")
	}
	return phrase.New("read.scale.plain")
}

// ParseUnit reads text that is a unit and nothing else, such as "thousand roubles" or "%". Empty text is
// accepted, as no unit.
func ParseUnit(text string) (unit Unit, ok bool) { return units().parse(text) }

func (w *unitWords) parse(text string) (unit Unit, ok bool) {
	text = w.spellOut.Replace(normalise(text))
	if w.hasStraySign(text) {
		return Unit{}, false
	}
	for _, word := range Words(text) {
		unit.Given = true
		switch {
		case w.powers[word] != 0 && unit.Power == 0:
			unit.Power = w.powers[word]
		case w.currencies[word] != "" && unit.Currency == "":
			unit.Currency = w.currencies[word]
		case slices.Contains(w.percents, word):
			unit.Percent = true
		case !slices.Contains(w.measures, word):
			return Unit{}, false
		}
	}
	return unit, unit.Given || strings.TrimSpace(text) == ""
}

// UnitIn finds the unit that a title mentions among other words, as in "Accounts for 2023, thousand roubles".
func UnitIn(title string) Unit {
	w := units()
	var unit Unit
	words := Words(w.spellOut.Replace(normalise(title)))
	for i, word := range words {
		switch {
		case word == "000" && !strings.Contains(title, "'000"): // the end of some number
		case w.powers[word] != 0:
			unit.Power = w.powers[word]
		case w.currencies[word] != "" && utf8.RuneCountInString(word) > 1: // one letter may stand for anything
			unit.Currency = w.currencies[word]
		case slices.Contains(w.percents, word):
			unit.Percent = true
		case w.codePower(words[:i], word) != 0:
			unit.Power = w.codePower(words[:i], word)
		}
	}
	unit.Given = unit != Unit{}
	return unit
}

// HasSeveralScales reports whether a title mentions different scales, as the blank statutory form does with
// "thousands (millions)".
func HasSeveralScales(title string) bool {
	w := units()
	powers := map[int]bool{}
	words := Words(w.spellOut.Replace(normalise(title)))
	for i, word := range words {
		code := w.codePower(words[:i], word)
		if i == len(words)-1 && powers[code] { // the code that ends the line says which of them is meant
			return false
		}
		power := cmp.Or(w.powers[word], code)
		if power != 0 && word != "000" && utf8.RuneCountInString(word) > 1 { // one letter may stand for anything
			powers[power] = true
		}
	}
	return len(powers) > 1
}

// CutUnit splits a column's title, such as "Amount, thousand roubles", into its name and its unit.
func CutUnit(title string) (name string, unit Unit) {
	const longestTitle = 200 // longer text is no title, and is slow to try
	if len(title) > longestTitle {
		return title, Unit{}
	}
	for i, r := range title {
		if i == 0 || !strings.ContainsRune(" ,([（_", r) {
			continue
		}
		if unit, ok := ParseUnit(title[i:]); ok && unit.Given {
			return strings.TrimSpace(title[:i]), unit
		}
	}
	return title, Unit{}
}
