# Warnings about the records of attendance and market data.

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

market.gap: '{{.Ticker}} has no trading day from {{.From}} to {{.To}} ({{.Count}} days); quotes may be missing'
