package roster

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/pkg/civil"
)

// Office is all that one person has held on one body.
type Office struct {
	Person *Person
	Body   *Body
	// Rows are the records of membership and of roles, in the order of their first days.
	Rows []Span
	// Terms are the "member" rows and the roles that none of them overlaps, in the same order.
	Terms []Span
}

// Office returns what a person has held on the body; an empty office if nothing.
func (b *Body) Office(p *Person) *Office {
	if office := b.offices[p.ID]; office != nil {
		return office
	}
	return &Office{Person: p, Body: b}
}

// deriveTerms sorts Rows and fills Terms. A role with no "member" row beside it is a term by itself, since
// whoever holds a role is in office.
func (o *Office) deriveTerms() {
	slices.SortFunc(o.Rows, compareSpans)
	for _, row := range o.Rows {
		if row.Name == Member || !anyOverlaps(o.Rows, []string{Member}, row.Window) {
			o.Terms = append(o.Terms, row)
		}
	}
}

// Held reports whether the person was in office on some day of a window.
func (o *Office) Held(w civil.Window) bool {
	return slices.ContainsFunc(o.Terms, func(term Span) bool { return term.Overlaps(w) })
}

// Days counts the days of a window in office. A day that two terms share counts once.
func (o *Office) Days(w civil.Window) int { return countDays(o.Terms, w) }

// DaysOfTerm counts the days of a window that belong to the term at a position in Terms, as TermOn has it.
func (o *Office) DaysOfTerm(i int, w civil.Window) int {
	if !o.Terms[i].Overlaps(w) {
		return 0
	}
	own := o.Terms[i].Intersect(w)
	return own.Days() - countDays(o.Terms[i+1:], own)
}

// Extent returns the first and the last day in office within a window, and whether there is one.
func (o *Office) Extent(w civil.Window) (extent civil.Window, ok bool) {
	for _, term := range o.Terms {
		if !term.Overlaps(w) {
			continue
		}
		part := term.Intersect(w)
		if !ok {
			extent = part
			ok = true
		}
		extent.To = max(extent.To, part.To)
	}
	return extent, ok
}

// TermOn returns the position in Terms of the term that a day belongs to, or -1. A day that two
// terms share belongs to the later one.
func (o *Office) TermOn(day civil.Date) int {
	for i, term := range slices.Backward(o.Terms) {
		if term.Contains(day) {
			return i
		}
	}
	return -1
}

// RowsOf lists the records that describe a term: its own, and those of the roles held during it. A role that
// only meets it on the day of a re-election belongs to the term on the other side of that day.
func (o *Office) RowsOf(term Span) []Span {
	rows := []Span{term}
	if term.Name != Member {
		return rows
	}
	for _, row := range o.Rows {
		shared := row.Intersect(term.Window).Days()
		hasOtherTerm := func(other Span) bool { return row.Intersect(other.Window).Days() > 1 }
		onlyMeets := shared == 1 && slices.ContainsFunc(o.Terms, hasOtherTerm)
		if row.Name != Member && row.Overlaps(term.Window) && !onlyMeets {
			rows = append(rows, row)
		}
	}
	return rows
}

// HasRole reports whether the person held one of the roles, while in office, on some day of a window.
// Everyone in office is a member.
func (o *Office) HasRole(roles []string, w civil.Window) bool {
	if slices.Contains(roles, Member) {
		return o.Held(w)
	}
	return slices.ContainsFunc(o.Rows, func(row Span) bool {
		return slices.Contains(roles, row.Name) && row.Overlaps(w) && o.Held(row.Intersect(w))
	})
}

// DaysInRole counts the days of a window on which HasRole is true.
func (o *Office) DaysInRole(roles []string, w civil.Window) int {
	if slices.Contains(roles, Member) {
		return o.Days(w)
	}
	var parts []Span
	for _, row := range withNames(o.Rows, roles) {
		for _, term := range o.Terms {
			if row.Overlaps(term.Window) {
				parts = append(parts, Span{Name: row.Name, Window: row.Intersect(term.Window)})
			}
		}
	}
	slices.SortFunc(parts, compareSpans)
	return countDays(parts, w)
}

// DaysOutsideTerms returns the stretches of a row on which the person was not in office, earliest first.
func (o *Office) DaysOutsideTerms(row Span) (outside []civil.Window) {
	rest := row.Window
	for _, term := range o.Terms {
		if !term.Overlaps(rest) {
			continue
		}
		if rest.From < term.From {
			outside = append(outside, civil.Window{From: rest.From, To: term.From.AddDays(-1)})
		}
		if term.To >= rest.To {
			return outside
		}
		rest.From = term.To.AddDays(1)
	}
	return append(outside, rest)
}

// RolesOn lists, in order, the roles other than "member" that the person held on a day.
func (o *Office) RolesOn(day civil.Date) []string {
	var roles []string
	for _, row := range o.Rows {
		if row.Name != Member && row.Contains(day) && o.Held(civil.Day(day)) {
			roles = append(roles, row.Name)
		}
	}
	slices.Sort(roles)
	return slices.Compact(roles)
}

func compareSpans(x, y Span) int {
	return cmp.Or(cmp.Compare(x.From, y.From), cmp.Compare(x.To, y.To), cmp.Compare(x.Name, y.Name))
}

// anyOverlaps reports whether a span with one of the names shares a day with a window.
func anyOverlaps(spans []Span, names []string, w civil.Window) bool {
	return slices.ContainsFunc(spans, func(s Span) bool { return s.Overlaps(w) && slices.Contains(names, s.Name) })
}

// withNames returns the spans that have one of the names.
func withNames(spans []Span, names []string) []Span {
	return slices.DeleteFunc(slices.Clone(spans), func(s Span) bool { return !slices.Contains(names, s.Name) })
}

// countDays counts the days of a window that sorted spans cover.
func countDays(spans []Span, w civil.Window) (days int) {
	for _, s := range spans {
		if s.Overlaps(w) {
			days += s.Intersect(w).Days()
			w.From = s.To + 1 // so that the next span cannot count these days again
		}
	}
	return days
}
