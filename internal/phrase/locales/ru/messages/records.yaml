# Warnings about the records of attendance and market data.

attendance.renamed_elsewhere: '{{.OldName}} теперь {{.NewName}} в {{.Companies}}'
attendance.repeated_meeting: >-
  Заседания {{.First}} и {{.Second}} ({{.Body}}, {{.Date}}) различаются только кодом; если это одно заседание,
  удалите повтор
attendance.deceased: '{{.Person}}: смерть с {{.Date}}, но'
attendance.term_after_death: срок полномочий ({{.Body}}) продолжается после неё; закройте его этой датой
attendance.meeting_after_death: есть участие в заседании {{.Meeting}} от {{.Date}}
attendance.same_name: >-
  у {{.First}} и {{.Second}} одно имя, {{.Name}}; если это один человек, объедините записи командой tantieme
  person merge
attendance.meeting: Заседание {{.Meeting}} ({{.Body}}, {{.Date}})
attendance.no_quorum: нет кворума, участвовали {{.Present}} из {{.Count}}
attendance.several_chairs: в этот день несколько председателей ({{.Chairs}})
attendance.too_many_members: в этот день членов ({{.Members}}) больше, чем мест ({{.Seats}})

market.gap: У {{.Ticker}} нет торговых дней с {{.From}} по {{.To}} ({{.Count}} дн.); возможно, не хватает котировок
