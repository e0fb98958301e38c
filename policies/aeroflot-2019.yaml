# Regulation on the remuneration and expenses of the board of Aeroflot, 2019, with both long-term
# programmes. docs/regulations/aeroflot-2019.md says how it is read.
id: aeroflot-2019
title:
  en: Aeroflot, regulation on board pay (2019)
  ru: ПАО «Аэрофлот», положение о вознаграждениях совета директоров (2019)
currency: RUB

periods:
  corporate_year: {every: year, starts: 07-01}
  stage_2016: # appendix 1
    list:
      lti2016-1: 2016-01-01..2016-06-30
      lti2016-2: 2016-07-01..2017-06-30
      lti2016-3: 2017-07-01..2018-06-30
      lti2016-4: 2018-07-01..2018-09-30
  programme_2016:
    list: {lti2016-final: 2016-01-01..2018-09-30}
  interim_2019: # 6.1.3
    list: {lti2019-interim: 2019-01-01..2019-12-31}
  programme_2019: # 6.1.2
    list: {lti2019-final: 2019-01-01..2020-12-31}

figures:
  passengers: {title: {en: Passengers carried, ru: Перевезено пассажиров}, range: {from: 0}}
  transit_passengers:
    title: {en: International transit passengers, ru: Пассажиры международного транзита}
    range: {from: 0}
  revenue: {title: {en: Revenue, ru: Выручка}, range: {from: 0}}
  ask: {title: {en: Available seat-kilometres, ru: Предельный пассажирооборот в креслокилометрах}, range: {from: 0}}

