# What loading a dossier would do to the stored statements.

effects.title: Сохранённые расчёты
effects.unchanged: без изменений
effects.unchanged_count:
  one: 'Не изменится {{.Count}} сохранённый расчёт.'
  few: 'Не изменятся {{.Count}} сохранённых расчёта.'
  many: 'Не изменятся {{.Count}} сохранённых расчётов.'
  other: 'Не изменятся {{.Count}} сохранённого расчёта.'
effects.only_lines: изменятся только строки
effects.unforeseen: 'предсказать нельзя: {{.Reason}}'
effects.fails: 'расчёт станет невозможен: {{.Reason}}'
effects.gone: 'расчёта больше не будет: {{.Reason}}'
effects.stale: сохранённый расчёт уже устарел
effects.paid_lines:
  one: 'изменится {{.Count}} оплаченная строка'
  few: 'изменятся {{.Count}} оплаченные строки'
  many: 'изменятся {{.Count}} оплаченных строк'
  other: 'изменятся {{.Count}} оплаченной строки'
effects.paid_line: >-
  {{.Company}}, {{.Period}}, {{.Person}}, {{.Component}}: выплачено {{.Paid}} {{.Currency}}, включая удержанный налог;
  сумма сейчас — {{.Before}}, станет — {{.After}}
effects.delivered_line: >-
  {{.Company}}, {{.Period}}, {{.Person}}, {{.Component}}: передано {{.Delivered}};
  количество сейчас — {{.Before}}, станет — {{.After}}
effects.paid_unforeseen: >-
  {{.Company}}, {{.Period}}: выплаты уже были, а как изменится расчёт, предсказать нельзя: {{.Reason}}
effects.paid_unknown: >-
  {{.Company}}: выплаты могли уже быть, а как изменятся расчёты, предсказать нельзя: {{.Reason}}

preview.not_copied: 'на сервере есть записи, которые эта программа не принимает: {{.Cause}}'
preview.replica_differs: по данным сервера эта программа получает не те суммы, что сервер
