# The titles and notes of an explanation's steps, the facts that they read, and the facts that are missing.

step.total_to_share: Сумма к распределению
step.nothing_to_share: Сумма к распределению равна нулю
step.allocation_weight: Вес при распределении
step.sum_of_weights: Сумма весов
step.largest_remainders: округлено так, чтобы доли дали общую сумму; вверх округляются наибольшие остатки
step.refused: Общее собрание решило не выплачивать
step.sum_before_ceiling: Сумма до ограничения
step.before_ceiling: до ограничения
step.ceiling_not_reached: 'не достигнута: начислено {{.Sum}}'
step.unknown_parameter: Общество задаёт параметр {{.Parameter}}, которого нет в этом положении; он не учтён
step.missing_parameter: '(параметр {{.Parameter}})'
step.company_value: значение, заданное обществом
step.in_force_from: действует с {{.Date}}
step.component_total: итого
step.component_accrued: итого до ограничений
step.band: x = {{.Value}} попадает в интервал {{.Band}}
step.plan_taken_as_met: данных пока нет; план считается выполненным
step.indicator_without_plan: план не установлен; вес распределён между остальными
step.formula_gives_zero: По формуле получается ноль
step.no_value: 'не имеет значения: {{.Reason}}'
step.ceiling: Предельная сумма
step.approved_amount: Сумма, утверждённая общим собранием

fact.has_parent: У общества есть головная организация
fact.ticker: Тикер акций
fact.listed_on: Дата допуска акций к торгам
fact.expense_date: Дата расхода
fact.expense_submitted: Дата представления документов
fact.expense_purpose: Цель расхода
fact.expense_kind: Вид расхода
fact.expense_documented: Расход подтверждён документами
fact.expense_amount: Заявленная сумма
fact.expense_limit: Предельная сумма расхода
fact.expense_nights: Число суток проживания
fact.resolution: Решение общего собрания
fact.resolution_date: Дата решения общего собрания
fact.resolution_amount: Сумма по решению общего собрания
fact.resolution_due: Срок выплаты по решению общего собрания
fact.parent_total: Итог расчёта головной организации
fact.plan: план
fact.monthly_mean: среднее за месяцы с данными
fact.missing_months: >-
  Показатель «{{.Figure}}» общества {{.Company}} не указан за месяцы {{.Months}}; среднее рассчитано по остальным месяцам
fact.managed_companies: Управляемые организации на конец года
fact.managed_sum: сумма по управляемым организациям
fact.capitalisation_by_volume: Капитализация, средневзвешенная по объёму торгов
fact.capitalisation_chronological: Средняя хронологическая капитализация
fact.capitalisation_at_close: Капитализация на закрытие торгов
fact.shares_issued: Количество размещённых акций
fact.first_trading_day: Первый торговый день
fact.last_trading_day: Последний торговый день
fact.volume: Объём торгов, акций
fact.turnover: Оборот по акциям
fact.closing_prices: Цены закрытия
fact.average_published: 'опубликована, редакция {{.Revision}}, источник: {{.Source}}'
fact.average_source: Средняя капитализация ({{.Subject}})
fact.average_computed: 'не опубликована; рассчитана по котировкам, торговых дней: {{.Count}}'
fact.averages_from_quotes: Если средняя капитализация не опубликована, она рассчитана по котировкам
fact.venue_left_out: данных нет, а акции общества на этой площадке не торговались
fact.index_mean: Среднее значение индекса площадки
fact.venue_turnover: Общий оборот площадки
fact.rate: Ставка {{.Name}}
fact.rate_in_force_from: действует с {{.Date}}
fact.meetings_held: Проведённые заседания
fact.meetings_attended: Участие в заседаниях
fact.seats: Число мест по уставу
fact.default_applies: не указано; действует значение по умолчанию из положения
fact.board: Совет директоров, его состав и заседания
fact.committee: Комитет, его состав и заседания
fact.members: Состав
fact.terms: Сроки полномочий и роли
fact.statuses: Статусы
fact.weighted_price: Средневзвешенная цена
fact.unknown_word: '{{.Person}}: значение «{{.Word}}» не известно положению и не учтено{{/* .Kind .Suggestion */}}'

missing.table_entry: запись {{.Key}} в {{.Table}}
missing.quotes: котировки {{.Ticker}}
missing.shares_issued: количество размещённых акций {{.Ticker}} на {{.Date}}
missing.weighted_price: средневзвешенная цена или оборот {{.Ticker}} ({{.Venue}})
missing.turnover: оборот {{.Ticker}} ({{.Venue}})
missing.index: индекс площадки {{.Venue}}
missing.venue_turnover: общий оборот площадки {{.Venue}}
missing.from_day: начиная с {{.From}}
missing.between_days: с {{.From}} по {{.To}}
missing.on_day: за {{.Date}}
missing.on_days: за {{.Count}} дн. с {{.From}} по {{.To}}
missing.actual_figure: факт по показателю {{.Metric}} общества {{.Company}} за {{.Year}} год
missing.plan_figure: план по показателю {{.Metric}} общества {{.Company}} на {{.Year}} год
missing.monthly_figure: помесячные значения показателя {{.Metric}} общества {{.Company}} за {{.Year}} год

subject.claim: 'расход {{.Code}} от {{.Date}}, {{.Kind}}'
subject.claim_code: 'расход {{.Code}}'
