package notation

import (
	"slices"
	"strings"
)

// Roubles is the currency code of the rouble.
const Roubles = "RUB"

// Unit is what a number counts. The zero value is no unit at all.
type Unit struct {
	// Given tells "руб." and "чел.", which say that a number is not scaled, from silence.
	Given bool
	// Power is 3 for thousands, 6 for millions and 9 for billions.
	Power int
	// Currency is an ISO 4217 code, or empty.
	Currency string
	Percent  bool
}

var (
	powers = spellings(map[int]string{
		3: "тыс тысяча тысячи тысяч тысячах thousand thousands ths 000 000s",
		6: "млн миллион миллиона миллионы миллионов миллионах million millions mln mn",
		9: "млрд миллиард миллиарда миллиарды миллиардов миллиардах billion billions bln bn",
	})
	currencies = spellings(map[string]string{
		Roubles: "р руб рубль рубля рубли рублей рублях rub rur sur rouble roubles ruble rubles",
		"USD":   "usd долл доллар долларов долларах dollar dollars",
		"EUR":   "eur евро euro euros",
		"GBP":   "gbp",
		"CNY":   "cny юань юаней",
	})
	percents = strings.Fields("percent процент процента проценты процентов процентах")
	measures = strings.Fields("в in of на per сша ед единиц единицы unit units шт штук pcs акций shares чел человек человека people persons " +
		"пасс пассажиров passengers ккм км km seat кресло дн дня дней день сут суток ночь ночи ночей day days night nights пунктов points")
	symbols = strings.NewReplacer("₽", " rub ", "$", " usd ", "€", " eur ", "£", " gbp ", "%", " percent ", "per cent", "percent", "т.р", "тыс р", "т. р", "тыс р")
)

func spellings[T comparable](lists map[T]string) map[string]T {
	meanings := map[string]T{}
	for meaning, list := range lists {
		for word := range strings.FieldsSeq(list) {
			meanings[word] = meaning
		}
	}
	return meanings
}

// ParseUnit reads a unit such as "тыс. руб." or "%". Empty text is no unit.
func ParseUnit(text string) (unit Unit, ok bool) {
	text = symbols.Replace(plain(text))
	if strings.ContainsFunc(text, func(r rune) bool { return strings.ContainsRune("+-*=<>~?¥", r) }) && !strings.Contains(text, "-k") && !strings.Contains(text, "-к") {
		return unit, false
	}
	for _, word := range Words(text) {
		switch unit.Given = true; {
		case powers[word] != 0 && unit.Power == 0:
			unit.Power = powers[word]
		case currencies[word] != "" && unit.Currency == "":
			unit.Currency = currencies[word]
		case slices.Contains(percents, word):
			unit.Percent = true
		case !slices.Contains(measures, word):
			return Unit{}, false
		}
	}
	return unit, unit.Given || strings.TrimSpace(text) == ""
}

// UnitIn finds the unit that a title mentions among other words, as in "Отчёт за 2023 г., тыс. руб.".
func UnitIn(title string) (unit Unit) {
	words := Words(symbols.Replace(plain(title)))
	for i, word := range words {
		switch {
		case word == "000" && !strings.Contains(title, "'000"): // the end of some number
		case powers[word] != 0:
			unit.Given, unit.Power = true, powers[word]
		case currencies[word] != "" && word != "р":
			unit.Given, unit.Currency = true, currencies[word]
		case slices.Contains(percents, word):
			unit.Given, unit.Percent = true, true
		case (word == "384" || word == "385") && slices.Contains(words[:i], "океи"): // the codes on the official forms
			unit.Given, unit.Power = true, 3*int(word[2]-'3')
		}
	}
	return unit
}

// CutUnit splits a column's title, such as "Сумма, тыс. руб.", into its name and its unit.
func CutUnit(title string) (name string, unit Unit) {
	if len(title) > 200 { // no title, and slow to try
		return title, unit
	}
	for i, r := range title {
		if i > 0 && strings.ContainsRune(" ,([（_", r) {
			if unit, ok := ParseUnit(title[i:]); ok && unit.Given {
				return strings.TrimSpace(title[:i]), unit
			}
		}
	}
	return title, Unit{}
}

// Scale names the unit's power.
func (u Unit) Scale() string {
	return [...]string{"plain units", "thousands", "millions", "billions"}[u.Power/3]
}
