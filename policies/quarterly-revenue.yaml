# A template: quarterly board fees that follow the company's revenue. Copy it, and put in your own
# regulation's clauses and numbers.
id: quarterly-revenue
title: {en: Quarterly board fees by revenue (a template), ru: Квартальное вознаграждение по выручке (шаблон)}
currency: RUB

periods:
  quarter: {every: quarter, looks_back: 1}

figures:
  revenue: {title: {en: Revenue, ru: Выручка}, range: {from: 0}}

parameters:
  board_chair_rate:
    clause: "3"
    title: {en: Premium for chairing the board, ru: Надбавка председателю совета}
    value: 30%
    range: {from: 0, up_to: 300%}
  committee_chair_rate:
    clause: "3"
    title: {en: Premium for chairing a committee, ru: Надбавка председателю комитета}
    value: 20%
    range: {from: 0, up_to: 300%}
  committee_member_rate:
    clause: "3"
    title: {en: Premium for a committee seat, ru: Надбавка члену комитета}
    value: 10%
    range: {from: 0, up_to: 300%}

rules:
  base:
    per: {year: number}
    clause: "2"
    title: {en: Yearly base by revenue, ru: Годовая база по выручке}
    scale:
      of: actual("revenue", year)
      bands:
        - {over: 200_000_000_000, value: 3_000_000}
        - {over: 70_000_000_000, up_to: 200_000_000_000, value: 2_700_000}
        - {over: 30_000_000_000, up_to: 70_000_000_000, value: 2_200_000}
        - {over: 10_000_000_000, up_to: 30_000_000_000, value: 1_600_000}
        - {over: 1_000_000_000, up_to: 10_000_000_000, value: 1_000_000}
        - {over: 600_000_000, up_to: 1_000_000_000, value: 800_000}
        - {up_to: 600_000_000, value: 600_000}
  held:
    clause: "1"
    title: {en: Board meetings in the quarter, ru: Заседаний совета за квартал}
    formula: size(meetings(board))
  attended_in_term:
    per: term
    clause: "1"
    title: {en: Meetings attended in the term and the quarter, ru: Заседаний с участием в этом сроке и квартале}
    formula: attended(term.person, board).count(meeting, term_of(term.person, meeting) == term)
  # In the quarter of an election the old term and the new have different bases.
  term_fee:
    per: term
    clause: "1"
    title: {en: Fee before premiums, ru: Вознаграждение без надбавок}
    formula: base(term.from.year - 1) / 4 * 100 / 130 * attended_in_term / held
  committee_premium:
    per: [person, body]
    clause: "3"
    title: {en: Premium for the committee, ru: Надбавка за комитет}
    cases:
      - title: {en: The committee did not meet, ru: Комитет не проводил заседаний}
        when: size(meetings(body)) == 0
        value: 0
      - title: {en: Chairs the committee, ru: Председатель комитета}
        when: has_role(person, body, "chair")
        value: committee_chair_rate
      - value: committee_member_rate
  premiums:
    per: person
    clause: "3"
    title: {en: All premiums, ru: Все надбавки}
    formula: >-
      (has_role(person, board, "chair") ? board_chair_rate : 0)
      + committees.filter(body, in_office(person, body)).sum(body, committee_premium)

components:
  fee:
    clause: "1"
    title: {en: Quarterly fee, ru: Вознаграждение за квартал}
    wording:
      en: the members of the board their fees for the quarter
      ru: членам совета директоров вознаграждение за квартал
    resolution: none
    for: {person: members(board)}
    unless:
      - title: {en: Took part in no meeting, ru: Нет участия в заседаниях}
        when: size(attended(person, board)) == 0
    amount: terms(person, board).sum(term, term_fee) * (1 + premiums)
    due:
      on: add_days(period.to, 30)

payment:
  calendar: ru
  tax_table: ru_ndfl

signatures:
  - title: {en: Chair of the board, ru: Председатель совета директоров}
    role: chair
    body: board

# The people and the figures below are made up.
examples:
  six_meetings:
    facts:
      bodies: |
        id,    kind
        board, board
        hr,    committee
        idle,  committee
      terms: |
        person, body,  role,   from
        ann,    board, chair,  2023-06-20
        bob,    board, member, 2023-06-20
        cat,    board, member, 2023-06-20
        dan,    board, member, 2023-06-20
        eve,    board, member, 2023-06-20
        bob,    idle,  chair,  2023-06-20
        cat,    hr,    chair,  2023-06-20
        dan,    hr,    member, 2023-06-20
      meetings: |
        date,       body,  present
        2024-01-10, board, ann bob cat dan
        2024-01-25, board, ann bob cat dan
        2024-02-10, board, ann bob cat dan
        2024-02-25, board, ann bob cat dan
        2024-03-10, board, ann bob cat dan
        2024-03-25, board, ann cat dan
        2024-02-01, hr,    cat dan
      figures: |
        metric,  period, actual, unit
        revenue, 2022,   50000,  million
    expect:
      2024-Q1:
        fee:
          ann: 550_000 # 2,200,000 / 4 × 100 / 130 × 1.3
          bob: 352_564.10 # 5 of 6, and his committee did not meet
          cat: 507_692.31 # × 1.2
          dan: 465_384.62 # × 1.1

  every_band:
    title: Each chair is elected a year after the one before, and so has another base
    facts:
      bodies: |
        id,    kind
        board, board
      terms: |
        person, role,  from,       to
        ann,    chair, 2018-01-01, 2018-12-31
        bob,    chair, 2019-01-01, 2019-12-31
        cat,    chair, 2020-01-01, 2020-12-31
        dan,    chair, 2021-01-01, 2021-12-31
        eve,    chair, 2022-01-01, 2023-02-15
        eve,    chair, 2023-02-15
      meetings: |
        date,       present
        2018-02-01, ann
        2019-02-01, bob
        2020-02-01, cat
        2021-02-01, dan
        2023-02-01, eve
        2023-03-01, eve
      figures: |
        metric,  period, actual, unit
        revenue, 2017,   600,    million
        revenue, 2018,   1000,   million
        revenue, 2019,   10000,  million
        revenue, 2020,   30000,  million
        revenue, 2021,   200000, million
        revenue, 2022,   200001, million
    expect:
      2018-Q1: {fee: {ann: 150_000}}
      2019-Q1: {fee: {bob: 200_000}}
      2020-Q1: {fee: {cat: 250_000}}
      2021-Q1: {fee: {dan: 400_000}}
      2023-Q1: {fee: {eve: 712_500}} # half of 675,000 and half of 750,000
