# The English words that a dossier may be written with.
#
# To add a language, copy this file into its folder, keep the keys and replace the words in brackets. Every section
# and every key may be left out, and so may the whole file. The reader accepts the words of all languages at once, and
# also each key as it stands. `tantieme init --lang` writes the FIRST word of each list, or the English one where the
# language has none.
#
# Case, spaces and punctuation do not matter. Leave out a word that has two meanings in a section, so that it is
# refused rather than guessed. `go test ./internal/dossier/...` finds such words, and unknown keys.
#
#   tables               the names of sheets and files
#   ignored_sheets       sheets that are passed over without a warning
#   new_sheet            what a spreadsheet calls a sheet that nobody has named, without the number
#   columns              the headers of columns that several tables have
#   columns_of           the headers of one table's columns; they are preferred to those in `columns`
#   ignored_columns      columns that people add for their own use, which are passed over without a warning
#   fallback_columns_of  headers that name a column of the table only if no other header does
#   other_columns        headers of a column of date ranges, and of one with the numbers of meetings' minutes
#   footers              what a signature or another line under a table starts with
#   before_number        single words that may stand before a meeting's number
#   patronymic_endings   how a patronymic ends, which tells it from a surname
#   rows                 the first cell of a row that is no record: a total, or one more line of a grid's header
#   yes_no               the answers in a column of yes and no
#   open_end             what may stand in the column `to` while something lasts
#   values               the values of a column, by table.column; a policy's own role, status or metric may be added,
#                        to the English file first
#   marks                attendance marks whose meaning depends on the meeting's form: `present` is in person and
#                        `afar` a written opinion, but at an absentee meeting both are a ballot
#   plan_or_actual       words beside or above a period in a header, which say what the column holds
#   account_lines        the codes of lines in the country's statutory accounts, by metric
#   same_letters         small letters that people also write another way; this holds for all names, people's too
#   look_alikes          the language's small letters, each with the Latin one that it or its capital looks like
#   dates                months, and the words that may stand around a date or a period
#   units                the words of a unit, such as "thousand roubles"

tables:
  companies: [companies, company]
  adoptions: [adoptions]
  parameters: [parameters]
  resolutions: [resolutions]
  people: [people, persons, directors]
  expenses: [expenses]
  waivers: [waivers]
  incomes: [incomes]
  milestones: [milestones]
  dates: [dates, company dates]
  elections: [elections]
  grants: [grants]
  bodies: [bodies]
  terms: [terms]
  statuses: [statuses]
  meetings: [meetings]
  attendance: [attendance]
  figures: [figures, financials]
  perimeter: [perimeter]
  quotes: [quotes]
  shares: [shares]
  indices: [indices, indexes]
  rates: [rates]
  averages: [averages]

ignored_sheets:
  readme: [readme, notes, instructions]
  lists: [lists]
  expected: [expected]

new_sheet: [Sheet]

columns:
  id: [id, code]
  name: [name, title]
  company: [company]
  person: [person, full name, member, director]
  body: [body]
  date: [date]
  from: [from, start, start date]
  to: [to, end, end date, until]
  period: [period, year]
  component: [component]
  amount: [amount]
  kind: [kind, type]
  value: [value]
  ticker: [ticker, symbol]
  venue: [venue, exchange]
  turnover: [turnover]

columns_of:
  companies:
    policy: [policy]
    parent: [parent]
    listed_on: [listed_on]
  adoptions:
    policy: [policy]
  parameters:
    name: [name, parameter]
  resolutions:
    date: [date]
    decision: [decision]
    due: [due]
  milestones:
    name: [name]
  dates:
    name: [name, event]
  elections:
    name: [election]
    value: [value, choice]
  grants:
    id: [id, grant]
    amount: [amount, count]
  people:
    name: [name, full name]
  expenses:
    date: [date]
    submitted: [submitted]
    purpose: [purpose]
    kind: [kind]
    days: [days, nights]
    limit: [limit]
    documented: [documented]
  bodies:
    kind: [kind]
    seats: [seats]
  terms:
    role: [role, position]
    from: [from]
    to: [to]
  statuses:
    status: [status]
  meetings:
    id: [id, meeting]
    date: [date]
    form: [form]
    chair: [chair]
  attendance:
    person: [person, name]
    meeting: [meeting, date]
    mode: [mode]
  figures:
    metric: [metric, indicator]
    code: [code, line, line code]
    period: [period]
    actual: [actual, value]
    plan: [plan]
    unit: [unit, units]
  perimeter:
    company: [company]
    managed: [managed]
  quotes:
    date: [date]
    close: [close]
    vwap: [vwap]
    volume: [volume]
  shares:
    from: [from, date]
    count: [count, shares]
  indices:
    value: [value, close]
  rates:
    name: [name]
    from: [from, date]
    value: [value]
  averages:
    method: [method]
    source: [source]

ignored_columns:
  note: [note, notes, comment, comments]
  number: [number, "#", "no", "n"]
  summary: [summary, "%", total, position, role]

fallback_columns_of:
  attendance:
    detail: [detail, date, name]

other_columns:
  date_range: [date range, dates, period, term, term of office, tenure]
  minutes: [minutes, minutes no, minutes number, protocol, protocol no, protocol number]
  # Single words above a period which say that its figures may not be the actual ones.
  forecast: [forecast, projected]

footers:
  signature:
    [signature, signed, prepared by, checked by, approved by, compiled by, secretary, corporate secretary,
     company secretary, chief accountant, chief executive, chief financial officer, general director, chairman, chair]
  detail: [seal, date, dated, tel, phone, note, notes, source]

before_number: [minutes, meeting, protocol, number, "no", "n"]

patronymic_endings: []

