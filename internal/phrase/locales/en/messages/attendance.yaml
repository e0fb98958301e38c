# What the attendance service refuses, and what it warns of.

attendance.renamed_elsewhere: '{{.OldName}} becomes {{.NewName}} in {{.Companies}}'
attendance.repeated_meeting: >-
  Meetings {{.First}} and {{.Second}} ({{.Body}}, {{.Date}}) differ only in their ids; if one was entered twice,
  remove it
attendance.deceased: '{{.Person}} is deceased from {{.Date}}, but'
attendance.term_after_death: has a term on {{.Body}} after the death; end it on that day
attendance.meeting_after_death: takes part in meeting {{.Meeting}} on {{.Date}}, after the death
attendance.same_name: >-
  {{.First}} and {{.Second}} have the same name, {{.Name}}; if they are one person, join them with 'tantieme
  person merge'
attendance.meeting: Meeting {{.Meeting}} ({{.Body}}, {{.Date}})
attendance.no_quorum: no quorum, {{.Present}} of {{.Count}} members took part
attendance.several_chairs: more than one chair that day ({{.Chairs}})
attendance.too_many_members: more members that day ({{.Members}}) than seats ({{.Seats}})

attendance.future_meeting: >-
  the date is in the future, but somebody is recorded as taking part or presiding; correct the date, or clear those
  cells until it is held
attendance.before_members: the date is before anybody's term on that body began; check the date and the terms
attendance.far_meeting: the date is years away from the body's other meetings; check the year
attendance.chair_column: chair
attendance.nobody_presided: >-
  {{.Body}} has a chair, but nobody presided at any of its meetings from {{.From}} to {{.To}}, so nothing is paid for
  presiding; name who presided in the meetings' column {{quote .Column}}

attendance.terms_overlap: >-
  the terms of {{.Person}} on {{.Body}} ({{.Company}}) {{.Earlier}} and {{.Later}} overlap; two terms may share only
  the day on which one ends and the next begins
attendance.out_of_office: >-
  {{.Person}} takes part in meeting {{quote .Meeting}} on {{.Date}}, but is not in office on {{.Body}} ({{.Company}})
  that day
attendance.term_needed: 'without this term, {{.Cause}}; keep the term, or remove their part in that meeting too'
attendance.no_meeting: '{{.Company}} has no meeting {{quote .ID}}'
attendance.no_body: '{{.Company}} has no body {{quote .ID}}'
attendance.meeting_in_use: >-
  meeting {{quote .ID}} is still named in the attendance of {{.Company}}; remove those records first or in the same
  batch
attendance.body_in_use: >-
  body {{quote .ID}} is still named in the {{.Table}} of {{.Company}}; remove those records first or in the same batch
attendance.in_terms: terms
attendance.in_statuses: statuses
attendance.in_meetings: meetings
attendance.in_attendance: attendance
attendance.second_board: '{{.Company}} already has a board, {{quote .ID}}; a company has only one'

person.unknown: there is no person {{quote .ID}}
person.in_use: >-
  person {{quote .ID}} is still named in the {{.Table}} of {{.Company}}; remove those records first or in the same
  batch
person.is_payee: >-
  {{quote .ID}} cannot be removed: the ledger or the claims, grants or elections of {{.Companies}} name them;
  to change the id, or to join two records, use 'tantieme person merge' (MergePeople)
person.former_id: the id {{quote .Former}} has become {{quote .ID}} in {{.Company}}; use that
person.name_clash: '{{.Writers}} calls {{quote .ID}} {{.NewName}}, but in {{.Others}} that is {{.OldName}}.'
person.give_own_id: >-
  If this is another person, give them another id, or import with --own-people; if it is the same person, renamed,
  import with --renamed {{.ID}}
person.part_first: >-
  If this is another person, part the two first: {{.Command}}; if it is the same person, renamed, import with
  --renamed {{.ID}}
person.same_id: is the same id
person.not_named: '{{.Company}} does not name {{quote .ID}}'
person.has_name: is only for a new id; {{quote .ID}} is {{.Name}}
person.merge_into_former: '{{quote .Former}} has become {{quote .ID}} in {{.Company}}; merge into that'
person.ids_moving: the ids of the people of {{.Company}} have just changed; try again

attendance.role_outside_terms: >-
  {{.Person}} ({{.Body}}): the role that began on {{.Start}} does not count {{.Days}}, as no member row
  covers those days; add one, or correct the dates
attendance.days_from: 'from {{.From}} on'
attendance.days_between: 'from {{.From}} to {{.To}}'
