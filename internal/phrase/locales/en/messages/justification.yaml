# The justification: its page, its draft resolution and its workbook. A sheet's name has at most 31 characters.

justification.condition: 'Condition: {{.Title}}'
justification.recalculation_failed: 'This revision is out of date, and recalculating it failed: {{.Reason}}'
justification.stale: Facts have changed since this revision; a recalculation is due
justification.everyone: Everyone
justification.all_pay: all pay
justification.some_items: '{{.Title}} ({{.Some}} of {{.Count}} items)'
justification.more_items: '{{.Count}} more items'
justification.attendance_grid: the attendance grid
justification.approved: approved {{.Date}}
justification.refused: refused {{.Date}}
justification.resolution_not_needed: not needed
justification.not_yet_proposed: not yet proposed
justification.proposed: proposed
justification.recommended: recommended by the board {{.Date}}

page.title: Justification of remuneration, {{.Period}}
page.revision_stamp: '{{.Revision}}, calculated on {{.Date}} at {{.Time}} UTC'
page.heading: Justification of remuneration
page.attendance: Attendance
page.kpi_scorecard: KPI scorecard
page.sum_before_rounding: Sum before rounding
page.capitalisation: Capitalisation, {{.Currency}}
page.peers: The company and its peers
page.readings: Readings of the regulation, and sources
page.summary_by_company: Summary by company
page.row_total: Total
page.holding_total: Total, {{.Currency}}
page.period_days: '{{.Period}}: {{.From}} to {{.To}}'
page.regulation: Regulation
page.version: version
page.total_before_tax: Total before tax
page.not_determined: not determined
page.trial_alert: 'Not for signing: a trial calculation that assumes the following'
page.pending_alert: 'Not for signing: some amounts wait for these facts'
page.amounts_by_person: Amounts by person, {{.Currency}}
page.counts_by_person: '{{.Unit}} by person'
page.nothing_accrues: Nothing accrues to anyone for this period.
page.unused_components: 'Nothing arises under: {{.Components}}.'
page.key_figures: What the amounts rest on
page.unpaid: Who gets nothing, and why
page.reduced: Amounts reduced to a limit
page.warnings: Warnings
page.chair_of_the_board: Chair of the board
page.signature: signature
page.signer_name: name
page.signing_date: date
page.column_total: Total
page.resolution_row: General meeting's resolution
page.resolution: resolution
page.workings: How each amount was reached
page.workings_note: >-
  Each step is worked out once; a number in brackets points to it. The signs ≈ and … mark rounding for print;
  the calculation itself is exact.
page.folded_note: Of many like steps only some are shown; the workbook has them all, under the same numbers.
page.shared_steps: Shared steps
page.parameters: Parameters of the regulation
page.facts: Facts
page.formulas: Formulas as the policy file has them
page.test: Test
page.cannot_be_checked_yet: Cannot be checked yet
page.missing: Missing
page.inputs: From
page.checked_does_not_apply: Checked, does not apply
page.false_because: as it is false that
page.other_conditions: the other conditions of step
page.same_conditions: the same conditions as in step

grid.unread: no amount depends on it
grid.not_in_office: not in office
grid.outside_period: outside the period
grid.absentee: absentee meeting
grid.continued: continued
grid.meetings_held: 'meetings held: {{.Count}}'
grid.in_period: In the period
grid.in_all: In all
grid.attended: Attended
grid.tally: '{{.Attended}} of {{.Count}}'

chart.below_base: '{{.Percent}} below the base'
chart.above_base: '{{.Percent}} above the base'

resolution.preamble: 'For the period from {{.From}} to {{.To}}, the general meeting of {{.Company}} resolves:'
resolution.waits_for_facts: Nothing can be put to the general meeting until the missing facts are recorded.
resolution.not_needed: Nothing in this statement calls for a new resolution of the general meeting.
resolution.pay_nothing: To make no payment of {{.Component}}.
resolution.pay: 'To pay {{.Component}} in the total amount of {{.Amount}} before tax, as follows:'
resolution.grant_nothing: To make no grant of {{.Component}}.
resolution.grant: 'To grant {{.Amount}} as {{.Component}}, as follows:'
resolution.refused: '{{.Component}}: on {{.Date}} the general meeting resolved {{.Verb}} it.'
resolution.approved: '{{.Component}}: approved by the general meeting on {{.Date}}.'
resolution.not_ready: '{{.Component}}: cannot be put to the vote yet.'
resolution.paid_without: '{{.Component}}: due under the regulation, with no resolution.'
resolution.total_pending: ' The total waits for missing facts.'
resolution.total: ' In all, {{.Amount}} before tax:'
resolution.total_count: ' In all, {{.Amount}}:'
resolution.recommended: 'On {{.Date}} the board recommended a total of at most {{.Amount}}.'
resolution.reduced: 'The amounts are reduced to a limit in the regulation: {{.Reasons}}.'
resolution.reduced_to_approved: The amounts are reduced to the total that the general meeting approved.
resolution.reduced_to_recommended: The amounts are reduced to the total that the board recommended.
resolution.nothing_due: 'Nothing is due to {{.People}}: {{.Reason}}.'
resolution.title: Draft resolution of the general meeting
resolution.basis: Under the regulation
resolution.for_information: For information, not put to the vote

sheet.summary: Summary
sheet.lines: Lines
sheet.notices: Notices
sheet.steps: Steps
sheet.facts: Facts
sheet.attendance: Attendance
sheet.kpi: KPI
sheet.payees: Payees
sheet.vesting: Vesting

workbook.company_total: Total
workbook.holding_total: Total
workbook.period: 'Period {{.Period}}: from, to'
workbook.not_final: 'Not final: see the sheet Notices'
workbook.before_tax: Before tax, {{.Currency}}
workbook.person_total: Total
workbook.resolution: General meeting's resolution
workbook.component_total: Total
workbook.component: Component
workbook.reason: Why zero, cut or pending
workbook.step: Step
workbook.line_id: Line id
workbook.unit: Currency or unit
workbook.vat: VAT on top
workbook.payee: Paid to
workbook.payee_kind: Kind of payee
workbook.outcome: Event
workbook.count: Count
workbook.unknown_day: not known yet
workbook.count_of: Count, {{.Unit}}
workbook.missing: 'Missing: {{.Facts}}'
workbook.notice_kind: Kind
workbook.notice_text: Text
workbook.assumption: Assumption of a trial
workbook.missing_fact: Missing fact
workbook.warning: Warning
workbook.reading: Reading or source
workbook.rounded_from: rounded from {{.Number}}
