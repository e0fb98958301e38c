package dossier

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// meetingNamed returns the id of the meeting that a cell names by id or by date. It reports a fault itself,
// and then returns "".
func (r *reader) meetingNamed(rec record, cell sheet.Cell) string {
	id, err := r.findMeeting(rec, cell)
	if err == nil {
		return id
	}
	if !r.found.mayBeSkipped(meetings.name, cell.Text) {
		fault := rec.faultOld("meeting", "%v", err)
		if r.grid != nil { // the cell is the column's title
			fault.Row = rec.headerRow
		}
		r.found.fail(fault)
	}
	return ""
}

// findMeeting looks for a meeting by id and then by date. Outside a grid, an unknown id is left for the
// service to report.
func (r *reader) findMeeting(rec record, cell sheet.Cell) (string, error) {
	company := rec.company()
	if r.meeting(r.ctx, company, cell.Text) != nil {
		return cell.Text, nil
	}

	day := cell
	var nearby []string // the texts that may name the body, nearest first
	if before, date, found := notation.CutDate(cell.Text); found && !notation.IsDate(cell.Text) {
		day = sheet.Cell{Text: date}
		nearby = []string{before}
	}
	if notation.IsDate(day.Text) {
		if r.grid != nil {
			nearby = append(nearby, r.grid.above[rec.header]...)
		}
		return r.meetingOn(company, day, nearby)
	}

	ids := r.find(r.ctx, meetings, company, cell.Text)
	switch {
	case len(ids) == 1:
		return ids[0], nil
	case r.grid == nil:
		return cell.Text, nil
	}
	return "", fmt.Errorf("there is no meeting %.130q; head each column with a meeting's id or date", cell.Text)
}

// meetingOn returns the one meeting on a day. If the nearby texts name a body, only its meetings count.
func (r *reader) meetingOn(company string, day sheet.Cell, nearby []string) (string, error) {
	date, err := r.source.values.Date(day)
	if err != nil {
		return "", err
	}
	ids := r.find(r.ctx, meetings, company, date.String())
	ofBody := ""
	if body := r.bodyIn(company, nearby); body != "" {
		ofBody = " of " + body
		ids = slices.DeleteFunc(ids, func(id string) bool { return r.meeting(r.ctx, company, id).GetBody() != body })
	}
	switch len(ids) {
	case 0:
		return "", fmt.Errorf("there is no meeting%s on %s", ofBody, date)
	case 1:
		return ids[0], nil
	}
	return "", fmt.Errorf("%s is the day of %s; write the meeting's id, or the body's name above the date",
		date, strings.Join(ids, " and "))
}

// bodyIn finds the first of the texts that mentions a body, and returns that body. It returns "" if that
// text mentions several.
func (r *reader) bodyIn(company string, texts []string) string {
	for _, text := range texts {
		var mentioned []string
		for id, body := range r.fullIndex(r.ctx, bodies, company).records {
			if mentions(text, id) || mentions(text, body.(*attendancev1.Body).GetName()) {
				mentioned = append(mentioned, id)
			}
		}
		if len(mentioned) == 1 {
			return mentioned[0]
		}
		if len(mentioned) > 1 {
			return ""
		}
	}
	return ""
}

// mentions reports whether text has all the words of a name in a row. A name of one letter does not count.
func mentions(text, name string) bool {
	spaced := func(s string) string { return " " + strings.Join(notation.Words(s), " ") + " " }
	return len([]rune(name)) > 1 && strings.Contains(spaced(text), spaced(name))
}

// modeOfMark returns what a mark such as "+" means at the record's meeting, or "".
func (r *reader) modeOfMark(rec record, text string) string {
	mark := vocabulary.Marks.Meaning(text)
	if r.table != attendance || mark == "" {
		return ""
	}
	meeting := r.meeting(r.ctx, rec.company(), rec.text(attendance.column("meeting")))
	switch {
	case meeting.GetForm() == attendancev1.MeetingForm_MEETING_FORM_ABSENTEE:
		return wire.Word(attendancev1.Mode_MODE_BALLOT)
	case mark == "afar":
		return wire.Word(attendancev1.Mode_MODE_WRITTEN_OPINION)
	}
	return wire.Word(attendancev1.Mode_MODE_IN_PERSON)
}
