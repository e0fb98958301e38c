package dossier

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Several meetings may have one number, or one day. A row of attendance is then settled by the body, the date and
// the year that the sheet gives with it. Failing that, see sitting.go.

// narrow keeps the meetings that agree with what the sheet gives beside a row's meeting, or above it.
func (r *reader) narrow(company string, h *header, row sheet.Row, ids []string) ([]string, error) {
	nearby := r.textsNear(h)
	body := h.sideCell(row, bodyColumn).Text
	switch {
	case body != "":
		if found := r.find(r.ctx, bodies, company, body); len(found) == 1 {
			body = found[0]
		}
	case len(ids) > 1:
		body = r.bodyIn(company, nearby)
	}

	when := notation.Label(h.sideCell(row, yearColumn).Text) // what a meeting's date starts with
	if len(when) != len("2023") {
		when = ""
	}
	day := h.sideCell(row, dateColumn)
	if r.grid != nil {
		day = r.grid.dates[h]
	}
	if day.Text != "" {
		date, err := r.source.values.Date(day)
		if err != nil {
			return nil, err
		}
		when = date.String()
	}

	kept := r.keep(company, ids, func(m *attendancev1.Meeting) bool {
		return (body == "" || m.GetBody() == body) && strings.HasPrefix(m.GetDate(), when)
	})
	if len(kept) == 0 {
		return nil, r.noSuchMeeting(company, h, row, ids)
	}
	return r.narrowByHeading(company, nearby, kept), nil
}

// noSuchMeeting words the fault of a row whose number is that of some meetings, and whose body or date is not.
func (r *reader) noSuchMeeting(company string, h *header, row sheet.Row, ids []string) error {
	return phrase.FormatError("read.no_such_meeting", phrase.Args{
		"Text":     h.cell(row, "meeting").Text,
		"Meetings": strings.Join(r.describe(company, ids), ", "),
	})
}

// textsNear returns what stands above a header's meetings, nearest first, and then the sheet's name.
func (r *reader) textsNear(h *header) []string {
	if r.grid != nil {
		return r.grid.above[h]
	}
	return r.source.textsAbove(r.source.indexOf(h.headerRow), h.position("meeting"))
}

// narrowByHeading keeps the meetings of the one year that a heading or the sheet's name has. Where a body counts
// from its election, "2023" may as well be the year that began then, and settles nothing.
func (r *reader) narrowByHeading(company string, nearby, ids []string) []string {
	i := slices.IndexFunc(nearby, func(text string) bool { return len(notation.YearsIn(text)) > 0 })
	if len(ids) == 1 || i < 0 {
		return ids
	}
	years := notation.YearsIn(nearby[i])
	if len(years) > 1 || twoYears.MatchString(nearby[i]) || !r.countsByCalendarYear(company) {
		return ids
	}
	ofYear := r.keep(company, ids, func(m *attendancev1.Meeting) bool { return yearOf(m) == years[0] })
	if len(ofYear) == 0 {
		return ids
	}
	return ofYear
}

// twoYears matches 2023/24.
var twoYears = regexp.MustCompile(`\d{4} ?[-–/] ?\d\d\b`)

// countsByCalendarYear reports whether each meeting numbered 1 is its body's first of a year.
func (r *reader) countsByCalendarYear(company string) bool {
	x := r.fullIndex(r.ctx, meetings, company)
	if x.byCalendarYear != nil {
		return *x.byCalendarYear
	}
	type bodyYear struct{ body, year string }
	firstDay := map[bodyYear]string{}
	var ones []*attendancev1.Meeting
	for _, message := range x.records {
		m := message.(*attendancev1.Meeting)
		of := bodyYear{m.GetBody(), yearOf(m)}
		firstDay[of] = min(cmp.Or(firstDay[of], m.GetDate()), m.GetDate())
		if serialOf(m) == 1 {
			ones = append(ones, m)
		}
	}
	isLate := func(m *attendancev1.Meeting) bool { return m.GetDate() != firstDay[bodyYear{m.GetBody(), yearOf(m)}] }
	x.byCalendarYear = new(!slices.ContainsFunc(ones, isLate))
	return *x.byCalendarYear
}
