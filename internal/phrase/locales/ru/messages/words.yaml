# The product's own words: word.* in facts and formulas, cell.* in the cells of listings.

word.true: да
word.false: нет
word.none: нет
word.in_person: очно
word.absentee: заочно
word.remote: дистанционно
word.written_opinion: письменное мнение
word.ballot: бюллетень
word.absent: отсутствие
word.presided: председательство
word.board: совет директоров
word.committee: комитет
word.audit_commission: ревизионная комиссия
word.member: член
word.chair: председатель
word.deputy_chair: заместитель председателя
word.civil_servant: государственный служащий
word.ceo: единоличный исполнительный орган
word.executive: член исполнительного органа
word.parent_ceo: руководитель головной организации
word.convicted: вина установлена судом
word.sued: предъявлен иск
word.skipped_inspections: неучастие в проверках
word.non_resident: нерезидент
word.deceased: смерть
word.approve: утверждено
word.refuse: отклонено
word.recommend: рекомендовано
word.meeting: заседание
word.trip: командировка
word.air: авиаперелёт
word.rail: поезд
word.water: водный транспорт
word.bus: автобус
word.taxi: такси
word.car_rental: аренда автомобиля
word.lodging: проживание
word.meals: питание
word.per_diem: суточные
word.other: прочее
word.plan: план
word.actual: факт
word.weight: вес
word.unrounded: до округления
word.price: цена
word.shares: акций
word.days: дней

cell.ready: к выплате
cell.awaiting_notice: нужно уведомление
cell.awaiting_consent: нужно согласие
cell.awaiting_heirs: наследникам
cell.payment: выплата
cell.notice: уведомление
cell.proposal: предложение
cell.consent: согласие
cell.heirs: наследники
cell.deferred: отложено
cell.paid: выплачено
cell.lapsed: утрачено
cell.resident: резидент
cell.non_resident: нерезидент
cell.approval: решение
cell.award: начисление
cell.correction: корректировка
cell.rescheduling: перенос срока
cell.waiver: отказ
cell.write_off: списание
cell.hold: приостановка
cell.release: возобновление
cell.cancellation: аннулирование
cell.tax: налог
cell.recovery: возврат
cell.reversal: сторно
cell.set_off: зачёт
cell.acceptance: принятие положения
cell.carry: перенос
cell.redating: исправление даты
cell.merge: объединение
cell.determined: рассчитано
cell.pending: нет данных
cell.shipped: из поставки
cell.stored: загружен
cell.guessed: приблизительный

step_kind.fact: факт
step_kind.parameter: параметр
step_kind.rule: правило
step_kind.condition: условие
step_kind.indicator: показатель
step_kind.scorecard: карта КПЭ
step_kind.ceiling: предел
step_kind.allocation: распределение
step_kind.line: начисление
step_kind.total: итог

notice.warning: внимание
notice.reading: толкование
notice.source: источник
notice.note: примечание
