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

// richText is a cell's text, which is in runs if parts of it are formatted differently.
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

// cell returns what a stored cell shows.
func (b *workbook) cell(c storedCell) Cell {
	var value string
	if c.Value != nil {
		value = strings.TrimSpace(*c.Value)
	}
	switch {
	case c.Type == "inlineStr":
		return Cell{Text: c.Inline.String()}
	case c.Formula != nil && (c.Value == nil || value == "" && c.Type != "str"):
		const cause = "is a formula with no stored value; open the workbook in a spreadsheet and save it"
		return Cell{Text: cause, Kind: Broken}
	case value == "":
		return Cell{}
	}
	switch c.Type {
	case "str", "d": // a formula's text, or an ISO date
		return Cell{Text: richText{Text: value}.String()}
	case "b": // a boolean
		return Cell{Text: strconv.FormatBool(value == "1" || value == "true")}
	case "e":
		return Cell{Text: "holds the spreadsheet's error " + notation.Clean(value), Kind: Broken}
	case "s": // an index into the shared texts
		if i, err := strconv.Atoi(value); err == nil && i >= 0 && i < len(b.texts) {
			return Cell{Text: b.texts[i]}
		}
	default:
		if number, ok := parseStored(value); ok {
			return b.numberCell(withoutFloatError(number), c.Style)
		}
	}
	return Cell{Text: fmt.Sprintf("is damaged: it stores %.40q", value), Kind: Broken}
}

// numberCell returns a number as its style shows it: as a percentage, a date or a plain number.
func (b *workbook) numberCell(number exact.Number, style int) Cell {
	var format Cell
	if style >= 0 && style < len(b.styles) {
		format = b.styles[style]
	}
	switch format.Kind {
	case Percent:
		return Cell{Text: number.Mul(exact.Int(100)).String() + "%", Kind: Percent}
	case Date, Month:
		if text, ok := b.dateText(number); ok {
			return Cell{Text: text, Kind: format.Kind}
		}
	}
	return Cell{Text: number.String(), Kind: Number, Power: format.Power}
}

// dateText writes a count of days since the epoch as a date, with the time of day unless that is midnight.
func (b *workbook) dateText(number exact.Number) (string, bool) {
	const daySeconds = 24 * 60 * 60
	seconds, ok := number.Mul(exact.Int(daySeconds)).Round(0).Int64()
	days := seconds / daySeconds
	// A small number, such as a year typed into a column of dates, is not meant as a day in the early 1900s.
	if !ok || days <= 3000 || days > int64(civil.Latest-b.epoch) {
		return "", false
	}
	midnight := b.epoch.AddDays(int(days)).Time()
	moment := midnight.Add(time.Duration(seconds%daySeconds) * time.Second)
	return strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00"), true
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

// floatError matches the long run of zeros or nines that floating-point subtraction leaves within those
// digits: 100.1 - 100 is stored as 0.0999999999999943.
var floatError = regexp.MustCompile(`\.\d*?(0{7,}|9{7,})\d{1,8}$`)

// withoutFloatError returns the decimal that a binary floating-point number stands for.
func withoutFloatError(number exact.Number) exact.Number {
	text := number.Abs().String()
	significant := len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "0"))
	places, _ := number.Places()
	if significant < Precision-1 || places == 0 {
		return number
	}
	if run := floatError.FindStringSubmatchIndex(text); run != nil {
		return number.Round(run[2] - run[0]) // at the run's first digit
	}
	excess := max(significant-Precision, 0)
	return number.Round(max(places-excess, 0))
}
