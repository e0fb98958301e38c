# What verify finds, and what a damaged ledger is refused with. A finding follows its subject.

audit.damaged: >-
  журнал общества {{.Company}} повреждён в записи {{.Entry}}: {{.Cause}}; все нарушения покажет tantieme verify
audit.bad_revision: нумеруется с 1 и указывается вместе с периодом
audit.no_revision: у расчёта общества {{.Company}} за {{.Period}} нет редакции {{.Revision}}

audit.subject_revision: '{{.Period}}, редакция {{.Revision}}'
audit.subject_entry: запись {{.Entry}}
audit.subject_ledger: журнал

audit.orphan_revisions: есть редакции, не учтённые в строке расчёта
audit.entry_unreadable: 'не читается: {{.Cause}}'
audit.entry_missing: отсутствует; журнал продолжается с записи {{.Next}}
audit.wrong_hash: хеш не соответствует её содержанию и предыдущей записи
audit.wrong_columns: столбцы расходятся с её содержанием
audit.cut_short: журнал на ней кончается, но последнее событие сообщало о записи {{.Last}}
audit.hash_not_announced: хеш отличается от объявленного в событии
audit.no_award: по её строке {{.Line}} ничего не начислено
audit.unknown_kind: её вид, {{.Kind}}, неизвестен
audit.not_held: возобновляет выплату, которая не приостановлена
audit.unknown_hold: переносит приостановку {{.Hold}}, которой нет в журнале
audit.wrong_balance: в ней остаток лица {{.Person}} равен {{number .Stated}}, а по записям выходит {{number .Sum}}
audit.overpays: выплачивает по строке {{.Line}} на {{number .Amount}} больше, чем причиталось
audit.wrong_award: >-
  доводит строку {{.Line}} до {{number .Awarded}}, а в редакции {{.Revision}} за {{.Period}} — {{number .Stated}}
audit.no_amount: суммы ещё нет
audit.unbalanced: >-
  строка {{.Line}} за {{.Period}} не сходится: начислено {{number .Awarded}}, выплачено {{number .Paid}}, удержано
  {{number .Withheld}}, отказ {{number .Waived}}, приостановлено {{number .Held}}
audit.award_without_line: >-
  по строке {{.Line}} начислено {{number .Amount}}, но в редакции {{.Revision}} такой строки нет; утвердите последнюю
  редакцию, чтобы снять начисление
audit.paid_twice: >-
  оплачивает дни {{date .Days}}, как и период {{.Other}}; утвердите его последнюю редакцию, чтобы снять повтор
audit.deducts_too_little: >-
  лицу {{.Person}} сумма {{number .Amount}} начислена и за {{.Deducted}}, и за {{.Period}}, где зачтено слишком мало;
  утвердите последнюю редакцию за {{.ToApprove}}, чтобы снять повтор

replay.misplaced: содержит редакцию {{.Revision}} расчёта общества {{.Company}} за {{.Period}}
replay.unreadable: 'не читается: {{.Cause}}'
replay.explanation_unreadable: 'её объяснение не читается: {{.Cause}}'
replay.fails: 'не удаётся рассчитать заново: {{.Cause}}'
replay.facts_unreadable: 'её исходные данные не читаются: {{.Cause}}'
replay.policy_unusable: 'её положение нельзя применить: {{.Cause}}'
replay.policy_edited: сохранённый текст положения {{.Policy}} {{.Version}} изменён
replay.differs: '{{.Value}}: сохранено {{number .Stored}}, а по положению и данным выходит {{number .Replayed}}'
replay.nothing: '«пусто»'
replay.pending: '«нет данных»'
replay.decision: '{{.Decision}} от {{date .Date}}'
replay.total: итог
replay.currency: валюта
replay.state: состояние
replay.period: период
replay.component_total: итог по {{.Name}}
replay.resolution: решение по {{.Name}}
replay.line: строка {{.Name}}
replay.payee: получатель по строке {{.Name}}
replay.explained: сумма в объяснении к строке {{.Name}}
