# A template: annual cash retainers of a US board, paid quarterly in arrears. Copy it, and put in the
# sections and numbers of your own policy.
id: us-cash-retainer
title: {en: Directors' cash retainers (a template), ru: Денежное вознаграждение директоров в США (шаблон)}
currency: USD

roles: [lead_independent]

periods:
  # For a fiscal year from 1 October add "starts: 10-01"; the quarters are then 2023/24-Q1 and so on.
  fiscal_quarter: {every: quarter}

parameters:
  annual_retainer:
    clause: "1"
    title: {en: Annual board retainer, ru: Годовое вознаграждение члена совета}
    value: 42_500
    range: {from: 0}
  leadership_retainers:
    clause: "2"
    title: {en: Further annual retainers by role, ru: Годовые надбавки по должностям}
    value: {chair: 30_000, lead_independent: 20_000}
    range: {from: 0}
  committee_retainers:
    clause: "3"
    title: {en: Annual retainers by committee and role, ru: Годовое вознаграждение по комитетам и должностям}
    # The keys are the committees' ids. The lines of a committee that is not here are pending.
    value:
      audit: {chair: 20_000, member: 10_000}
      compensation: {chair: 15_000, member: 7_500}
      nominating: {chair: 10_000, member: 5_000}
    range: {from: 0}

rules:
  served:
    per: [person, body, role: role]
    clause: "4"
    title: {en: Part of the quarter in the role, ru: Доля квартала в должности}
    formula: days_in_role(person, body, role) / period.days

components:
  retainer:
    clause: "1"
    title: {en: Board retainer, ru: Вознаграждение члена совета}
    resolution: none
    for: {person: members(board)}
    amount: annual_retainer / 4 * served(person, board, "member")
    due: &quarter_end
      clause: "4"
      on: period.to

  leadership:
    clause: "2"
    title: {en: Chair and lead independent director, ru: Надбавка председателю и старшему независимому директору}
    resolution: none
    for:
      person: members(board)
      role: keys(leadership_retainers).filter(role, has_role(person, board, role))
    amount: leadership_retainers[role] / 4 * served(person, board, role)
    due: *quarter_end

  committee:
    clause: "3"
    title: {en: Committee retainer, ru: Вознаграждение в комитете}
    resolution: none
    for: {body: committees, person: members(body)}
    # The chair's retainer is in place of the member's.
    amount: >-
      committee_retainers[body.id].chair / 4 * served(person, body, "chair")
      + committee_retainers[body.id].member / 4 * (served(person, body, "member") - served(person, body, "chair"))
    due: *quarter_end

# The people below are made up.
examples:
  a_quarter_of_90_days:
    facts:
      bodies: |
        id,      kind
        board,   board
        audit,   committee
        science, committee
      terms: |
        person, body,    role,             from
        ann,    board,   chair,            2020-05-01
        bob,    board,   member,           2020-05-01
        bob,    board,   lead_independent, 2023-03-02
        cat,    board,   member,           2023-02-15
        bob,    audit,   member,           2020-05-01
        bob,    audit,   chair,            2023-02-15
        cat,    audit,   member,           2023-02-15
        ann,    science, member,           2020-05-01
    expect:
      2023-Q1:
        retainer: {ann: 10_625, bob: 10_625, cat: 5_312.50} # cat served 45 days
        leadership: {ann: 7_500, bob: 1_666.67} # bob led for 30
        committee: {bob: 3_750, cat: 1_250, ann: pending} # no retainer is set for ann's committee
