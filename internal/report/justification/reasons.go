package justification

import (
	"cmp"
	"slices"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Reason is one cause of lines being zero or cut.
type Reason struct {
	Why string
	// Whom has those concerned, after the components that concern them.
	Whom []Concerned
}

// Concerned is the people whom a reason touches in some components.
type Concerned struct{ Components, People string }

func (d *Document) reasons() (nothing, less []Reason) {
	lines := where(slices.Concat(d.people...), func(line *payoutv1.Line) bool { return line.GetReason() != nil })
	slices.SortStableFunc(lines, d.byComponent)
	type cause struct {
		nothing bool
		reason  string
	}
	for _, same := range groupBy(lines, func(line *payoutv1.Line) cause { return cause{line.GetAmount() == zero, d.Why(line)} }) {
		reason := Reason{Why: d.Why(same[0])}
		parts := each(groupBy(same, d.part), func(part []*payoutv1.Line) Concerned { return Concerned{d.part(part[0]), d.whom(part)} })
		for _, alike := range groupBy(parts, func(c Concerned) string { return c.People }) {
			reason.Whom = append(reason.Whom, Concerned{strings.Join(each(alike, func(c Concerned) string { return c.Components }), "; "), alike[0].People})
		}
		if same[0].GetAmount() == zero {
			nothing = append(nothing, reason)
		} else {
			less = append(less, reason)
		}
	}
	return nothing, less
}

func (d *Document) byComponent(a, b *payoutv1.Line) int {
	place := func(line *payoutv1.Line) int {
		return slices.IndexFunc(d.Statement.GetComponents(), func(c *payoutv1.ComponentTotal) bool { return c.GetComponent() == line.GetComponent() })
	}
	return cmp.Compare(place(a), place(b))
}

// part names a line's component, with its body.
func (d *Document) part(line *payoutv1.Line) string {
	if line.GetBody() == "" {
		return d.Words.Name(line.GetComponent())
	}
	return d.Words.Name(line.GetComponent()) + " · " + cmp.Or(line.GetBodyName(), line.GetBody())
}

// whom names the people of some lines of one part, and says so where that is not all their lines.
func (d *Document) whom(lines []*payoutv1.Line) string {
	all := where(d.Statement.GetLines(), func(line *payoutv1.Line) bool {
		return line.GetComponent() == lines[0].GetComponent() && line.GetBody() == lines[0].GetBody()
	})
	people := groupBy(lines, (*payoutv1.Line).GetPerson)
	if len(lines) == len(all) && len(people) > 2 {
		return d.Words.Say("Everyone", "Все получатели")
	}
	return strings.Join(each(people, func(own []*payoutv1.Line) string {
		name := d.Words.Person(own[0])
		if has := len(where(all, func(line *payoutv1.Line) bool { return line.GetPerson() == own[0].GetPerson() })); has > len(own) {
			return d.Words.Say("%s (%d of %d items)", "%s (позиций: %d из %d)", name, len(own), has)
		}
		return name
	}), ", ")
}
