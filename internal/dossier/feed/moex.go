package feed

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

const (
	// moexVenue is what dossiers call the Moscow Exchange's stock market.
	moexVenue = "micex"
	// wholeDay is the trading session that sums up the morning, the main and the evening one.
	wholeDay = "3"
	// issPage is how many rows of history the exchange sends at once.
	issPage = 100
)

var (
	indexVenues = map[string]string{"IMOEX": moexVenue, "MICEXINDEXCF": moexVenue, "MICEX": moexVenue, "RTSI": "rts"}
	indexBoards = strings.Fields("SNDX RTSI")
	// mainBoards are the order books for shares. The rest are for odd lots, negotiated deals and repos.
	mainBoards = strings.Fields("TQBR TQBS TQNE TQNL TQLV TQLI TQDE TQPI TQTF TQIF EQBR EQBS EQNE EQNL EQLV EQLI")
)

// isHoliday reports whether a venue is as a rule closed on a day. Moscow's exchanges trade on most
// of the other days off in Russia's calendar, so that would not serve.
func isHoliday(bar Bar) bool {
	day := bar.Date.Day()*100 + int(bar.Date.Month())
	return day == 1_01 || (bar.Venue == moexVenue || bar.Venue == "rts") && slices.Contains([]int{7_01, 23_02, 8_03, 1_05, 9_05, 12_06, 4_11}, day)
}

func (e *Export) tickerOf(row sheet.Row) string {
	return strings.TrimPrefix(strings.ToUpper(e.cell(row, ticker).Text), "RI.") // Finam's prefix for indices
}

// wanted reports whether a row is of the whole day's trading in the main order book.
func (p *pass) wanted(row sheet.Row) bool {
	if id := p.cell(row, board).Text; id != "" && !p.Index && !slices.Contains(mainBoards, strings.ToUpper(id)) {
		p.warn(row, board, "is not the main trading board, and is left out")
		return false
	}
	if id := p.cell(row, session).Text; id != "" && id != wholeDay {
		p.warn(row, session, "is one session, not the whole day, and is left out")
		return false
	}
	return true
}

// cursor is where a reply says which page it is.
type cursor struct {
	header       []string
	first, total int
	found        bool
}

// read takes each row outside the data.
func (c *cursor) read(row sheet.Row) {
	var texts []string
	for _, cell := range row.Cells {
		texts = append(texts, strings.ToUpper(cell.Text))
	}
	if index, total := slices.Index(c.header, "INDEX"), slices.Index(c.header, "TOTAL"); index >= 0 && total >= 0 {
		c.first, _ = strconv.Atoi(row.At(index).Text) // at worst, the page is said to start too early
		all, err := strconv.Atoi(row.At(total).Text)
		c.total, c.found = all, err == nil
	}
	c.header = texts
}

func (p *pass) checkPage(c cursor) {
	switch {
	case c.found && p.rows < c.total:
		p.note(Note{Cause: fmt.Sprintf("is one page of a longer reply: rows %d to %d of %d; load the other pages too", c.first+1, c.first+p.rows, c.total)})
	case !c.found && p.format.daily && p.rows == issPage:
		p.note(Note{Cause: "has exactly the 100 rows that the exchange sends at once, so it may be one page of a longer reply"})
	}
}
