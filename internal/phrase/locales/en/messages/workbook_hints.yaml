# The hints in the empty workbook that `tantieme init` writes. Its sheets and columns are named in ../dossier.yaml.

# The first lines of the sheet that explains the others.
workbook.how_to_fill: >-
  Fill in the sheets from left to right. Columns in bold are required; a cell shows its hint when selected.
workbook.how_to_run: 'Then run: tantieme calc FILE --period PERIOD. It names every fault by sheet, row and column.'

# What each sheet is for: workbook.sheet.TABLE.
workbook.sheet.companies: The company, and any that it manages or is owned by
workbook.sheet.people: Everyone who holds or held office
workbook.sheet.bodies: The board, its committees and the audit commission
workbook.sheet.terms: Each term of office, and each role held during one
workbook.sheet.statuses: What bars or affects pay, such as being a civil servant
workbook.sheet.meetings: Every meeting of every body
workbook.sheet.attendance: >-
  Who took part and how; no row means absent. A grid, people down and meetings across, is read too
workbook.sheet.figures: Actual and planned figures; a row left empty is missing, not zero
workbook.sheet.perimeter: The companies that this one manages; empty if there are none
workbook.sheet.quotes: A row for each share, venue and trading day; an exchange's or a vendor's file may be used instead
workbook.sheet.shares: Ordinary shares issued
workbook.sheet.indices: Each venue's index by day
workbook.sheet.rates: Dated reference values
workbook.sheet.parameters: Only where the company departs from the policy's own values
workbook.sheet.resolutions: The general meeting's decisions; with none, amounts are a proposal
workbook.sheet.expenses: Claims for costs of office
workbook.sheet.waivers: Written refusals of pay

# The hint of a column in any table: workbook.column.COLUMN. A spreadsheet shows the first 255 characters.
workbook.column.id: A short code of your own, different in each row
workbook.column.name: The full name
workbook.column.company: Leave empty if the workbook has one company
workbook.column.person: A name or an id from the sheet people
workbook.column.body: A name or an id from the sheet bodies
workbook.column.date: A date, like 31.12.2023
workbook.column.from: The first day
workbook.column.to: The last day, included; empty while it lasts
workbook.column.period: A period of the policy, like 2023 or 2018/19
workbook.column.component: Empty for all of the period's pay
workbook.column.ticker: The ticker of the ordinary shares
workbook.column.venue: The exchange as the policy calls it, like micex
workbook.column.turnover: Money traded that day, in roubles

# The hint of one table's column, which is preferred: workbook.column.TABLE.COLUMN.
workbook.column.companies.policy: The id of the policy
workbook.column.companies.parent: The id of the holding's head company
workbook.column.companies.listed_on: The day the shares were admitted to trading
workbook.column.people.name: Surname first, so that initials can be matched
workbook.column.bodies.seats: Seats by charter
workbook.column.terms.role: A chair's row is a role during a term, or a term itself if there is no other
workbook.column.meetings.chair: Who presided, and so took part
workbook.column.attendance.meeting: An id or a date from the sheet meetings
workbook.column.figures.metric: A figure's name, or its line in the accounts, like 2400
workbook.column.figures.period: 'A year, a month or a day: 2023, 2023-04, 2023-06-30'
workbook.column.figures.actual: A loss has a minus or brackets
workbook.column.figures.plan: Empty if there is no plan
workbook.column.figures.unit: Multiplies actual and plan; empty for plain units
workbook.column.perimeter.managed: An id from the sheet companies
workbook.column.quotes.close: The close, not the adjusted close
workbook.column.quotes.vwap: If empty, turnover ÷ volume
workbook.column.quotes.volume: In shares, not in lots
workbook.column.rates.name: The rate as the policy calls it
workbook.column.parameters.name: A parameter of the policy
workbook.column.parameters.from: Empty for always
workbook.column.parameters.value: Like 6000000, 2%, yes or [ceo, executive]
workbook.column.resolutions.amount: The most that the component may come to, if the meeting set it
workbook.column.resolutions.due: The day of payment, if the meeting set it
workbook.column.expenses.submitted: The day the claim was handed in
workbook.column.expenses.days: Nights of lodging
workbook.column.expenses.limit: The highest fare allowed, or the company's norm; empty for none
workbook.column.waivers.amount: Empty waives all
