package justification

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Reason is one cause of lines being zero or reduced.
type Reason struct {
	Why      string
	Affected []Affected
}

// Affected names the people to whom a reason applies in the same components.
type Affected struct{ Components, People string }

func (d *Document) reasons() (unpaid, reduced []Reason) {
	lines := lists.Filter(slices.Concat(d.people...), hasReason)
	unpaid = d.groupByReason(lists.Filter(lines, isUnpaid))
	reduced = d.groupByReason(lists.Filter(lines, isReduced))
	return unpaid, reduced
}

func (d *Document) groupByReason(lines []*payoutv1.Line) []Reason {
	var reasons []Reason
	for _, group := range lists.GroupBy(lines, d.Why) {
		reasons = append(reasons, Reason{Why: d.Why(group[0]), Affected: d.affected(group)})
	}
	return reasons
}

// componentAndBody names a line's component, and its body if it has one.
func (d *Document) componentAndBody(line *payoutv1.Line) string {
	component := d.Words.Name(line.GetComponent())
	if line.GetBody() == "" {
		return component
	}
	return component + " · " + wording.Body(line)
}

// affected names the recipients of lines. People whose lines are the same parts of their pay are named together.
func (d *Document) affected(lines []*payoutv1.Line) []Affected {
	var people []Affected
	for _, personLines := range lists.GroupBy(lines, (*payoutv1.Line).GetPerson) {
		people = append(people, Affected{
			Components: d.partsOfPay(personLines),
			People:     d.Words.Person(personLines[0]),
		})
	}
	if len(lines) == len(d.Statement.GetLines()) && len(people) > 2 {
		return []Affected{{People: d.Words.Say("justification.everyone")}}
	}

	var merged []Affected
	for _, group := range lists.GroupBy(people, func(a Affected) string { return a.Components }) {
		names := lists.Map(group, func(a Affected) string { return a.People })
		merged = append(merged, Affected{Components: group[0].Components, People: strings.Join(names, ", ")})
	}
	return merged
}

// partsOfPay says briefly which parts of a person's pay some of their lines are.
func (d *Document) partsOfPay(some []*payoutv1.Line) string {
	person := some[0].GetPerson()
	all := lists.Filter(d.Statement.GetLines(), func(line *payoutv1.Line) bool { return line.GetPerson() == person })
	byComponent := lists.GroupBy(some, (*payoutv1.Line).GetComponent)
	switch {
	case len(some) == len(all) && len(d.Totals) == 1 && len(d.Totals[0].Columns) == 1:
		return ""
	case len(some) == len(all) && len(byComponent) > 1:
		return d.Words.Say("justification.all_pay")
	}

	var parts []string
	for _, lines := range byComponent {
		outOf := len(LinesOf(lines[0].GetComponent(), all))
		parts = append(parts, d.partOfComponent(lines, outOf))
	}
	return strings.Join(parts, "; ")
}

// partOfComponent describes some of a person's lines in one component, where they have outOf lines in all.
func (d *Document) partOfComponent(some []*payoutv1.Line, outOf int) string {
	title := d.Words.Name(some[0].GetComponent())
	switch {
	case len(some) == outOf:
		return title
	case some[0].GetItem() == "":
		return title + " (" + strings.Join(lists.Map(some, wording.Body), ", ") + ")"
	default:
		return d.Words.Format("justification.some_items", phrase.Args{
			"Title": title,
			"Some":  strconv.Itoa(len(some)),
			"Count": strconv.Itoa(outOf),
		})
	}
}
