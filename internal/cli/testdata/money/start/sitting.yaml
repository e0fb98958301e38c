# A made-up regulation: a fee for each meeting, and costs. Neither needs a resolution.
id: sitting
title: A fee for each meeting
currency: RUB
periods:
  year: {every: year}
components:
  fee:
    clause: "1"
    title: Meeting fee
    periods: [year]
    resolution: none
    for: {person: members(board), meeting: 'attended(person, board)'}
    amount: 100_000
  costs:
    clause: "2"
    title: Costs
    periods: [year]
    resolution: none
    for: {expense: expenses, person: expense.person}
    amount: expense.amount
payment:
  tax_table: ru_ndfl
  hold: {clause: "3", status: sued, cancelled_by: convicted}
