# The headings of columns, in listings, the justification and its workbook.

column.company: Company
column.currency: Currency
column.revision: Revision
column.recipient: Person
column.body: Body
column.item: Item
column.clause: Clause
column.amount: Amount
column.number: No.
column.step_kind: Kind
column.title: Title
column.about: About
column.value: Value
column.calculation: Calculation
column.formula: Formula
column.uses: Uses
column.note: Note
column.part: Part
column.date: Date
column.until: Until
column.key: Key
column.participant: Person
column.meeting: Meeting
column.form: Form
column.part_taken: Part taken
column.attended: Attended
column.presided: Presided
column.indicator: Indicator
column.plan: Plan
column.actual: Actual
column.score: Score
column.weight: Weight
column.weighted_score: Score × weight
column.before: Before
column.would_be: After
column.paid_for: For
column.difference: Difference
column.entry: Entry
column.entry_tax: Its tax
column.outstanding: Outstanding
column.payment: Payment
column.heir: Heir
column.actor: By
column.awarded: Awarded
column.paid: Paid
column.withheld: Withheld
column.waived: Waived
column.held: Held
column.recoverable: Recoverable
column.recoverable_tax: Its tax
column.year: Year
column.residence: As
column.income: Income
column.other_income: Other income
column.tax_due: Tax due
column.tax_table: Table
column.paid_with: Paid with
column.state: State
column.made_utc: Made (UTC)
column.total: Total
column.cause: Cause
column.fact: Fact
column.after: After
column.line: Line
column.because_of: Because of
column.period: Period
column.component: Component
column.due: Due
column.gross: Gross
column.tax: Tax
column.net: Net
column.status: Status
column.days_overdue: Days overdue
column.deadline_kind: What
column.waits_for: Waits for
