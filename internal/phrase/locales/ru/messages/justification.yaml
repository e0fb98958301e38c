# The justification: its page, its draft resolution and its workbook. A sheet's name has at most 31 characters.

justification.condition: 'Условие: {{.Title}}'
justification.recalculation_failed: 'Редакция устарела, а пересчёт не удался: {{.Reason}}'
justification.stale: После этой редакции данные изменились; ожидается пересчёт
justification.everyone: Все получатели
justification.all_pay: все выплаты
justification.some_items: '{{.Title}} (позиций: {{.Some}} из {{.Count}})'
justification.more_items: 'ещё позиций: {{.Count}}'
justification.attendance_grid: таблица участия
justification.approved: утверждено {{.Date}}
justification.refused: отклонено {{.Date}}
justification.resolution_not_needed: не требуется
justification.not_yet_proposed: не предложено
justification.proposed: предлагается
justification.recommended: рекомендовано советом {{.Date}}

page.title: Обоснование вознаграждения, {{.Period}}
page.revision_stamp: '{{.Revision}}, рассчитана {{.Date}} в {{.Time}} UTC'
page.heading: Обоснование вознаграждения
page.attendance: Участие в заседаниях
page.kpi_scorecard: Выполнение КПЭ
page.sum_before_rounding: Сумма до округления
page.capitalisation: Капитализация, {{.Currency}}
page.peers: Общество и сопоставимые компании
page.readings: Толкования положения и источники
page.summary_by_company: Свод по обществам
page.row_total: Всего
page.holding_total: Итого, {{.Currency}}
page.period_days: '{{.Period}}: с {{.From}} по {{.To}}'
page.regulation: Положение
page.version: версия
page.total_before_tax: Всего до удержания налогов
page.not_determined: не определено
page.trial_alert: 'Не для подписания: пробный расчёт при следующих допущениях'
page.pending_alert: 'Не для подписания: для части сумм не хватает данных'
page.amounts_by_person: Суммы по получателям, {{.Currency}}
page.counts_by_person: '{{.Unit}}: количество по получателям'
page.nothing_accrues: За этот период начислений нет.
page.unused_components: 'Нет начислений: {{.Components}}.'
page.key_figures: Основные величины расчёта
page.unpaid: Кому и почему не начислено
page.reduced: Суммы, уменьшенные до предела
page.warnings: Обратите внимание
page.chair_of_the_board: Председатель совета директоров
page.signature: подпись
page.signer_name: расшифровка подписи
page.signing_date: дата
page.column_total: Итого
page.resolution_row: Решение общего собрания
page.resolution: решение собрания
page.workings: Расчёт каждой суммы
page.workings_note: >-
  Каждый шаг приведён один раз; номер в квадратных скобках ведёт к нему. Знаки ≈ и … означают округление для
  печати; сам расчёт точен.
page.folded_note: Из однотипных шагов показана часть; в книге XLSX есть все, под теми же номерами.
page.shared_steps: Общие шаги расчёта
page.parameters: Параметры положения
page.facts: Исходные данные
page.formulas: Формулы из файла положения
page.test: Проверка
page.cannot_be_checked_yet: Пока нельзя проверить
page.missing: Не хватает
page.inputs: Данные
page.checked_does_not_apply: Проверено, не применяется
page.false_because: так как неверно, что
page.other_conditions: остальные условия шага
page.same_conditions: те же условия, что в шаге

grid.unread: на суммы не влияет
grid.not_in_office: вне срока полномочий
grid.outside_period: заседание вне периода
grid.absentee: заочное заседание
grid.continued: продолжение
grid.meetings_held: 'заседаний: {{.Count}}'
grid.in_period: За период
grid.in_all: Всего
grid.attended: Участие
grid.tally: '{{.Attended}} из {{.Count}}'

chart.below_base: на {{.Percent}} ниже базы
chart.above_base: на {{.Percent}} выше базы

resolution.preamble: 'Общее собрание акционеров {{.Company}} по итогам периода с {{.From}} по {{.To}} решило:'
resolution.waits_for_facts: Вопрос нельзя вынести на общее собрание, пока не внесены недостающие данные.
resolution.not_needed: Новое решение общего собрания по этому расчёту не требуется.
resolution.pay_nothing: Выплаты по статье {{.Component}} не производить.
resolution.pay: 'Выплатить по статье {{.Component}} всего {{.Amount}} до удержания налогов, в том числе:'
resolution.grant_nothing: По статье {{.Component}} ничего не предоставлять.
resolution.grant: 'Предоставить по статье {{.Component}} всего {{.Amount}}, в том числе:'
resolution.refused: 'Начисленное по статье {{.Component}} общее собрание {{.Date}} решило {{.Verb}}.'
resolution.approved: 'Начисления по статье {{.Component}} утверждены общим собранием {{.Date}}.'
resolution.not_ready: 'Вопрос по статье {{.Component}} пока не может быть поставлен на голосование.'
resolution.paid_without: 'Начисления по статье {{.Component}} производятся согласно положению, без решения собрания.'
resolution.total_pending: ' Общая сумма не определена: не хватает данных.'
resolution.total: ' Всего {{.Amount}} до удержания налогов:'
resolution.total_count: ' Всего {{.Amount}}:'
resolution.recommended: 'Общий размер, рекомендованный советом директоров {{.Date}}, — не более {{.Amount}}.'
resolution.reduced: 'Размер выплат уменьшен до предела, установленного положением. Основание: {{.Reasons}}.'
resolution.reduced_to_approved: Размер выплат уменьшен до суммы, утверждённой общим собранием.
resolution.reduced_to_recommended: Размер выплат уменьшен до суммы, рекомендованной советом директоров.
resolution.nothing_due: 'Начисление не производится: {{.People}}. Основание: {{.Reason}}.'
resolution.title: Проект решения общего собрания
resolution.basis: Основание
resolution.for_information: Справочно, на голосование не выносится

sheet.summary: Свод
sheet.lines: Начисления
sheet.notices: Примечания
sheet.steps: Шаги
sheet.facts: Данные
sheet.attendance: Участие
sheet.kpi: КПЭ
sheet.payees: Другие получатели
sheet.vesting: Переход прав

workbook.company_total: Всего
workbook.holding_total: Итого
workbook.period: 'Период {{.Period}}: начало, конец'
workbook.not_final: 'Расчёт не окончательный: см. лист «Примечания»'
workbook.before_tax: До удержания налогов, {{.Currency}}
workbook.person_total: Итого
workbook.resolution: Решение общего собрания
workbook.component_total: Всего
workbook.component: Вид выплаты
workbook.reason: Причина нуля, уменьшения или ожидания
workbook.step: Шаг
workbook.line_id: Код строки
workbook.unit: Валюта или единица
workbook.vat: НДС сверх суммы
workbook.payee: Кому перечисляется
workbook.payee_kind: Вид получателя
workbook.outcome: Событие
workbook.count: Количество
workbook.unknown_day: не определена
workbook.count_of: 'Количество: {{.Unit}}'
workbook.missing: 'Не хватает: {{.Facts}}'
workbook.notice_kind: Вид
workbook.notice_text: Текст
workbook.assumption: Допущение пробного расчёта
workbook.missing_fact: Не хватает данных
workbook.warning: Предупреждение
workbook.reading: Толкование, источник
workbook.rounded_from: округлено; сумма {{.Number}}
