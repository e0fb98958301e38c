package feed

import (
	"cmp"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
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
	r.rows++
	if r.sheet.Form().Separator != 0 && len(row.Cells) != len(r.header.Cells) {
		r.fail(row, wholeRow, "the header has %d cells, and this row has %d", len(r.header.Cells), len(row.Cells))
		return bar, false
	}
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
	r.bars++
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
	const counted = ", as a rule a non-trading day; it is counted, so remove it unless the exchange was open"
	weekday := bar.Date.Weekday()
	switch {
	case r.Index && bar.Close == "":
		r.warn(row, closePrice, "has no value, so it is a non-trading day, and is left out")
		return false
	case !r.Index && (bar.Volume == "" || bar.Volume == "0"):
		r.warn(row, volume, "has no volume, so it is a non-trading day, and is left out")
		return false
	case weekday == time.Saturday || weekday == time.Sunday:
		r.warn(row, date, "is a Saturday or Sunday"+counted)
	case isHoliday(bar):
		r.warn(row, date, "is a public holiday"+counted)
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
	case indexVenues[rowTicker] != "":
		r.stop(row, ticker, "%s is an index, and the rows above are of shares; keep them in separate files", rowTicker)
		return
	case r.format.ISS:
		impliedVenue = moexVenue
	}
	bar.Venue = cmp.Or(impliedVenue, r.options.Venue)
	if r.options.Alone {
		bar.Venue = cmp.Or(r.options.Venue, impliedVenue)
	}

	bar.Ticker = r.options.Ticker
	if r.has(ticker) {
		bar.Ticker = r.cell(row, ticker).Text
	}
	if r.options.Alone && r.options.Ticker != "" && r.options.Ticker != bar.Ticker && !r.Index {
		r.warn(row, ticker, "names its own share, so --ticker is not used")
	}
	r.checkIdentified(bar)
}

func (r *reader) checkIdentified(bar *Bar) {
	switch {
	case r.Index && bar.Venue == "":
		r.refuseFile("is an index from %s and does not say its venue; "+
			"pass --venue, or name the file like indices_micex.csv", r.format.Name)
	case !r.Index && !r.has(ticker) && (bar.Ticker == "" || bar.Venue == ""):
		r.refuseFile("is from %s and does not say its share; "+
			"pass --ticker and --venue, or name the file like quotes_ACME_nyse.csv", r.format.Name)
	case bar.Venue == "":
		r.refuseFile("is from %s and does not say its venue; "+
			"pass --venue, or name the file like quotes_%s_micex.csv", r.format.Name, bar.Ticker)
	}
}

// checkCurrency keeps other money from being added to roubles. It refuses a share's prices in another
// currency, and drops an index's turnover.
func (r *reader) checkCurrency(row sheet.Row, bar *Bar) {
	code := r.cell(row, currency).Text
	if code == "" && r.Index && indexVenues[r.tickerOf(row)] != moexVenue {
		code = "a currency that the file does not name"
	}
	switch {
	case code == "" || strings.EqualFold(code, "SUR") || strings.EqualFold(code, notation.Roubles):
	case !r.Index:
		r.stop(row, currency, "the prices are in %.40s, and the venue's quotes are kept in roubles", code)
	case bar.Turnover != "":
		bar.Turnover = ""
		r.warn(row, turnover, "is in "+code+", and is left out so as not to be added to roubles")
	}
}

// number returns a field as a plain decimal, or "" for a cell that says there is no value.
func (r *reader) number(row sheet.Row, f field) (text string, ok bool) {
	cell := r.cell(row, f)
	if cell.Text == "" || cell.Text == "null" || notation.IsDash(cell.Text) {
		return "", true
	}
	power := 0
	if f == volume && cell.Kind == sheet.Text {
		cell.Text, power = cutVolumeSuffix(cell.Text)
	}
	if power != 0 {
		r.warn(row, f, "has only rounded volumes, so averages weighted by volume are approximate; "+
			"the exchange has the exact ones")
	}

	// The exchange never sets off thousands, so its comma is always a decimal mark.
	if r.format.ISS && cell.Kind == sheet.Text {
		if value, err := exact.Parse(strings.Replace(cell.Text, ",", ".", 1)); err == nil {
			return value.Mul(exact.Pow10(power)).String(), true
		}
	}
	number, err := r.values.Number(cell)
	switch {
	case err != nil:
		r.fail(row, f, "%v", err)
	case number.Unit.Given:
		r.fail(row, f, "%.40q has a unit, which %s does not write", cell.Text, r.format.Name)
	case number.Warning != "":
		r.note(Note{Row: row.Number, Column: r.column(f), Cause: number.Warning})
	}
	return number.Value.Mul(exact.Pow10(power)).String(), err == nil && !number.Unit.Given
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
