# A made-up regulation: 100,000 a year, half in cash and half in shares that vest by quarters. At 500 each they are 100.
id: shares
title: Cash and shares
currency: RUB
periods:
  year: {every: year}
units:
  share: {title: Shares}
parameters:
  price: {clause: "1", title: Price of a share, value: 500}
  in_shares: {clause: "1", title: Part taken in shares, value: 50%}
components:
  cash: {clause: "1", title: Cash, for: {person: members(board)}, amount: 100_000 * (1 - in_shares)}
  rsu:
    clause: "2"
    title: Share units
    unit: share
    for: {person: members(board)}
    amount: 100_000 * in_shares / price
    vesting: {clause: "2.1", on: 'range(1, 4).map(n, add_months(resolution.date, 3 * n))', forfeit: {clause: "2.2"}}
payment:
  waiver: {clause: "3"}
  hold: {clause: "4", status: sued, cancelled_by: convicted}
