package workbook

import (
	"strconv"
	"strings"
	"time"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// cell is text, or a number or a date with the format that shows it. None is ever a formula.
type cell struct {
	content string
	look
}

// look is what a style is made for.
type look struct {
	// format is empty for text.
	format               string
	bold, heading, right bool
	// line lets text run on across the empty cells beside it.
	line bool
}

const (
	moneyFormat = "#,##0.00"
	// mostPlaces is how many decimals an explanation gives.
	mostPlaces = 10
	// shownDigits is how many digits a spreadsheet's number holds.
	shownDigits = 15
)

func text(content string) cell { return cell{content: content} }

func count(n int) cell { return cell{strconv.Itoa(n), look{format: "0"}} }

// number shows the decimals that it has. The digits go into the file as they are, through no float.
func number(decimal string) cell {
	whole, fraction, _ := strings.Cut(decimal, ".")
	format := "#,##0"
	if places := min(len(fraction), shownDigits-len(whole)); places > 0 {
		format += "." + strings.Repeat("0", places)
	}
	return cell{decimal, look{format: format}}
}

func (b *book) optional(n *exact.Number) cell {
	if n == nil {
		return cell{b.Amount(""), look{right: true}}
	}
	decimal, _ := n.Approximate(mostPlaces)
	return number(decimal)
}

func (b *book) money(amount string) cell {
	if amount == "" {
		return cell{b.Amount(""), look{right: true}}
	}
	return cell{amount, look{format: moneyFormat}}
}

// date counts days as spreadsheets do. They count wrongly before March 1900, so those stay text.
func (b *book) date(iso string) cell {
	const secondsADay, daysTo1970 = 86400, 25569
	day, err := time.Parse(time.DateOnly, iso)
	if err != nil || iso < "1900-03-01" {
		return text(b.Date(iso))
	}
	return cell{strconv.FormatInt(day.Unix()/secondsADay+daysTo1970, 10), look{format: b.Say("format.spreadsheet_date")}}
}

// value is a number or a date if it can be, and else the words given.
func (b *book) value(v *payoutv1.Value, words string) cell {
	switch v.GetType() {
	case payoutv1.ValueType_VALUE_TYPE_NUMBER:
		return number(v.GetText())
	case payoutv1.ValueType_VALUE_TYPE_DATE:
		return b.date(v.GetText())
	default:
		return cell{words, look{right: true}}
	}
}

func bold(cells ...cell) []cell {
	for i := range cells {
		cells[i].bold = true
	}
	return cells
}

func heading(titles ...string) (cells []cell) {
	for _, title := range titles {
		cells = append(cells, cell{title, look{heading: true}})
	}
	return cells
}
