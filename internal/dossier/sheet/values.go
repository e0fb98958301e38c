package sheet

import (
	"errors"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Values reads one sheet's cells: those that have a type as they are, and text in the sheet's style.
type Values struct {
	notation.Style
	epoch civil.Date
}

// NewValues returns the reader of a sheet. Its doubts are settled by the cells below the header in
// the given columns, and failing that by the style.
func NewValues(s Sheet, style notation.Style, header int, numbers, dates []int) *Values {
	style.PointByDefault = s.Form().Separator == ',' && style.PointByDefault
	style.Survey = func(e *notation.Evidence) {
		for row := range Readable(s) {
			for _, i := range numbers {
				if cell := row.At(i); cell.Kind == Text && row.Number > header {
					e.Number(cell.Text)
				}
			}
			for _, i := range dates {
				if cell := row.At(i); cell.Kind == Text && cell.Text != "" && row.Number > header {
					e.Date(cell.Text)
				}
			}
			if row.Number == header { // a grid has its dates here
				for _, cell := range row.Cells {
					e.Date(cell.Text)
				}
			}
		}
	}
	return &Values{style, s.Form().Epoch}
}

// Number reads a number.
func (v *Values) Number(c Cell) (notation.Number, error) {
	switch c.Kind {
	case Broken:
		return notation.Number{}, errors.New(c.Text)
	case Date, Month:
		return notation.Number{}, errors.New("is the date " + c.Text + ", not a number; a spreadsheet makes dates of numbers like 1.5, so retype it")
	case Number, Percent:
		value, err := exact.Parse(strings.TrimSuffix(c.Text, "%"))
		return notation.Number{Value: value, Unit: notation.Unit{Given: c.Kind == Percent || c.Power > 0, Percent: c.Kind == Percent, Power: int(c.Power)}}, err
	}
	return v.Style.Number(c.Text)
}

// Date reads a day.
func (v *Values) Date(c Cell) (civil.Date, error) {
	if c.Kind == Broken {
		return 0, errors.New(c.Text)
	}
	return v.Style.Date(v.dated(c))
}

// Period reads a year, a month or a day.
func (v *Values) Period(c Cell) (string, error) {
	if c.Kind == Broken {
		return "", errors.New(c.Text)
	}
	period, err := v.Style.Period(v.dated(c))
	if c.Kind == Month && err == nil {
		period = period[:min(len(period), len("2023-04"))]
	}
	return period, err
}

// dated returns a cell's text, with a workbook's date that has lost its format as a date again.
func (v *Values) dated(c Cell) string {
	if c.Kind == Number && v.epoch != 0 {
		if days, err := strconv.Atoi(c.Text); err == nil && days >= 25_000 && days <= 75_000 { // about 1970 to 2100
			return v.epoch.AddDays(days).String()
		}
	}
	return c.Text
}
