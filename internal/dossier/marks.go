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

// meetingNamed returns the meeting that a cell names by id or by date. In a list, an unknown id is
// left for the service to report; any other fault is reported here, and the result is empty.
func (r *reader) meetingNamed(rec record, cell sheet.Cell) string {
	company := rec.company()
	if r.meeting(r.ctx, company, cell.Text) != nil {
		return cell.Text
	}
	fail := func(format string, args ...any) string {
		if fault := rec.fault("meeting", format, args...); !r.found.isLost(meetings.name, cell.Text) {
			if r.grid != nil {
				fault.Row = rec.row
			}
			r.found.fail(fault)
		}
		return ""
	}
	day, above := cell, []string(nil)
	if before, date, found := notation.CutDate(cell.Text); found && !notation.IsDate(cell.Text) {
		day, above = sheet.Cell{Text: date}, []string{before}
	}
	if !notation.IsDate(day.Text) {
		if ids := r.find(r.ctx, meetings, company, cell.Text); len(ids) == 1 {
			return ids[0]
		} else if r.grid == nil {
			return cell.Text
		}
		return fail("there is no meeting %.130q; head each column with a meeting's id or date", cell.Text)
	}
	date, err := r.source.values.Date(day)
	if err != nil {
		return fail("%v", err)
	}
	if r.grid != nil {
		above = append(above, r.grid.above[rec.header]...)
	}
	ids, of := r.find(r.ctx, meetings, company, date.String()), ""
	if body := r.bodyIn(company, above); body != "" {
		of = " of " + body
		ids = slices.DeleteFunc(ids, func(id string) bool { return r.meeting(r.ctx, company, id).GetBody() != body })
	}
	switch len(ids) {
	case 0:
		return fail("there is no meeting%s on %s", of, date)
	case 1:
		return ids[0]
	}
	return fail("%s is the day of %s; write the meeting's id, or the body's name above the date", date, strings.Join(ids, " and "))
}

// bodyIn returns the body that the first text to mention any names, or "" if it names several.
func (r *reader) bodyIn(company string, texts []string) string {
	for _, text := range texts {
		var named []string
		phrase := fmt.Sprintf(" %s ", strings.Join(notation.Words(text), " "))
		for id, message := range r.index(r.ctx, scope{bodies, company, true}).records {
			if slices.ContainsFunc([]string{id, message.(*attendancev1.Body).GetName()}, func(name string) bool {
				return len([]rune(name)) > 1 && strings.Contains(phrase, " "+strings.Join(notation.Words(name), " ")+" ")
			}) {
				named = append(named, id)
			}
		}
		if len(named) > 1 {
			break
		} else if len(named) == 1 {
			return named[0]
		}
	}
	return ""
}

// markedMode returns what a mark such as "+" means at the record's meeting, or "".
func (r *reader) markedMode(rec record, text string) string {
	mark := vocabulary.Marks.Meaning(text)
	if r.table != marks || mark == "" {
		return ""
	}
	switch {
	case r.meeting(r.ctx, rec.company(), rec.text(marks.column("meeting"))).GetForm() == attendancev1.MeetingForm_MEETING_FORM_ABSENTEE:
		return wire.Word(attendancev1.Mode_MODE_BALLOT)
	case mark == "afar":
		return wire.Word(attendancev1.Mode_MODE_WRITTEN_OPINION)
	}
	return wire.Word(attendancev1.Mode_MODE_IN_PERSON)
}
