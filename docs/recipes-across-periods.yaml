# Pay that looks beyond one statement: a yearly limit over quarters, an average price, dividend equivalents and a
# change of control. Run the examples with: tantieme policy test docs/recipes-across-periods.yaml
id: recipes-across-periods
currency: EUR

periods:
  quarter: {every: quarter, from: 2025-01-01}
  year: {every: year}   # it has no components, and so no statements

dates:
  exchange_closed: {title: Weekday with no trading}
  dividend: {title: Record date of a dividend}
  change_of_control: {title: Change of control}
figures:
  dividend_per_share: {title: Dividend per share, frequency: date, range: {from: 0}}
units:
  rsu: {title: Restricted stock units, price: average_price}

rules:
  # The days come from the calendar and not from the quotes. The last five quotes would give a price even while
  # the latest ones are not imported; this way, each day with no quote is a missing fact.
  price_days:
    title: The last five trading days of the quarter
    formula: take(reverse(days(period).filter(d, d.weekday <= 5 && !(d in dates("exchange_closed")))), 5)
  average_price:
    title: Five-day average price
    formula: price_days.mean(d, first(quotes(company.ticker, d)).close)

  # No recorded change means that there has been none, so the units do not wait for one.
  control_changes:
    title: First change of control after the grant
    formula: or_else(next_date("change_of_control", period.to), forever)
  third_anniversary:
    title: Third anniversary of the grant
    formula: add_years(period.to, 3)

  unvested:
    per: [person, day: date]
    title: Units of earlier quarters that have not vested
    formula: >-
      periods("quarter", window(2025-01-01, day))
        .filter(q, q.to < period.from && day < during(q, min(third_anniversary, control_changes)))
        .sum(q, during(q, total("award", person)))

components:
  fee:
    title: Quarterly fee
    periods: quarter
    for: {person: members(board)}
    amount: 10_000

  award:
    title: Units that vest after three years, or at once on a change of control
    periods: quarter
    unit: rsu
    resolution: none
    for: {person: 'members(board, period.to)'}
    amount: floor(15_000 / average_price)
    vesting:
      granted: period.to
      on: third_anniversary
      early:
        - {title: Change of control, on: control_changes}

  dividend_equivalent:
    title: Cash in place of the dividend on unvested units
    periods: quarter
    for: {day: 'dates("dividend")', person: 'members(board, day)'}
    amount: unvested * actual("dividend_per_share", day)

ceilings:
  - title: A yearly limit on each director's fees and units
    components: [fee, award]
    per: person
    over: year
    amount: 65_000
    cut: in_order

# The people and the company below are made up.
examples:
  a_quote_is_missing:
    facts:
      companies: |
        id,      policy,                 ticker
        example, recipes-across-periods, EXM
      bodies: |
        id,    kind
        board, board
      terms: |
        person, from
        ann,    2020-05-01
        bob,    2025-07-01
      dates: |
        name,            date
        exchange_closed, 2025-06-26
        dividend,        2025-08-15
      figures: |
        metric,             period,     actual
        dividend_per_share, 2025-08-15, 0.40
      quotes: |
        ticker, date,       close
        EXM,    2025-03-25, 18
        EXM,    2025-03-26, 19
        EXM,    2025-03-27, 20
        EXM,    2025-03-28, 21
        EXM,    2025-03-31, 22
        EXM,    2025-06-20, 21
        EXM,    2025-06-23, 22
        EXM,    2025-06-24, 23
        EXM,    2025-06-25, 24
        EXM,    2025-06-27, 25
        EXM,    2025-09-24, 28
        EXM,    2025-09-25, 29
        EXM,    2025-09-26, 30
        EXM,    2025-09-29, 31
        EXM,    2025-09-30, 32
    expect:
      2025-Q1:
        fee: {ann: 10_000}
        # 15,000 at an average of 20.
        award: {ann: 750}
        award.vesting: {ann/2028-03-31: 750}
      # The quote of 30 June is missing, and that of 20 June does not take its place.
      2025-Q2:
        fee: {ann: 10_000}
        award: {ann: pending}
      # So nobody knows what is left of Ann's limit. Bob has his own.
      2025-Q3:
        fee: {ann: pending, bob: 10_000}
        award: {ann: pending, bob: 500}
        dividend_equivalent: {ann: pending}

  the_limit_is_reached:
    like: a_quote_is_missing
    facts:
      quotes: |
        ticker, date,       close
        EXM,    2025-06-30, 26
    expect:
      2025-Q2:
        fee: {ann: 10_000}
        # 15,000 at an average of 24.
        award: {ann: 625}
      2025-Q3:
        fee: {ann: 10_000, bob: 10_000}
        # Two quarters of 25,000 and this fee leave Ann 5,000, which buys 166 units at 30.
        award: {ann: 166, bob: 500}
        # 0.40 on each of 750 + 625 units.
        dividend_equivalent: {ann: 550}

  control_changes_in_may:
    like: the_limit_is_reached
    facts:
      dates: |
        name,              date
        change_of_control, 2025-05-12
    expect:
      2025-Q1:
        fee: {ann: 10_000}
        award: {ann: 750}
        award.vesting: {ann/2025-05-12: 750}
      2025-Q3:
        fee: {ann: 10_000, bob: 10_000}
        award: {ann: 166, bob: 500}
        # The first 750 units have vested, which leaves 625.
        dividend_equivalent: {ann: 250}
