# A template: a Russian company's fees that are fixed in US dollars and paid in roubles. Copy it, and put in
# the clauses and numbers of your own regulation.
id: dollar-fees
title:
  en: Fees fixed in dollars and paid in roubles (a template)
  ru: Вознаграждение в долларах с выплатой в рублях (шаблон)
currency: RUB

rates:
  usd_rub:
    title: {en: Bank of Russia's US dollar rate, ru: Курс доллара США Банка России}
    # No rate is set for up to two weeks at the New Year.
    max_age: 14

units:
  # To pay at the rate of the general meeting's day, add "rate_on: resolution.date" to each component in dollars.
  USD: {clause: "4.2", rate: usd_rub}

periods:
  year: {every: year}

parameters:
  yearly_fee:
    clause: "2.1"
    title: {en: "A director's yearly fee, USD", ru: "Годовое вознаграждение члена совета, долл. США"}
    value: 120_000
    range: {from: 0}
  chair_fee:
    clause: "2.2"
    title: {en: "The chair's further yearly fee, USD", ru: "Годовая надбавка председателю, долл. США"}
    value: 60_000
    range: {from: 0}
  committee_fees:
    clause: "2.3"
    title: {en: "Yearly committee fees, USD", ru: "Годовое вознаграждение в комитете, долл. США"}
    value: {chair: 30_000, member: 15_000}
    range: {from: 0}
  least_attendance:
    clause: "3.2"
    title: {en: Least share of meetings attended, ru: Наименьшая доля посещённых заседаний}
    value: 50%
    range: {from: 0, up_to: 100%}
  yearly_expenses:
    clause: "5.2"
    title: {en: "A director's expenses for a year, RUB", ru: "Предел расходов члена совета за год, руб."}
    value: 1_000_000
    range: {from: 0}

rules:
  served:
    per: [person, body, role: role]
    clause: "3.1"
    title: {en: Part of the year in the role, ru: Доля года в должности}
    formula: days_in_role(person, body, role) / period.days

components:
  fee:
    clause: "2.1, 2.2"
    title: {en: Board fee, ru: Вознаграждение члена совета директоров}
    wording: {en: the members of the board their fees, ru: членам совета директоров вознаграждение}
    unit: USD
    for: {person: members(board)}
    unless:
      - &employee
        clause: "1.2"
        title: {en: Executives and civil servants are not paid, ru: Руководителям общества и госслужащим вознаграждение не выплачивается}
        when: has_status(person, ["ceo", "executive", "civil_servant"])
      - clause: "3.2"
        title: {en: Attended too few meetings, ru: Недостаточное участие в заседаниях}
        when: size(attended(person, board)) < least_attendance * size(meetings_in_office(person, board))
    amount: yearly_fee * served(person, board, "member") + chair_fee * served(person, board, "chair")
    due: &after_resolution
      clause: "4.1"
      on: add_days(resolution.date, 30)

  committee:
    clause: "2.3"
    title: {en: Committee fees, ru: Вознаграждение за работу в комитетах}
    wording:
      en: the members of the board's committees their fees
      ru: членам комитетов совета директоров вознаграждение
    unit: USD
    for: {body: committees, person: members(body)}
    unless: [*employee]
    # The chair's fee is in place of the member's.
    amount: >-
      committee_fees.chair * served(person, body, "chair")
      + committee_fees.member * (served(person, body, "member") - served(person, body, "chair"))
    due: *after_resolution

  expenses:
    clause: "5.1"
    title: {en: Expenses, ru: Компенсация расходов}
    resolution: none
    for: {expense: expenses, person: expense.person}
    unless:
      - title: {en: Not documented, ru: Нет подтверждающих документов}
        when: not(expense.documented)
      - title: {en: Not in office on that day, ru: В этот день лицо не входило в совет директоров}
        when: not(in_office(person, board, expense.date))
    amount: expense.amount
    ceilings:
      - {clause: "5.2", per: person, amount: yearly_expenses, cut: in_order}
    due: {clause: "5.3", on: expense.submitted, working_days: 10}

payment:
  calendar: ru
  tax_table: ru_ndfl
  waiver: {clause: "4.3"}

# The people below are made up.
examples:
  a_leap_year:
    facts:
      bodies: |
        id,    kind
        board, board
        audit, committee
      terms: |
        person, body,  role,   from
        ann,    board, chair,  2020-06-01
        bob,    board, member, 2024-07-02
        cat,    board, member, 2020-06-01
        dan,    board, member, 2020-06-01
        bob,    audit, chair,  2024-07-02
        cat,    audit, member, 2020-06-01
        dan,    audit, member, 2020-06-01
      statuses: |
        person, status, from
        dan,    ceo,    2020-06-01
      meetings: |
        date,       chair, present
        2024-03-01, ann,   cat dan
        2024-09-01, ann,   bob dan
        2024-12-01, ann,   dan
      expenses: |
        id, person, date,       kind,    amount, documented
        e1, ann,    2024-03-01, air,     700000, yes
        e2, ann,    2024-09-01, air,     700000, yes
        e3, bob,    2024-03-01, rail,    9000,   yes
        e4, cat,    2024-03-01, lodging, 9000,   no
    expect:
      2024:
        # Bob served 183 days of 366, and attended one of his two meetings. Cat attended one of three.
        fee: {ann: 180_000, bob: 60_000}
        committee: {bob: 15_000, cat: 15_000}
        expenses: {ann: 1_000_000}
