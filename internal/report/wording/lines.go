package wording

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Person names a line's recipient.
func (l Locale) Person(line *payoutv1.Line) string {
	return cmp.Or(line.GetPersonName(), line.GetPerson(), l.Say("value.unknown_recipients"))
}

// Body names a line's body. It is empty if the line has none.
func Body(line *payoutv1.Line) string {
	return cmp.Or(line.GetBodyName(), line.GetBody())
}

// Item names what a line is for, such as a meeting or a term. It is empty if the line has no item.
func (l Locale) Item(line *payoutv1.Line) string {
	if line.GetForTerm() {
		return l.Format("subject.term_from", phrase.Args{"Date": l.ShortDate(line.GetItem())})
	}
	return l.Prose(line.GetItem())
}

// Reason says why a line is zero or reduced.
func (l Locale) Reason(line *payoutv1.Line) string {
	return l.WithClause(l.Text(line.GetReason()), line.GetReasonClause())
}

// GroupByPerson returns each person's lines, in the alphabetical order of the names.
func (l Locale) GroupByPerson(lines []*payoutv1.Line) [][]*payoutv1.Line {
	people := lists.GroupBy(lines, (*payoutv1.Line).GetPerson)
	compareNames := l.Alphabetical()
	slices.SortStableFunc(people, func(a, b []*payoutv1.Line) int {
		return compareNames(l.Person(a[0]), l.Person(b[0]))
	})
	return people
}

// ShownValues writes the values that the policy shows beside the amounts of lines, such as
// "Shares: 333". It returns nothing for more than a few lines: a fee for each meeting would fill the page.
func (l Locale) ShownValues(lines ...*payoutv1.Line) []string {
	const maxLines = 3
	if len(lines) > maxLines {
		return nil
	}
	var shown []string
	for _, line := range lines {
		for _, value := range line.GetValues() {
			shown = append(shown, l.Text(value.GetTitle())+": "+l.Value(value.GetValue()))
		}
	}
	return shown
}
