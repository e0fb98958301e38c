# How numbers, dates, clauses and formulas are written. A date.* message shows how 2 January 2006 is written, as a
# layout of Go's time package. month.1 to month.12 translate January in it, and short_month.* translate Jan.
# currency.* names a currency in place of its code. These three families are optional.

format.quoted: '«{{.Text}}»'
format.typed: '«{{.Text}}»'
format.percent_sign: "\u00a0%"
format.open_window: с {{.From}}
format.money: "{{.Amount}}\u00a0{{.Currency}}"
# A title cannot be declined to agree with a number, so it stands in brackets.
format.count: "{{.Amount}}\u00a0ед.\u00a0({{.Unit}})"
format.spreadsheet_date: 'dd\.mm\.yyyy'
format.thousands_separator: "\u00a0"
format.decimal_mark: ','

date.long: '02.01.2006'
date.short: '02.01.2006'
date.listing: '02.01.2006'
date.day_and_month: '02.01'
date.month: "January\u00a02006"

month.1: январь
month.2: февраль
month.3: март
month.4: апрель
month.5: май
month.6: июнь
month.7: июль
month.8: август
month.9: сентябрь
month.10: октябрь
month.11: ноябрь
month.12: декабрь

currency.RUB: руб.
currency.EUR: евро
currency.USD: "долл.\u00a0США"

clause.several: пп. {{.Clause}}
clause.single: п. {{.Clause}}
clause.appendix: 'прил. '

operator.and: и
operator.or: или
operator.negation: 'не '
operator.not: не
operator.in: в

value.unknown_recipients: Получатели пока неизвестны
value.pending: нет данных
value.list: список из {{.Count}}
value.not_recorded: не указано
value.true_in_prose: '«да»'
value.false_in_prose: '«нет»'

list.and_more: и ещё {{.Count}}
list.first_and_more: '{{.First}}; и ещё {{.Count}}'
