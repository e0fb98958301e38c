# What a what-if or a forecast has changed or assumed.

whatif.forecast_basis: 'Forecast: draft and planned figures, and full attendance'
whatif.reelected: '{{.Body}}: its members of {{.Date}} are taken to be re-elected'
whatif.quarterly_meetings: one every three months
whatif.meetings_as_before: as in the twelve months to {{.Date}}
whatif.meetings_assumed: '{{.Body}}: no meeting is recorded, so {{.Count}} are assumed'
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
