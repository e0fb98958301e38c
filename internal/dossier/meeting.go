package dossier

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/letters"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// The keys by which an index finds meetings: the code just as the dossier has it, the same however it is
// written, and the number of the minutes.
func codeKey(code string) string      { return "code:" + code }
func numberKey(code string) string    { return "number:" + notation.NumberKey(code) }
func minutesKey(number string) string { return "minutes:" + notation.NumberKey(number) }

// fullIDKey marks a meeting whose row has its full id.
func fullIDKey(id string) string { return "full:" + id }

// furtherKeys returns what a record goes by in its dossier, and not on the server.
func (r record) furtherKeys() []string {
	var keys []string
	if r.minutes != "" {
		keys = append(keys, minutesKey(r.minutes))
	}
	if r.hasFullID {
		keys = append(keys, fullIDKey(r.text(meetings.column("id"))))
	}
	return keys
}

// meetingNamed returns the id of the meeting that a row of attendance names. It reports a fault itself, and then
// returns "".
func (r *reader) meetingNamed(rec record, row sheet.Row) string {
	company := rec.company()
	text := rec.cell(row, "meeting").Text
	r.checkAbsent(r.ctx, attendance.column("meeting"), company)
	ids, err := r.meetingsMeant(company, rec.header, row)
	if len(ids) > 1 {
		ids = r.settleBySitting(company, rec.header, row, ids)
	}
	if len(ids) == 1 {
		return ids[0]
	}

	fault := rec.fault("meeting", phrase.Text{})
	if r.grid != nil { // the cell is the column's title
		fault.Row = rec.headerRow
	}
	root, isAbsent := r.found.absent[companyTable{meetings.name, company}]
	switch {
	case r.found.mayBeSkipped(meetings.name, text):
	case isAbsent:
		r.found.failFirst(root)
	case err != nil:
		fault.Cause = phrase.Of(err)
		r.found.fail(fault)
	case r.found.isTableSkipped(people.name), r.found.isTableSkipped(terms.name): // they might have settled it
	default:
		fault.Cause = r.whichMeeting(company, text, ids)
		r.found.failAlike(fault, "which meeting")
	}
	return ""
}

// meetingsMeant returns the meetings that fit a row's code, number or date, and what the sheet says beside it.
// Outside a grid, an unknown id is returned as it is, for the service to report.
func (r *reader) meetingsMeant(company string, h *header, row sheet.Row) ([]string, error) {
	cell := h.cell(row, "meeting")
	own := r.ownIndex(meetings, company)
	if own.has(cell.Text) && !own.isNumbered && !own.hasFurtherKeys { // the usual case, and much quicker
		return []string{cell.Text}, nil
	}
	ids, err := r.meetingsIn(own, company, h, row)
	if len(ids) == 0 {
		ids, err = r.meetingsIn(r.fullIndex(r.ctx, meetings, company), company, h, row)
	}

	before, date, endsInDate := notation.CutDate(cell.Text)
	switch {
	case len(ids) > 0 || err != nil:
		return ids, err
	case notation.IsDate(cell.Text):
		return r.meetingsOn(company, h, row, cell, "")
	case endsInDate:
		return r.meetingsOn(company, h, row, sheet.Cell{Text: date}, before)
	}
	if ids := r.numberedInBody(company, cell.Text); len(ids) > 0 {
		return r.narrow(company, h, row, ids)
	}
	if r.grid != nil {
		return nil, phrase.FormatError("read.no_meeting_column", phrase.Args{"Text": cell.Text})
	}
	return []string{cell.Text}, nil
}

// meetingsIn returns the meetings of an index that fit a row's code or number.
func (r *reader) meetingsIn(x *index, company string, h *header, row sheet.Row) ([]string, error) {
	text := h.cell(row, "meeting").Text
	ids := x.meetingsCalled(text, isMinutesTitle(h.title("meeting")))
	isPlainID := len(ids) == 1 && ids[0] == text && !x.isNumbered
	if len(ids) == 0 || isPlainID {
		return ids, nil
	}
	ids, err := r.narrow(company, h, row, ids)
	if r.grid != nil {
		return ids, err
	}
	// In an export, 1 is the id of one meeting, and the others with that number go by their full ids.
	hasFullID := func(id string) bool { return len(x.byKey[fullIDKey(id)]) > 0 }
	writtenSo := r.keep(company, ids, func(m *attendancev1.Meeting) bool { return codeOf(m) == text && !hasFullID(m.GetId()) })
	if len(writtenSo) > 0 && slices.ContainsFunc(ids, hasFullID) {
		return writtenSo, nil
	}
	return ids, err
}

// hasDate reports whether text is a date, or ends in one.
func hasDate(text string) bool {
	_, _, endsInDate := notation.CutDate(text)
	return endsInDate || notation.IsDate(text)
}

