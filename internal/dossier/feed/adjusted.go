package feed

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Prices that are adjusted for dividends are lower than those that were traded, and so is a capitalisation
// that is worked out from them. A file that is sure to have such prices is refused, and one that is likely to
// is loaded with a warning. An index pays no dividends.

// adjustment is what is known of a format's prices. The zero value says that they are as traded.
type adjustment string

const (
	alwaysAdjusted    adjustment = "always"
	adjustedByDefault adjustment = "by_default"
	adjustmentUnknown adjustment = "unknown"
)

// centVenues quote any share that costs a dollar or more in whole cents.
var centVenues = []string{"nyse", "nasdaq"}

// priceSigns counts the bars that bear on whether a file's prices are adjusted.
type priceSigns struct {
	// outsideMoscow counts the bars that Stooq may have given. Russian brokers' terminals write its bulk layout too.
	outsideMoscow int
	// inCents and betweenCents count the closing prices on the centVenues.
	inCents, betweenCents int
}

// checkAdjustment refuses a volume with a fraction. Shares are traded whole, so it has been divided by the
// factor that the prices were multiplied by.
func (r *reader) checkAdjustment(row sheet.Row, bar Bar) {
	if r.Index || r.format.ISS {
		return
	}
	if strings.Contains(bar.Volume, ".") {
		r.stop(row, volume, phrase.FormatError("feed.fractional_volume", phrase.Args{"Volume": bar.Volume}))
		return
	}
	if !isInMoscow(bar.Venue) {
		r.signs.outsideMoscow++
	}
	if r.format.Adjusted == adjustmentUnknown && slices.Contains(centVenues, strings.ToLower(bar.Venue)) {
		r.signs.addPrice(bar.Close)
	}
}

func (s *priceSigns) addPrice(text string) {
	price, err := exact.Parse(text)
	switch {
	case err != nil, price.Cmp(exact.Int(1)) < 0:
	case price.Round(3).Cmp(price.Round(2)) == 0: // vendors write 28.79 as 28.790001
		s.inCents++
	default:
		s.betweenCents++
	}
}

func (r *reader) warnOfAdjustment() {
	switch {
	case r.format.Adjusted == adjustedByDefault && r.signs.outsideMoscow > 0:
		r.note(Note{Cause: phrase.Compose("feed.adjusted_by_default", nil, phrase.Parts{"Vendor": r.vendor()})})
	case r.signs.betweenCents > r.signs.inCents:
		r.note(Note{Column: r.column(closePrice), Cause: phrase.New("feed.between_cents")})
	}
}
