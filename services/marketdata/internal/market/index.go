package market

import (
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// IndexDay is a venue's index and whole turnover on one day.
type IndexDay struct {
	Date     civil.Date
	Value    exact.Number
	Turnover Value
}

// Index is what is on record for a venue in a window, in order of date.
type Index struct {
	Venue  string
	Window civil.Window
	Days   []IndexDay
}

// Summarise returns the plain mean of the index and the sum of the turnover.
func (x Index) Summarise() (average, turnover Value, missing []*commonv1.MissingFact) {
	var valueSum, turnoverSum exact.Number
	var lacking []civil.Date
	for _, day := range x.Days {
		valueSum = valueSum.Add(day.Value)
		turnoverSum = turnoverSum.Add(day.Turnover.Number)
		if !day.Turnover.Known {
			lacking = append(lacking, day.Date)
		}
	}
	average = ratio(valueSum, exact.Int(int64(len(x.Days))))
	switch {
	case len(lacking) > 0:
		return average, Value{}, append(missing, missingIndexTurnover(x.Venue, lacking))
	case len(x.Days) == 0:
		missing = append(missing, missingIndex(x.Venue, x.Window))
	}
	return average, Known(turnoverSum), missing
}
