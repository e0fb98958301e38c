# Pay that is not plain cash to the director: shares, a second currency, elections, other payees, one-off amounts
# and VAT. Run the examples with: tantieme policy test docs/recipes-beyond-cash.yaml
id: recipes-beyond-cash
currency: EUR

# A period from one annual meeting to the next. The days are rows of the company's dates table.
dates:
  annual_meeting: {title: Annual general meeting}
periods:
  board_year: {between: annual_meeting, starts: next_day}

rates:
  usd_eur: {title: Euros for a dollar, max_age: 5}
units:
  share: {title: Shares, round_to: 1, price: grant_price}
  USD: {rate: usd_eur}

statuses: [charges_vat]
attributes:
  people:
    employer: {type: text, title: Employer who is paid the fee}
  terms:
    agreed_fee: {type: number, title: Fee in the letter of appointment, default: 50_000, range: {from: 0}}
expense_kinds:
  training: {title: Training}
grants:
  project_fee: {title: Fee for a special project}

elections:
  deferred_part:
    title: Part of the fee that is deferred
    type: number
    range: {from: 0, up_to: 100%}
    default: 0
    deadline: add_days(period.from, -1)
  charity:
    title: Charity that gets a tenth of the fee
    type: text
    deadline: period.to

parameters:
  grant_price: {value: 30, range: {over: 0}}

rules:
  fee:
    per: person
    title: The fee of the latest term
    formula: last(terms(person, board)).agreed_fee

components:
  fee:
    title: A fee with VAT on top, of which an employer or a charity gets a part
    for: {person: members(board)}
    amount: fee * (1 - deferred_part)
    vat: 'has_status(person, "charges_vat") ? 19% : 0'
    payees:
      - {title: Employer, name: person.employer, share: 'known(person.employer) ? 100% : 0', tax: none}
      - {title: Charity, name: charity, share: 'known(charity) ? 10% : 0', tax: person}

  deferred_fee:
    title: The part that a director chose to be paid three years later
    for: {person: members(board)}
    amount: fee * deferred_part
    payable_from: add_years(period.to, 3)

  travel_allowance:
    title: An amount in dollars, paid in euros at the rate of the resolution's day
    unit: USD
    for: {person: members(board)}
    amount: 5_000
    rate_on: resolution.date

  award:
    title: Shares that vest in halves, unless the director leaves
    unit: share
    for: {person: members(board)}
    amount: floor(40_000 / grant_price)
    vesting:
      on: range(1, 2).map(n, add_years(period.from, n))

  project_fee:
    title: A one-off amount, recorded in the grants table
    for: {grant: 'grants("project_fee")', person: grant.person}
    amount: grant.amount

  training:
    title: A kind of expense of the policy's own
    resolution: none
    for: {expense: 'expenses.filter(e, e.kind == "training")', person: expense.person}
    amount: min(expense.amount, 2_000)
    tax_exempt: true

ceilings:
  - title: A limit on cash and shares together, which cuts the shares
    components: [fee, deferred_fee, award]
    per: person
    amount: 100_000
    cut: in_order

# The people and the organisations below are made up.
examples:
  all_recipes:
    facts:
      people: |
        id,  employer
        cat, Holding Ltd
      bodies: |
        id,    kind
        board, board
      terms: |
        person, from,       agreed_fee
        ann,    2020-05-01, 80000
        bob,    2020-05-01
        cat,    2020-05-01
      statuses: |
        person, status,      from
        ann,    charges_vat, 2020-01-01
      dates: |
        name,           date
        annual_meeting, 2024-05-15
        annual_meeting, 2025-05-21
      elections: |
        person, name,          date,       value
        bob,    deferred_part, 2024-04-01, 40%
        bob,    charity,       2024-09-01, Red Kite Trust
      grants: |
        id, person, kind,        date,       amount
        g1, bob,    project_fee, 2024-10-01, 7500
      expenses: |
        id, person, date,       kind,     amount
        e1, cat,    2024-11-05, training, 2400
    expect:
      2024/25:
        fee: {ann: 80_000, bob: 30_000, cat: 50_000}
        fee.vat: {ann: 15_200}
        fee.payees: {Holding Ltd: 50_000, Red Kite Trust: 3_000}
        deferred_fee: {bob: 20_000}
        travel_allowance: {ann: 5_000, bob: 5_000, cat: 5_000}
        # Ann's fee leaves 20,000 of her limit, which buys 666 shares at 30.
        award: {ann: 666, bob: 1_333, cat: 1_333}
        project_fee: {bob: 7_500}
        training: {cat: 2_000}
