# A made-up language with a few messages. English stands in for the rest.

format.thousands_separator: "'"
format.decimal_mark: ','
date.long: '2006 January 2'
month.1: frostel
month.12: yulel

clause.single: '{{.Clause}} §'
statement.heading: 'Zolda ob {{.Period}}: {{.From}} til {{.To}}'
statement.total: Alzam, {{.Currency}}
statement.items:
  zero: nul bit
  one: un bit
  two: '{{.Count}} bitu'
  few: '{{.Count}} biti'
  many: '{{.Count}} bitam'
  other: '{{.Count}} bitov'

page.heading: Grundu ob zolda
word.in_person: korpem
