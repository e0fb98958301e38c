package feed

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Bar is one day of a share or an index. Its numbers are plain decimals, empty where not known.
type Bar struct {
	Row                           int
	Ticker, Venue                 string
	Date                          civil.Date
	Close, VWAP, Volume, Turnover string
}

// bar reads a row, and reports whether it is a trading day with no fault.
func (r *reader) bar(row sheet.Row) (bar Bar, ok bool) {
	r.checkInterval(row)
	if r.stopped || !r.isMainTrading(row) {
		return bar, false
	}

	bar.Row = row.Number
	r.identify(row, &bar)
	if r.stopped {
		return bar, false
	}
	bar.Date, ok = r.day(row)
	if !ok {
		return bar, false
	}
	if !r.format.Daily && !r.has(interval) {
		r.days[bar.Ticker] = append(r.days[bar.Ticker], bar.Date)
	}

	if !r.readNumbers(row, &bar) || !r.isTradingDay(row, bar) {
		return bar, false
	}
	r.checkCurrency(row, &bar)
	r.checkAdjustment(row, bar)
	r.kept++
	return bar, !r.stopped
}

// readNumbers fills in a bar's numbers, and reports whether all of them could be read.
func (r *reader) readNumbers(row sheet.Row, bar *Bar) bool {
	allRead := true
	read := func(f field) string {
		text, ok := r.number(row, f)
		allRead = allRead && ok
		return text
	}
	bar.Close = read(closePrice)
	bar.Turnover = read(turnover)
	if bar.Close == "" {
		bar.Close = read(officialClose)
	}
	if !r.Index {
		bar.VWAP = read(vwap)
		bar.Volume = read(volume)
	}
	return allRead
}

// isTradingDay reports whether anything was traded. A day off with trades is kept, with a warning.
func (r *reader) isTradingDay(row sheet.Row, bar Bar) bool {
	weekday := bar.Date.Weekday()
	switch {
	case r.Index && bar.Close == "":
		r.warn(row, closePrice, phrase.NewError("feed.day_without_value"))
		return false
	case !r.Index && (bar.Volume == "" || bar.Volume == "0"):
		r.warn(row, volume, phrase.NewError("feed.day_without_volume"))
		return false
	case weekday == time.Saturday || weekday == time.Sunday:
		r.warn(row, date, phrase.NewError("feed.weekend"))
	case isHoliday(bar):
		r.warn(row, date, phrase.NewError("feed.holiday"))
	}
	return true
}

// identify fills in a bar's venue and ticker, from the file or from the options.
func (r *reader) identify(row sheet.Row, bar *Bar) {
	rowTicker := r.tickerOf(row)
	var impliedVenue string
	switch {
	case r.Index:
		impliedVenue = indexVenues[rowTicker]
	case isIndexTicker(rowTicker):
		r.stop(row, ticker, phrase.FormatError("feed.index_among_shares", phrase.Args{"Ticker": rowTicker}))
		return
	case r.format.ISS:
		impliedVenue = moexVenue
	}
	bar.Venue = cmp.Or(impliedVenue, r.options.Venue)
	if r.options.Alone {
		bar.Venue = cmp.Or(r.options.Venue, impliedVenue)
	}

	bar.Ticker = r.options.Ticker
	if own := r.cell(row, ticker).Text; r.has(ticker) && !r.isGivenTicker(own) {
		bar.Ticker = own
	}
	if r.options.Alone && r.options.Ticker != "" && r.options.Ticker != bar.Ticker && !r.Index {
		r.warn(row, ticker, phrase.NewError("feed.own_ticker"))
	}
	r.checkIdentified(bar)
}

// isGivenTicker reports whether a file's ticker is that of the options with the suffix of a market, as in ACME.US.
func (r *reader) isGivenTicker(own string) bool {
	point := strings.LastIndexByte(own, '.')
	hasMarket := point > 0 && len(own)-point == len(".US") // one letter may be a class of shares, as in BRK.B
	return r.format.Suffixed && hasMarket && strings.EqualFold(own[:point], r.options.Ticker)
}

