# Regulation on the remuneration and expenses of the board and the audit commission of United Engine
# Corporation, approved on 19 October 2016. docs/regulations/uec-2016.md says how it is read.
id: uec-2016
title:
  en: United Engine Corporation, regulation on board and audit commission pay (2016)
  ru: АО «ОДК», положение о вознаграждениях совета директоров и ревизионной комиссии (2016)
currency: RUB

periods:
  year: {every: year}

figures:
  net_profit: {title: {en: Net profit, ru: Чистая прибыль}}
  revenue: {title: {en: Revenue, ru: Выручка}, range: {from: 0}}
  operating_profit: {title: {en: Operating profit, ru: Прибыль от продаж}}
  energy_costs: {title: {en: Energy costs, ru: Расходы на топливо и энергию}, range: {from: 0}}
  headcount: {title: {en: Headcount, ru: Численность работников}, frequency: month, range: {from: 0}}
  ros: {title: {en: Return on sales in per cent, ru: Рентабельность по чистой прибыли в процентах}}
  operating_profit_per_employee: {title: {en: Operating profit per employee, ru: Операционная прибыль на работника}}
  chief_accountant_salary:
    title: {en: Chief accountant's salary, ru: Оклад главного бухгалтера}
    frequency: month
    range: {from: 0}
  dividends_received: {title: {en: Dividends received, ru: Полученные дивиденды}, default: 0, range: {from: 0}}
  bankruptcy:
    title: {en: Bankruptcy proceedings (1 for yes), ru: Процедура банкротства (1 — да)}
    default: 0
    range: {from: 0, up_to: 1, whole: true}
  rescue_subsidy:
    title: {en: Subsidy against bankruptcy (1 for yes), ru: Субсидия против банкротства (1 — да)}
    default: 0
    range: {from: 0, up_to: 1, whole: true}
  state_order_failed:
    title: {en: State order failed (1 for yes), ru: Срыв государственного заказа (1 — да)}
    default: 0
    range: {from: 0, up_to: 1, whole: true}

parameters:
  barred:
    clause: "1.4, 1.5"
    title: {en: Statuses that bar board and committee pay, ru: Статусы без вознаграждения в совете и комитетах}
    type: list of status
    value: [civil_servant, parent_ceo, ceo]
  barred_from_audit:
    clause: "1.5"
    title: {en: Statuses that bar audit commission pay, ru: Статусы без вознаграждения в ревизионной комиссии}
    type: list of status
    value: [civil_servant, parent_ceo]
  profit_threshold:
    clause: "2.3"
    title: {en: Profit at which the rate falls, ru: Порог прибыли для снижения ставки}
    value: 100_000_000
    range: {from: 0}
  rate_up_to_threshold:
    clause: "2.3.1"
    title: {en: Share of profit up to the threshold, ru: Доля прибыли в пределах порога}
    value: 2%
    range: {from: 0, up_to: 25%}
  rate_above_threshold:
    clause: "2.3.2"
    title: {en: Share of profit above the threshold, ru: Доля прибыли сверх порога}
    value: 1%
    range: {from: 0, up_to: 25%}
  chair_premium:
    clause: "2.8"
    title: {en: Chair's premium, ru: Надбавка председателя}
    value: 50%
    range: {from: 0, up_to: 300%}
  committees_share:
    clause: "7.3"
    title: {en: Committees' pay as a share of the board's, ru: Доля комитетов от вознаграждения совета}
    value: 20%
    range: {from: 0, up_to: 100%}
  committee_chair_premium:
    clause: "7.6"
    title: {en: Committee chair's premium, ru: Надбавка председателя комитета}
    value: 20%
    range: {from: 0, up_to: 300%}
  own_loss_bars_committees:
    clause: "8.3.1"
    title: {en: A managing company's own loss bars committee pay, ru: Собственный убыток управляющей организации исключает выплаты комитетам}
    value: true
    reading:
      en: >-
        When true, committees get nothing if the company itself made a loss, whatever its group earned.
        When false, the group's result counts for them as it does for the board under clause 3.4.
      ru: >-
        При true комитеты ничего не получают, если убыток у самого общества, каким бы ни был результат группы.
        При false для них, как и для совета по п. 3.4, учитывается результат группы.
  audit_deputy_premium:
    clause: "2.8, 5.2"
    title: {en: The audit commission's deputy chair gets the premium, ru: Надбавка заместителю председателя ревизионной комиссии}
    value: false
    reading:
      en: >-
        When false, only the commission's chair gets the premium, as clause 5.2 has it.
        When true, so does the deputy chair, whom clause 2.8 names too.
      ru: >-
        При false надбавку получает только председатель комиссии, как в п. 5.2.
        При true — и его заместитель, который назван в п. 2.8.
  infer_skipped_inspections:
    clause: "5.5"
    title: {en: Skipped inspections are inferred from attendance, ru: Неучастие в проверках определяется по заседаниям}
    value: false
    reading:
      en: >-
        When false, a member loses the pay only by the commission chair's recorded decision.
        When true, by taking part in none of the year's meetings.
      ru: >-
        При false член комиссии теряет вознаграждение только по записанному решению её председателя.
        При true — если не участвовал ни в одном заседании года.
  trips_tax_exempt:
    clause: "6.1"
    title: {en: Business trips are repaid free of income tax, ru: Возмещение командировок не облагается НДФЛ}
    value: false

rules:
  # Sections 2 and 3: the board
  managing:
    clause: "3.4"
    title: {en: The company manages others, ru: Общество управляет другими организациями}
    formula: size(managed) > 0
  profit:
    clause: "3.1.1"
    title: {en: Profit for the calculation, ru: Прибыль для расчёта}
    cases:
      - clause: "3.4"
        title: {en: A managing company counts its group's result, ru: Управляющая организация учитывает результат группы}
        when: managing
        value: actual("net_profit") + managed_sum("net_profit") - actual("dividends_received")
      - value: actual("net_profit")
  pool:
    clause: "2.3"
    title: {en: Board pool, ru: Фонд вознаграждения совета}
    formula: >-
      rate_up_to_threshold * min(profit, profit_threshold)
      + rate_above_threshold * max(profit - profit_threshold, 0)
  held:
    per: body
    clause: "2.4, 7.4"
    title: {en: Meetings held in the year, ru: Заседаний за год}
    formula: size(meetings(body))
  paid:
    per: [person, body]
    clause: "2.4, 7.4"
    title: {en: Meetings attended while not barred, ru: Оплачиваемых заседаний}
    formula: attended(person, body).count(meeting, !has_status(person, barred, meeting.date))
  chaired:
    per: [person, body]
    clause: "3.3, 7.6"
    title: {en: Paid meetings presided over, ru: Оплачиваемых заседаний под председательством}
    formula: presided(person, body).count(meeting, !has_status(person, barred, meeting.date))
  participation:
    per: person
    clause: "3.1.1"
    title: {en: Participation coefficient K1, ru: Коэффициент участия К1}
    formula: round(paid(person, board) / (held(board) * (board.seats + chair_premium)), 4)
  convicted:
    per: person
    clause: "3.2.5, 8.3.4"
    title: {en: Convicted between the year's start and the resolution, ru: Судебный акт о вине с начала года до решения собрания}
    formula: has_status(person, "convicted", window(period.from, or_else(resolution("board").date, forever)))

  # Section 4: key performance indicators
  result:
    per: {figure: text}
    clause: "4.7"
    title: {en: Result for the indicators, ru: Значение для расчёта КПЭ}
    formula: "managing ? managed_sum(figure) : actual(figure)"
  headcount:
    clause: "4.4, 4.7"
    title: {en: Mean headcount, ru: Среднесписочная численность}
    formula: 'managing ? managed_sum("headcount") : monthly_mean("headcount")'
  ros:
    clause: "4.3"
    title: {en: Return on sales in per cent, ru: Рентабельность по чистой прибыли в процентах}
    formula: round(100 * result("net_profit") / result("revenue"), 2)
    # A plan of 0.065 may be honest, so no range can refuse it.
    warn:
      - when: plan("ros") != 0 && abs(plan("ros")) < 0.5 && abs(value) > 20 * abs(plan("ros"))
        title:
          en: The planned return on sales is far below the result; it is read in per cent, so 6.5% is 6.5 and not 0.065
          ru: Плановая рентабельность намного ниже фактической; она указывается в процентах, 6,5% — это 6,5, а не 0,065
  profit_per_employee:
    clause: "4.4"
    title: {en: Operating profit per employee, ru: Операционная прибыль на работника}
    formula: result("operating_profit") / headcount
  score_of_income:
    per: {actual: number, plan: number}
    clause: "4.9.1"
    title: {en: Score where more is better, ru: Оценка показателя на рост}
    cases:
      - clause: "4.9.1.1"
        title: {en: The plan is met, ru: План выполнен}
        when: actual >= plan
        value: 1
      - clause: "4.9.1.2"
        title: {en: A positive plan is missed, ru: Положительный план не выполнен}
        when: plan > 0
        value: max(0, 4 * actual / plan - 3)
      - clause: "4.9.1.2"
        title: {en: A plan of zero is missed, ru: Нулевой план не выполнен}
        when: plan == 0
        value: 0
      - clause: "4.9.1.3"
        title: {en: The loss is deeper than planned, ru: Убыток больше планового}
        value: max(0, 5 * plan / actual - 4)
  score_of_cost:
    per: {actual: number, plan: number}
    clause: "4.9.2"
    title: {en: Score where less is better, ru: Оценка показателя на снижение}
    cases:
      - clause: "4.9.2.1"
        title: {en: Costs are within the plan, ru: Расходы в пределах плана}
        when: actual <= plan
        value: 1
      - clause: "4.9.2.2"
        title: {en: Costs exceed the plan, ru: Расходы выше плана}
        value: max(0, 5 * plan / actual - 4)
  kpi:
    clause: "4.10"
    title: {en: KPI coefficient, ru: Интегральный коэффициент КПЭ}
    scorecard:
      round: 4
      drop_unplanned: true # 4.11
      indicators:
        ros:
          clause: "4.3"
          title: {en: Return on sales, ru: Рентабельность по чистой прибыли}
          weight: 25%
          actual: ros
          plan: plan("ros")
          score: score_of_income
        operating_profit_per_employee:
          clause: "4.4"
          title: {en: Operating profit per employee, ru: Операционная прибыль на работника}
          weight: 25%
          actual: profit_per_employee
          plan: plan("operating_profit_per_employee")
          score: score_of_income
        revenue:
          clause: "4.5"
          title: {en: Revenue, ru: Выручка}
          weight: 25%
          actual: result("revenue")
          plan: plan("revenue")
          score: score_of_income
        energy_costs:
          clause: "4.6"
          title: {en: Energy efficiency, ru: Энергоэффективность}
          weight: 25%
          actual: result("energy_costs")
          plan: plan("energy_costs")
          score: score_of_cost

  # Section 5: the audit commission
  salary:
    clause: "5.1"
    title: {en: Chief accountant's salary for December, ru: Оклад главного бухгалтера за декабрь}
    formula: actual("chief_accountant_salary")
  leads_commission:
    per: [person, body]
    clause: "2.8, 5.2"
    title: {en: Gets the premium of the commission's chair, ru: Право на надбавку председателя комиссии}
    formula: >-
      has_role(person, body, "chair") || has_role(person, body, "deputy_chair") && audit_deputy_premium

  # Sections 7 and 8: committees
  committees_pool:
    clause: "7.3, 8.5"
    title: {en: Committees' pool, ru: Фонд вознаграждения комитетов}
    cases:
      - clause: "8.4"
        title: {en: The board recommended a lower amount, ru: Совет директоров рекомендовал меньшую сумму}
        when: >-
          known(resolution("committee").recommended)
          && (!known(resolution("committee").amount) || resolution("committee").recommended < resolution("committee").amount)
        value: min(committees_share * total("board"), resolution("committee").recommended)
      - clause: "8.5"
        title: {en: The general meeting set an amount, ru: Общее собрание установило сумму}
        when: known(resolution("committee").amount)
        value: min(committees_share * total("board"), resolution("committee").amount)
      - clause: "7.3"
        value: committees_share * total("board")
  active_members:
    per: body
    clause: "8.1"
    title: {en: Members who took part at least once, ru: Члены комитета хотя бы с одним заседанием}
    formula: members(body).filter(person, size(attended(person, body)) > 0)
  mean_size:
    per: body
    clause: "8.1"
    title: {en: Mean size of the committee Vk, ru: Средневзвешенная численность комитета Vk}
    formula: >-
      held == 0 ? 0
      : round(meetings(body).mean(meeting, active_members.count(person, in_office(person, body, meeting.date))), 2)
  all_sizes:
    clause: "8.1"
    title: {en: Sum of the committees' mean sizes, ru: Сумма численностей комитетов}
    formula: committees.sum(body, mean_size)
  committee_pool:
    per: body
    clause: "8.1"
    title: {en: The committee's part of the pool, ru: Фонд комитета}
    formula: committees_pool * mean_size / all_sizes
  committee_points:
    per: body
    clause: "8.2"
    title: {en: All members' meetings with the chairs' premium, ru: Участие всех членов с надбавкой председателя}
    formula: >-
      members(body).sum(person, size(attended(person, body)))
      + committee_chair_premium * members(body).sum(person, size(presided(person, body)))
  committee_participation:
    per: [person, body]
    clause: "8.2"
    title: {en: Participation coefficient in the committee, ru: Коэффициент участия в комитете}
    formula: round((paid + committee_chair_premium * chaired) / committee_points, 4)

components:
  board:
    clause: "3.1, 3.3"
    title: {en: Board remuneration, ru: Вознаграждение члена совета директоров}
    wording:
      en: the members of the board remuneration
      ru: членам совета директоров вознаграждение
    resolution: {clause: "2.1", after_period: true}
    for: {person: members(board)}
    unless:
      - clause: "3.2.1"
        title: {en: No profit for the year, ru: Нет прибыли за год}
        when: profit <= 0
      - clause: "3.2.2"
        title: {en: The company is in bankruptcy proceedings, ru: В обществе введена процедура банкротства}
        when: actual("bankruptcy") != 0
      - clause: "3.2.3"
        title: {en: The company got a subsidy against bankruptcy, ru: Обществу выделена субсидия против банкротства}
        when: actual("rescue_subsidy") != 0
      - clause: "3.2.4"
        title: {en: The company failed a state order, ru: Общество не выполнило государственный заказ}
        when: actual("state_order_failed") != 0
      - clause: "3.2.5"
        title: {en: Found guilty of harming the company, ru: Суд признал вину в ущербе обществу}
        when: convicted
      - clause: "2.4"
        title: {en: Took part in no meeting, ru: Нет участия в заседаниях}
        when: size(attended(person, board)) == 0
      - clause: "1.4, 1.5"
        title: {en: Barred from pay by status, ru: Статус исключает вознаграждение}
        when: paid(person, board) == 0
    amount: pool * participation * kpi * (1 + chair_premium * chaired(person, board) / held(board))
    ceilings:
      - clause: "2.3"
        title: {en: Limit of the board pool, ru: Предел фонда вознаграждения совета}
        amount: pool
      - clause: "2.9"
        title: {en: Limit of the parent company's board pay, ru: Предел по вознаграждению совета головной организации}
        when: company.has_parent
        amount: parent_total("board")
    due: &after_resolution
      clause: "6.3"
      on: or_else(resolution.due, add_days(resolution.date, 60))
    proposal: {clause: "3.6", after: accounts_filed, days: 15}

  committee:
    clause: "8.2"
    title: {en: Committee remuneration, ru: Вознаграждение члена комитета}
    wording:
      en: the members of the board's committees remuneration
      ru: членам комитетов при совете директоров вознаграждение
    resolution: {clause: "7.1", after_period: true}
    for: {body: committees, person: members(body)}
    unless:
      - clause: "8.3.7"
        title: {en: The committee did not meet, ru: Комитет не проводил заседаний}
        when: held == 0
      - clause: "8.3.8"
        title: {en: Took part in no meeting of the committee, ru: Нет участия в заседаниях комитета}
        when: size(attended(person, body)) == 0
      - clause: "1.4, 1.5"
        title: {en: Barred from pay by status, ru: Статус исключает вознаграждение}
        when: paid == 0
      - clause: "8.3.4"
        title: {en: Found guilty of harming the company, ru: Суд признал вину в ущербе обществу}
        when: convicted
      # A loss, bankruptcy or a subsidy (8.3.1 to 8.3.3) leaves the board unpaid too, but for a managing company's loss.
      - clause: "8.3.1–8.3.3, 8.3.6"
        title: {en: The board is not paid, ru: Совету директоров вознаграждение не начислено}
        when: total("board") == 0
      - clause: "8.3.1"
        title: {en: The company itself made a loss, ru: Само общество получило убыток}
        when: managing && actual("net_profit") < 0 && own_loss_bars_committees
    amount: committee_pool * committee_participation
    ceilings:
      - clause: "7.3"
        title: {en: Limit of the committees' pool, ru: Предел фонда вознаграждения комитетов}
        amount: committees_pool
    due: *after_resolution

  audit:
    clause: "5.1, 5.2"
    title: {en: Audit commission remuneration, ru: Вознаграждение члена ревизионной комиссии}
    wording:
      en: the members of the audit commission remuneration
      ru: членам ревизионной комиссии вознаграждение
    resolution: {clause: "5.1", after_period: true}
    for: {body: audit_commissions, person: members(body)}
    unless:
      - clause: "1.5"
        title: {en: Barred from pay by status, ru: Статус исключает вознаграждение}
        when: has_status(person, barred_from_audit, time_in_office(person, body).to)
      - clause: "5.5"
        title: {en: Took no part in inspections, ru: Нет участия в проверках}
        when: >-
          choose(infer_skipped_inspections,
            size(meetings_in_office(person, body)) > 0 && size(attended(person, body)) == 0,
            has_status(person, "skipped_inspections"))
    amount: >-
      salary / (body.seats + chair_premium) * (leads_commission ? 1 + chair_premium : 1)
    ceilings:
      - clause: "2.7"
        title: {en: Limit of the chief accountant's salary, ru: Предел в один оклад главного бухгалтера}
        amount: salary
    due: *after_resolution
    proposal: {clause: "5.3", days: 15}

  expenses:
    clause: "6.1"
    title: {en: Expenses, ru: Компенсация расходов}
    wording:
      en: the expenses of the members of the board and the audit commission
      ru: членам совета директоров и ревизионной комиссии компенсацию расходов
    resolution: none
    for: {expense: expenses, person: expense.person}
    unless:
      - title: {en: Not on the board or the audit commission that day, ru: В этот день не в совете и не в ревизионной комиссии}
        when: not(bodies.exists(body, body.kind != "committee" && in_office(person, body, expense.date)))
      - title: {en: Not documented, ru: Нет подтверждающих документов}
        when: not(expense.documented) && expense.kind != "per_diem"
    amount: min(expense.amount, or_else(expense.limit, expense.amount))
    due:
      clause: "6.2"
      on: expense.submitted
      working_days: 3
    tax_exempt: expense.purpose == "trip" && trips_tax_exempt

payment:
  calendar: ru
  tax_table: ru_ndfl
  hold:
    clause: "6.4"
    for: in_office(person, board)
    status: sued
    cancelled_by: convicted # 3.2.5
  waiver: {clause: "6.5", write_off: "6.6"}

signatures:
  - clause: "3.6, 5.3, 8.6"
    action: prepares
    title: {en: Head of the company, ru: Руководитель общества}
    status: ceo
    on: add_months(period.to, 3) # the proposal follows the filing of the accounts
  - clause: "5.3"
    action: agrees
    title: {en: Chair of the audit commission, ru: Председатель ревизионной комиссии}
    role: chair
    body: audit_commissions
    components: [audit]

# The people and the figures below are made up.
examples:
  ordinary_year:
    facts:
      bodies: |
        id,    kind,             seats
        board, board,            3
        hr,    committee
        idle,  committee
        audit, audit_commission, 3
      terms: |
        person, body,  role,   from
        ann,    board, chair,  2022-06-01
        bob,    board, member, 2022-06-01
        cat,    board, member, 2022-06-01
        ivy,    board, member, 2023-12-20
        ann,    hr,    member, 2022-06-01
        bob,    hr,    chair,  2022-06-01
        cat,    hr,    member, 2022-06-01
        dan,    hr,    member, 2022-06-01
        ann,    idle,  member, 2022-06-01
        eve,    audit, chair,  2022-06-01
        fay,    audit, member, 2022-06-01
        gus,    audit, member, 2022-06-01
        hal,    audit, member, 2023-12-20
      statuses: |
        person, status,              from
        cat,    civil_servant,       2020-01-01
        gus,    skipped_inspections, 2023-01-01
        hal,    civil_servant,       2020-01-01
      meetings: |
        date,       body,  chair, present
        2023-02-01, board, ann,   bob cat
        2023-05-01, board, ann,   bob cat
        2023-08-01, board, ann,   cat
        2023-11-01, board, ann,   cat
        2023-03-01, hr,    bob,   ann cat
        2023-09-01, hr,    bob
      figures: |
        metric,                        period,  actual,     plan
        net_profit,                    2023,    150000000
        revenue,                       2023,    1000000000, 1000000000
        ros,                           2023,    ,           20
        operating_profit,              2023,    90000000
        headcount,                     2023-06, 100
        operating_profit_per_employee, 2023,    ,           1000000
        energy_costs,                  2023,    50000000,   45000000
        chief_accountant_salary,       2023-12, 350000
      expenses: |
        id, person, date,       kind, amount, limit, documented
        e1, ann,    2023-02-01, air,  30000,  25000
        e2, bob,    2023-02-01, rail, 4000,   ,      no
        e3, dan,    2023-03-01, rail, 4000
    expect:
      2023:
        pool: 2_500_000 # 2% of 100 million + 1% of 50 million
        kpi: 0.525 # (0 + 0.6 + 1 + 0.5) / 4
        board:
          ann: 562_471.88 # pool × 0.2857 × KPI × 1.5
          bob: 187_556.25 # pool × 0.1429 × KPI
        committee:
          ann: 34_096.28 # 20% of 750,028.13 × 0.2273, which is 1 / 4.4
          bob: 81_828.07 # likewise × 0.5455, which is 2.4 / 4.4
        audit: {eve: 150_000, fay: 100_000} # 350,000 / 3.5
        expenses: {ann: 25_000}
        notices:
          not recorded for 2023-01, 2023-02, 2023-03, 2023-04, 2023-05, 2023-07: true # June stands for the year
          audit_deputy_premium: false

  plan_typed_as_a_share:
    like: ordinary_year
    facts:
      figures: |
        metric, period, plan
        ros,    2023,   0.2
    expect:
      2023: {kpi: 0.775, notices: {it is read in per cent: true}} # (1 + 0.6 + 1 + 0.5) / 4

  loss:
    like: ordinary_year
    facts:
      figures: |
        metric,     period, actual
        net_profit, 2023,   -1
    expect: &only_audit
      2023: {board: {}, committee: {}, audit: {eve: 150_000, fay: 100_000}}
  bankruptcy:
    like: ordinary_year
    facts:
      figures: |
        metric,     period, actual
        bankruptcy, 2023,   1
    expect: *only_audit
  subsidy:
    like: ordinary_year
    facts:
      figures: |
        metric,         period, actual
        rescue_subsidy, 2023,   1
    expect: *only_audit
  failed_order:
    like: ordinary_year
    facts:
      figures: |
        metric,             period, actual
        state_order_failed, 2023,   1
    expect: *only_audit

  convicted_before_the_resolution:
    like: ordinary_year
    facts:
      statuses: |
        person, status,    from
        bob,    convicted, 2024-02-01
    expect:
      2023:
        board: {ann: 562_471.88}
        committee: {ann: 25_569.97} # 20% of 562,471.88 × 0.2273
  convicted_after_the_resolution:
    like: convicted_before_the_resolution
    facts:
      resolutions: |
        date,       period, decision
        2024-01-31, 2023,   approve
    expect:
      2023: {board: {ann: 562_471.88, bob: 187_556.25}}

  committees_cut:
    like: ordinary_year
    facts:
      resolutions: |
        date,       period, component, decision, amount
        2024-06-20, 2023,   committee, approve,  100000
    expect:
      2023: {committee: {ann: 22_730, bob: 54_550}}
  committees_cut_by_the_board:
    like: committees_cut
    facts:
      resolutions: |
        date,       period, component, decision,  amount
        2024-04-10, 2023,   committee, recommend, 80000
    expect:
      2023: {committee: {ann: 18_184, bob: 43_640}} # the lower amount is the pool: 80,000 × 0.2273 and × 0.5455
  board_cuts_its_own_pay:
    like: ordinary_year
    facts:
      resolutions: |
        date,       period, component, decision,  amount
        2024-04-10, 2023,   board,     recommend, 500000
    expect:
      2023:
        board: {ann: 374_967.19, bob: 125_032.81} # 500,000 × 562,471.88 / 750,028.13, and the rest
        committee: {ann: 22_730, bob: 54_550} # of 20% of 500,000
  board_cut_then_refused:
    like: board_cuts_its_own_pay
    facts:
      resolutions: |
        date,       period, decision
        2024-06-20, 2023,   refuse
    expect:
      2023: {board: {}, committee: {}, audit: {}}
  resolution_before_the_year_ends:
    like: ordinary_year
    facts:
      resolutions: |
        date,       period, component, decision, amount
        2023-12-31, 2023,   board,     approve,  500000
    expect:
      2023: {board: {ann: 562_471.88, bob: 187_556.25}, notices: {does not approve board: true}}

  audit_deputy:
    like: ordinary_year
    facts:
      terms: |
        person, body,  role,         from
        fay,    audit, deputy_chair, 2022-06-01
        ian,    audit, member,       2022-06-01
    expect:
      2023:
        audit: {eve: 150_000, fay: 100_000, ian: 100_000}
        notices: {audit_deputy_premium = false: true}
  audit_deputy_gets_the_premium:
    like: audit_deputy
    facts:
      parameters: |
        name,                 value
        audit_deputy_premium, true
    expect:
      2023: {audit: {eve: 131_250, fay: 131_250, ian: 87_500}} # 400,000 is cut to the salary, 350,000

  skipping_inferred:
    like: ordinary_year
    facts:
      parameters: |
        name,                      value
        infer_skipped_inspections, true
      meetings: |
        date,       body,  chair, present
        2023-04-01, audit, eve,   gus
    expect:
      2023: {audit: {eve: 150_000, gus: 100_000}}

  planned_loss_exceeded:
    like: ordinary_year
    facts:
      figures: |
        metric,                        period, actual,    plan
        operating_profit,              2023,   -10000000
        operating_profit_per_employee, 2023,   ,          -90000
        energy_costs,                  2023,   45000000,  45000000
    expect:
      2023: {kpi: 0.625} # (0 + (5 × 0.9 − 4) + 1 + 1) / 4
  break_even_missed:
    like: planned_loss_exceeded
    facts:
      figures: |
        metric,                        period, plan
        operating_profit_per_employee, 2023,   0
    expect:
      2023: {kpi: 0.5}

  rounding_meets_the_ceilings:
    facts:
      bodies: |
        id,    kind,             seats
        board, board,            1
        hr,    committee
        audit, audit_commission, 1
      terms: |
        person, body,  role,   from,       to
        ann,    board, chair,  2022-06-01
        ann,    hr,    member, 2022-06-01
        bob,    hr,    member, 2022-06-01
        cat,    hr,    member, 2022-06-01
        dan,    hr,    member, 2022-06-01
        eve,    hr,    member, 2022-06-01
        fay,    hr,    member, 2022-06-01
        gus,    audit, member, 2022-06-01, 2023-06-01
        hal,    audit, member, 2023-06-02
      meetings: |
        date,       body,  chair, present
        2023-02-01, board, ann
        2023-03-01, hr,    ,      ann bob cat dan eve fay
      figures: |
        metric,                  period,  actual,   plan
        net_profit,              2023,    50000000
        revenue,                 2023,    900,      900
        chief_accountant_salary, 2023-12, 150000
    expect:
      2023:
        kpi: 1 # only revenue has a plan
        board: {ann: 1_000_000} # not 1,000,000 × 0.6667 × 1.5
        committee: {ann: 33_333.34, bob: 33_333.34, cat: 33_333.33, dan: 33_333.33, eve: 33_333.33, fay: 33_333.33}
        audit: {gus: 75_000, hal: 75_000} # not 100,000 each

  managing_company:
    like: rounding_meets_the_ceilings
    company: head
    facts:
      companies: |
        id,      parent
        head
        example, head
      perimeter: |
        company, managed, from
        head,    example, 2020-01-01
      bodies: |
        company, id,    kind,  seats
        head,    board, board, 1
      terms: |
        company, person, role,  from
        head,    zoe,    chair, 2022-06-01
      meetings: |
        company, date,       chair
        head,    2023-02-01, zoe
      figures: |
        company, metric,             period, actual,   plan
        head,    net_profit,         2023,   10000000
        head,    dividends_received, 2023,   20000000
        head,    revenue,            2023,   ,         900
    expect:
      2023: {profit: 40_000_000, board: {zoe: 800_000}}
  subsidiary:
    like: managing_company
    expect:
      2023: {board: {ann: 800_000}} # no more than the parent's board
  managing_company_made_a_loss:
    like: managing_company
    company: head
    facts:
      bodies: |
        company, id, kind
        head,    hr, committee
      terms: |
        company, person, body, role,   from
        head,    zoe,    hr,   member, 2022-06-01
      meetings: |
        company, date,       body, present
        head,    2023-03-01, hr,   zoe
      figures: |
        company, metric,     period, actual
        head,    net_profit, 2023,   -5000000
    expect:
      2023:
        board: {zoe: 500_000} # 2% of (50 − 5 − 20) million
        committee: {}
        notices: {own_loss_bars_committees = true: true}
  group_result_counts_for_committees:
    like: managing_company_made_a_loss
    company: head
    facts:
      parameters: |
        company, name,                     value
        head,    own_loss_bars_committees, false
    expect:
      2023: {board: {zoe: 500_000}, committee: {zoe: 100_000}}
