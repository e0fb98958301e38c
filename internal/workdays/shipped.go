package workdays

import (
	"embed"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/pkg/civil"
)

//go:embed calendars
var shipped embed.FS

// Shipped returns a year of a calendar that comes with the product. A year that it lacks is guessed
// from the calendar's fixed holidays, and one of an unknown calendar from weekends alone.
func Shipped(id string, year int) *Year {
	file, _ := shipped.ReadFile("calendars/" + id + ".txt") // an unknown calendar has no lines
	if y, ok := read(string(file), strconv.Itoa(year), year); ok {
		return y
	}
	y, _ := read(string(file), "any", year)
	y.Guessed = true
	return y
}

// read applies the lines with a label to a year. It panics on a malformed file, which tests read whole.
func read(file, label string, year int) (y *Year, found bool) {
	y = &Year{Number: year}
	day := func(text string) civil.Date { return civil.MustParse(strconv.Itoa(year) + "-" + text) }
	for line := range strings.Lines(file) {
		words := strings.Fields(line)
		if len(words) < 3 || words[0] != label {
			continue
		}
		found = true
		for _, run := range words[2:] {
			first, last, isRun := strings.Cut(run, "..")
			if !isRun {
				last = first
			}
			for d := day(first); d <= day(last); d++ {
				y.Set(d, words[1] == "work")
			}
		}
	}
	return y, found
}
