# Faults in tax tables and in calendars of working days.

tax_table.unreadable: 'is not a tax table: {{.Cause}}'
tax_table.places: must be from 0 to 4
tax_table.currency_code: is a three-letter code, such as RUB
tax_table.limit: must be above 0, and not above 100
tax_table.year_order: must be later than the year of the schedule before it
tax_table.first_band: must be 0 in the first band
tax_table.band_order: must be higher than in the band before it
tax_table.percent: must not be above 100
tax_table.other_currency: >-
  the tax table {{.Table}} is in the currency {{.Currency}}, but the policy pays in {{.Paid}}; give the
  component or the payee that is paid in {{.Paid}} a table of its own in that currency, or none ("tax_table: none"
  on a component, "tax: none" on a payee)
tax_table.on_units: tax is withheld only from money, so a component in units cannot have a tax table
tax_table.payment_mistaxed: >-
  the tax on the payment to {{.Recipient}} on {{.Date}} is {{.Due}} {{.Currency}}, and {{.Withheld}} was withheld; later
  payments do not make up the difference
tax_table.no_rates: the tax table {{.Table}} has no rates for {{.Year}}
tax_table.cannot_tax: '{{.Component}} of {{.Period}} cannot be taxed: {{.Cause}}'
tax_table.unknown: there is no tax table {{quote .Table}}
tax_table.misfit: 'does not fit {{.Policy}}: {{.Cause}}'
tax_table.not_stored: no tax table {{quote .Table}} is stored
tax_table.missing: >-
  there is no tax table {{quote .Table}}; for a dossier, pass its file with --tax-table; on a server, store it with
  'tantieme tax import'

workdays.too_late: the deadline falls after the year 9999
workdays.unreadable: >-
  is not a calendar in the xmlcalendar format, the only one that is read; list one year's days off as in
  <calendar year="2027" country="gb"><days><day d="12.27" t="1"/></days></calendar>, where d is month.day
workdays.bad_xml: 'line {{.Line}}: the XML is broken; check the tags and the quotes'
workdays.nothing_to_roll: a count of working days always ends on one; remove either "roll" or "working_days"
workdays.no_year: names no year; it should start like <calendar year="2027">
workdays.no_days: lists no days
workdays.bad_day: d={{quote .Day}} is not a day of {{.Year}}; write it as month.day, like 03.08
workdays.bad_type: the day {{.Day}} has t={{quote .Type}}; it must be 1, 2 or 3
