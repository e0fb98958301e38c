# Faults in tax tables and in calendars of working days.

tax_table.unreadable: 'это не налоговая шкала: {{.Cause}}'
tax_table.places: допустимы значения от 0 до 4
tax_table.currency_code: нужен код из трёх букв, например RUB
tax_table.limit: нужно число больше 0 и не больше 100
tax_table.year_order: год должен быть позже, чем у предыдущего набора ставок
tax_table.first_band: у первой ступени должен быть 0
tax_table.band_order: порог должен быть выше, чем у предыдущей ступени
tax_table.percent: не может быть больше 100
tax_table.other_currency: >-
  валюта налоговой шкалы {{.Table}} — {{.Currency}}, а выплаты по положению идут в {{.Paid}}; укажите для
  выплаты или получателя в {{.Paid}} отдельную шкалу в этой валюте либо откажитесь от удержания ("tax_table: none"
  у выплаты, "tax: none" у получателя)
tax_table.on_units: налог удерживается только из денег, поэтому у неденежной выплаты не может быть налоговой шкалы
tax_table.payment_mistaxed: >-
  {{.Recipient}}: налог с выплаты от {{date .Date}} составляет {{number .Due}} {{.Currency}}, удержано {{number .Withheld}};
  при следующих выплатах разница не учитывается
tax_table.no_rates: в налоговой шкале {{.Table}} нет ставок на {{.Year}} год
tax_table.cannot_tax: 'налог с выплаты {{quote .Component}} за {{.Period}} нельзя рассчитать: {{.Cause}}'
tax_table.unknown: налоговой шкалы {{quote .Table}} нет
tax_table.misfit: 'не подходит к положению {{.Policy}}: {{.Cause}}'
tax_table.not_stored: налоговая шкала {{quote .Table}} не загружалась
tax_table.missing: >-
  налоговой шкалы {{quote .Table}} нет; для досье укажите её файл флагом --tax-table, а на сервер загрузите её командой
  tantieme tax import

workdays.too_late: срок истекает позже 9999 года
workdays.unreadable: >-
  это не календарь в формате xmlcalendar, а другие форматы не поддерживаются; перечислите нерабочие дни года по образцу
  <calendar year="2027" country="gb"><days><day d="12.27" t="1"/></days></calendar>, где d — месяц и день
workdays.bad_xml: 'строка {{.Line}}: ошибка в разметке XML; проверьте теги и кавычки'
workdays.nothing_to_roll: срок в рабочих днях всегда истекает в рабочий день; уберите "roll" или "working_days"
workdays.no_year: 'не указан год; файл должен начинаться так: <calendar year="2027">'
workdays.no_days: не указано ни одного дня
workdays.bad_day: d={{quote .Day}} не день {{.Year}} года; запишите месяц и день, например 03.08
workdays.bad_type: у дня {{.Day}} указано t={{quote .Type}}; допустимы 1, 2 и 3
