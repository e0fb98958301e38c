package dossier

import (
	"regexp"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// presidedCall matches a formula that asks who presided.
var presidedCall = regexp.MustCompile(`\bpresided\s*\(`)

// warnOfPresiding warns of each body and year in which nobody presided, if the company's policy pays for that.
// A statement has the same warning, but cannot say where in the dossier the cells are.
func (l *loader) warnOfPresiding() {
	for company, records := range groupByCompany(l.recordsOf(attendanceService)) {
		if !l.directory.readsPresiding(company) {
			continue
		}
		byTable := map[*table][]record{}
		for _, r := range records {
			byTable[r.table] = append(byTable[r.table], r)
		}
		indexed, err := roster.New(attendanceService.pack(byTable).(*attendancev1.Records))
		if err != nil { // the service will report the date
			continue
		}
		for _, body := range indexed.Bodies {
			// Few policies read an audit commission's meetings, and their statements still warn.
			if body.GetKind() != attendancev1.BodyKind_BODY_KIND_AUDIT_COMMISSION {
				l.warnOfUnpresidedYears(body, byTable[meetings])
			}
		}
	}
}

func (d *directory) readsPresiding(company string) bool {
	reads := func(id string) bool { return presidedCall.MatchString(d.policies[id].GetSource()) }
	return slices.ContainsFunc(d.policyIDs(company), reads)
}

// warnOfUnpresidedYears places each warning at the year's first meeting.
func (l *loader) warnOfUnpresidedYears(body *roster.Body, rows []record) {
	for i, m := range body.Meetings {
		if i > 0 && body.Meetings[i-1].Date.Year() == m.Date.Year() {
			continue
		}
		year := civil.Year(m.Date.Year())
		first := body.FirstUnpresided(year)
		if first == nil {
			continue
		}
		row := rows[slices.IndexFunc(rows, func(r record) bool { return r.message == first.Meeting })]
		column := l.dossier.columnTitle(meetings, "chair")
		l.found.warn(row.fault("", phrase.Format("attendance.nobody_presided", phrase.Args{
			"Body":   body.GetName(),
			"From":   year.From.String(),
			"To":     year.To.String(),
			"Column": column,
		})))
	}
}
