// Package parse reads dates and numbers as pkg/civil and pkg/exact do, and words its errors in every
// language. Those two packages are for clients too, and so do without the catalogues.
package parse

import (
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Date reads a day such as 2023-12-31.
func Date(text string) (civil.Date, error) {
	date, err := civil.Parse(text)
	if err != nil {
		return 0, phrase.FormatError("parse.date", phrase.Args{"Text": text})
	}
	return date, nil
}

// Period reads a year, a month or a day.
func Period(text string) (civil.Window, error) {
	window, err := civil.ParsePeriod(text)
	if err != nil {
		return civil.Window{}, phrase.FormatError("parse.period", phrase.Args{"Text": text})
	}
	return window, nil
}

// Number reads a plain decimal such as -1234.50.
func Number(text string) (exact.Number, error) {
	n, err := exact.Parse(text)
	switch {
	case err == nil:
		return n, nil
	case countDigits(text) > exact.MaxDigits:
		return n, phrase.FormatError("parse.long_number", phrase.Args{"Most": strconv.Itoa(exact.MaxDigits)})
	}
	return n, phrase.FormatError("parse.number", phrase.Args{"Text": text})
}

// StoredNumber reads a number or a fraction that Tantieme wrote, and so is known to parse. An empty text gives zero.
func StoredNumber(text string) exact.Number {
	n, _ := exact.ParseFraction(text)
	return n
}

func countDigits(text string) int {
	count := 0
	for _, r := range text {
		if r >= '0' && r <= '9' {
			count++
		}
	}
	return count
}
