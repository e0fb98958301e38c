# A made-up regulation: a fee for the year, on a resolution.
id: annual
title: An annual fee
currency: RUB
periods:
  year: {every: year}
parameters:
  rate: {clause: "1", title: The annual fee, value: 1_000_000}
components:
  fee: {clause: "1", title: Fee, for: {person: members(board)}, amount: rate, due: {on: 'add_days(resolution.date, 30)'}}
payment:
  tax_table: ru_ndfl
  waiver: {clause: "2"}
  hold: {clause: "3", status: sued, cancelled_by: convicted}
