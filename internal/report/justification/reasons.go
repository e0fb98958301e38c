package justification

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Reason is one cause of lines being zero or cut.
type Reason struct {
	Why  string
	Whom []Concerned
}

// Concerned is the people whom a reason touches in some components.
type Concerned struct{ Components, People string }

func (d *Document) reasons() (nothing, less []Reason) {
	lines := where(slices.Concat(d.people...), func(line *payoutv1.Line) bool { return line.GetReason() != nil })
	type cause struct {
		nothing bool
		reason  string
	}
	for _, same := range groupBy(lines, func(line *payoutv1.Line) cause { return cause{line.GetAmount() == zero, d.Why(line)} }) {
		reason := Reason{d.Why(same[0]), d.whom(same)}
		if same[0].GetAmount() == zero {
			nothing = append(nothing, reason)
		} else {
			less = append(less, reason)
		}
	}
	return nothing, less
}

// part names a line's component, with its body.
func (d *Document) part(line *payoutv1.Line) string {
	if line.GetBody() == "" {
		return d.Words.Name(line.GetComponent())
	}
	return d.Words.Name(line.GetComponent()) + " · " + cmp.Or(line.GetBodyName(), line.GetBody())
}

// whom names the people of some lines, together where the same parts of their pay are concerned.
func (d *Document) whom(lines []*payoutv1.Line) []Concerned {
	people := each(groupBy(lines, (*payoutv1.Line).GetPerson), func(own []*payoutv1.Line) Concerned { return Concerned{d.parts(own), d.Words.Person(own[0])} })
	if len(lines) == len(d.Statement.GetLines()) && len(people) > 2 {
		return []Concerned{{People: d.Words.Say("justification.everyone")}}
	}
	return each(groupBy(people, func(c Concerned) string { return c.Components }), func(alike []Concerned) Concerned {
		return Concerned{alike[0].Components, strings.Join(each(alike, func(c Concerned) string { return c.People }), ", ")}
	})
}

// parts says which of a person's pay some of their lines are, in as few words as will do.
func (d *Document) parts(lines []*payoutv1.Line) string {
	all := where(d.Statement.GetLines(), func(line *payoutv1.Line) bool { return line.GetPerson() == lines[0].GetPerson() })
	components := groupBy(lines, (*payoutv1.Line).GetComponent)
	switch {
	case len(lines) == len(all) && len(d.Totals.Columns) == 1:
		return ""
	case len(lines) == len(all) && len(components) > 1:
		return d.Words.Say("justification.all_pay")
	}
	return strings.Join(each(components, func(some []*payoutv1.Line) string {
		title := d.Words.Name(some[0].GetComponent())
		switch has := len(where(all, func(line *payoutv1.Line) bool { return line.GetComponent() == some[0].GetComponent() })); {
		case has == len(some):
			return title
		case some[0].GetItem() == "":
			return title + " (" + strings.Join(each(some, func(line *payoutv1.Line) string { return cmp.Or(line.GetBodyName(), line.GetBody()) }), ", ") + ")"
		default:
			return d.Words.Format("justification.some_items", phrase.Args{
				"Title": title,
				"Some":  strconv.Itoa(len(some)),
				"Count": strconv.Itoa(has),
			})
		}
	}), "; ")
}
