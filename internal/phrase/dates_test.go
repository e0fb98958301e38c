package phrase

import (
	"testing"
	"time"
)

// A layout that has a translated month in it, such as "2. Januar 2006", would put every date in January.
func TestEveryDateLayoutShowsItsParts(t *testing.T) {
	day := time.Date(2023, time.March, 14, 0, 0, 0, 0, time.UTC)
	nextDay := day.AddDate(0, 0, 1)
	nextMonth := day.AddDate(0, 1, 0)
	nextYear := day.AddDate(1, 0, 0)
	mustTellApart := map[ID][]time.Time{
		"date.long":          {nextDay, nextMonth, nextYear},
		"date.short":         {nextDay, nextMonth, nextYear},
		"date.listing":       {nextDay, nextMonth, nextYear},
		"date.day_and_month": {nextDay, nextMonth},
		"date.month":         {nextMonth, nextYear},
	}
	for _, language := range Languages() {
		for id, others := range mustTellApart {
			layout := language.Say(id)
			for _, other := range others {
				if day.Format(layout) == other.Format(layout) {
					t.Errorf("%s: %s writes both %s and %s as %q",
						language, id, day.Format(time.DateOnly), other.Format(time.DateOnly), day.Format(layout))
				}
			}
		}
	}
}
