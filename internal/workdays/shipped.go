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
	if y, ok := parseYear(string(file), strconv.Itoa(year), year); ok {
		return y
	}
	y, _ := parseYear(string(file), "any", year)
	y.Guessed = true
	return y
}

// parseYear builds a year from those lines of a shipped file that start with a label. A line is the label, "work"
// for working days or another word for days off, and then days as MM-DD or runs of them as MM-DD..MM-DD.
// It panics on a malformed day, which the tests would meet first, since they read every shipped year.
func parseYear(file, label string, year int) (y *Year, found bool) {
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
