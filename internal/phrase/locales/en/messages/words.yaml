# The product's own words: word.* in facts and formulas, cell.* in the cells of listings.

word.true: 'yes'
word.false: 'no'
word.none: none
word.in_person: in person
word.absentee: absentee
word.remote: remote
word.written_opinion: written opinion
word.ballot: ballot
word.absent: absent
word.presided: presided
word.board: board
word.committee: committee
word.audit_commission: audit commission
word.member: member
word.chair: chair
word.deputy_chair: deputy chair
word.civil_servant: civil servant
word.ceo: chief executive
word.executive: executive
word.parent_ceo: chief executive of the parent
word.convicted: convicted
word.sued: sued
word.skipped_inspections: skipped inspections
word.non_resident: non-resident
word.deceased: deceased
word.approve: approved
word.refuse: refused
word.recommend: recommended
word.meeting: meeting
word.trip: trip
word.air: air
word.rail: rail
word.water: water
word.bus: bus
word.taxi: taxi
word.car_rental: car rental
word.lodging: lodging
word.meals: meals
word.per_diem: daily allowance
word.other: other
word.plan: plan
word.actual: actual
word.weight: weight
word.unrounded: unrounded
word.price: price
word.shares: shares
word.days: days

cell.ready: ready
cell.awaiting_notice: awaiting notice
cell.awaiting_consent: awaiting consent
cell.awaiting_heirs: awaiting heirs
cell.payment: payment
cell.notice: notice
cell.proposal: proposal
cell.consent: consent
cell.heirs: heirs
cell.deferred: deferred
cell.paid: paid
cell.lapsed: lapsed
cell.resident: resident
cell.non_resident: non resident
cell.approval: approval
cell.award: award
cell.correction: correction
cell.rescheduling: rescheduling
cell.waiver: waiver
cell.write_off: write off
cell.hold: hold
cell.release: release
cell.cancellation: cancellation
cell.tax: tax
cell.recovery: recovery
cell.reversal: reversal
cell.set_off: set off
cell.acceptance: acceptance
cell.carry: carry
cell.redating: redating
cell.merge: merge
cell.determined: determined
cell.pending: pending
cell.shipped: shipped
cell.stored: stored
cell.guessed: guessed

step_kind.fact: fact
step_kind.parameter: parameter
step_kind.rule: rule
step_kind.condition: condition
step_kind.indicator: indicator
step_kind.scorecard: scorecard
step_kind.ceiling: ceiling
step_kind.allocation: allocation
step_kind.line: amount
step_kind.total: total

notice.warning: warning
notice.reading: reading
notice.source: source
notice.note: note
