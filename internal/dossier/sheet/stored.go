package sheet

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// storedCell is a cell as a workbook stores it.
type storedCell struct {
	Reference string   `xml:"r,attr"`
	Type      string   `xml:"t,attr"`
	Style     int      `xml:"s,attr"`
	Formula   *string  `xml:"f"`
	Value     *string  `xml:"v"`
	Inline    richText `xml:"is"`
}

type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (t richText) String() string {
	text := t.Text + strings.Join(t.Runs, "")
	if strings.Contains(text, "_x") {
		text = escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has checked it
			return string(rune(code))
		})
	}
	return notation.Clean(text)
}

func (b *workbook) cell(c storedCell) Cell {
	var value string
	if c.Value != nil {
		value = strings.TrimSpace(*c.Value)
	}
	switch {
	case c.Type == "inlineStr":
		return Cell{Text: c.Inline.String()}
	case c.Formula != nil && (c.Value == nil || value == "" && c.Type != "str"):
		return Cell{Text: "is a formula with no stored value; open the workbook in a spreadsheet and save it", Kind: Broken}
	case value == "":
		return Cell{}
	}
	switch c.Type {
	case "str", "d":
		return Cell{Text: richText{Text: value}.String()}
	case "b":
		return Cell{Text: strconv.FormatBool(value == "1" || value == "true")}
	case "e":
		return Cell{Text: "holds the spreadsheet's error " + notation.Clean(value), Kind: Broken}
	case "s":
		if i, err := strconv.Atoi(value); err == nil && i >= 0 && i < len(b.texts) {
			return Cell{Text: b.texts[i]}
		}
	default:
		if number, ok := parseStored(value); ok {
			return b.numberCell(withoutTail(number), c.Style)
		}
	}
	return Cell{Text: fmt.Sprintf("is damaged: it stores %.40q", value), Kind: Broken}
}

func (b *workbook) numberCell(number exact.Number, style int) Cell {
	var look Cell
	if style >= 0 && style < len(b.styles) {
		look = b.styles[style]
	}
	switch look.Kind {
	case Percent:
		return Cell{Text: number.Mul(exact.Int(100)).String() + "%", Kind: Percent}
	case Date, Month:
		const daySeconds = 24 * 60 * 60
		// A small number, such as a year typed into a column of dates, is no day of the 1900s.
		seconds, ok := number.Mul(exact.Int(daySeconds)).Round(0).Int64()
		if days := seconds / daySeconds; ok && days > 3000 && days <= int64(civil.Latest-b.epoch) {
			moment := b.epoch.AddDays(int(days)).Time().Add(time.Duration(seconds%daySeconds) * time.Second)
			return Cell{Text: strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00"), Kind: look.Kind}
		}
	}
	return Cell{Text: number.String(), Kind: Number, Power: look.Power}
}

// parseStored reads a number as programs write it, with or without an exponent.
func parseStored(text string) (exact.Number, bool) {
	mantissa, exponent, scaled := strings.Cut(strings.ToLower(text), "e")
	number, err := exact.Parse(mantissa)
	if err != nil || !scaled {
		return number, err == nil
	}
	power, err := strconv.Atoi(exponent)
	if err != nil || power < -exact.MaxDigits || power > exact.MaxDigits {
		return number, false
	}
	return number.Mul(exact.Pow10(power)), true
}

// Precision is how many digits of a number a spreadsheet keeps and shows.
const Precision = 15

// tail is what subtraction leaves within those digits: 100.1 - 100 is stored as 0.0999999999999943.
var tail = regexp.MustCompile(`\.\d*?(0{7,}|9{7,})\d{1,8}$`)

// withoutTail returns the decimal that a binary floating-point number stands for.
func withoutTail(number exact.Number) exact.Number {
	text := number.Abs().String()
	significant := len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "0"))
	places, _ := number.Places()
	if significant < Precision-1 || places == 0 {
		return number
	}
	if run := tail.FindStringSubmatchIndex(text); run != nil {
		return number.Round(run[2] - run[0]) // at the run's first digit
	}
	return number.Round(max(places-max(significant-Precision, 0), 0))
}