rows:
  total: [total, totals, grand total, quorum]
  heading: [heading, date, form, body]

yes_no:
  "true": ["yes", "y", "+", "1", ✓, ✔]
  "false": ["no", "n", "-", "0"]

open_end:
  open: [open, present, to date, date, now]

# A policy's own titles for its metrics are understood too.
values:
  attendance.mode:
    in_person: [in_person]
    remote: [remote, video, online]
    written_opinion: [written_opinion]
    ballot: [ballot]
    absent: [absent, "-", "0", "no", "false"]
  meetings.form:
    in_person: [in_person]
    absentee: [absentee]
  bodies.kind:
    board: [board, board of directors, supervisory board]
    committee: [committee]
    audit_commission: [audit_commission]
  terms.role:
    member: [member]
    chair: [chair, chairman, chairwoman]
    deputy_chair: [deputy_chair, deputy chairman]
    lead_independent: [lead_independent, lead independent director]
  statuses.status:
    civil_servant: [civil_servant]
    ceo: [ceo]
    executive: [executive]
    parent_ceo: [parent_ceo]
    convicted: [convicted]
    sued: [sued]
    skipped_inspections: [skipped_inspections]
    non_resident: [non_resident]
    deceased: [deceased]
  resolutions.decision:
    approve: [approve, approved]
    refuse: [refuse, refused]
    recommend: [recommend, recommended]
  milestones.name:
    accounts_filed: [accounts_filed]
    board_proposal: [board_proposal]
    audit_proposal: [audit_proposal]
  expenses.purpose:
    meeting: [meeting]
    trip: [trip]
  expenses.kind:
    air: [air]
    rail: [rail]
    water: [water]
    bus: [bus]
    taxi: [taxi]
    car_rental: [car_rental]
    lodging: [lodging]
    meals: [meals]
    per_diem: [per_diem]
    other: [other]
  averages.method:
    volume_weighted: [volume_weighted]
    chronological: [chronological]
  quotes.venue: &venues
    micex: [micex]
    rts: [rts]
  indices.venue: *venues
  rates.name:
    tariff_rate: [tariff_rate]
  figures.metric:
    revenue: [revenue]
    operating_profit: [operating_profit]
    net_profit: [net_profit]
    net_assets: [net_assets]
    energy_costs: [energy_costs]
    headcount: [headcount]
    ros: [ros]
    operating_profit_per_employee: [operating_profit_per_employee]
    chief_accountant_salary: [chief_accountant_salary]
    dividends_received: [dividends_received]
    passengers: [passengers]
    transit_passengers: [transit_passengers]
    ask: [ask]

marks:
  present: [present, "+", "1", ✓, ✔, v, "yes", "true", attended]
  afar: [afar]

plan_or_actual:
  plan: [plan, budget, planned]
  actual: [actual]

# For example, revenue: ["2110"].
account_lines: {}

# For example, ß: ss.
same_letters: {}

# For example, the Greek ο: o.
look_alikes: {}

dates:
  # Every form of the name. Its first three letters or more are accepted too, unless another month starts with them.
  # Put last the form that follows a day's number, which messages use.
  months:
    january: [january]
    february: [february]
    march: [march]
    april: [april]
    may: [may]
    june: [june]
    july: [july]
    august: [august]
    september: [september]
    october: [october]
    november: [november]
    december: [december]
  # What may follow the day's number, such as "." in 31. Dezember 2023.
  day_suffixes: []
  # What may stand before a year with or without a space, as in FY2023.
  year_prefixes: [FY]
  # The word for "year" that may follow one, in full and abbreviated (without the point).
  year_words: []
  year_abbreviations: []
  # Words such as "for" and "as at" before a period.
  prepositions: [for, as at, as of]
  # What may stand before a year to say that all of it is meant, such as January-December.
  whole_year:
    [January-December, 12 months, 12M, year ended 31 December, the year ended 31 December, "year ended December 31,",
     "the year ended December 31,"]
  # Single words which say that a column is for less than a year.
  parts_of_year: [quarter, half, months, q1, q2, q3, q4, h1, h2]
  # What may stand before the first date of a range, before its last date, and after it. Messages quote the first word.
  range_starts: [from, since]
  range_ends: [to, until, till, through]
  after_range: [inclusive]

# A unit is read word by word, so each entry in the lists down to `measures` is a single word.
units:
  scales:
    thousand: [thousand, thousands, ths, "000", "000s"]
    million: [million, millions, mln, mn]
    billion: [billion, billions, bln, bn]
  # By ISO 4217 code. The signs ₽, $, € and £ are known without this file.
  currencies:
    RUB: [rub, rur, sur, rouble, roubles, ruble, rubles]
    USD: [usd, dollar, dollars]
    EUR: [eur, euro, euros]
    GBP: [gbp]
    CNY: [cny]
  percent: [percent]
  # Things that are counted, and the small words between the others. They do not change the number.
  measures:
    [in, of, per, unit, units, pcs, shares, people, persons, passengers, km, seat, day, days, night, nights, points]
  # Text that is replaced with words from the lists above before a unit is read.
  replacements:
    per cent: percent
  # A hyphen in a unit is taken for a minus, and refused, unless one of these follows it, as in seat-km.
  after_hyphen: [k]
  # Numbers that stand for a scale in a title that names their classifier, as official forms have them.
  scale_codes: {}
  # The drop-down list of the column `unit` in a blank workbook.
  choices: [thousand, million, billion]

# What the advice in a fault tells people to type, if their sheet is in this language. Give all of them or none.
fault_examples:
  plan: plan
  actual: actual
  scaled_money: thousand RUB
  money: RUB
  people: people
  column_with_unit: amount, thousand RUB
