package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	amountPlaces = 2
	// textWidth is where prose is wrapped.
	textWidth = 100
)

// people groups lines by person, in the alphabetical order of the names.
func (l locale) people(lines []*payoutv1.Line) [][]*payoutv1.Line {
	people, order := groupBy(lines, (*payoutv1.Line).GetPerson), l.Alphabetical()
	slices.SortStableFunc(people, func(a, b []*payoutv1.Line) int { return order(l.Person(a[0]), l.Person(b[0])) })
	return people
}

// sum adds lines up; it is empty while one of them is pending.
func sum(lines []*payoutv1.Line) (string, error) {
	var total exact.Number
	for _, line := range lines {
		if line.GetAmount() == "" {
			return "", nil
		}
		amount, err := exact.ParseFraction(line.GetAmount())
		if err != nil {
			return "", fmt.Errorf("line %s: %w", line.GetId(), err)
		}
		total = total.Add(amount)
	}
	return total.Fixed(amountPlaces), nil
}

// groupBy keeps the order in which keys first appear.
func groupBy[T any](items []T, key func(T) string) [][]T {
	var groups [][]T
	places := map[string]int{}
	for _, item := range items {
		place, seen := places[key(item)]
		if !seen {
			place = len(groups)
			places[key(item)] = place
			groups = append(groups, nil)
		}
		groups[place] = append(groups[place], item)
	}
	return groups
}

// wrap breaks text at plain spaces, and indents every line but the first.
func wrap(text, indent string) []string {
	return fill(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '\n' || r == '\t' }), indent)
}

// fill is wrap for pieces that must stay whole.
func fill(words []string, indent string) (lines []string) {
	for _, word := range words {
		switch last := len(lines) - 1; {
		case last < 0:
			lines = append(lines, word)
		case utf8.RuneCountInString(lines[last])+1+utf8.RuneCountInString(word) > textWidth:
			lines = append(lines, indent+word)
		default:
			lines[last] += " " + word
		}
	}
	return lines
}
