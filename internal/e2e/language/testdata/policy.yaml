id: fees
title: Meeting fees
currency: EUR
periods:
  year: {every: year}
parameters:
  fee:
    clause: "1"
    title: {en: Fee for a meeting, cy-x-test: Zold per moot}
    value: 1250.50
components:
  fees:
    clause: "2"
    title: {en: Meeting fees, cy-x-test: Mootzolda}
    for: {person: members(board), meeting: "attended(person, board)"}
    amount: fee
