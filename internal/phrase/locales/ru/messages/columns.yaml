# The headings of columns, in listings, the justification and its workbook.

column.company: Общество
column.currency: Валюта
column.revision: Редакция
column.recipient: Получатель
column.body: Орган
column.item: Позиция
column.clause: Пункт
column.amount: Сумма
column.number: '№'
column.step_kind: Вид
column.title: Наименование
column.about: К чему относится
column.value: Значение
column.calculation: Расчёт
column.formula: Формула
column.uses: Исходя из
column.note: Примечание
column.part: Часть
column.date: Дата
column.until: По
column.key: Ключ
column.participant: Участник
column.meeting: Заседание
column.form: Форма
column.part_taken: Способ участия
column.attended: Участие
column.presided: Председательство
column.indicator: Показатель
column.plan: План
column.actual: Факт
column.score: Оценка
column.weight: Вес
column.weighted_score: Оценка × вес
column.before: Было
column.would_be: Станет
column.paid_for: За что
column.difference: Разница
column.entry: Запись
column.entry_tax: Налог с неё
column.outstanding: Остаток
column.payment: Платёж
column.heir: Наследник
column.actor: Кто
column.awarded: Начислено
column.paid: Выплачено
column.withheld: Удержано
column.waived: Отказ
column.held: Приостановлено
column.recoverable: К возврату
column.recoverable_tax: Налог в нём
column.year: Год
column.residence: Статус
column.income: Доход
column.other_income: Прочий доход
column.tax_due: Исчислено
column.tax_table: Шкала
column.paid_with: Выплата за
column.state: Состояние
column.made_utc: Создана (UTC)
column.total: Итого
column.cause: Причина
column.fact: Показатель
column.after: Стало
column.line: Строка
column.because_of: Из-за
column.period: Период
column.component: Вид
column.due: Срок
column.gross: Начислено
column.tax: Налог
column.net: К выплате
column.status: Состояние
column.days_overdue: Просрочка, дней
column.deadline_kind: Что
column.waits_for: Ожидает
