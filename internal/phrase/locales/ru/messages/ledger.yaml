# Warnings of the ledger and the register, and reasons why an amount waits.

ledger.waiver_replaced: 'заменяет отказ того же дня от выплаты {{quote .Component}}, которой больше нет в положении'
ledger.deducts_too_little: >-
  в выплате {{quote .Component}} за {{.Period}} зачтено меньше, чем начислено за {{.OtherPeriod}}; пока это не
  исправлено, она не увеличится
ledger.needs_resolution: 'для выплаты {{.Component}} теперь нужно решение собрания'
ledger.overlap_left_out: >-
  {{.Period}} пересекается с {{.OtherPeriod}}, поэтому общие суммы в него не включены; загрузите положение без
  пересечения периодов
ledger.overlaps: период оплачивает те же дни, что и {{.Periods}}
ledger.policy_changed: положение изменилось на {{.Policy}} {{.Version}}; до его принятия действуют прежние суммы
ledger.tax_over_half: >-
  {{.Person}}: налог превышает половину выплаты {{.Component}} за {{.Period}}, так как доудерживается за год
ledger.awaits_approval: редакция {{.Revision}} за {{.Period}} ждёт утверждения (tantieme approve)
ledger.resolution_of_other_policy: >-
  решение от {{date .Date}} внесено при другом положении и не распространяется на выплату {{.Component}} в нынешнем
  виде
ledger.resolution_changes_amount: >-
  положение учитывает само решение, и решение от {{date .Date}} меняет выплату {{.Component}}
ledger.rests_on_changed: >-
  расчёт опирается на выплату {{.Component}} за {{.Period}}, а она изменилась после утверждения; сначала утвердите её
  исправление
ledger.policy_lowers_components: 'новое положение уменьшает выплаты {{.Components}}; решение нужно принять и по ним'
ledger.policy_lowers_period: >-
  новое положение уменьшает выплаты за {{.Period}}, куда входят те же дни; сначала утвердите этот период
ledger.not_covered: в нынешнем виде она не утверждена; утвердите последнюю редакцию расчёта
ledger.parts_pending: не хватает сведений, от которых зависят её получатели или НДС
ledger.waiver_of_lost_component: >-
  отказ от {{date .Date}} относится к виду выплаты {{quote .Component}}, которого в положении больше нет; внесите
  отказ с той же датой под новым названием
ledger.namesake_lost_pay: >-
  у лица {{.Former}} с тем же именем снята сумма за этот период, которая была выплачена, приостановлена или отклонена;
  если это один человек, выполните tantieme person merge {{.Former}} {{.Person}}, иначе различите их имена
ledger.awaiting_notice: >-
  {{.Person}}: есть отказ от вознаграждения; до выплаты нужны уведомление и письменное согласие
ledger.awaiting_consent: '{{.Person}}: есть отказ от вознаграждения; до выплаты нужно письменное согласие'
ledger.awaiting_heirs: '{{.Person}}: выплата производится наследникам'
ledger.overpaid: '{{.Person}}: переплата {{number .Amount}} по выплате {{.Component}} за {{.Period}} подлежит возврату'
ledger.waived_later: >-
  {{.Person}}: отказ от выплаты {{.Component}} за {{.Period}} датирован позже, поэтому этот реестр оплатить нельзя;
  возьмите реестр на более позднюю дату
ledger.may_be_held: '{{.Person}}: статус {{quote (word .Status)}}; выплату можно приостановить'
ledger.no_tax_table: в положении {{.Policy}} не указана налоговая шкала, налог не удерживается
ledger.waived_in_other_period: >-
  {{.Person}}: от выплаты за {{quote .Item}} был отказ в периоде {{.WaivedPeriod}}, но теперь она относится к периоду
  {{.Period}}, и отказ её не покрывает
ledger.held: >-
  {{.Person}}: выплата {{.Component}} за {{.Period}} на сумму {{number .Amount}} приостановлена и не включена
ledger.left_out: '{{.Person}}: выплата {{.Component}} за {{.Period}} не включена'
ledger.released_later: >-
  {{.Person}}: выплата {{.Component}} за {{.Period}} не включена, так как приостановка снята только с {{date .Date}},
  запись {{.Entry}}
