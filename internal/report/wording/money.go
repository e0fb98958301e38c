package wording

import (
	"strconv"
	"strings"
)

// noun is a Russian noun as it follows one, two and five.
type noun struct {
	one, two, five string
	feminine       bool
}

func (n noun) after(count int) string {
	switch last := count % 10; {
	case count%100/10 == 1 || last == 0 || last > 4:
		return n.five
	case last == 1:
		return n.one
	}
	return n.two
}

var (
	cent       = noun{one: "цент", two: "цента", five: "центов"}
	currencies = map[string][2]noun{
		"RUB": {{one: "рубль", two: "рубля", five: "рублей"}, {one: "копейка", two: "копейки", five: "копеек"}},
		"USD": {{one: "доллар США", two: "доллара США", five: "долларов США"}, cent},
		"EUR": {{one: "евро", two: "евро", five: "евро"}, cent},
	}
	thousands = []noun{
		{},
		{"тысяча", "тысячи", "тысяч", true},
		{"миллион", "миллиона", "миллионов", false},
		{"миллиард", "миллиарда", "миллиардов", false},
	}
	units = strings.Split(",один,два,три,четыре,пять,шесть,семь,восемь,девять,десять,одиннадцать,двенадцать,тринадцать,"+
		"четырнадцать,пятнадцать,шестнадцать,семнадцать,восемнадцать,девятнадцать", ",")
	tens     = strings.Split(",,двадцать,тридцать,сорок,пятьдесят,шестьдесят,семьдесят,восемьдесят,девяносто", ",")
	hundreds = strings.Split(",сто,двести,триста,четыреста,пятьсот,шестьсот,семьсот,восемьсот,девятьсот", ",")
)

// Money writes an amount with its currency.
func (l Locale) Money(amount, currency string) string {
	if amount == "" {
		return l.Amount("")
	}
	return l.Say("%[2]s\u00a0%[1]s", "%[1]s\u00a0%[2]s", l.Amount(amount), l.Currency(currency))
}

// Currency names a currency briefly.
func (l Locale) Currency(code string) string {
	if short := map[string]string{"RUB": "руб.", "EUR": "евро", "USD": "долл.\u00a0США"}[code]; short != "" && l.Russian() {
		return short
	}
	return code
}

// SpeltMoney is Money as a resolution states it: in Russian, with the amount in words too.
func (l Locale) SpeltMoney(amount, currency string) string {
	figures := l.Money(amount, currency)
	nouns, known := currencies[currency]
	wholeText, minorText, _ := strings.Cut(amount, ".")
	whole, err := strconv.ParseInt(wholeText, 10, 64)
	minor, minorErr := strconv.Atoi(minorText)
	if !l.Russian() || !known || err != nil || minorErr != nil || whole <= 0 || len(wholeText) > 3*len(thousands) {
		return figures
	}
	spelt := strings.Join([]string{nouns[0].after(int(whole % 100)), minorText, nouns[1].after(minor)}, " ")
	for _, scale := range thousands {
		if group := int(whole % 1000); group > 0 {
			spelt = spell(group, scale.feminine) + " " + scale.after(group) + " " + spelt
		}
		whole /= 1000
	}
	return figures + " (" + strings.Join(strings.Fields(spelt), " ") + ")"
}

// spell writes a number below a thousand.
func spell(n int, feminine bool) string {
	last := n % 100
	if last >= len(units) {
		last %= 10
	}
	unit := units[last]
	if feminine && (last == 1 || last == 2) {
		unit = [...]string{1: "одна", 2: "две"}[last]
	}
	return hundreds[n/100] + " " + tens[n%100/10] + " " + unit
}
