package feed

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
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
	// indexVenues has the venue of each index that is known by its ticker.
	indexVenues = map[string]string{"IMOEX": moexVenue, "MICEXINDEXCF": moexVenue, "MICEX": moexVenue, "RTSI": "rts"}
	indexBoards = strings.Fields("SNDX RTSI")
	// mainBoards are the order books for shares. The rest are for odd lots, negotiated deals and repos.
	mainBoards = strings.Fields("TQBR TQBS TQNE TQNL TQLV TQLI TQDE TQPI TQTF TQIF EQBR EQBS EQNE EQNL EQLV EQLI")
)

// moscowHolidays has the public holidays, as day*100 + month, on which Moscow's exchanges close. They trade on
// most of the other days off in Russia's calendar, which is why that calendar is not used here.
var moscowHolidays = []int{7_01, 23_02, 8_03, 1_05, 9_05, 12_06, 4_11}

// isHoliday reports whether a bar's venue is as a rule closed on its day.
func isHoliday(bar Bar) bool {
	const newYear = 1_01
	day := bar.Date.Day()*100 + int(bar.Date.Month())
	return day == newYear || isInMoscow(bar.Venue) && slices.Contains(moscowHolidays, day)
}

func isInMoscow(venue string) bool { return venue == moexVenue || venue == "rts" }

// tickerOf returns a row's ticker as the exchange writes it, without Finam's prefix for indices or Yahoo's suffix.
func (e *Export) tickerOf(row sheet.Row) string {
	return strings.TrimSuffix(strings.TrimPrefix(strings.ToUpper(e.cell(row, ticker).Text), "RI."), ".ME")
}

// isIndexTicker knows Moscow's indices by name, and others by the sign that Yahoo and Stooq put before them.
func isIndexTicker(ticker string) bool {
	return indexVenues[ticker] != "" || strings.HasPrefix(ticker, "^")
}

// isMainTrading reports whether a row is of the whole day's trading in the main order book.
func (r *reader) isMainTrading(row sheet.Row) bool {
	if id := r.cell(row, board).Text; id != "" && !r.Index && !slices.Contains(mainBoards, strings.ToUpper(id)) {
		r.warn(row, board, phrase.NewError("feed.other_board"))
		return false
	}
	if id := r.cell(row, session).Text; id != "" && id != wholeDay {
		r.warn(row, session, phrase.NewError("feed.one_session"))
		return false
	}
	return true
}

// cursor is the block of a reply that says which page of a longer reply it is.
type cursor struct {
	// previous is the row before the current one, in capitals. It may be the block's header.
	previous []string
	// first counts the rows on earlier pages, and total those on all pages.
	first, total int
	found        bool
}

// read is given each row outside the block of data, and takes the numbers under INDEX and TOTAL.
func (c *cursor) read(row sheet.Row) {
	indexCell := slices.Index(c.previous, "INDEX")
	totalCell := slices.Index(c.previous, "TOTAL")
	if indexCell >= 0 && totalCell >= 0 {
		c.first, _ = strconv.Atoi(row.At(indexCell).Text) // at worst, the page is said to start too early
		total, err := strconv.Atoi(row.At(totalCell).Text)
		c.total = total
		c.found = err == nil
	}
	c.previous = nil
	for _, cell := range row.Cells {
		c.previous = append(c.previous, strings.ToUpper(cell.Text))
	}
}

// checkPage warns of a file that is, or may be, only one page of a reply.
func (r *reader) checkPage() {
	switch c := r.page; {
	case c.found && r.rows < c.total:
		r.note(Note{Cause: phrase.Format("feed.one_page", phrase.Args{
			"First": strconv.Itoa(c.first + 1), "Last": strconv.Itoa(c.first + r.rows), "Total": strconv.Itoa(c.total),
		})})
	case !c.found && r.format.Daily && r.rows == issPage:
		r.note(Note{Cause: phrase.New("feed.full_page")})
	}
}

// isBlockName reports whether a row is a name such as "history.cursor", which starts the next block of a reply.
func isBlockName(row sheet.Row) bool {
	first := row.At(0).Text
	return first != "" && first[0] >= 'a' && first[0] <= 'z' && len(row.Filled()) == 1
}
