# A template: a US board's pay in cash and restricted stock units, from one annual meeting to the next. Copy it,
# and put in the sections and numbers of your own policy.
id: us-cash-and-shares
title:
  en: Directors' pay in cash and shares (a template)
  ru: Вознаграждение директоров деньгами и акциями в США (шаблон)
currency: USD

units:
  share: {title: {en: Shares, ru: Акции}, round_to: 1}

dates:
  annual_meeting: {title: {en: Annual meeting of stockholders, ru: Годовое собрание акционеров}}

periods:
  board_year: {between: annual_meeting}

grants:
  special_award: {clause: "5", title: {en: Special award of stock units, ru: Разовое предоставление акций}}

elections:
  in_shares:
    clause: "3"
    title: {en: Part of the retainer taken in shares, ru: Доля вознаграждения в акциях}
    type: number
    range: {from: 0, up_to: 100%}
    default: 0
    # By the end of the calendar year before the meeting, or within 30 days of joining the board.
    deadline: max(date(period.from.year - 1, 12, 31), add_days(first_joined, 30))

parameters:
  annual_retainer:
    clause: "2"
    title: {en: Annual retainer, ru: Годовое вознаграждение члена совета}
    value: 100_000
    range: {from: 0}
  chair_retainer:
    clause: "2"
    title: {en: The chair's further annual retainer, ru: Годовая надбавка председателю}
    value: 60_000
    range: {from: 0}
  award_value:
    clause: "4"
    title: {en: Value of the annual award, ru: Стоимость ежегодно предоставляемых акций}
    value: 200_000
    range: {from: 0}
  yearly_limit:
    clause: "7"
    title: {en: Limit on a director's cash and shares, ru: Предел выплат деньгами и акциями}
    value: 750_000
    range: {from: 0}

rules:
  directors:
    clause: "1"
    title: {en: Directors who serve after the meeting, ru: Члены совета после годового собрания}
    formula: members(board, window(add_days(period.from, 1), period.to))
  first_joined:
    per: person
    clause: "3"
    title: {en: Day of first joining the board, ru: День первого избрания в совет}
    formula: time_in_office(person, board, window(1900-01-01, period.to)).from
  grant_day:
    per: person
    clause: "4"
    title: {en: "Day of the grant: the meeting, or joining", ru: "День предоставления: собрание или избрание"}
    formula: time_in_office(person, board).from
  # The year counts as 365 days, so that no grant changes when the next meeting is called.
  rest_of_year:
    per: person
    clause: "4"
    title: {en: Part of the year left on that day, ru: Оставшаяся на этот день доля года}
    formula: max(365 - (grant_day - period.from), 0) / 365
  close:
    per: [day: date]
    clause: "1"
    title: {en: Closing price on or last before the day, ru: Цена закрытия в этот или последний торговый день}
    formula: last(quotes(company.ticker, window(add_days(day, -4), day))).close
  quarter_days:
    per: [n: number]
    clause: "2"
    title: {en: Quarter of the board year, ru: Квартал корпоративного года}
    formula: >-
      window(add_months(period.from, 3 * n - 3), n == 4 ? period.to : add_days(add_months(period.from, 3 * n), -1))
  # An early meeting cuts the year short. The days from then on are paid in the next one.
  paid_days:
    per: [n: number]
    clause: "2"
    title: {en: Days of the quarter before the next meeting, ru: Дни квартала до следующего собрания}
    formula: overlap(quarter_days, period)

components:
  retainer:
    clause: "2"
    title: {en: Retainer in cash, ru: Вознаграждение деньгами}
    resolution: none
    for:
      person: directors
      n: range(1, 4).filter(n, add_months(period.from, 3 * n - 3) <= period.to && in_office(person, board, paid_days))
    unless: &employee
      - clause: "1"
        title: {en: Employees are not paid as directors, ru: Работники общества не получают вознаграждения}
        when: has_status(person, ["ceo", "executive"])
    amount: >-
      (annual_retainer * (1 - in_shares) * days_in_office(person, board, paid_days)
        + chair_retainer * days_in_role(person, board, "chair", paid_days)) / 4 / quarter_days.days
    payable_from: paid_days.to
    due: {on: 'add_days(paid_days.to, 30)'}

  retainer_shares:
    clause: "3"
    title: {en: Retainer in shares, ru: Вознаграждение акциями}
    resolution: none
    unit: share
    for: {person: 'directors.filter(person, in_shares > 0)'}
    unless: *employee
    amount: floor(annual_retainer * in_shares * rest_of_year / close(grant_day))
    price: close(grant_day)
    payable_from: grant_day
    vesting:
      clause: "3"
      title: {en: In equal parts at the ends of the quarters, ru: Равными частями в конце кварталов}
      on: range(1, 4).map(n, quarter_days.to).filter(day, day >= grant_day)
      forfeit: {clause: "6"}
      early: &death
        - clause: "6"
          title: {en: Death, ru: Смерть}
          on: status_day(person, "deceased")

  annual_award:
    clause: "4"
    title: {en: Annual award of stock units, ru: Ежегодное предоставление акций}
    resolution: none
    unit: share
    for: {person: directors}
    unless: *employee
    amount: floor(award_value * rest_of_year / close(grant_day))
    price: close(grant_day)
    payable_from: grant_day
    vesting:
      clause: "4"
      title: {en: "After a year, or on the eve of the next meeting", ru: Через год или накануне следующего собрания}
      on: min(add_years(grant_day, 1), period.to)
      forfeit: {clause: "6"}
      early: *death

  special_award:
    clause: "5"
    title: {en: Special award of stock units, ru: Разовое предоставление акций}
    resolution: none
    unit: share
    for: {grant: 'grants("special_award")', person: grant.person}
    amount: grant.amount
    price: close(grant.date)
    vesting:
      clause: "5"
      title: {en: In thirds over three years, ru: По трети в течение трёх лет}
      on: range(1, 3).map(n, add_years(grant.date, n))
      forfeit: {clause: "6"}
      early: *death

ceilings:
  # Shares count at their price on the day of the grant. The order keeps the cash whole and cuts the last award first.
  - clause: "7"
    title: {en: Yearly limit on cash and shares, ru: Годовой предел выплат деньгами и акциями}
    components: [retainer, retainer_shares, annual_award, special_award]
    per: person
    amount: yearly_limit
    cut: in_order

# The company and the people below are made up.
examples:
  a_board_year:
    facts:
      companies: |
        ticker
        ACME
      bodies: |
        id,    kind
        board, board
      terms: |
        person, role,   from,       to
        ann,    chair,  2020-05-20
        bob,    member, 2020-05-20
        cat,    member, 2024-11-20
        dan,    member, 2020-05-20, 2024-05-20
        eve,    member, 2020-05-20
      statuses: |
        person, status, from
        eve,    ceo,    2020-05-20
      dates: |
        name,           date
        annual_meeting, 2024-05-20
        annual_meeting, 2025-05-20
      elections: |
        person, name,      date,       value
        ann,    in_shares, 2024-01-15, 100%
        bob,    in_shares, 2023-12-01, 40%
        cat,    in_shares, 2024-12-10, 100%
        eve,    in_shares, 2023-12-01, 100%
      quotes: |
        ticker, date,       close
        ACME,   2024-05-20, 150
        ACME,   2024-11-20, 160
    expect:
      2024/25:
        # Ann chose too late for this year. Cat joined with 181 days of 365 left, and Dan left at the meeting.
        retainer: {ann: 160_000, bob: 60_000}
        retainer_shares:
          bob: 266 # 40,000 / 150
          cat: 309 # 100,000 × 181 / 365 / 160
        annual_award: {ann: 1_333, bob: 1_333, cat: 619}
  over_the_limit:
    like: a_board_year
    facts:
      grants: |
        id, person, kind,          date,       amount
        g1, ann,    special_award, 2024-11-20, 3000
    expect:
      2024/25:
        retainer: {ann: 160_000, bob: 60_000}
        retainer_shares: {bob: 266, cat: 309}
        annual_award: {ann: 1_333, bob: 1_333, cat: 619}
        # 750,000 less 160,000 and 1,333 × 150 leaves 390,050, which buys 2,437 at 160.
        special_award: {ann: 2_437}
  an_early_meeting:
    facts:
      companies: |
        ticker
        ACME
      bodies: |
        id,    kind
        board, board
      terms: |
        person, from
        ann,    2020-05-20
        bob,    2020-05-20
      dates: |
        name,           date
        annual_meeting, 2024-11-20
        annual_meeting, 2025-06-12
      elections: |
        person, name,      date,       value
        bob,    in_shares, 2023-12-01, 40%
      quotes: |
        ticker, date,       close
        ACME,   2024-11-20, 160
    expect:
      # Two quarters, and 23 days of the third one's 92.
      2024/25: {retainer: {ann: 56_250, bob: 33_750}}
