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
	Style     *int     `xml:"s,attr"`
	Formula   *string  `xml:"f"`
	Value     *string  `xml:"v"`
	Inline    richText `xml:"is"`
}

func (c storedCell) value() string {
	if c.Value == nil {
		return ""
	}
	return strings.TrimSpace(*c.Value)
}

// cell returns what a stored cell shows. One with no style of its own is struck through if its row or its
// column is, which lineStruck says.
func (s *worksheet) cell(c storedCell, lineStruck bool) Cell {
	cell, fonts := s.book.content(c)
	fontStruck := lineStruck && c.Style == nil || s.book.strikes(c.style())
	cell.Struck = fonts.strike(fontStruck)
	cell.Stale = c.Formula != nil && cell.Kind != Broken && s.book.calculation.isStale(c, s.hasResults)
	return cell
}

func (c storedCell) style() int {
	if c.Style == nil {
		return 0
	}
	return *c.Style
}

// content returns a cell's value, and the fonts of its text.
func (b *workbook) content(c storedCell) (Cell, runFonts) {
	switch {
	case c.Formula != nil && b.calculation.isUncalculated(c):
		return Cell{Text: "=" + notation.Clean(*c.Formula), Kind: Broken, flaw: uncalculated}, runFonts{}
	case c.Type == "inlineStr":
		return Cell{Text: c.Inline.String()}, c.Inline.fonts()
	case c.Type == "s": // an index into the shared texts
		if i, err := strconv.Atoi(c.value()); err == nil && i >= 0 && i < len(b.texts) {
			return Cell{Text: b.texts[i]}, b.fonts[i]
		}
	}
	return b.plainContent(c), runFonts{}
}

// plainContent returns a value that the cell holds itself.
func (b *workbook) plainContent(c storedCell) Cell {
	value := c.value()
	switch {
	case value == "":
		return Cell{}
	case c.Type == "str", c.Type == "d": // a formula's text, or an ISO date
		return Cell{Text: storedText(value)}
	case c.Type == "b":
		return Cell{Text: strconv.FormatBool(flag(value).isOn())}
	case c.Type == "e":
		return Cell{Text: notation.Clean(value), Kind: Broken, flaw: spreadsheetError}
	}
	if number, ok := parseStored(value); ok && c.Type != "s" {
		return b.numberCell(withoutFloatError(number), c.style())
	}
	return Cell{Text: fmt.Sprintf("%.40s", value), Kind: Broken, flaw: damaged}
}

// numberCell returns a number as its style shows it: as a percentage, a date or a plain number.
func (b *workbook) numberCell(number exact.Number, style int) Cell {
	format := at(b.styles, style)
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
