# Clauses that regulations often have, each written with the general constructs of the policy
# language. Run the examples with: tantieme policy test docs/recipes.yaml
id: recipes
currency: RUB
periods:
  year: {every: year}

# Roles and statuses of the company's own go in the dossier's terms and statuses tables.
roles: [senior_independent]
statuses: [shareholder_nominee]

# Attributes are further columns of the people, bodies and meetings tables.
attributes:
  people:
    grade: {values: [junior, senior], default: junior}
  meetings:
    hours: {type: number, default: 0, range: {from: 0, up_to: 24}}

figures:
  net_profit: {title: Net profit}
  inflation: {title: Inflation in per cent, range: {over: -100}}

parameters:
  first_retainer: {title: Retainer for 2022, value: 1_000_000, range: {from: 0}}
  grade_factors: {value: {junior: 1, senior: 1.5}, range: {from: 0, up_to: 5}}
  # A company's own value, or a dated one, is read on the period's last day. To read it on another
  # day, write during(day, day_fee).
  day_fee: {values: {2020-01-01: 10_000, 2024-07-01: 12_000}, range: {from: 0}}

rules:
  retainer:
    title: A value indexed from last year's, rounded up to a step
    cases:
      - when: period.year <= 2022
        value: first_retainer
      - value: ceil_to(during(add_years(period, -1), retainer * (1 + actual("inflation") / 100)), 1_000)
  mean_profit:
    title: An average over several years
    formula: range(period.year - 2, period.year).mean(year, actual("net_profit", year))
  all_meetings:
    per: person
    title: Meetings of any body, in the order of their dates
    formula: flatten(bodies.map(body, attended(person, body))).sort_by(meeting, meeting.date)
  points:
    per: person
    formula: size(all_meetings) + 0.5 * size(presided(person, board))
  average_price:
    title: Mean close of the last two trading days
    formula: take(reverse(quotes(company.ticker, period)), 2).mean(quote, quote.close)
  shares_awarded:
    title: Whole shares that 100,000 buys at the average price
    formula: floor(100_000 / average_price)
    show: true

components:
  retainer:
    title: Pay by attribute, role and status, prorated by days
    for: {person: members(board)}
    unless:
      - title: Nominated by a shareholder
        when: has_status(person, "shareholder_nominee")
    amount: >-
      retainer * grade_factors[person.grade] * days_in_office(person, board) / period.days
      + (has_role(person, board, "senior_independent") ? 200_000 : 0)

  day_fee:
    title: One fee a day, however many meetings
    for:
      person: members(board)
      day: distinct(all_meetings.map(meeting, meeting.date))
    amount: during(day, day_fee)

  extra_meetings:
    title: Fees from the third meeting on, doubled for a long one
    for:
      person: members(board)
      meeting: drop(all_meetings, 2)
    amount: "meeting.hours > 4 ? 10_000 : 5_000"

  envelope:
    title: An envelope shared by points, rounded down to a step
    for: {person: members(board)}
    share:
      total: floor_to(1% * max(mean_profit, 0), 10_000)
      by: points

  share_award:
    title: A cash award that is worked out from phantom shares at their last price
    for: {person: members(board)}
    amount: shares_awarded * last(quotes(company.ticker, period)).close

ceilings:
  - title: A cap for a person across components
    components: [retainer, envelope]
    per: person
    amount: 2_000_000

# The people and the figures below are made up.
examples:
  all_recipes:
    facts:
      companies: |
        ticker
        ACME
      people: |
        id,  grade
        ann, senior
      bodies: |
        id,    kind
        board, board
        audit, committee
      terms: |
        person, body,  role,               from
        ann,    board, chair,              2020-01-01
        bob,    board, member,             2020-01-01
        bob,    board, senior_independent, 2020-01-01
        cat,    board, member,             2020-01-01
        bob,    audit, member,             2020-01-01
      statuses: |
        person, status,              from
        cat,    shareholder_nominee, 2020-01-01
      meetings: |
        id, date,       body,  chair, present, hours
        m1, 2024-03-01, board, ann,   bob
        m2, 2024-03-01, audit, ,      bob
        m3, 2024-09-01, board, ann,   bob,     6
      figures: |
        metric,     period, actual
        inflation,  2022,   11.94
        inflation,  2023,   7.42
        net_profit, 2022,   200000000
        net_profit, 2023,   100000000
        net_profit, 2024,   118000000
      shares: |
        ticker, from,       count
        ACME,   2020-01-01, 1000
      quotes: |
        ticker, date,       close
        ACME,   2024-12-26, 100
        ACME,   2024-12-27, 290
        ACME,   2024-12-30, 310
    expect:
      2024:
        # The retainer is 1,120,000 for 2023 and 1,204,000 for 2024. The envelope is 1,390,000, and
        # ann and bob have 3 points each. ann's 1,806,000 + 695,000 and bob's 1,404,000 + 695,000 are
        # both cut to 2,000,000.
        retainer: {ann: 1_444_222.31, bob: 1_337_779.90}
        envelope: {ann: 555_777.69, bob: 662_220.10}
        day_fee: {ann: 22_000, bob: 22_000}
        extra_meetings: {bob: 10_000}
        shares_awarded: 333
        share_award: {ann: 103_230, bob: 103_230, cat: 103_230}
