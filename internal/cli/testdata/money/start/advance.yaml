# A made-up regulation: a tenth of the profit, with an advance for the first half-year that the year deducts.
id: advance
title: A share of the profit
currency: RUB
periods:
  half: {list: {2024-H1: 2024-01-01..2024-06-30}}
  year: {every: year}
parameters:
  early: {clause: "1", title: Profit of the half-year, value: 4_000_000}
  whole: {clause: "2", title: Profit of the year, value: 12_000_000}
components:
  advance: {clause: "1", title: Advance, periods: half, for: {person: members(board)}, amount: early / 10}
  final:
    clause: "2"
    title: Final
    periods: year
    for: {person: members(board)}
    amount: 'whole / 10 - during(first(periods("half")), resolution("advance").approved ? total("advance", person) : 0)'
