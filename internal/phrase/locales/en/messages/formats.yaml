# How numbers, dates, clauses and formulas are written. A date.* message shows how 2 January 2006 is written, as a
# layout of Go's time package. month.1 to month.12 translate January in it, and short_month.* translate Jan.
# currency.* names a currency in place of its code. These three families are optional.

format.quoted: '“{{.Text}}”'
format.typed: '"{{.Text}}"'
format.percent_sign: '%'
format.open_window: from {{.From}}
format.money: "{{.Currency}}\u00a0{{.Amount}}"
format.count: "{{.Amount}}\u00a0{{.Unit}}"
format.spreadsheet_date: 'd\ mmm\ yyyy'
format.thousands_separator: ','
format.decimal_mark: '.'

date.long: '2 January 2006'
date.short: "2\u00a0Jan\u00a02006"
date.listing: '2006-01-02'
date.day_and_month: '2 Jan'
date.month: "Jan\u00a02006"

clause.several: clauses {{.Clause}}
clause.single: clause {{.Clause}}
clause.appendix: 'app. '

operator.and: and
operator.or: or
operator.negation: 'not '
operator.not: not
operator.in: in

value.unknown_recipients: Recipients not known yet
value.pending: pending
value.list: a list of {{.Count}}
value.not_recorded: not recorded
value.true_in_prose: 'true'
value.false_in_prose: 'false'

list.and_more: and {{.Count}} more
list.first_and_more: '{{.First}}; and {{.Count}} more'
