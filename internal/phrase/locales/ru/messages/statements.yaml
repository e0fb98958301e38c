# The payout service's refusals about statements and its own records, and the causes of revisions.

payout.not_calculated: расчёт общества {{.Company}} за {{.Period}} ещё не выполнялся
payout.calculation_failed: 'расчёт общества {{.Company}} за {{.Period}} не удался, и редакций у него нет: {{.Reason}}'
payout.no_revision_yet: 'у расчёта общества {{.Company}} за {{.Period}} пока нет редакций: {{.Reason}}'
payout.no_revision: у расчёта общества {{.Company}} за {{.Period}} нет редакции {{.Revision}}
payout.no_line: в расчёте общества {{.Company}} за {{.Period}} нет строк для лица {{quote .Person}}
payout.no_component: в расчёте общества {{.Company}} за {{.Period}} нет вида выплаты {{quote .Component}}
payout.two_policies: нельзя указывать вместе с policy_source
payout.too_many_changes: вместе с parameters записей может быть не больше {{.Most}}
payout.actual_or_plan: нужно заполнить, если не указан план
payout.watch_again: сервер останавливается; повторите вызов с after = {{.After}}
payout.policy_fault: 'строка {{.Line}}, позиция {{.Column}}: {{.Fault}}'

payout.no_company: общества {{quote .Company}} нет
payout.is_parent: 'общество {{.Company}} нельзя удалить: у него есть дочернее общество {{.Subsidiary}}'
payout.parent_cycle: 'цепочка головных обществ замыкается: {{.Cycle}}'
payout.has_records: общество {{.Company}} нельзя удалить, пока у него есть запись вида «{{.Kind}}»
payout.stored_misfit: >-
  этому положению не соответствует сохранённая запись вида «{{.Kind}}»: {{.Problem}}; чтобы оставить прежнее положение
  для прошлых периодов, воспользуйтесь командой tantieme policy adopt
payout.amount_needs_component: 'укажите вид выплаты: сумма ограничивает только один вид'
payout.amount_with_refusal: при отказе не указывается
payout.due_too_early: '{{date .Due}} раньше даты решения, {{date .Date}}'
payout.date_corrected: >-
  дата {{date .Wrong}} исправлена на {{date .Right}} командой tantieme ledger redate; укажите исправленную
payout.far_ahead:
  one: до {{date .Date}} больше {{.Count}} дня; если дата верна, укажите allow_future (--allow-future)
  few: до {{date .Date}} больше {{.Count}} дней; если дата верна, укажите allow_future (--allow-future)
  many: до {{date .Date}} больше {{.Count}} дней; если дата верна, укажите allow_future (--allow-future)
  other: до {{date .Date}} больше {{.Count}} дня; если дата верна, укажите allow_future (--allow-future)

payout.kind.adoption: смена положения
payout.kind.parameter: параметр
payout.kind.resolution: решение
payout.kind.expense: расход
payout.kind.waiver: отказ
payout.kind.income: доход
payout.kind.milestone: событие

recalc.cycle: расчёт общества {{.Company}} за {{.Period}} зависит сам от себя
recalc.other_waits: расчёт общества {{.Company}} за {{.Period}} ждёт недоступный сервис
recalc.other_fails: >-
  расчёт общества {{.Company}} за {{.Period}} не выполняется; причину покажет tantieme statement (ListStatements) по этому обществу
recalc.facts_changing: данные расчёта сейчас меняются; проверьте его последнюю редакцию и утвердите её
recalc.stale_and_failing: >-
  редакция {{.Revision}} расчёта общества {{.Company}} за {{.Period}} устарела, а пересчёт не удаётся: {{.Reason}}
recalc.not_latest: >-
  редакция {{.Revision}} расчёта общества {{.Company}} за {{.Period}} устарела; последняя редакция: {{.Latest}}
recalc.pending: >-
  в редакции {{.Revision}} расчёта общества {{.Company}} за {{.Period}} определены не все суммы: не хватает
  {{.Missing}}; пока можно принять только новое положение, указав policy_only (--policy-only)
recalc.some_fact: данных
recalc.several_facts: '{{.First}} и ещё {{.Count}}'
recalc.approved_already: все суммы редакции {{.Revision}} уже утверждены или не требуют решения

cause.financials: опубликованы показатели общества {{.Company}} за {{.Year}} год, редакция {{.Revision}}
cause.average: >-
  опубликована средняя капитализация {{.Ticker}} с {{date .From}} по {{date .To}}, редакция {{.Revision}}
cause.statement: выполнен расчёт общества {{.Company}} за {{.Period}}, редакция {{.Revision}}
cause.policy: у положения {{.Policy}} новая версия {{.Version}}
cause.edits: 'изменено: {{record .Records}}'
cause.many_edits: 'изменено: {{record .Records}} и ещё {{.Count}}'
cause.facts: изменились данные
cause.restored: база данных сервиса заменена или восстановлена
cause.resolution: внесено решение
cause.approval: решение по редакции {{.Revision}}
cause.arisen: возникла выплата, не требующая решения
cause.registered: общество внесено после публикации данных
cause.requested: запрошен расчёт
cause.ledger: расчёт нужен для учёта выплат
cause.subsidiary: расчёт нужен дочернему обществу