// meetingsCalled returns the meetings that have text as their code or as the number of their minutes. byMinutes
// says which comes first. Text with a date in it is a code only if it is written just so.
func (x *index) meetingsCalled(text string, byMinutes bool) []string {
	ids := x.withAny(codeKey(text))
	if len(ids) == 0 && x.has(text) {
		return []string{text}
	}
	if len(ids) > 0 && !byMinutes || hasDate(text) {
		return ids
	}
	minutes := x.withAny(minutesKey(text))
	switch {
	case len(minutes) > 0 && (byMinutes || vocabulary.OtherColumns.Starts(text)):
		return minutes
	case len(ids) > 0:
		return ids
	}
	if ids := x.withAny(strings.ToLower(text)); len(ids) > 0 && !x.isNumbered {
		return ids
	}
	return x.withAny(numberKey(text), minutesKey(text))
}

// numberedInBody reads "Audit committee No. 2", and returns that body's meetings with that number.
func (r *reader) numberedInBody(company, text string) []string {
	words := notation.Words(text)
	if len(words) < 2 {
		return nil
	}
	body := r.bodyIn(company, []string{strings.Join(words[:len(words)-1], " ")})
	number := words[len(words)-1]
	ids := r.fullIndex(r.ctx, meetings, company).withAny(numberKey(number), minutesKey(number))
	return r.keep(company, ids, func(m *attendancev1.Meeting) bool { return m.GetBody() == body })
}

// meetingsOn returns the meetings of a day. before is what stands before the date in its cell.
func (r *reader) meetingsOn(company string, h *header, row sheet.Row, day sheet.Cell, before string) ([]string, error) {
	date, err := r.source.values.Date(day)
	if err != nil {
		return nil, err
	}
	ids := r.find(r.ctx, meetings, company, date.String())
	nearby := []string{before}
	if r.grid != nil {
		nearby = append(nearby, r.grid.above[h]...)
	}
	body := r.bodyIn(company, nearby)
	if body != "" {
		ids = r.keep(company, ids, func(m *attendancev1.Meeting) bool { return m.GetBody() == body })
	}
	switch {
	case len(ids) == 0 && body != "":
		return nil, phrase.FormatError("read.no_meeting_of_body_on", phrase.Args{"Body": body, "Date": date.String()})
	case len(ids) == 0:
		return nil, phrase.FormatError("read.no_meeting_on", phrase.Args{"Date": date.String()})
	}

	// "Minutes 5 of 14.02.2023" has the number too, and so may a column beside the date.
	words := notation.Words(before)
	number := cmp.Or(h.sideCell(row, minutesColumn).Text, strings.Join(words[:max(len(words)-1, 0)], " "))
	all := r.fullIndex(r.ctx, meetings, company)
	withNumber := all.withAny(numberKey(number), minutesKey(number))
	both := slices.DeleteFunc(slices.Clone(withNumber), func(id string) bool { return !slices.Contains(ids, id) })
	// Where the codes merely count the rows, a bare number may be that of minutes which the dossier does not list.
	isMeant := !notation.IsNumber(notation.NumberKey(number)) || all.isNumbered || r.ownIndex(meetings, company).hasFurtherKeys
	switch {
	case len(both) == 0 && len(withNumber) > 0 && isMeant:
		return nil, r.noSuchMeeting(company, h, row, withNumber)
	case len(ids) == 1:
		return ids, nil
	case len(both) > 0:
		ids = both
	}
	return r.narrow(company, h, row, ids)
}

// keep returns the ids of the meetings that pass a test.
func (r *reader) keep(company string, ids []string, test func(*attendancev1.Meeting) bool) []string {
	return slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return !test(r.meeting(r.ctx, company, id)) })
}

// whichMeeting words the fault of a number or a date that several meetings have.
func (r *reader) whichMeeting(company, text string, ids []string) phrase.Text {
	day := r.meeting(r.ctx, company, ids[0]).GetDate()
	sameDay := r.keep(company, ids, func(m *attendancev1.Meeting) bool { return m.GetDate() == day })
	if len(sameDay) == len(ids) && hasDate(text) {
		return phrase.Compose("read.which_meeting_on", phrase.Args{"Date": day}, phrase.Parts{"Meetings": allOf(ids)})
	}
	return phrase.Compose("read.which_meeting", phrase.Args{
		"Text":  text,
		"Body":  meetings.titleIn(r.source.language, "body"),
		"Date":  meetings.titleIn(r.source.language, "date"),
		"Table": r.dossier.tableTitle(meetings),
		"ID":    r.dossier.columnTitle(meetings, "id"),
	}, phrase.Parts{"Meetings": anyOf(r.describe(company, ids))})
}

// describe gives the body and the day of each meeting.
func (r *reader) describe(company string, ids []string) []string {
	var texts []string
	for _, id := range ids {
		m := r.meeting(r.ctx, company, id)
		body, _ := r.fullIndex(r.ctx, bodies, company).records[m.GetBody()].(*attendancev1.Body)
		texts = append(texts, cmp.Or(body.GetName(), m.GetBody())+" "+m.GetDate())
	}
	return texts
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
	spaced := func(s string) string { return " " + letters.Fold(strings.Join(notation.Words(s), " ")) + " " }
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
