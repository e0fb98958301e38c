# Отказы и предупреждения сервиса учёта полномочий и заседаний.

attendance.renamed_elsewhere: '{{.OldName}} теперь {{.NewName}} в {{.Companies}}'
attendance.repeated_meeting: >-
  Заседания {{.First}} и {{.Second}} ({{.Body}}, {{date .Date}}) различаются только кодом; если это одно заседание,
  удалите повтор
attendance.deceased: '{{.Person}}: смерть с {{date .Date}}, но'
attendance.term_after_death: срок полномочий ({{.Body}}) продолжается после неё; закройте его этой датой
attendance.meeting_after_death: есть участие в заседании {{.Meeting}} от {{date .Date}}
attendance.same_name: >-
  у {{.First}} и {{.Second}} одно имя, {{.Name}}; если это один человек, объедините записи командой tantieme
  person merge
attendance.meeting: Заседание {{.Meeting}} ({{.Body}}, {{date .Date}})
attendance.no_quorum: нет кворума, участвовали {{.Present}} из {{.Count}}
attendance.several_chairs: в этот день несколько председателей ({{.Chairs}})
attendance.too_many_members: в этот день членов ({{.Members}}) больше, чем мест ({{.Seats}})

attendance.future_meeting: >-
  дата в будущем, а участники или председательствующий уже указаны; исправьте дату или очистите эти ячейки до
  заседания
attendance.before_members: на эту дату в органе ещё не было ни одного члена; проверьте дату и полномочия
attendance.far_meeting: дата на годы отстоит от остальных заседаний органа; проверьте год
attendance.chair_column: Председательствующий
attendance.nobody_presided: >-
  {{.Body}}: председатель есть, но с {{date .From}} по {{date .To}} ни на одном заседании никто не председательствовал,
  поэтому за председательство ничего не начисляется; заполните в заседаниях столбец {{quote .Column}}

attendance.terms_overlap: >-
  у лица {{quote .Person}} в органе {{quote .Body}} ({{.Company}}) пересекаются сроки полномочий: {{date .Earlier}} и
  {{date .Later}}; укажите окончание прежнего срока не позже дня, когда начинается следующий, или удалите лишнюю
  строку
attendance.out_of_office: >-
  лицо {{quote .Person}} участвует в заседании {{quote .Meeting}} от {{date .Date}}, но в этот день не имеет полномочий
  в органе {{quote .Body}} ({{.Company}})
attendance.term_needed: >-
  без этой строки полномочий получится, что {{.Cause}}; оставьте её или удалите и участие в заседании
attendance.no_meeting: в обществе {{.Company}} нет заседания {{quote .ID}}
attendance.no_body: в обществе {{.Company}} нет органа {{quote .ID}}
attendance.meeting_in_use: >-
  на заседание {{quote .ID}} ссылаются отметки об участии в обществе {{.Company}}; удалите их раньше или вместе с ним
attendance.body_in_use: >-
  на орган {{quote .ID}} ссылаются записи общества {{.Company}} ({{.Table}}); удалите их раньше или вместе с ним
attendance.in_terms: полномочия
attendance.in_statuses: статусы
attendance.in_meetings: заседания
attendance.in_attendance: участие
attendance.second_board: в обществе {{.Company}} уже есть совет директоров, {{quote .ID}}; он может быть только один

person.unknown: нет лица {{quote .ID}}
person.in_use: >-
  на лицо {{quote .ID}} ссылаются записи общества {{.Company}} ({{.Table}}); удалите их раньше или вместе с ним
person.is_payee: >-
  лицо {{quote .ID}} удалить нельзя: у него есть начисления, расходы или заявления ({{.Companies}});
  сменить код или объединить две записи можно командой tantieme person merge (MergePeople)
person.former_id: в обществе {{.Company}} код {{quote .Former}} заменён на {{quote .ID}}; укажите новый
person.name_clash: 'код {{quote .ID}}: в {{.Writers}} это {{.NewName}}, а в {{.Others}} это {{.OldName}}.'
person.give_own_id: >-
  Если это другой человек, дайте ему другой код или загрузите досье с --own-people; если тот же, но с новым именем,
  загрузите с --renamed {{.ID}}
person.part_first: >-
  Если это другой человек, сначала разделите записи: {{.Command}}; если тот же, но с новым именем, загрузите досье с
  --renamed {{.ID}}
person.same_id: это тот же код
person.not_named: в записях общества {{.Company}} нет лица {{quote .ID}}
person.has_name: имя задаётся только для нового кода; {{quote .ID}} — это {{.Name}}
person.merge_into_former: в обществе {{.Company}} код {{quote .Former}} заменён на {{quote .ID}}; объединяйте с ним
person.ids_moving: в обществе {{.Company}} только что изменились коды лиц; повторите попытку

attendance.role_outside_terms: >-
  {{.Person}} ({{.Body}}): роль, занятая {{date .Start}}, не учитывается {{.Days}}, так как на эти дни
  нет строки с ролью «член»; добавьте её или исправьте даты
attendance.days_from: 'с {{date .From}}'
attendance.days_between: 'с {{date .From}} по {{date .To}}'
