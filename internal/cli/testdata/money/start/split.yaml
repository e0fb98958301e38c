# The annual fee in two components.
id: annual
title: An annual fee
currency: RUB
periods:
  year: {every: year}
components:
  base: {clause: "1", title: Base, for: {person: members(board)}, amount: 600_000}
  extra: {clause: "1", title: Extra, for: {person: members(board)}, amount: 400_000}
payment:
  tax_table: ru_ndfl
  waiver: {clause: "2"}
  hold: {clause: "3", status: sued, cancelled_by: convicted}