ledger.waived_in_part: >-
  {{.Person}}: отказ на сумму {{number .Amount}} за {{.Period}} пока применён только к {{number .Waived}}
ledger.waived_after_payment: '{{.Person}}: отказ от вознаграждения за {{.Period}}, которое уже выплачено'
ledger.residence_changed: >-
  {{.Person}}: в {{.Year}} году изменился статус резидента; налог за год {{number .Due}}, удержано {{number .Withheld}}
ledger.period_replaced: >-
  дни периода {{.Period}} теперь относятся к {{.Periods}}; утвердите их до возврата денег, и выплаченное будет
  зачтено
ledger.calendar_lacks_year: в календаре {{.Calendar}} нет {{.Year}} года; сроки учитывают только выходные и праздники
ledger.amounts_await_fact: 'часть сумм не показана, так как не хватает данных'
ledger.period_not_begun: период {{.Period}} не начался; суммы за него ожидаемые
ledger.waiver_of_lost_period: >-
  {{.Person}}: отказ относится к периоду {{.Period}}, которого больше нет; внесите его для новых периодов
ledger.payable_later: >-
  сумма {{number .Amount}} {{.Currency}} за {{.Period}} не включена: выплата возможна не раньше {{date .Date}}
ledger.deferred: >-
  сумма {{number .Amount}} {{.Currency}} за {{.Period}} не включена: выплата отложена до дня, который пока не известен
ledger.payable_in_parts: >-
  сумма {{number .Amount}} {{.Currency}} за {{.Period}} не включена, так как выплата возможна только позже: {{.Parts}}
ledger.payable_from: '{{number .Amount}} — с {{date .Date}}'
ledger.payable_between: '{{number .Amount}} — частями с {{date .From}} по {{date .To}}'
ledger.statement_fails: 'расчёт за {{.Period}} не выполняется, суммы могут быть устаревшими: {{.Reason}}'
ledger.revision_not_approved: >-
  редакция {{.Revision}} за {{.Period}} меняет суммы после решения собрания: {{.Components}}; до её утверждения
  действуют прежние
ledger.awards_without_statement: >-
  за период остались начисления по виду выплаты {{quote .Component}}, которых нет в расчёте; утвердите последнюю
  редакцию
ledger.paid_twice: >-
  те же дни оплачены за {{.OtherPeriod}}; утвердите последнюю редакцию за {{.Period}}, чтобы снять повтор
ledger.waiver_far_ahead: отказ датирован далёким будущим, {{date .Date}}; проверьте год
ledger.repeated_claim: >-
  расходы {{.First}} и {{.Second}} ({{.Person}}, {{number .Amount}}, {{date .Date}}) различаются только кодом; если это одна
  запись, удалите повтор
ledger.resolution_before_period: >-
  решение от {{date .Date}} датировано раньше начала периода {{.Period}} ({{date .Start}}); проверьте год
ledger.limit_on_lost_component: >-
  решение от {{date .Date}} ограничило или отклонило вид выплаты {{quote .Component}}, которого в положении больше
  нет; укажите решение по каждому виду выплаты
ledger.period_without_tax_table: в положении за {{.Period}} не указана налоговая шкала, налог не удерживается
ledger.overridden_by_approval: >-
  решение не действует для выплаты {{quote .Component}}: в силе решение от {{date .Date}}, внесённое командой tantieme
  approve; чтобы изменить его, утвердите расчёт заново или внесите более позднее решение именно по этому виду выплаты
ledger.repeated_waiver: >-
  отказ на ту же сумму от {{date .Date}} уже внесён командой tantieme ledger waive, и учтены будут оба; если это один
  отказ, удалите эту строку
ledger.not_restored: >-
  решение от {{date .Date}} проведено до изменения положения и не распространяется на выплату {{.Component}} в
  нынешнем виде
ledger.replaces_recorded: >-
  строка заменяет то, что за тот же день внесено командой tantieme approve или tantieme ledger waive
