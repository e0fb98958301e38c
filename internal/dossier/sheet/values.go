package sheet

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Values reads one sheet's cells: those that have a type as they are, and text in the sheet's style.
type Values struct {
	notation.Style
	epoch civil.Date
}

// NewValues returns the reader of a sheet whose header is in the given row. An ambiguous value is settled by
// the other cells in the columns of numbers and of dates, and failing that by the style.
func NewValues(s Sheet, style notation.Style, header int, numbers, dates []int) *Values {
	style.PointByDefault = s.Form().Separator == ',' && style.PointByDefault
	style.CollectEvidence = func(evidence *notation.Evidence) {
		for row := range Readable(s) {
			switch {
			case row.Number == header: // a grid has its dates here
				for _, cell := range row.Cells {
					evidence.AddDate(cell.Text)
				}
			case row.Number > header:
				addEvidence(evidence, row, numbers, dates)
			}
		}
	}
	return &Values{Style: style, epoch: s.Form().Epoch}
}

// addEvidence notes a row's numbers and dates that were typed as text. The others show no style, and
// those that are struck through do not count.
func addEvidence(evidence *notation.Evidence, row Row, numbers, dates []int) {
	for _, i := range numbers {
		if cell := row.At(i); cell.Kind == Text && cell.Struck == NotStruck {
			evidence.AddNumber(cell.Text)
		}
	}
	for _, i := range dates {
		if cell := row.At(i); cell.Kind == Text && cell.Text != "" && cell.Struck == NotStruck {
			evidence.AddDate(cell.Text)
		}
	}
}

// Number reads a number.
func (v *Values) Number(c Cell) (notation.Number, error) {
	switch c.Kind {
	case Broken:
		return notation.Number{}, c.Err()
	case Date, Month:
		return notation.Number{}, phrase.FormatError("cell.date_for_number", phrase.Args{"Date": c.Text})
	case Number, Percent:
		value, err := parse.Number(strings.TrimSuffix(c.Text, "%"))
		unit := notation.Unit{Given: c.Kind == Percent || c.Power > 0, Percent: c.Kind == Percent, Power: int(c.Power)}
		return notation.Number{Value: value, Unit: unit}, err
	}
	return v.Style.Number(c.Text)
}

// Date reads a day.
func (v *Values) Date(c Cell) (civil.Date, error) {
	if c.Kind == Broken {
		return 0, c.Err()
	}
	return v.Style.Date(v.dateText(c))
}

// Period reads a year, a month or a day.
func (v *Values) Period(c Cell) (string, error) {
	if c.Kind == Broken {
		return "", c.Err()
	}
	period, err := v.Style.Period(v.dateText(c))
	if c.Kind == Month && err == nil {
		period = period[:min(len(period), len("2023-04"))]
	}
	return period, err
}

// dateText returns a cell's text. A workbook's date that has lost its format is a bare count of days, and
// is written as a date again.
func (v *Values) dateText(c Cell) string {
	if c.Kind != Number || v.epoch == 0 {
		return c.Text
	}
	days, err := strconv.Atoi(c.Text)
	if err != nil || days < 25_000 || days > 75_000 { // about 1970 to 2100
		return c.Text
	}
	return v.epoch.AddDays(days).String()
}
