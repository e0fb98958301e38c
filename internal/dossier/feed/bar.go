package feed

import (
	"cmp"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/pkg/exact"
)

// bar reads a row, and reports whether it is a trading day.
func (p *pass) bar(row sheet.Row) (bar Bar, ok bool) {
	p.rows++
	if p.sheet.Form().Separator != 0 && len(row.Cells) != len(p.header.Cells) {
		p.fail(row, wholeRow, "the header has %d cells, and this row has %d", len(p.header.Cells), len(row.Cells))
		return bar, false
	}
	if p.checkInterval(row); p.stopped || !p.wanted(row) {
		return bar, false
	}
	bar.Row = row.Number
	if p.identify(row, &bar); p.stopped {
		return bar, false
	}
	if bar.Date, ok = p.day(row); !ok {
		return bar, false
	}
	if !p.format.daily && !p.has(interval) {
		p.days[bar.Ticker] = append(p.days[bar.Ticker], bar.Date)
	}
	read := func(f field) string {
		text, sound := p.number(row, f)
		ok = ok && sound
		return text
	}
	if bar.Close, bar.Turnover = read(closing), read(turnover); bar.Close == "" {
		bar.Close = read(official)
	}
	if !p.Index {
		bar.VWAP, bar.Volume = read(vwap), read(volume)
	}
	if !ok || !p.traded(row, bar) {
		return bar, false
	}
	p.checkCurrency(row, &bar)
	p.bars++
	return bar, !p.stopped
}

func (p *pass) traded(row sheet.Row, bar Bar) bool {
	switch day := bar.Date.Weekday(); {
	case p.Index && bar.Close == "":
		p.warn(row, closing, "has no value, so it is a non-trading day, and is left out")
		return false
	case !p.Index && (bar.Volume == "" || bar.Volume == "0"):
		p.warn(row, volume, "has no volume, so it is a non-trading day, and is left out")
		return false
	case day == time.Saturday || day == time.Sunday:
		p.warn(row, date, "is a Saturday or Sunday, as a rule a non-trading day; it is counted, so remove it unless the exchange was open")
	case isHoliday(bar):
		p.warn(row, date, "is a public holiday, as a rule a non-trading day; it is counted, so remove it unless the exchange was open")
	}
	return true
}

func (p *pass) identify(row sheet.Row, bar *Bar) {
	own, implied := p.tickerOf(row), ""
	switch {
	case p.Index:
		implied = indexVenues[own]
	case indexVenues[own] != "":
		p.stop(row, ticker, "%s is an index, and the rows above are of shares; keep them in separate files", own)
		return
	case p.format.iss:
		implied = moexVenue
	}
	if bar.Venue = cmp.Or(implied, p.options.Venue); p.options.Alone {
		bar.Venue = cmp.Or(p.options.Venue, implied)
	}
	if bar.Ticker = p.cell(row, ticker).Text; !p.has(ticker) {
		bar.Ticker = p.options.Ticker
	} else if p.options.Alone && p.options.Ticker != "" && p.options.Ticker != bar.Ticker && !p.Index {
		p.warn(row, ticker, "names its own share, so --ticker is not used")
	}
	switch {
	case p.Index && bar.Venue == "":
		p.stop(sheet.Row{}, wholeRow, "is an index from %s and does not say its venue; pass --venue, or name the file like indices_micex.csv", p.format.name)
	case !p.Index && !p.has(ticker) && (bar.Ticker == "" || bar.Venue == ""):
		p.stop(sheet.Row{}, wholeRow, "is from %s and does not say its share; pass --ticker and --venue, or name the file like quotes_ACME_nyse.csv", p.format.name)
	case bar.Venue == "":
		p.stop(sheet.Row{}, wholeRow, "is from %s and does not say its venue; pass --venue, or name the file like quotes_%s_micex.csv", p.format.name, bar.Ticker)
	}
}

// checkCurrency keeps other money from being added to roubles.
func (p *pass) checkCurrency(row sheet.Row, bar *Bar) {
	code := p.cell(row, currency).Text
	if code == "" && p.Index && indexVenues[p.tickerOf(row)] != moexVenue {
		code = "a currency that the file does not name"
	}
	if code == "" || strings.EqualFold(code, "SUR") || strings.EqualFold(code, notation.Roubles) {
		return
	}
	if !p.Index {
		p.stop(row, currency, "the prices are in %.40s, and the venue's quotes are kept in roubles", code)
	} else if bar.Turnover != "" {
		bar.Turnover = ""
		p.warn(row, turnover, "is in "+code+", and is left out so as not to be added to roubles")
	}
}

var volumeSuffixes = map[string]int{"K": 3, "M": 6, "B": 9, "К": 3, "М": 6}

// number returns "" for a cell that says there is no value.
func (p *pass) number(row sheet.Row, f field) (text string, ok bool) {
	cell, power := p.cell(row, f), 0
	if cell.Text == "" || cell.Text == "null" || notation.IsDash(cell.Text) {
		return "", true
	}
	if bare := strings.TrimRight(cell.Text, "KMBКМ"); f == volume && cell.Kind == sheet.Text && volumeSuffixes[cell.Text[len(bare):]] != 0 {
		power, cell.Text = volumeSuffixes[cell.Text[len(bare):]], bare
		p.warn(row, f, "has only rounded volumes, so averages weighted by volume are approximate; the exchange has the exact ones")
	}
	if p.format.iss && cell.Kind == sheet.Text {
		if value, err := exact.Parse(strings.Replace(cell.Text, ",", ".", 1)); err == nil {
			return value.Mul(exact.Pow10(power)).String(), true
		}
	}
	number, err := p.values.Number(cell)
	switch {
	case err != nil:
		p.fail(row, f, "%v", err)
	case number.Unit.Given:
		p.fail(row, f, "%.40q has a unit, which %s does not write", cell.Text, p.format.name)
	case number.Caveat != "":
		p.note(Note{Row: row.Number, Column: p.column(f), Cause: number.Caveat})
	}
	return number.Value.Mul(exact.Pow10(power)).String(), err == nil && !number.Unit.Given
}
