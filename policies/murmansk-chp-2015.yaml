# Regulation on the remuneration and expenses of the board of Murmansk CHP, as restated in June 2015.
# docs/regulations/murmansk-chp-2015.md says how it is read.
id: murmansk-chp-2015
title:
  en: Murmansk CHP, regulation on board pay (2015)
  ru: ПАО «Мурманская ТЭЦ», положение о вознаграждениях совета директоров (2015)
currency: RUB

periods:
  year: {every: year}

figures:
  net_profit: {title: {en: Net profit, ru: Чистая прибыль}}
  net_assets: {title: {en: Net assets, ru: Чистые активы}, frequency: date}

# The tariff holds until the industry's agreement changes it, however long that takes.
rates:
  tariff_rate: {title: {en: Monthly tariff rate of a first-grade worker, ru: Месячная тарифная ставка рабочего первого разряда}}

parameters:
  barred:
    clause: "2"
    title: {en: Statuses that bar pay and expenses, ru: Статусы без вознаграждений и компенсаций}
    type: list of status
    value: [civil_servant, ceo, executive]
  in_person_fee:
    clause: "4.1"
    title: {en: Tariff rates for a meeting in person, ru: Тарифных ставок за очное заседание}
    value: 0.5
    range: {from: 0, under: 10}
  absentee_fee:
    clause: "4.1"
    title: {en: Tariff rates for an absentee meeting, ru: Тарифных ставок за заочное заседание}
    value: 0.1
    range: {from: 0, under: 10}
  chair_factor:
    clause: "4.1, 4.2.2"
    title: {en: Factor for chairing a meeting, ru: Коэффициент за ведение заседания}
    value: 1.5
    range: {from: 1, up_to: 5}
  fee_by_own_mode:
    clause: "4.1"
    title: {en: The person's own mode sets the fee, ru: Ставка зависит от способа участия}
    value: false
    reading:
      en: >-
        When false, the meeting's form sets the fee. When true, someone who only sent an opinion or a
        ballot to a meeting held in person gets the absentee fee.
      ru: >-
        При false ставку задаёт форма заседания. При true тот, кто лишь направил на очное заседание
        мнение или бюллетень, получает заочную ставку.
  profit_divisor:
    clause: "4.2.1"
    title: {en: Divisor of the profit, ru: Делитель чистой прибыли}
    value: 400
    range: {from: 1}
  capitalisation_rate:
    clause: "4.3.1"
    title: {en: Share of the gain in value, ru: Доля от прироста стоимости}
    value: 0.0175%
    range: {from: 0, under: 1%}
  venues:
    clause: "4.3.1"
    title: {en: Trading venues, ru: Торговые площадки}
    value: [micex, rts]
  months_after_listing:
    clause: "4.3"
    title: {en: Months from listing until the bonus applies, ru: Месяцев от допуска к торгам до начала премирования}
    value: 6
    range: {from: 0, up_to: 120, whole: true}
  most_missed:
    clause: "4.5"
    title: {en: Share of meetings that may be missed, ru: Допустимая доля пропущенных заседаний}
    value: 50%
    range: {from: 0, up_to: 100%}
  half_missed_fails:
    clause: "4.5"
    title: {en: Missing exactly half of the meetings loses the bonuses, ru: Пропуск ровно половины заседаний лишает премий}
    value: false
    reading:
      en: >-
        When false, the bonuses are lost by missing more than half of the term's meetings.
        When true, they are kept only by taking part in more than half.
      ru: >-
        При false премий лишается тот, кто пропустил более половины заседаний за срок полномочий.
        При true их получает только тот, кто участвовал более чем в половине.
  prorate_barred_days:
    clause: "2, 4.3"
    title: {en: A bar reduces the capitalisation bonus by its days, ru: Запрет на выплаты уменьшает премию за капитализацию по дням}
    value: false
    reading:
      en: >-
        When false, a bar on the term's last day takes the whole bonus, and an earlier one takes nothing.
        When true, the bonus is paid for the share of the term's days without a bar.
      ru: >-
        При false запрет, действующий в последний день срока, лишает всей премии, а более ранний не учитывается.
        При true премия выплачивается пропорционально дням срока без запрета.
  lodging_rates:
    clause: "5.2"
    title: {en: Tariff rates for a night's lodging, ru: Тарифных ставок за сутки проживания}
    value: 3
    range: {from: 0, up_to: 100}
  trips_tax_exempt:
    clause: "5.2"
    title: {en: Business trips are repaid free of income tax, ru: Возмещение командировок не облагается НДФЛ}
    value: false

rules:
  # Clauses 4.1, 4.2 and 4.5: meetings
  chaired:
    per: [person, meeting]
    clause: "4.1"
    title: {en: Presided as chair or deputy chair, ru: Вёл заседание как председатель или заместитель}
    formula: presided(person, meeting) && has_role(person, board, ["chair", "deputy_chair"], meeting.date)
  fee_rate:
    per: [person, meeting]
    clause: "4.1"
    title: {en: Fee in tariff rates, ru: Вознаграждение в тарифных ставках}
    formula: >-
      meeting.form == "in_person" && choose(fee_by_own_mode, mode(person, meeting) in ["in_person", "remote"], true)
      ? in_person_fee : absentee_fee
  missed:
    per: term
    clause: "4.5"
    title: {en: Meetings missed in the term, ru: Пропущено заседаний за срок полномочий}
    formula: meetings(term).count(meeting, !attended(term.person, meeting))
  may_miss:
    per: term
    clause: "4.5"
    title: {en: Limit on missed meetings, ru: Предел пропущенных заседаний}
    formula: most_missed * size(meetings(term))
  failed:
    per: term
    clause: "4.5"
    title: {en: Missed too many meetings of the term, ru: Пропущено слишком много заседаний за срок полномочий}
    formula: missed > 0 && choose(half_missed_fails, missed >= may_miss, missed > may_miss)
    warn:
      - when: term.open
        title:
          en: the term has not ended, so attendance is tested on the meetings recorded so far
          ru: срок полномочий не окончен, участие проверено по уже записанным заседаниям
  paid_meetings:
    per: person
    clause: "2"
    title: {en: Meetings attended while not barred, ru: Оплачиваемые заседания}
    formula: attended(person, board).filter(meeting, !has_status(person, barred, meeting.date))
  counted_meetings:
    per: person
    clause: "4.5"
    title: {en: Paid meetings outside failed terms, ru: Оплачиваемые заседания в зачтённых сроках}
    formula: paid_meetings.filter(meeting, !failed(term_of(person, meeting)))
  as_chair:
    per: person
    clause: "4.2.2"
    title: {en: Meetings chaired (j), ru: Заседаний в роли председателя (j)}
    formula: counted_meetings.count(meeting, presided(person, meeting) && chaired)
  as_member:
    per: person
    clause: "4.2.1"
    title: {en: Other meetings (n), ru: Остальных заседаний (n)}
    formula: size(counted_meetings) - as_chair

  # Clause 4.3: capitalisation
  seasoned:
    clause: "4.3"
    title: {en: End of the first months of trading, ru: Конец первых месяцев торгов}
    formula: add_months(company.listed_on, months_after_listing)
  start:
    per: term
    clause: "4.3"
    title: {en: Start of the term for the bonus, ru: Начало срока для премии}
    cases:
      - title: {en: Elected before the shares had traded long enough, ru: Избрание раньше конца первых месяцев торгов}
        when: known(company.listed_on) && term.from <= seasoned
        value: first_trading_day(company.ticker, window(add_days(seasoned, 1), forever), venues)
      - value: term.from
  barred_days:
    per: term
    clause: "2"
    title: {en: Days of the term under a bar, ru: Дней срока под запретом на выплаты}
    formula: days_with_status(term.person, barred, term.window)
  paid_part:
    per: term
    clause: "2, 4.3"
    title: {en: Part of the bonus that a bar leaves, ru: Доля премии с учётом запрета на выплаты}
    formula: >-
      choose(prorate_barred_days, 1 - barred_days / term.window.days, has_status(term.person, barred, term.to) ? 0 : 1)
  measured:
    per: term
    clause: "4.3.1"
    title: {en: Window t between the reporting dates, ru: Период t между отчётными датами}
    formula: window(quarter(add_days(start, 1)).to, quarter(add_days(term.to, 1)).to)

  # The rules from here to "gain" are evaluated with window t as their period.
  earlier:
    clause: "4.3.1"
    title: {en: Window t−1, ru: Период t−1}
    formula: window(add_days(period.from, period.from - period.to), period.from)
  span:
    clause: "4.3.1"
    title: {en: Both windows together, ru: Оба периода вместе}
    formula: window(earlier.from, period.to)
  capitalisation_now:
    clause: "4.3.1 (2)"
    title: {en: Mean capitalisation in window t, ru: Средняя капитализация за период t}
    formula: mean_capitalisation(company.ticker, period, venues)
  capitalisation_before:
    clause: "4.3.1 (2)"
    title: {en: Mean capitalisation in window t−1, ru: Средняя капитализация за период t−1}
    chart: base
    formula: mean_capitalisation(company.ticker, earlier, venues)
  raw_gain:
    clause: "4.3.1 (1)"
    title: {en: Gain in capitalisation less gain in net assets, ru: Прирост капитализации за вычетом прироста чистых активов}
    formula: >-
      capitalisation_now - capitalisation_before
      - (actual("net_assets", period.to) - actual("net_assets", period.from))
  own_growth:
    clause: "4.3.1 (4)"
    title: {en: Growth of capitalisation, ru: Темп роста капитализации}
    formula: capitalisation_now / capitalisation_before
  # With no trade on either venue there is no first day, so the weights wait for quotes and do not divide by zero.
  traded:
    clause: "4.3.1 (3)"
    title: {en: Both windows from the first trade, ru: Оба периода с первого дня торгов}
    formula: window(first_trading_day(company.ticker, span, venues), span.to)
  venue_weight:
    per: {venue: text}
    clause: "4.3.1 (3)"
    title: {en: The venue's share of the volume, ru: Вес площадки}
    formula: volume(company.ticker, traded, venue) / volume(company.ticker, traded, venues)
  venue_growth:
    per: {venue: text}
    clause: "4.3.1 (3)"
    title: {en: Growth of the venue's index, ru: Темп роста индекса площадки}
    formula: index_average(venue, period) / index_average(venue, earlier)
  market_growth:
    clause: "4.3.1 (3)"
    title: {en: Growth of the market, ru: Темп роста рынка}
    formula: >-
      venues.sum(venue, venue_weight == 0 ? 0 : venue_weight * venue_growth)
  venue_turnover:
    per: {venue: text}
    clause: "4.3.1 (5)"
    title: {en: The venue's part of the market's turnover, ru: Оборот площадки в составе оборота рынка}
    formula: >-
      venue_weight == 0 && !known(index_average(venue, span)) ? 0 : index_turnover(venue, span)
  own_part:
    clause: "4.3.1 (5)"
    title: {en: The company's own part in the market's growth, ru: Доля общества в темпе роста рынка}
    formula: >-
      turnover(company.ticker, span, venues) / venues.sum(venue, venue_turnover)
      * (own_growth - market_growth)
  gain:
    clause: "4.3.1 (4)"
    title: {en: Gain corrected for the market, ru: Прирост стоимости с поправкой на рынок}
    formula: raw_gain * (own_growth - (market_growth - own_part)) / (own_growth - 1)
    warn:
      - when: value > 2 * raw_gain
        title:
          en: the market fell while capitalisation grew little, so formula 4 gives more than twice the real gain; it is paid as written
          ru: рынок упал при небольшом росте капитализации, и формула 4 даёт более чем двойной прирост; начислено по тексту положения

components:
  meeting_fee:
    clause: "4.1"
    title: {en: Meeting fee, ru: Вознаграждение за заседание}
    wording:
      en: the members of the board fees for taking part in its meetings
      ru: членам совета директоров вознаграждение за участие в заседаниях
    resolution: none
    for:
      person: members(board)
      meeting: attended(person, board)
    unless:
      - clause: "2"
        title: {en: Barred from pay by status, ru: Статус исключает вознаграждение}
        when: has_status(person, barred, meeting.date)
    amount: >-
      rate("tariff_rate", meeting.date) * fee_rate * (chaired ? chair_factor : 1)
    due:
      on: add_days(meeting.date, 7)

  profit_bonus:
    clause: "4.2"
    title: {en: Profit bonus, ru: Вознаграждение за чистую прибыль}
    wording:
      en: the members of the board a bonus for the year's net profit
      ru: членам совета директоров дополнительное вознаграждение за чистую прибыль
    for: {person: members(board)}
    unless:
      - title: {en: No profit for the year, ru: Нет прибыли за год}
        when: actual("net_profit") <= 0
      - clause: "4.2.1"
        title: {en: Took part in no meeting, ru: Нет участия в заседаниях}
        when: size(attended(person, board)) == 0
      - clause: "2"
        title: {en: Barred from pay by status, ru: Статус исключает вознаграждение}
        when: size(paid_meetings) == 0
      - clause: "4.5"
        title: {en: Missed too many meetings of the term, ru: Пропущено слишком много заседаний за срок полномочий}
        when: size(counted_meetings) == 0
    amount: >-
      actual("net_profit") * (as_member + chair_factor * as_chair)
      / (profit_divisor * board.seats * size(meetings(board)))
    due:
      clause: "4.4"
      on: add_months(resolution.date, 1)

  cap_bonus:
    clause: "4.3"
    title: {en: Capitalisation bonus, ru: Вознаграждение за рост капитализации}
    wording:
      en: the members of the board a bonus for the growth of market capitalisation
      ru: членам совета директоров дополнительное вознаграждение за рост рыночной капитализации
    resolution: none
    for:
      person: members(board)
      term: terms(person, board).filter(term, term.to in period)
    unless:
      - title: {en: The shares are not traded, ru: Акции не торгуются}
        when: not(known(company.ticker))
      - clause: "2"
        title: {en: Barred from pay by status, ru: Статус исключает вознаграждение}
        when: barred_days == term.window.days
      - clause: "4.5"
        title: {en: Missed too many meetings of the term, ru: Пропущено слишком много заседаний за срок полномочий}
        when: failed
      - title: {en: The term ended before the shares had traded long enough, ru: Срок окончен в первые месяцы торгов}
        when: known(company.listed_on) && term.to <= seasoned
      - clause: "4.3.1"
        title: {en: The term lies within one reporting quarter, ru: Срок не выходит за один отчётный квартал}
        when: measured.to <= measured.from
      - title: {en: Capitalisation did not grow, ru: Капитализация не выросла}
        when: during(measured, capitalisation_now <= capitalisation_before)
      - clause: "4.3.1 (1)"
        title: {en: Net assets grew no less than capitalisation, ru: Чистые активы выросли не меньше капитализации}
        when: during(measured, raw_gain) <= 0
      - clause: "4.3.1 (4)"
        title: {en: The market grew no less than capitalisation, ru: Рынок вырос не меньше капитализации}
        when: during(measured, gain) <= 0
      # It comes last, so that the statement mentions the switch only where a bonus is at stake.
      - clause: "2"
        title: {en: Barred from pay on the term's last day, ru: В последний день срока статус исключает вознаграждение}
        when: paid_part == 0
    amount: capitalisation_rate * during(measured, gain) * paid_part
    payable_from: quarter(add_days(term.to, 1)).to
    due:
      clause: "4.4"
      on: add_months(quarter(add_days(term.to, 1)).to, 1)

  expenses:
    clause: "5"
    title: {en: Expenses, ru: Компенсация расходов}
    wording:
      en: the expenses of the members of the board
      ru: членам совета директоров компенсацию расходов
    resolution: none
    for: {expense: expenses, person: expense.person}
    unless:
      - clause: "5.1"
        title: {en: Not on the board that day, ru: В этот день не в совете директоров}
        when: not(in_office(person, board, expense.date))
      - clause: "2"
        title: {en: Barred from expenses by status, ru: Статус исключает компенсацию}
        when: has_status(person, barred, expense.date)
      - clause: "5.2"
        title: {en: Taxis and rented cars are not covered, ru: Такси и аренда автомобиля не возмещаются}
        when: expense.kind in ["taxi", "car_rental"]
      - clause: "5.1"
        title: {en: No daily allowance for a meeting, ru: Суточные за заседание не выплачиваются}
        when: expense.kind == "per_diem" && expense.purpose == "meeting"
      - clause: "5.2"
        title: {en: Meals on a trip are not covered, ru: Питание в командировке не возмещается}
        when: expense.kind == "meals" && expense.purpose == "trip"
      - clause: "5.2"
        title: {en: Not documented, ru: Нет подтверждающих документов}
        when: not(expense.documented) && expense.kind != "per_diem"
    amount: >-
      min(expense.amount, or_else(expense.limit, expense.amount),
        expense.kind == "lodging"
        ? expense.days * lodging_rates * rate("tariff_rate", add_days(expense.submitted, 1))
        : expense.amount)
    due:
      clause: "5.3"
      on: add_days(expense.submitted, 1)
    tax_exempt: expense.purpose == "trip" && trips_tax_exempt

payment:
  calendar: ru
  tax_table: ru_ndfl
  waiver: {clause: "4.6"}
  consent: {clause: "4.6", notice: true, days: 7}

# The regulation names no signer.
signatures:
  - title: {en: Chair of the board, ru: Председатель совета директоров}
    role: chair
    body: board

# The people and the figures below are made up.
examples:
  meetings_and_profit:
    facts:
      bodies: |
        id,    kind,  seats
        board, board, 5
      terms: |
        person, role,   from,       to
        ann,    chair,  2015-06-01
        bob,    member, 2015-06-01
        cat,    member, 2015-06-01
        dan,    member, 2015-06-01
        eve,    member, 2015-06-01, 2016-01-10
      statuses: |
        person, status, from
        cat,    ceo,    2014-01-01
      meetings: |
        date,       form,      chair, present
        2016-02-01, in_person, ann,   bob cat dan
        2016-05-01, absentee,  ann,   bob cat
        2016-08-01, absentee,  ann,   bob cat
        2016-11-01, absentee,  ann,   cat
      rates: |
        name,        from,       value
        tariff_rate, 2016-01-01, 8000
      figures: |
        metric,     period, actual
        net_profit, 2016,   64000000
      expenses: |
        id, person, date,       purpose, kind,     amount, days, documented
        e1, ann,    2016-02-01, meeting, lodging,  60000,  2
        e2, bob,    2016-02-01, meeting, taxi,     900
        e3, bob,    2016-02-01, meeting, per_diem, 2500
        e4, bob,    2016-03-01, trip,    meals,    1500
        e5, bob,    2016-03-01, trip,    rail,     4000,   ,     no
        e6, cat,    2016-03-01, trip,    air,      20000
        e7, dan,    2016-03-01, trip,    per_diem, 2500,   ,     no
        e8, eve,    2016-03-01, trip,    air,      20000
    expect:
      2016:
        meeting_fee:
          ann: 9_600 # 1.5 × (4,000 + 3 × 800)
          bob: 5_600
          dan: 4_000 # a failed term keeps its fees
        profit_bonus: {ann: 48_000, bob: 24_000} # 64 million / (400 × 5 × 4) = 8,000 a meeting
        cap_bonus: {}
        expenses: {ann: 48_000, dan: 2_500} # lodging: 2 nights × 3 × 8,000
        notices: {half_missed_fails: false}
  loss:
    like: meetings_and_profit
    facts:
      figures: |
        metric,     period, actual
        net_profit, 2016,   0
    expect:
      2016: {profit_bonus: {}}
  fee_by_own_mode:
    like: meetings_and_profit
    facts:
      parameters: |
        name,            value
        fee_by_own_mode, true
      attendance: |
        meeting,    person, mode
        2016-02-01, dan,    written_opinion
    expect:
      2016: {meeting_fee: {ann: 9_600, bob: 5_600, dan: 800}}

  capitalisation_grew:
    facts:
      companies: |
        ticker
        CHP
      bodies: |
        id,    kind,  seats
        board, board, 4
      terms: |
        person, from,       to
        ann,    2015-06-20, 2016-06-20
        bob,    2015-06-20, 2016-06-20
        cat,    2015-06-20, 2016-06-20
        dan,    2016-04-05, 2016-06-20
      statuses: |
        person, status,    from
        bob,    executive, 2016-05-01
      meetings: |
        date,       present
        2016-02-01, ann bob
      shares: |
        ticker, from,       count
        CHP,    2010-01-01, 1000000
      quotes: |
        ticker, venue, date,       close, vwap, volume, turnover
        CHP,    micex, 2015-01-15, 100,   100,  1000,   100000
        CHP,    micex, 2016-01-15, 150,   150,  1000,   150000
      indices: |
        venue, date,       value, turnover
        micex, 2015-01-15, 1000,  1250000
        micex, 2016-01-15, 1100,  1250000
      figures: |
        metric,     period,     actual
        net_assets, 2015-06-30, 50000000
        net_assets, 2016-06-30, 60000000
    expect:
      # Formula 1 is 50 − 10 = 40 million; formula 5 is 0.1 × (1.5 − 1.1) = 0.04;
      # formula 4 is 40 million × (1.5 − 1.06) / 0.5 = 35.2 million.
      2016: {cap_bonus: {ann: 6_160}, meeting_fee: {ann: pending, bob: pending}}
  exactly_half_missed:
    like: capitalisation_grew
    facts:
      meetings: |
        date,       present
        2016-03-01, bob
      rates: |
        name,        from,       value
        tariff_rate, 2012-01-01, 8000
      figures: |
        metric,     period, actual
        net_profit, 2016,   32000000
    expect:
      2016:
        profit_bonus: {ann: 10_000, bob: 20_000} # 32 million / (400 × 4 × 2) a meeting
        cap_bonus: {ann: 6_160}
        notices: {half_missed_fails = false: true, tariff_rate: false}
  exactly_half_fails:
    like: exactly_half_missed
    facts:
      parameters: |
        name,              value
        half_missed_fails, true
    expect:
      2016: {profit_bonus: {bob: 20_000}, cap_bonus: {}, meeting_fee: {ann: 4_000, bob: 8_000}}
  barred_for_part_of_the_term:
    like: capitalisation_grew
    facts:
      statuses: |
        person, status,        from,       to
        ann,    ceo,           2010-01-01, 2016-06-18
        cat,    civil_servant, 2010-01-01
    expect:
      2016: {cap_bonus: {ann: 6_160}, notices: {prorate_barred_days = false: true}}
  barred_days_prorated:
    like: barred_for_part_of_the_term
    facts:
      parameters: |
        name,                value
        prorate_barred_days, true
    expect:
      2016: {cap_bonus: {ann: 33.57, bob: 5_303.98}} # 6,160 × 2 / 367, and × 316 / 367
  average_a_day_off:
    like: capitalisation_grew
    facts:
      averages: |
        ticker, method,        from,       to,         value
        CHP,    chronological, 2014-06-30, 2015-06-30, 120000000
    expect:
      2016:
        cap_bonus: {ann: 6_160} # from the quotes
        notices: {published for 2014-06-30..2015-06-30: true, average for 2014-06-29..2015-06-30: true}
  averages_without_quotes:
    like: exactly_half_missed
    facts:
      companies: |
        ticker
        NEW
      averages: |
        ticker, method,        from,       to,         value
        NEW,    chronological, 2014-06-29, 2015-06-30, 100000000
        NEW,    chronological, 2015-06-30, 2016-06-30, 150000000
    expect:
      2016: {meeting_fee: {ann: 4_000, bob: 8_000}, profit_bonus: {ann: 10_000, bob: 20_000}, cap_bonus: {ann: pending}}
  capitalisation_fell:
    like: capitalisation_grew
    facts:
      quotes: |
        ticker, venue, date,       close, vwap, volume, turnover
        CHP,    micex, 2016-01-15, 90,    90,   1000,   90000
    expect: &no_bonus
      2016: {cap_bonus: {}}
  net_assets_grew_more:
    like: capitalisation_grew
    facts:
      figures: |
        metric,     period,     actual
        net_assets, 2016-06-30, 110000000
    expect: *no_bonus
  market_grew_more:
    like: capitalisation_grew
    facts:
      indices: |
        venue, date,       value, turnover
        micex, 2016-01-15, 1600,  1250000
    expect: *no_bonus
  market_fell:
    like: capitalisation_grew
    facts:
      indices: |
        venue, date,       value, turnover
        micex, 2016-01-15, 500,   1250000
    expect:
      2016: {cap_bonus: {ann: 15_400}} # 40 million × (1.5 − 0.4) / 0.5 = 88 million
  elected_soon_after_listing:
    like: capitalisation_grew
    facts:
      companies: |
        ticker, listed_on
        CHP,    2014-12-25
      quotes: |
        ticker, venue, date,       close, vwap, volume, turnover
        CHP,    micex, 2015-06-26, 100,   100,  1250,   125000
    expect:
      2016: {cap_bonus: {ann: 6_440}} # formula 5 is now 0.15 × 0.4
  left_soon_after_listing:
    like: capitalisation_grew
    facts:
      companies: |
        ticker, listed_on
        CHP,    2016-01-01
    expect: *no_bonus
