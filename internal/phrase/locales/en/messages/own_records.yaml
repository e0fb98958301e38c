# A company's dates, elections and grants.

policy.declares_none: '{{.Policy}} has no {{quote .Name}}: it declares nothing under "{{.Key}}"'
policy.not_declared: '{{.Policy}} has no {{quote .Name}} under "{{.Key}}"{{.Hint}}'

payout.kind.companydate: date
payout.kind.election: election
payout.kind.grant: grant

type.declared_date: declared date
type.grant: grant
type.kind_of_grant: kind of grant

dates.last_step: '{{.Title}}, the last on or before the day'
dates.next_step: '{{.Title}}, the next after the day'
dates.last: '{{.Title}}: the last on or before {{.Date}}'
dates.next: '{{.Title}}: the next after {{.Date}}'
dates.read_with: 'a date is read as last_date({{quote .Name}}, day), next_date({{quote .Name}}, day) or dates({{quote .Name}})'
dates.unknown: The company records the date {{.Name}}, which this policy does not declare; it has no effect

elections.name_taken: '{{quote .Name}} is the name of a parameter or a rule already'
elections.deadline: '{{.Title}}: last day for the election'
elections.made_on: elected on {{.Date}}
elections.default_applies: no election was made in time; the policy's default applies
elections.missing: '{{.Title}} (an election by {{.Person}} in time for {{.Period}})'
elections.stored_misfit: 'the election of {{.Date}} does not fit this policy: {{.Cause}}; correct it, or record a later one'
elections.contradict: >-
  {{.Title}} (the elections of {{.Date}} under the ids {{.First}} and {{.Second}} differ; remove the wrong one)
elections.late: >-
  {{.Person}}: the election {{quote .Title}} of {{.Date}} ({{.Value}}) missed the deadline of {{.Deadline}} for {{.Period}}
elections.counts_from: it counts from {{.Period}}
elections.counts_later: it counts from the first period whose deadline it meets
elections.never_counts: it has no effect
elections.replaced: a later one replaces it before it can count
elections.partial: >-
  {{.Person}}: the election {{quote .Title}} of {{.Date}} is for {{.Own}} only, so it does not count for the whole of {{.Period}}
elections.stranger: The election {{.Name}} is recorded for {{.Person}}, who has no term in the company; it has no effect
elections.unknown: '{{.Person}} has made the election {{.Name}}, which this policy does not declare; it has no effect'
elections.unknown_period: >-
  {{.Person}} has made the election {{.Name}} for {{.Period}}, which is not a period of this policy; it has no effect

grants.declare_first: declare the kinds of grant under the policy's key "grants" first
grants.read_with: 'the grants of a kind are listed by grants({{quote .Name}})'
grants.subject: '{{.Kind}} {{.Code}} of {{.Date}}'
grants.kind: Kind of grant
grants.date: Day of the grant
grants.amount: Amount granted
grants.unpaid: No component pays the grant {{.Grant}} ({{.Person}}, {{.Kind}}, {{.Date}}) in its period
grants.paid_to_another: >-
  The grant {{.Grant}} is for {{.Person}}, but {{.Component}} pays somebody else for it; in "for", write person: grant.person
grants.no_period: no component of the policy pays a grant of the kind {{.Kind}} for {{.Date}}, so this one is not paid
grants.other_unit: 'the amount is in {{.Currency}}, but a grant of the kind {{.Kind}} is paid in {{.Unit}}'
grants.repeated: >-
  the grants {{.First}} and {{.Second}} of {{.Person}}, {{.Amount}} on {{.Date}}, differ only in their ids; if one was
  entered twice, remove it
grants.moved_and_renamed: >-
  this looks like the grant {{.Grant}}, which was paid for {{.Period}}, and under a new id in another period it would be
  paid again; keep the id {{.Grant}} while you correct the date, and change it once {{.Period}} is corrected in the
  ledger; if it is another grant, add it and remove {{.Grant}} in two steps

payout.check_year: '{{.Date}} is far in the future; check the year'
file.undeclared_table: 'is ignored, because the policy declares nothing under "{{.Key}}"'

workbook.sheet.dates: The company's own days, such as its annual meetings; a row for each day
workbook.sheet.elections: What each person has chosen about their pay; add a row for each change, and keep the earlier ones
workbook.sheet.grants: One-off amounts decided for one person
workbook.column.dates.name: One of the policy's dates
workbook.column.elections.name: One of the policy's elections
workbook.column.elections.date: The day the choice was made, which is compared with the deadline
workbook.column.elections.value: What was chosen; write a share with its sign, like 50%
workbook.column.elections.period: Only for a choice that is for one period, like 2025; empty if it stands until changed
workbook.column.grants.kind: One of the policy's kinds of grant
workbook.column.grants.date: The day of the grant, which decides its period
workbook.column.grants.amount: Money, or a number of shares or other units, as the policy pays this kind