parameters:
  barred:
    clause: "2.1–2.3"
    title: {en: Statuses that bar pay, ru: Статусы без вознаграждения}
    type: list of status
    value: [civil_servant, ceo, executive]
  base_fee:
    clause: "3.3"
    title: {en: Base fixed pay for a year, ru: Базовая фиксированная часть за год}
    value: 6_000_000
    range: {from: 0}
  committee_member_rate:
    clause: "3.5.1"
    title: {en: Premium for a committee seat, ru: Надбавка за членство в комитете}
    value: 20%
    range: {from: 0, up_to: 300%}
  committee_chair_rate:
    clause: "3.5.2"
    title: {en: Premium for chairing a committee, ru: Надбавка за руководство комитетом}
    value: 33%
    range: {from: 0, up_to: 300%}
  board_chair_rate:
    clause: "3.5.3"
    title: {en: Premium for chairing the board, ru: Надбавка за председательство в совете}
    value: 50%
    range: {from: 0, up_to: 300%}
  least_board_attendance:
    clause: "3.7, 5.4.3, 6.5.5"
    title: {en: Least share of board meetings, ru: Наименьшая доля заседаний совета}
    value: 50%
    range: {from: 0, up_to: 100%}
  least_committee_attendance:
    clause: "3.8"
    title: {en: Least share of committee meetings, ru: Наименьшая доля заседаний комитета}
    value: 70%
    range: {from: 0, up_to: 100%}
  expense_cap:
    clause: "4.1"
    title: {en: Expenses for a person and a year, ru: Предел расходов на человека за год}
    value: 180_000
    range: {from: 0}
  trips_tax_exempt:
    clause: "1.8"
    title: {en: Business trips are repaid free of income tax, ru: Возмещение командировок не облагается НДФЛ}
    value: false

  starting_capitalisation:
    clause: "app. 1"
    title: {en: Capitalisation at the programme's start, ru: Капитализация на начало программы}
    value: 62_416_619_200
    range: {over: 0}
  target_capitalisation:
    clause: "app. 1"
    title: {en: Target capitalisation, ru: Целевая капитализация}
    value: 100_000_000_000
    range: {from: 0}
  overall_rate:
    clause: "app. 1"
    title: {en: Overall pool as a share of the programme's growth, ru: Общий пул как доля прироста за программу}
    value: 0.5%
    range: {from: 0, up_to: 10%}
  peers:
    clause: "app. 3"
    title: {en: Peers' tickers, ru: Тикеры конкурентов}
    value: [THYAO, LTM, QAN, CEA, AC]
  final_weights_year:
    clause: "5.3.3"
    title: {en: Corporate year whose fixed pay shares out the final pool, ru: Корпоративный год для распределения итогового пула}
    value: 2016-07-01..2017-06-30
  only_serving_members:
    clause: "5.3.1"
    title: {en: Only those in office at a period's end share its pool, ru: Пул делят только действующие на конец периода}
    value: false
    reading:
      en: >-
        When false, everyone who was on the board during the period shares its pool.
        When true, only those in office on its last day.
      ru: >-
        При false пул делят все, кто входил в совет в течение периода.
        При true — только входившие в совет в его последний день.
  overall_pool_is_ceiling:
    clause: "app. 1"
    title: {en: The overall pool limits the deferred pay, ru: Общий пул ограничивает отложенные выплаты}
    value: true
    reading:
      en: >-
        When true, the final payment is at most the overall pool less the thirds already due.
        When false, the deferred two thirds are paid in full.
      ru: >-
        При true итоговая выплата не больше общего пула за вычетом уже начисленных третей.
        При false отложенные две трети выплачиваются полностью.

  # A dated value is read on a period's last day: the first is for 2019, the second for both years.
  passengers_target:
    clause: "app. 5"
    title: {en: Target for passengers in thousands, ru: Цель по пассажиропотоку в тысячах}
    values: {2019-12-31: 61_606, 2020-12-31: 130_224}
    range: {over: 0}
  transit_target:
    clause: "app. 5"
    title: {en: Target for the share of transit, ru: Цель по доле транзита}
    values: {2019-12-31: 8.8%, 2020-12-31: 9.0%}
    range: {over: 0, up_to: 100%}
  rask_target:
    clause: "app. 5"
    title: {en: Target for revenue per seat-kilometre, ru: Цель по выручке на креслокилометр}
    values: {2019-12-31: 3.76, 2020-12-31: 3.89}
    range: {over: 0}

rules:
  # Section 3: fixed pay
  held:
    per: body
    clause: "3.4, 3.6"
    title: {en: Meetings held, ru: Проведено заседаний}
    formula: size(meetings(body))
  paid_meetings:
    per: [person, body]
    clause: "2.1–2.3"
    title: {en: Meetings attended as a board member and not barred, ru: Оплачиваемые заседания}
    formula: >-
      attended(person, body).filter(meeting,
        in_office(person, board, meeting.date) && !has_status(person, barred, meeting.date))
  paid_as_chair:
    per: [person, body]
    clause: "3.5"
    title: {en: Paid meetings on days in the chair's role, ru: Оплачиваемых заседаний в должности председателя}
    formula: paid_meetings.count(meeting, has_role(person, body, "chair", meeting.date))
  missed_board:
    per: person
    clause: "3.7, 5.4.3, 6.5.5"
    title: {en: Attendance at the board is below the minimum, ru: Участие в заседаниях совета ниже минимума}
    formula: size(attended(person, board)) < least_board_attendance * size(meetings_in_office(person, board))
  board_met:
    clause: "3.4"
    title: {en: The board met in the corporate year, ru: В корпоративном году были заседания совета}
    formula: held(board) > 0
    warn:
      - when: not(value)
        title:
          en: no board meeting is on record, so this year's base pay counts as zero in the long-term programme
          ru: нет ни одного заседания совета, поэтому базовая часть за этот год в долгосрочной программе равна нулю
  fixed_pay:
    per: person
    clause: "3.2"
    title: {en: Fixed pay, ru: Фиксированная часть вознаграждения}
    formula: >-
      (board_met ? total("base", person) + total("chair_premium", person) : 0) + total("committee_premium", person)

  # Section 5 and appendices 1 to 3: the programme of 2016 to 2018
  earlier_stages:
    clause: "app. 1"
    title: {en: Earlier periods of the programme, ru: Предыдущие периоды программы}
    formula: periods("stage_2016").filter(stage, stage.to < period.from)
  opening:
    per: {ticker: text}
    clause: "app. 2"
    title: {en: Opening capitalisation, ru: Капитализация на начало периода}
    cases:
      - clause: "app. 1"
        title: {en: The company's own start is fixed, ru: Начальное значение для общества закреплено}
        when: ticker == company.ticker && size(earlier_stages) == 0
        value: starting_capitalisation
      - value: capitalisation(ticker, first_trading_day(ticker, period))
  closing:
    per: {ticker: text}
    clause: "app. 2"
    title: {en: Closing capitalisation, ru: Капитализация на конец периода}
    formula: weighted_capitalisation(ticker, month(period.to))
  base:
    clause: "app. 2"
    title: {en: Base for the growth, ru: База для прироста}
    chart: base
    cases:
      - title: {en: After a fall the base is the high-water mark, ru: После падения база равна прежнему максимуму}
        when: size(earlier_stages) > 0 && during(last(earlier_stages), growth) < 0
        value: earlier_stages.max(stage, during(stage, max(base, closing(company.ticker))))
      - value: opening(company.ticker)
  growth:
    clause: "5.1.3"
    title: {en: Growth of capitalisation, ru: Прирост капитализации}
    formula: closing(company.ticker) - base
  growth_rate:
    clause: "app. 2"
    title: {en: Rate for growth, ru: Ставка за прирост}
    scale:
      of: growth / base
      bands:
        - {up_to: 10%, value: 0.06%}
        - {over: 10%, up_to: 15%, value: 0.13%}
        - {over: 15%, up_to: 20%, value: 0.19%}
        - {over: 20%, value: 0.25%}
  performance:
    per: {ticker: text}
    clause: "app. 2"
    title: {en: Closing over opening, ru: Отношение капитализации на конец и на начало}
    formula: closing / opening
  place:
    clause: "5.1.3"
    title: {en: Place among the peers, ru: Место среди конкурентов}
    formula: 1 + peers.count(peer, performance(peer) > performance(company.ticker))
  place_rate:
    clause: "app. 2"
    title: {en: Rate for the place, ru: Ставка за место}
    scale:
      of: place
      bands:
        - {up_to: 1, value: 0.25%}
        - {over: 1, up_to: 2, value: 0.19%}
        - {over: 2, up_to: 3, value: 0.13%}
        - {over: 3, up_to: 4, value: 0.06%}
        - {over: 4, value: 0}
  pool:
    clause: "app. 2"
    title: {en: Pool of the period, ru: Пул за период}
    cases:
      - title: {en: Capitalisation did not grow, ru: Капитализация не выросла}
        when: growth <= 0
        value: 0
      - value: growth * (growth_rate + place_rate)
  all_pools:
    clause: "5.2.2"
    title: {en: Pools of all four periods, ru: Пулы всех четырёх периодов}
    formula: periods("stage_2016").sum(stage, during(stage, pool))
  overall_pool:
    clause: "app. 1"
    title: {en: Overall pool of the programme, ru: Общий пул программы}
    formula: overall_rate * (closing(company.ticker) - starting_capitalisation)
  deferred_pool:
    clause: "5.3.3"
    title: {en: Deferred pool, ru: Отложенный пул}
    cases:
      - clause: "5.3.2"
        title: {en: The target capitalisation is missed, ru: Целевая капитализация не достигнута}
        when: closing(company.ticker) < target_capitalisation
        value: 0
      - value: >-
          choose(overall_pool_is_ceiling,
            max(0, min(all_pools * 2 / 3, overall_pool - all_pools / 3)),
            all_pools * 2 / 3)

  # Section 6 and appendices 4 and 5: the programme of 2019 to 2020
  result:
    per: {figure: text}
    clause: "app. 4"
    title: {en: Sum over the period's years, ru: Сумма за годы периода}
    formula: years(period).sum(year, actual(figure, year))
  transit_share:
    clause: "app. 4"
    title: {en: Share of international transit, ru: Доля международного транзита}
    formula: result("transit_passengers") / result("passengers")
  rask:
    clause: "app. 4"
    title: {en: Revenue per seat-kilometre, ru: Выручка на креслокилометр}
    formula: result("revenue") / result("ask")
  score:
    per: {actual: number, plan: number}
    clause: "app. 4"
    title: {en: Score against the target, ru: Коэффициент выполнения показателя}
    scale:
      of: actual / plan
      bands:
        - {under: 90%, value: 0}
        - {from: 90%, under: 100%, value: 0.7 + (1 - 0.7) * (x - 90%) / 10%}
        - {from: 100%, up_to: 110%, value: 1 + (1.2 - 1) * (x - 100%) / 10%}
        - {over: 110%, value: 1.2}
  achievement:
    clause: "app. 4"
    title: {en: Overall coefficient K, ru: Итоговый коэффициент выполнения}
    scorecard:
      round: 2
      indicators:
        passengers:
          clause: "6.2.2.1"
          title: {en: Passengers in thousands, ru: Пассажиропоток в тысячах}
          weight: 35%
          actual: result("passengers") / 1000
          plan: passengers_target
          score: score
        transit:
          clause: "6.2.2.2"
          title: {en: Share of international transit, ru: Доля международного транзита}
          weight: 45%
          actual: transit_share
          plan: transit_target
          score: score
        rask:
          clause: "6.2.2.3"
          title: {en: Revenue per seat-kilometre, ru: Выручка на креслокилометр}
          weight: 20%
          actual: rask
          plan: rask_target
          score: score
  part_of_year:
    per: [person, year: window]
    clause: "6.3.4"
    title: {en: Fixed pay that falls in the period, ru: Часть фиксированного вознаграждения в периоде}
    formula: >-
      during(year, fixed_pay) * days_in_office(person, board, overlap(year, period))
      / days_in_office(person, board, year)
  target_award:
    per: person
    clause: "6.3.4, 6.4.1.2"
    title: {en: Target award, ru: Целевой размер вознаграждения}
    formula: >-
      periods("corporate_year", period)
      .filter(year, in_office(person, board, overlap(year, period)))
      .sum(year, part_of_year)
  interim_award:
    per: person
    clause: "6.4.1"
    title: {en: Interim award that was approved, ru: Утверждённое промежуточное вознаграждение}
    formula: >-
      during(first(periods("interim_2019")),
        resolution("lti_2019_interim").approved ? accrued("lti_2019_interim", person) : 0)

components:
  base:
    clause: "3.4"
    title: {en: Base fixed pay, ru: Базовая фиксированная часть}
    wording:
      en: the members of the board their base fixed remuneration
      ru: членам совета директоров базовую часть фиксированного вознаграждения
    periods: corporate_year
    resolution: &after_the_year {clause: "1.5", after_period: true}
    for: {person: members(board)}
    unless:
      - &missed_board
        clause: "3.7"
        title: {en: Took part in too few board meetings, ru: Недостаточное участие в заседаниях совета}
        when: missed_board
      - &no_meeting
        title: {en: Took part in no meeting, ru: Нет участия в заседаниях}
        when: size(attended(person, board)) == 0
      - clause: "2.1–2.3"
        title: {en: Barred from pay by status, ru: Статус исключает вознаграждение}
        when: size(paid_meetings(person, board)) == 0
    amount: base_fee * size(paid_meetings(person, board)) / held(board)
    due: &after_resolution
      clause: "3.9"
      on: add_days(resolution.date, 30)

  chair_premium:
    clause: "3.5.3, 3.6"
    title: {en: Board chair's premium, ru: Надбавка за председательство в совете}
    wording:
      en: a premium for chairing the board
      ru: надбавку за исполнение обязанностей председателя совета директоров
    periods: corporate_year
    resolution: *after_the_year
    for:
      person: members(board).filter(person, has_role(person, board, "chair"))
    unless: [*missed_board, *no_meeting]
    amount: base_fee * board_chair_rate * paid_as_chair(person, board) / held(board)
    due: *after_resolution

  committee_premium:
    clause: "3.5.1, 3.5.2, 3.6"
    title: {en: Committee premium, ru: Надбавка за работу в комитете}
    wording:
      en: the members of the board premiums for their work on its committees
      ru: членам совета директоров надбавки за работу в комитетах
    periods: corporate_year
    resolution: *after_the_year
    for: {body: committees, person: members(body)}
    unless:
      - clause: "3.5"
        title: {en: Not on the board during the year, ru: В течение года не в совете директоров}
        when: not(in_office(person, board))
      - *missed_board
      - clause: "3.6"
        title: {en: The committee did not meet, ru: Комитет не проводил заседаний}
        when: held == 0
      - clause: "3.8"
        title: {en: Took part in too few committee meetings, ru: Недостаточное участие в заседаниях комитета}
        when: size(attended(person, body)) < least_committee_attendance * size(meetings_in_office(person, body))
      - clause: "2.1–2.3, 3.6"
        title: {en: No meeting as a board member who may be paid, ru: Нет заседаний в качестве оплачиваемого члена совета}
        when: size(paid_meetings) == 0
    amount: >-
      base_fee
      * (committee_chair_rate * paid_as_chair + committee_member_rate * (size(paid_meetings) - paid_as_chair))
      / held
    due: *after_resolution

  expenses:
    clause: "4.1"
    title: {en: Expenses, ru: Компенсация расходов}
    wording:
      en: the expenses of the members of the board
      ru: членам совета директоров компенсацию расходов
    periods: corporate_year
    resolution: *after_the_year
    for: {expense: expenses, person: expense.person}
    unless:
      - title: {en: Not on the board that day, ru: В этот день не в совете директоров}
        when: not(in_office(person, board, expense.date))
      - clause: "2.1"
        title: {en: A civil servant that day, ru: В этот день на государственной службе}
        when: has_status(person, "civil_servant", expense.date)
      - title: {en: Not documented, ru: Нет подтверждающих документов}
        when: not(expense.documented)
    amount: min(expense.amount, or_else(expense.limit, expense.amount))
    ceilings:
      - title: {en: Yearly limit on expenses, ru: Годовой предел компенсации}
        per: person
        amount: expense_cap
        cut: in_order
    due:
      clause: "4.2"
      on: add_days(resolution.date, 30)
    tax_exempt: expense.purpose == "trip" && trips_tax_exempt

  lti_2016_stage:
    as: lti
    clause: "5.2.1, 5.3.1"
    title: {en: Long-term programme of 2016 (a third of the period's pool), ru: Долгосрочная программа 2016 года (треть пула за период)}
    wording:
      en: the members of the board an interim award under the long-term programme of 2016
      ru: членам совета директоров промежуточное вознаграждение по долгосрочной программе 2016 года
    periods: stage_2016
    for: {person: members(board)}
    unless:
      - &missed_programme_2016
        clause: "5.4.3"
        title: {en: Took part in too few board meetings, ru: Недостаточное участие в заседаниях совета}
        when: missed_board
      - clause: "5.3.1"
        title: {en: Left the board before the period's end, ru: Полномочия прекращены до конца периода}
        when: not(in_office(person, board, period.to)) && only_serving_members
    share:
      total: pool / 3
      by: during(period_of("corporate_year", period.to), fixed_pay)
    due: *after_resolution
    deferred: {clause: "5.2.2", total: pool * 2 / 3, into: lti_2016_final}

  lti_2016_final:
    as: lti
    clause: "5.2.2, 5.3.3"
    title: {en: Long-term programme of 2016 (deferred part), ru: Долгосрочная программа 2016 года (отложенная часть)}
    wording:
      en: the members of the board the deferred award under the long-term programme of 2016
      ru: членам совета директоров отложенное вознаграждение по долгосрочной программе 2016 года
    periods: programme_2016
    for: {person: members(board)}
    unless: [*missed_programme_2016]
    share:
      total: deferred_pool
      by: during(final_weights_year, fixed_pay)
    due: *after_resolution

  lti_2019_interim:
    as: lti
    clause: "6.3.3, 6.3.5.1"
    title: {en: Long-term programme of 2019 (interim award), ru: Долгосрочная программа 2019 года (промежуточная выплата)}
    wording:
      en: the members of the board an interim award under the long-term programme of 2019
      ru: членам совета директоров промежуточное вознаграждение по долгосрочной программе 2019 года
    periods: interim_2019
    for: {person: members(board)}
    unless:
      - &missed_programme_2019
        clause: "6.5.5"
        title: {en: Took part in too few board meetings, ru: Недостаточное участие в заседаниях совета}
        when: missed_board
      - &no_target
        clause: "6.3.4"
        title: {en: No fixed pay in the period, ru: Нет фиксированного вознаграждения за период}
        when: target_award == 0
    amount: target_award * achievement * 2 / 3
    due:
      clause: "6.3.5.1"
      on: add_days(resolution.date, 30)
    deferred: {clause: "6.3.5.2", amount: target_award * achievement / 3, into: lti_2019_final}

  lti_2019_final:
    as: lti
    clause: "6.4.1"
    title: {en: Long-term programme of 2019 (final award), ru: Долгосрочная программа 2019 года (итоговая выплата)}
    wording:
      en: the members of the board the final award under the long-term programme of 2019
      ru: членам совета директоров итоговое вознаграждение по долгосрочной программе 2019 года
    periods: programme_2019
    for: {person: members(board)}
    unless:
      - *missed_programme_2019
      - *no_target
      - clause: "6.4.2"
        title: {en: Nothing is left after the interim award, ru: После промежуточной выплаты ничего не остаётся}
        when: target_award * achievement <= interim_award
    amount: target_award * achievement - interim_award
    due:
      clause: "6.4.4"
      on: add_days(resolution.date, 30)

warn:
  - clause: "7.1"
    periods: corporate_year
    when: period.to < 2018-09-30
    title:
      en: The regulation applies from 30 September 2018, and this corporate year ended before that day
      ru: Положение применяется с 30 сентября 2018 года, а этот корпоративный год закончился раньше

payment:
  calendar: ru
  tax_table: ru_ndfl # 1.8
  waiver: {clause: "2.4"}
  consent: {clause: "2.4"}
  heirs: {clause: "6.5.4"}

# The board recommends the amounts to the general meeting.
signatures:
  - clause: "1.3"
    title: {en: Chair of the board, ru: Председатель совета директоров}
    role: chair
    body: board

# The people and the figures below are made up.
examples:
  fixed_pay:
    facts:
      bodies: |
        id,    kind
        board, board
        hr,    committee
        idle,  committee
      terms: |
        person, body,  role,   from,       to
        ann,    board, member, 2018-06-25
        ann,    board, chair,  2018-07-11, 2019-06-24
        bob,    board, member, 2018-06-25
        cat,    board, member, 2018-06-25
        cat,    board, chair,  2018-06-25, 2018-07-10
        dan,    board, member, 2018-06-25
        eve,    board, chair,  2019-06-25
        fay,    board, member, 2018-06-25
        ann,    hr,    chair,  2018-06-25
        bob,    hr,    member, 2018-06-25
        cat,    hr,    member, 2018-06-25
        dan,    hr,    member, 2018-06-25
        fay,    hr,    member, 2018-06-25
        gus,    hr,    member, 2018-06-25
        ann,    idle,  member, 2018-06-25
      statuses: |
        person, status,        from
        dan,    civil_servant, 2010-01-01
      meetings: |
        date,       body,  present
        2018-08-01, board, ann bob cat dan fay
        2018-11-01, board, ann bob dan fay
        2019-02-01, board, ann bob dan fay
        2019-05-01, board, ann dan fay
        2018-09-01, hr,    ann bob cat dan fay gus
        2018-12-01, hr,    ann bob cat dan fay gus
        2019-03-01, hr,    ann cat dan fay gus
      expenses: |
        id, person, date,       kind,    amount, documented
        e1, ann,    2018-08-01, air,     100000
        e2, ann,    2018-11-01, lodging, 100000
        e3, bob,    2018-08-01, air,     20000,  no
        e4, dan,    2018-08-01, air,     20000
        e5, gus,    2018-09-01, air,     20000
    expect:
      2018/19:
        base: {ann: 6_000_000, bob: 4_500_000, fay: 6_000_000}
        chair_premium: {ann: 3_000_000}
        committee_premium: {ann/hr: 1_980_000, fay/hr: 1_200_000} # bob's 2 of 3 is under 70%
        expenses: {ann: 180_000} # the first claim in full, and 80,000 of the second
        notices: {30 September 2018: false}
  before_the_regulation:
    like: fixed_pay
    facts:
      meetings: |
        date,       present
        2018-06-28, ann
    expect:
      2017/18: {base: {ann: 6_000_000}, notices: {30 September 2018: true}}
  resolution_before_the_year_ends:
    like: fixed_pay
    facts:
      resolutions: |
        date,       period,  component,     decision, amount
        2019-06-25, 2018/19, chair_premium, approve,  1000000
    expect:
      2018/19: {chair_premium: {ann: 3_000_000}, notices: {does not approve chair_premium: true}}

  first_place:
    facts:
      companies: |
        ticker
        AIR
      bodies: |
        id,    kind
        board, board
      terms: |
        person, from,       to
        ann,    2015-06-25
        bob,    2015-06-25, 2016-05-31
        cat,    2015-06-25
      meetings: |
        date,       present
        2016-02-01, ann bob
        2016-05-01, ann
      # At a price of 100 the company is worth its starting capitalisation.
      shares: |
        ticker, from,       count
        AIR,    2010-01-01, 624166192
        THYAO,  2010-01-01, 1
        LTM,    2010-01-01, 1
        QAN,    2010-01-01, 1
        CEA,    2010-01-01, 1
        AC,     2010-01-01, 1
      quotes: |
        ticker, date,       close
        AIR,    2016-06-15, 108
        THYAO,  2016-06-15, 10
        LTM,    2016-06-15, 10
        QAN,    2016-06-15, 10
        CEA,    2016-06-15, 10
        AC,     2016-06-15, 10
    expect:
      lti2016-1:
        pool: 15_479_321.5616 # 4,993,329,536 × (0.06% + 0.25%)
        lti: {ann: 3_439_849.23, bob: 1_719_924.62} # a third, shared two to one
        notices: {30 September 2018: false, no board meeting: false}
  only_serving_members:
    like: first_place
    facts:
      parameters: |
        name,                 value
        only_serving_members, true
    expect:
      lti2016-1: {lti: {ann: 5_159_773.85}}
  second_place:
    like: first_place
    facts:
      quotes: |
        ticker, date,       close
        AIR,    2016-06-15, 112
        THYAO,  2016-01-04, 5
    expect:
      lti2016-1: {place: 2, pool: 23_967_981.7728} # 7,489,994,304 × (0.13% + 0.19%)
  third_place:
    like: second_place
    facts:
      quotes: |
        ticker, date,       close
        AIR,    2016-06-15, 120
        LTM,    2016-01-04, 5
    expect:
      lti2016-1: {place: 3, pool: 39_946_636.288} # exactly 20%: 12,483,323,840 × (0.19% + 0.13%)
  fourth_place:
    like: third_place
    facts:
      quotes: |
        ticker, date,       close
        AIR,    2016-06-15, 125
        QAN,    2016-01-04, 5
    expect:
      lti2016-1: {place: 4, pool: 48_372_879.88} # 15,604,154,800 × (0.25% + 0.06%)
  fifth_place:
    like: fourth_place
    facts:
      quotes: |
        ticker, date,       close
        CEA,    2016-01-04, 5
    expect:
      lti2016-1: {place: 5, pool: 39_010_387}

  fall_and_recovery:
    like: first_place
    facts:
      meetings: |
        date,       present
        2017-02-01, ann
        2018-08-01, ann
      quotes: |
        ticker, date,       close
        AIR,    2016-07-01, 108
        AIR,    2017-06-15, 90
        AIR,    2018-06-15, 100
        AIR,    2018-07-02, 100
        AIR,    2018-09-14, 200
        THYAO,  2018-09-14, 10
        LTM,    2018-09-14, 10
        QAN,    2018-09-14, 10
        CEA,    2018-09-14, 10
        AC,     2018-09-14, 10
    expect:
      lti2016-2: {lti: {}}
      lti2016-3: {lti: {}}
      lti2016-4: {pool: 287_116_448.32, lti: {ann: 95_705_482.77}} # 0.5% of the growth from 108, not from 100
      lti2016-final: {lti: {ann: 201_730_513.25}} # two thirds of 302,595,769.8816
  target_missed:
    like: fall_and_recovery
    facts:
      quotes: |
        ticker, date,       close
        AIR,    2018-09-14, 160
    expect:
      lti2016-final: {lti: {}} # 99.9 billion

  programme_2019:
    facts:
      bodies: |
        id,    kind
        board, board
      terms: |
        person, from,       to
        ann,    2019-01-01, 2019-12-31
        bob,    2019-01-01, 2019-12-31
        cat,    2019-01-01, 2019-12-31
      statuses: |
        person, status,    from
        cat,    executive, 2010-01-01
      meetings: |
        date,       present
        2019-03-01, ann cat
        2019-10-01, ann cat
      figures: |
        metric,             period, actual
        passengers,         2019,   61606000
        transit_passengers, 2019,   7000000
        revenue,            2019,   357200000000
        ask,                2019,   100000000000
        passengers,         2020,   30000000
        transit_passengers, 2020,   1244540
        revenue,            2020,   420800000000
        ask,                2020,   100000000000
    expect:
      # The target is two corporate years' fixed pay, 12 million.
      lti2019-interim: {achievement: 1.06, lti: {ann: 8_480_000}} # 35% × 1 + 45% × 1.2 + 20% × 0.85
      lti2019-final: {achievement: 0.65, lti: {ann: 7_800_000}} # 35% × 0 + 45% × 1 + 20% × 1
  year_without_meetings:
    like: programme_2019
    facts:
      terms: |
        person, from
        ann,    2020-01-01
    expect:
      lti2019-interim: {notices: {no board meeting: false}}
      lti2019-final:
        lti: {ann: 7_800_000} # 2020/21 adds nothing to the target
        notices: {"2020/21: no board meeting": true}
  only_a_committee_met:
    like: year_without_meetings
    facts:
      bodies: |
        id, kind
        hr, committee
      terms: |
        person, body, from
        ann,    hr,   2020-07-01
      meetings: |
        date,       body, present
        2020-09-01, hr,   ann
    expect:
      2020/21: {base: {}, committee_premium: {ann/hr: 1_200_000}}
      lti2019-final:
        lti: {ann: 8_193_205.48} # 0.65 × (12 million + 1,200,000 × 184 / 365)
        notices: {"2020/21: no board meeting": true}
  interim_award_approved:
    like: programme_2019
    facts:
      resolutions: |
        date,       period,          decision
        2020-07-27, lti2019-interim, approve
    expect:
      lti2019-final: {lti: {}}
