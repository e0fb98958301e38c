# Warnings of the ledger and the register, and reasons why an amount waits.

ledger.waiver_replaced: заменяет отказ того же дня от {{.Component}}, которого больше нет в положении
ledger.deducts_too_little: >-
  {{.Component}} за {{.Period}} засчитывает меньше, чем начислено за {{.OtherPeriod}}, и вырастет только после
  исправления
ledger.needs_resolution: для {{.Component}} теперь нужно решение собрания
ledger.overlap_left_out: >-
  {{.Period}} пересекается с {{.OtherPeriod}}, поэтому общие суммы в него не включены; загрузите положение без
  пересечения периодов
ledger.overlaps: период оплачивает те же дни, что и {{.Periods}}
ledger.policy_changed: положение изменилось на {{.Policy}} {{.Version}}; до его принятия действуют прежние суммы
ledger.tax_over_half: >-
  {{.Person}}: налог превышает половину выплаты {{.Component}} за {{.Period}}, так как доудерживается за год
ledger.awaits_approval: редакция {{.Revision}} за {{.Period}} ждёт утверждения (tantieme approve)
ledger.resolution_of_other_policy: >-
  решение от {{.Date}} внесено при другом положении и не распространяется на {{.Component}} в нынешнем виде
ledger.resolution_changes_amount: положение учитывает само решение, и решение от {{.Date}} меняет {{.Component}}
ledger.rests_on_changed: >-
  расчёт опирается на {{.Component}} за {{.Period}}, а эта сумма изменилась после утверждения; сначала утвердите
  её исправление
ledger.policy_lowers_components: новое положение уменьшает {{.Components}}; решение нужно принять и по этой части
ledger.policy_lowers_period: >-
  новое положение уменьшает выплаты за {{.Period}}, куда входят те же дни; сначала утвердите этот период
ledger.not_covered: в нынешнем виде она не утверждена; утвердите последнюю редакцию расчёта
ledger.waiver_of_lost_component: >-
  отказ от {{.Date}} относится к {{.Component}}, а этой части в положении больше нет; внесите его с той же датой
  под новым названием
ledger.namesake_lost_pay: >-
  {{.Former}} с тем же именем лишился выплаченной, приостановленной или отклонённой суммы за этот период; если
  это один человек, выполните tantieme person merge {{.Former}} {{.Person}}, иначе различите их имена
ledger.awaiting_notice: >-
  {{.Person}}: есть отказ от вознаграждения; до выплаты нужны уведомление и письменное согласие
ledger.awaiting_consent: '{{.Person}}: есть отказ от вознаграждения; до выплаты нужно письменное согласие'
ledger.awaiting_heirs: '{{.Person}}: выплата производится наследникам'
ledger.overpaid: '{{.Person}}: по {{.Component}} за {{.Period}} переплата {{.Amount}} подлежит возврату'
ledger.waived_later: >-
  {{.Person}}: отказ от {{.Component}} за {{.Period}} датирован позже, поэтому этот реестр оплатить нельзя;
  возьмите реестр на более позднюю дату
ledger.may_be_held: '{{.Person}}: статус {{.Status}}; выплату можно приостановить'
ledger.no_tax_table: в положении {{.Policy}} не указана налоговая шкала, налог не удерживается
ledger.waived_in_other_period: >-
  {{.Person}}: от {{.Item}} был отказ в периоде {{.WaivedPeriod}}, но теперь это выплата за {{.Period}}, и отказ
  её не покрывает
ledger.held: '{{.Person}}: выплата {{.Component}} за {{.Period}}, {{.Amount}}, приостановлена и не включена'
ledger.left_out: '{{.Person}}: выплата {{.Component}} за {{.Period}} не включена'
ledger.released_later: >-
  {{.Person}}: выплата {{.Component}} за {{.Period}} не включена, так как приостановка снята только с {{.Date}},
  запись {{.Entry}}
ledger.waived_in_part: '{{.Person}}: отказ от {{.Amount}} за {{.Period}}, но пока применён только к {{.Waived}}'
ledger.waived_after_payment: '{{.Person}}: отказ от вознаграждения за {{.Period}}, которое уже выплачено'
ledger.residence_changed: >-
  {{.Person}}: в {{.Year}} году изменился статус резидента; налог за год {{.Due}}, удержано {{.Withheld}}
ledger.period_replaced: >-
  дни периода {{.Period}} теперь относятся к {{.Periods}}; утвердите их до возврата денег, и выплаченное будет
  зачтено
ledger.calendar_lacks_year: в календаре {{.Calendar}} нет {{.Year}} года; сроки учитывают только выходные и праздники
ledger.amounts_await_fact: часть сумм не показана, пока не известно
ledger.period_not_begun: период {{.Period}} не начался; суммы за него ожидаемые
ledger.waiver_of_lost_period: >-
  {{.Person}}: отказ относится к периоду {{.Period}}, которого больше нет; внесите его для новых периодов
ledger.payable_later: '{{.Amount}} {{.Currency}} за {{.Period}} не включено: выплата возможна не раньше {{.Date}}'
ledger.statement_fails: 'расчёт за {{.Period}} не выполняется, суммы могут быть устаревшими: {{.Reason}}'
ledger.revision_not_approved: >-
  редакция {{.Revision}} за {{.Period}} меняет {{.Components}} после решения собрания; до её утверждения
  действуют прежние суммы
ledger.awards_without_statement: >-
  за период остались начисления {{.Component}}, которых нет в расчёте; утвердите последнюю редакцию
ledger.paid_twice: >-
  те же дни оплачены за {{.OtherPeriod}}; утвердите последнюю редакцию за {{.Period}}, чтобы снять повтор
ledger.waiver_far_ahead: отказ датирован далёким будущим, {{.Date}}; проверьте год
ledger.repeated_claim: >-
  расходы {{.First}} и {{.Second}} ({{.Person}}, {{.Amount}}, {{.Date}}) различаются только кодом; если это одна
  запись, удалите повтор
ledger.resolution_before_period: >-
  решение от {{.Date}} датировано раньше начала периода {{.Period}} ({{.Start}}); проверьте год
ledger.limit_on_lost_component: >-
  решение от {{.Date}} ограничило или отклонило {{.Component}}, а этой части в положении больше нет; укажите
  решение по каждой части
ledger.period_without_tax_table: в положении за {{.Period}} не указана налоговая шкала, налог не удерживается
ledger.overridden_by_approval: >-
  решение не действует для {{.Component}}: в силе решение от {{date .Date}}, внесённое командой tantieme approve;
  чтобы изменить его, утвердите расчёт заново или внесите более позднее решение именно по {{.Component}}
ledger.repeated_waiver: >-
  отказ на ту же сумму от {{date .Date}} уже внесён командой tantieme ledger waive, и учтены будут оба; если это один
  отказ, удалите эту строку
ledger.not_restored: >-
  решение от {{date .Date}} проведено до изменения положения и не распространяется на {{.Component}} в нынешнем виде
ledger.replaces_recorded: >-
  строка заменяет то, что за тот же день внесено командой tantieme approve или tantieme ledger waive
