# A template: fixed pay of a German supervisory board. Copy it, and put in the clauses and numbers of
# your own articles of association.
id: german-supervisory-board
title: {en: Supervisory board pay (a template), ru: Вознаграждение наблюдательного совета (шаблон)}
currency: EUR

periods:
  year: {every: year}

parameters:
  yearly_fee:
    clause: "1"
    title: {en: A member's yearly fee, ru: Годовое вознаграждение члена совета}
    value: 60_000
    range: {from: 0}
  multiples:
    clause: "1"
    title: {en: Multiples of the fee, ru: Кратность вознаграждения}
    value: {chair: 3, deputy_chair: 2}
    range: {from: 1, up_to: 10}
  committee_fees:
    clause: "2"
    title: {en: Yearly committee fees, ru: Годовое вознаграждение в комитете}
    value: {chair: 10_000, member: 5_000}
    range: {from: 0}
  audit_fees:
    clause: "2"
    title: {en: Yearly audit committee fees, ru: Годовое вознаграждение в комитете по аудиту}
    value: {chair: 30_000, member: 10_000}
    range: {from: 0}
  audit_committee:
    clause: "2"
    title: {en: Id of the audit committee, ru: Идентификатор комитета по аудиту}
    value: audit
  seats_counted:
    clause: "2"
    title: {en: Best-paid seats that count, ru: Число оплачиваемых мест в комитетах}
    value: 2
    range: {from: 0, whole: true}
  meeting_fee:
    clause: "3"
    title: {en: Fee for a meeting attended in person, ru: Плата за личное участие в заседании}
    value: 500
    range: {from: 0}

# Clause 4: every calendar month begun in an office pays a twelfth, by the best role held in it.
rules:
  months_as:
    per: [person, roles: list of role]
    clause: "4"
    title: {en: Months begun in the role, ru: Начатых месяцев в должности}
    formula: months(period).count(month, has_role(person, board, roles, month))
  as_chair:
    per: person
    clause: "1, 4"
    title: {en: Months as chair, ru: Месяцев в должности председателя}
    formula: months_as(person, "chair")
  as_deputy:
    per: person
    clause: "1, 4"
    title: {en: Other months as deputy chair, ru: Прочих месяцев в должности заместителя}
    formula: months_as(person, ["chair", "deputy_chair"]) - as_chair
  ordinary_months:
    per: person
    clause: "1, 4"
    title: {en: Months as an ordinary member, ru: Месяцы рядового членства}
    formula: >-
      months(period).filter(month,
        in_office(person, board, month) && !has_role(person, board, ["chair", "deputy_chair"], month))
  audit:
    clause: "2"
    title: {en: The audit committee, ru: Комитет по аудиту}
    formula: committees.filter(body, body.id == audit_committee)
    warn:
      - when: size(value) == 0
        title:
          en: No committee has the audit committee's id; if there is one, set the parameter audit_committee
          ru: Нет комитета с идентификатором комитета по аудиту; если он есть, задайте параметр audit_committee
  seat_fee:
    per: [body, role: role]
    clause: "2"
    title: {en: Yearly fee of the seat, ru: Годовое вознаграждение за место}
    formula: "body in audit ? audit_fees[role] : committee_fees[role]"
  best_seats:
    per: [person, month: window]
    clause: "2"
    title: {en: Yearly fees of the seats that count, ru: Годовое вознаграждение за оплачиваемые места}
    formula: >-
      sum(top(
        committees.filter(body, in_office(person, body, month))
          .map(body, seat_fee(body, has_role(person, body, "chair", month) ? "chair" : "member")),
        seats_counted))

components:
  fixed:
    clause: "1"
    title: {en: Fixed pay, ru: Фиксированное вознаграждение}
    wording:
      en: the members of the supervisory board their fixed remuneration
      ru: членам наблюдательного совета фиксированное вознаграждение
    resolution: none
    for: {person: members(board)}
    amount: yearly_fee * (multiples.chair * as_chair + multiples.deputy_chair * as_deputy + size(ordinary_months)) / 12
    due: &year_end
      on: add_months(period.to, 1)

  committee:
    clause: "2"
    title: {en: Committee fees, ru: Вознаграждение за работу в комитетах}
    wording:
      en: the members of the supervisory board fees for their work on its committees
      ru: членам наблюдательного совета вознаграждение за работу в комитетах
    resolution: none
    for:
      person: members(board).filter(person, committees.exists(body, in_office(person, body)))
    unless:
      - title: {en: The chair and the deputy get no committee fees, ru: Председатель и заместитель не получают вознаграждения в комитетах}
        when: size(ordinary_months) == 0
    amount: ordinary_months.sum(month, best_seats) / 12
    due: *year_end

  attendance:
    clause: "3"
    title: {en: Attendance fees, ru: Плата за участие в заседаниях}
    wording:
      en: the members of the supervisory board attendance fees
      ru: членам наблюдательного совета вознаграждение за участие в заседаниях
    resolution: none
    for: {person: members(board)}
    amount: meeting_fee * attended(person, board).count(meeting, mode(person, meeting) == "in_person")
    due: *year_end

signatures:
  - title: {en: Chair of the supervisory board, ru: Председатель наблюдательного совета}
    role: chair
    body: board

# The people below are made up.
examples:
  a_year_with_changes:
    facts:
      bodies: |
        id,         kind
        board,      board
        audit,      committee
        personnel,  committee
        nomination, committee
      terms: |
        person, body,       role,         from,       to
        ann,    board,      chair,        2020-05-01
        bob,    board,      member,       2020-05-01
        bob,    board,      deputy_chair, 2024-07-15
        cat,    board,      member,       2020-05-01
        dan,    board,      member,       2020-05-01, 2024-05-02
        ann,    personnel,  chair,        2020-05-01
        bob,    audit,      member,       2020-05-01
        cat,    audit,      chair,        2020-05-01
        cat,    nomination, chair,        2020-05-01
        cat,    personnel,  member,       2020-05-01
        dan,    personnel,  member,       2020-05-01, 2024-05-02
      meetings: |
        date,       chair, present
        2024-03-01, ann,   bob cat dan
        2024-09-01, ann,   bob
      attendance: |
        company, meeting,    person, mode
        example, 2024-09-01, cat,    remote
    expect:
      2024:
        fixed:
          ann: 180_000
          bob: 90_000 # six months at 5,000 and six at 10,000
          cat: 60_000
          dan: 25_000 # May is begun
        committee:
          bob: 5_000 # until he became deputy
          cat: 40_000 # her third seat does not count
          dan: 2_083.33 # 5,000 × 5 / 12
        attendance: {ann: 1_000, bob: 1_000, cat: 500, dan: 500}
  audit_committee_by_another_name:
    like: a_year_with_changes
    facts:
      parameters: |
        name,            value
        audit_committee, review
    expect:
      2024: {committee: {bob: 2_500, cat: 20_000, dan: 2_083.33}}
