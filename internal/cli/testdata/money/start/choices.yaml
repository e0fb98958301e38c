# A made-up regulation: a fee of which a director may take a part in shares at 100 each, and one-off awards.
id: choices
currency: RUB
periods:
  year: {every: year}
units:
  share: {title: Shares, round_to: 1}
dates:
  annual_meeting: {title: Annual meeting}
elections:
  in_shares: {type: number, range: {from: 0, up_to: 100%}, default: 0, deadline: 'add_days(period.from, -1)'}
grants:
  special: {title: Special fee}
  award: {title: Award}
components:
  fee:
    for: {person: members(board)}
    amount: 100_000 * (1 - in_shares)
  shares:
    unit: share
    for: {person: members(board)}
    amount: 1_000 * in_shares
  special:
    resolution: none
    for: {grant: 'grants("special")', person: grant.person}
    amount: grant.amount
  award:
    for: {grant: 'grants("award")', person: grant.person}
    amount: grant.amount
payment:
  tax_table: ru_ndfl
