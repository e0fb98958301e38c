package workbook

import (
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// cell is text, or a number or a date with the format that shows it. No cell is ever a formula.
type cell struct {
	content string
	style
}

type style struct {
	// format is the spreadsheet's format for a number or a date. It is empty for text.
	format               string
	bold, heading, right bool
	// overflow lets text run on across the empty cells beside it, instead of wrapping.
	overflow bool
}

func (s style) isNumeric() bool { return s.format != "" }

const (
	// maxPlaces is how many decimal places an explanation gives.
	maxPlaces = 10
	// maxDigits is how many digits a spreadsheet's number holds.
	maxDigits = 15
)

func text(content string) cell { return cell{content: content} }

func rightText(content string) cell { return cell{content, style{right: true}} }

func heading(title string) cell { return cell{title, style{heading: true}} }

func rightHeading(title string) cell { return cell{title, style{heading: true, right: true}} }

func integer(n int) cell { return cell{strconv.Itoa(n), style{format: "0"}} }

// oneIf writes a yes or no as 1 or 0.
func oneIf(yes bool) cell {
	if yes {
		return integer(1)
	}
	return integer(0)
}

// number shows as many decimal places as it has. The digits go into the file as text, never through a float.
func number(decimal string) cell {
	whole, fraction, _ := strings.Cut(decimal, ".")
	format := "#,##0"
	if places := min(len(fraction), maxDigits-len(whole)); places > 0 {
		format += "." + strings.Repeat("0", places)
	}
	return cell{decimal, style{format: format}}
}

func (b *book) numberOrPending(n *exact.Number) cell {
	if n == nil {
		return rightText(b.Pending())
	}
	decimal, _ := n.Approximate(maxPlaces)
	return number(decimal)
}

// amount shows all the decimals that a statement gives it, which depend on its currency or unit.
func (b *book) amount(amount string) cell {
	if amount == "" {
		return rightText(b.Pending())
	}
	_, fraction, _ := strings.Cut(amount, ".")
	format := strings.TrimSuffix("#,##0."+strings.Repeat("0", len(fraction)), ".")
	return cell{amount, style{format: format}}
}

// date stores a date as spreadsheets do, as a count of days. They count wrongly before March 1900, so
// an earlier date stays text.
func (b *book) date(iso string) cell {
	const (
		secondsPerDay = 86400
		unixEpochDay  = 25569 // a spreadsheet's number for 1 January 1970
	)
	day, err := time.Parse(time.DateOnly, iso)
	if err != nil || iso < "1900-03-01" {
		return text(b.Date(iso))
	}
	dayNumber := day.Unix()/secondsPerDay + unixEpochDay
	return cell{strconv.FormatInt(dayNumber, 10), style{format: b.Say("format.spreadsheet_date")}}
}

// value stores a number or a date as such. For any other value it stores the words given.
func (b *book) value(v *payoutv1.Value, words string) cell {
	switch v.GetType() {
	case payoutv1.ValueType_VALUE_TYPE_NUMBER:
		return number(v.GetText())
	case payoutv1.ValueType_VALUE_TYPE_DATE:
		if wording.IsForever(v) {
			return rightText(words)
		}
		return b.date(v.GetText())
	default:
		return rightText(words)
	}
}

func bold(cells ...cell) []cell {
	for i := range cells {
		cells[i].bold = true
	}
	return cells
}