func (r *reader) checkIdentified(bar *Bar) {
	switch {
	case r.Index && bar.Venue == "":
		r.refuseFile(phrase.Compose("feed.index_without_venue", nil, phrase.Parts{"Vendor": r.vendor()}).Err())
	case !r.Index && !r.has(ticker) && (bar.Ticker == "" || bar.Venue == ""):
		r.refuseFile(phrase.Compose("feed.no_share", nil, phrase.Parts{"Vendor": r.vendor()}).Err())
	case bar.Venue == "":
		r.refuseFile(phrase.Compose("feed.no_venue", phrase.Args{"Ticker": bar.Ticker}, phrase.Parts{"Vendor": r.vendor()}).Err())
	}
}

// checkCurrency keeps other money from being added to roubles. It refuses a share's prices in another
// currency, and drops an index's turnover.
func (r *reader) checkCurrency(row sheet.Row, bar *Bar) {
	code := r.cell(row, currency).Text
	if code == "" && isInMoscow(bar.Venue) {
		code = r.format.Currency
	}
	isForeign := code != "" && !strings.EqualFold(code, "SUR") && !strings.EqualFold(code, notation.Roubles)
	switch {
	case isForeign && !r.Index:
		r.stop(row, currency, phrase.FormatError("feed.foreign_prices", phrase.Args{"Currency": fmt.Sprintf("%.40s", code)}))
	case !r.Index || bar.Turnover == "":
	case isForeign:
		bar.Turnover = ""
		r.warn(row, turnover, phrase.FormatError("feed.foreign_turnover", phrase.Args{"Currency": code}))
	case code == "" && indexVenues[r.tickerOf(row)] != moexVenue:
		bar.Turnover = ""
		r.warn(row, turnover, phrase.NewError("feed.unnamed_turnover"))
	}
}

// number returns a field as a plain decimal, or "" for a cell that says there is no value.
func (r *reader) number(row sheet.Row, f field) (text string, ok bool) {
	cell := r.cell(row, f)
	if cell.Text == "" || slices.Contains(vendors().NoValue, cell.Text) || notation.IsDash(cell.Text) {
		return "", true
	}
	power := 0
	if f == volume && cell.Kind == sheet.Text {
		cell.Text, power = cutVolumeSuffix(cell.Text)
	}
	if power != 0 {
		r.warn(row, f, phrase.NewError("feed.rounded_volumes"))
	}

	// The exchange never sets off thousands, so its comma is always a decimal mark.
	if r.format.ISS && cell.Kind == sheet.Text {
		if value, err := exact.Parse(strings.Replace(cell.Text, ",", ".", 1)); err == nil {
			return value.Mul(exact.Pow10(power)).String(), true
		}
	}
	number, err := r.values.Number(cell)
	hasOwnSign := number.Unit == notation.Unit{Given: true, Currency: r.format.Currency} && r.format.Currency != ""
	hasUnit := number.Unit.Given && !hasOwnSign
	switch {
	case err != nil:
		r.fail(row, f, err)
	case hasUnit:
		r.fail(row, f, phrase.Compose("feed.unit", phrase.Args{"Text": cell.Text}, phrase.Parts{"Vendor": r.vendor()}).Err())
	case number.Warning != (phrase.Text{}):
		r.note(Note{Row: row.Number, Column: r.column(f), Cause: number.Warning})
	}
	return number.Value.Mul(exact.Pow10(power)).String(), err == nil && !hasUnit
}

// cutVolumeSuffix splits a rounded volume, such as 15.27M, into its number and a power of ten. Any other
// text is returned whole, with 0.
func cutVolumeSuffix(text string) (number string, power int) {
	suffixes := vendors().VolumeSuffixes
	number = strings.TrimRightFunc(text, func(r rune) bool { return suffixes[string(r)] != 0 })
	power = suffixes[text[len(number):]]
	if power == 0 {
		return text, 0
	}
	return number, power
}
