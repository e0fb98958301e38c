# What a what-if or a forecast has changed or assumed.

whatif.forecast_basis: 'Forecast: draft and planned figures, and full attendance'
whatif.reelected: '{{.Body}}: its members of {{.Date}} are taken to be re-elected'
whatif.quarterly_meetings: one every three months
whatif.meetings_as_before: as in the twelve months to {{.Date}}
whatif.meetings_assumed:
  one: '{{.Body}}: no meeting is recorded, so {{.Count}} is assumed'
  other: '{{.Body}}: no meeting is recorded, so {{.Count}} are assumed'
whatif.other_companies_as_published: >-
  A parent or a managed company in which you have no role is taken as published, without the changes or the
  forecast
whatif.changed: This is a what-if, not what is owed. Changed
whatif.nothing_to_compare: 'There is nothing to compare with: {{.Reason}}'
whatif.policy: the policy is {{.Policy}}, version {{.Version}}
whatif.plan: the plan of {{.Figure}} = {{.Value}}
whatif.forecast: >-
  This is a forecast, not what is owed. It takes draft and planned figures, and assumes that everyone takes part
  in every meeting

whatif.no_figure: '{{.Policy}} reads no figure {{quote .Figure}}{{.Hint}}'
whatif.kept_by_year: '{{.Figure}} is kept by year, as in {{.Sample}}'
whatif.kept_by_month: '{{.Figure}} is kept by month, as in {{.Sample}}'
whatif.kept_by_date: '{{.Figure}} is kept by date, as in {{.Sample}}'
whatif.unread_figure: 'the calculation reads no {{.Figure}} of a managed company {{quote .Company}} for {{.Period}}'
whatif.other_failed: '{{.Statement}} cannot be calculated; evaluate it by itself for the reason'
whatif.cycle: '{{.Statement}} depends on itself'
